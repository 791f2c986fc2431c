package browser_test

import (
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/blocks"
	"gaugebench/inspect/event"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
)

func TestRegisterFromRecordToRecall(t *testing.T) {
	lab := daemontest.Start(t, micrometer)
	tab := browser.Open(t, lab.Base+"/instruments")
	tab.ExpectFailedLoads()
	tab.Click("#add-instrument")
	tab.See("h1", "Add an instrument")
	tab.Click("[name=gauge]")
	tab.Type("micrometer")
	tab.Click("[name=id]")
	tab.Type("MK-1\t\t<b>Digital</b>\t66120\t\t25\t0,001\t4 microns\r")
	tab.See("#form-refusal", "microns")
	tab.See("[aria-invalid]", "4 microns")
	photograph(t, tab, "register-form")
	tab.Eval(`document.querySelector("[name=mpe]").select()`)
	tab.Type("0,004\r")
	tab.See("h1", "MK-1 Not verified")
	tab.See("#record", "<b>Digital</b> Serial number 66120 Range 0–25 mm Resolution 0.001 Permissible error ±0.004")

	// 12 h8 is good from 11.973 to 12.000. The gauge keeps its instrument over a restart.
	lab.Restart()
	lab.WritePart("pin.toml", "id = 'pin'\n[[feature]]\nid = 'd'\nsize = '12 h8'\n")
	lab.Post("/benches/main/start", `{"part": "pin", "lot": "L-7"}`)
	lab.Press("micrometer", "11.990", "12.004", "11.976", "12.020")
	lab.Await("four pieces", func() bool { return lab.Get("/benches/main").Text("next.piece") == "5" })

	set, err := blocks.Builtin("gost-83")
	lab.Must(err)
	item := verify.Item{ID: "MK-1", Kind: verify.Micrometer, To: size.MustParse("25")}
	procedure, err := verify.Plan(verify.Request{Item: item, Set: set})
	lab.Must(err)
	_, err = lab.Recorder.Do("main", func(b *bench.Bench, log *event.Batch) error { return b.Verify(log, procedure, "Ada") })
	lab.Must(err)
	lab.Press("micrometer", "0.000", "5.123", "10.246", "15.366", "21.503", "25.002")
	lab.Await("the verdict", func() bool { return lab.Get("/instruments/MK-1").Text("status") == "failed" })

	tab.Visit(lab.Base + "/instruments/history?id=MK-1")
	tab.See("#history", "Fail 0 to +6 µm gost-83 Ada")
	photograph(t, tab, "register-history")
	tab.Click(".recall")
	tab.See("#recalled tr:nth-child(1)", "May be bad pin L-7 3 Good d 11.976 may be 11.970 to 11.976")
	tab.See("#recalled tr:nth-child(2)", "May be good pin L-7 2 Rework d 12.004 may be 11.998 to 12.004")
	tab.See("#summary", "May be bad 1 May be good 1 Verdict stands 2")
	photograph(t, tab, "register-recall")

	tab.Visit(lab.Base + "/instruments/blocks")
	tab.Click("[name=blocks]")
	tab.Type("nominal;actual\r1,005;1,00505\r50;fifty")
	tab.Click("[name=id]")
	tab.Type("KMD-1\t\tC-17\r")
	tab.See("#form-refusal", "table:3")
	tab.Eval(`document.querySelector("[name=blocks]").value = "nominal;actual;wear\n1,005;1,00505;\n50;50,00015;\n1;;yes"`)
	tab.Click("button.primary")
	tab.See("#block-sets", "KMD-1 Not verified C-17 3")
	before := lab.Get("/block-sets/KMD-1").Text("blocks")
	photograph(t, tab, "register-list")
	tab.Click("#block-sets .record")
	tab.See("h1", "Edit KMD-1")
	photograph(t, tab, "register-blocks")
	tab.Click("[name=retired]")
	tab.Click("button.primary")
	tab.See("#block-sets", "KMD-1 Retired")
	if after := lab.Get("/block-sets/KMD-1").Text("blocks"); after != before {
		t.Errorf("editing a set changed its blocks from %s to %s", before, after)
	}
}

package browser_test

import (
	"io/fs"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/examples"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/blocks"
	"gaugebench/inspect/event"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/store/recorder"
)

// The example parts share one browser, which is slow to start.
func TestEveryFeatureType(t *testing.T) {
	lab := daemontest.Start(t, micrometer)
	tab := open(lab, lab.Base)
	start := func(part, first string) {
		t.Helper()
		text, err := fs.ReadFile(examples.Parts, part+".toml")
		lab.Must(err)
		lab.WritePart(part+".toml", string(text))
		lab.Post("/benches/main/start", `{"part": "`+part+`"}`)
		tab.See("#next", first)
	}

	start("spacer-57", "Height")
	tab.See("#method", "Zero the indicator on 57.745 mm = 1.005 + 1.24 + 5.5 + 50")
	lab.Press("micrometer", "0.006")
	tab.See(".value", "57.751")
	tab.See(".plate", "REWORK too large by 1 µm")
	tab.See("#method", "master − reading")
	photograph(t, tab, "master")
	lab.Press("micrometer", "-0.012")
	tab.See(".value", "40.012")

	start("shaft-30", "Bearing journal")
	tab.SeeNothing("#method")
	lab.Press("micrometer", "29.970", "29.971", "29.978", "29.979", "29.972", "29.971")
	tab.See(".plate", "FAIL Barrel over the limit")
	tab.See("#form tr.fail", "Barrel 4 3")

	start("wedge-120", "Included angle")
	tab.Type("119")
	tab.Click("[data-insert='°']")
	tab.Type("39'\r")
	tab.See(".plate", `FAIL Included angle: too small by 0°01'00"`)
	photograph(t, tab, "angle")

	start("pin-guard", "Diameter")
	lab.Press("micrometer", "10.009")
	tab.See(".plate", "DOUBT Diameter: in the guard band of ±2 µm")
	if bands := tab.Eval(`document.querySelectorAll(".bar .guard").length`); bands != "2" {
		t.Errorf("the bar has %s guard bands, want 2", bands)
	}
	photograph(t, tab, "guard")

	start("sleeve-plug", "Bore")
	tab.Click("[data-enter='+-']")
	tab.See("#readout", "GO enters, NO-GO stops This reading GOOD")
	photograph(t, tab, "go-nogo")
	tab.Click("#readout") // the driver types a key into a focused field even when the page has cancelled it
	tab.Type("r")
	tab.See(".plate", "Piece 1 REWORK")
	tab.Type("gs")
	tab.See(".plate", "Piece 2 SCRAP")
	lab.Press("micrometer", "30.010")
	tab.See(".plate", "SET ASIDE This step takes a limit gauge")

	start("spindle-runout", "Runout of the journal")
	tab.See("#method", "The first reading begins the sweep")
	lab.Press("micrometer", "0.000", "0.012", "0.020", "0.005")
	tab.See(".deviation", "20 µm so far, limit 30 µm")
	tab.See(".plate", "SWEEPING")
	photograph(t, tab, "sweeping")
	lab.Press("micrometer", "-0.011")
	tab.See(".plate", "FAIL too large by 1 µm")
	tab.Click("#undo")
	tab.See("#readout", "Point 5 -0.011 mm WITHDRAWN")
	tab.Click("#end")
	tab.See(".plate", "Runout of the journal GOOD")
	tab.See("#next", "Point 1 of 4")
	lab.Press("micrometer", "0.000", "0.006", "0.021", "0.004")
	tab.See(".plate", "Piece 1 FAIL Runout of the shoulder: too large by 1 µm")
	photograph(t, tab, "swept")

	// The ends rise by 20 µm, and the middle stands 6 µm above their line.
	start("guide-rail", "Straightness")
	tab.Type("0\r0.009\r0.016\r0.019\r0.020\r")
	tab.See(".deviation", "convex")
	tab.See(".value", "0.006")
	photograph(t, tab, "straightness")
	lab.Press("micrometer", "0.000", "0.009")
	tab.See("#next", "Point 3")
	tab.Type("-0.003\r" + kb.End)
	tab.See(".plate", "Piece 1 GOOD")
	tab.See(".value", "0.012")

	start("roller-lobing", "Lobing")
	tab.See("#method", "V-block of 60°")
	lab.Press("micrometer", "0.000", "0.015", "0.002", "0.014", "0.001", "0.013")
	tab.See("#next", "Point 7")
	tab.Type(kb.End)
	tab.See(".plate", "Piece 1 FAIL")
	tab.See(".value", "0.005")
	photograph(t, tab, "lobing")

	// 0.01 is half of the pin's tolerance.
	caliper := register.Instrument{ID: "C-7", Kind: register.Caliper, To: size.MustParse("150"),
		Resolution: size.MustParse("0.01"), MPE: size.MustParse("0.03"), Interval: 12, Certified: "2020-01-15"}
	lab.Must(lab.Recorder.SaveInstrument(recorder.Add, caliper))
	start("pin-guard", "Diameter")
	wantEval(t, tab, `String(document.getElementById("alerts").textContent.includes("C-7"))`, "false")
	tab.Visit(lab.Base + "/?instrument=C-7")
	tab.See("#alerts", "C-7 is overdue")
	tab.See("#alerts", "C-7 is too coarse")
	stream := lab.Follow("")
	tab.Type("10.00\r")
	if from := stream.Next("reading").Text("instrument"); from != "C-7" {
		t.Errorf("the typed reading came from %s", from)
	}
	tab.See(".plate", "GOOD")
	photograph(t, tab, "warnings")

	set, err := blocks.Builtin("gost-87")
	lab.Must(err)
	procedure, err := verify.Plan(verify.Request{Item: verify.Item{Kind: verify.Micrometer, To: size.MustParse("25")}, Set: set})
	lab.Must(err)
	tab.ExpectFailedLoads() // leaving a page cuts its requests short
	_, err = lab.Recorder.Do("main", func(b *bench.Bench, log *event.Batch) error { return b.Verify(log, procedure, "") })
	lab.Must(err)
	lab.Await("the page to leave for the verification", func() bool { return tab.Eval("location.pathname") == "/verify" })
	if response, _ := lab.Fetch("GET", "/", nil); response.Header.Get("Location") != "/verify?bench=main" {
		t.Errorf("a bench that is verifying answers %s, %v", response.Status, response.Header)
	}
}

package browser_test

import (
	"net/http"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/store/recorder"
)

// calibrationLab has a micrometer good to ±4 µm on the gauge, an indicator, and one set of blocks in date and one not.
func calibrationLab(t *testing.T) *daemontest.Lab {
	t.Helper()
	lab, mm := daemontest.Start(t, micrometer), size.MustParse
	lab.Must(lab.Recorder.SaveInstrument(recorder.Add, register.Instrument{
		ID: "MK-1", Kind: register.Micrometer, Name: "Micrometer 0–25", Gauge: "micrometer",
		To: mm("25"), Resolution: mm("0.001"), MPE: mm("0.004"), Interval: 12,
	}))
	lab.Must(lab.Recorder.SaveInstrument(recorder.Add, register.Instrument{
		ID: "DI-1", Kind: register.Indicator, To: mm("10"), Resolution: mm("0.001"), MPE: mm("0.01"), Interval: 12,
	}))
	lab.Must(lab.Recorder.SaveBlockSet(recorder.Add, register.BlockSet{ID: "KMD-1", Builtin: "gost-87", Certificate: "B-17", Due: "2999-01-01"}))
	lab.Must(lab.Recorder.SaveBlockSet(recorder.Add, register.BlockSet{ID: "OLD", Builtin: "gost-87", Due: "2001-01-01"}))
	return lab
}

// retype replaces what a field holds.
func retype(tab *browser.Tab, name, text string) {
	tab.Eval(`(field => { field.focus(); field.select() })(document.querySelector("[name=` + name + `]"))`)
	tab.Type(text)
}

func TestVerifyAMicrometer(t *testing.T) {
	lab := calibrationLab(t)
	tab := browser.Open(t, lab.Base+"/verify?instrument=MK-1")
	tab.ExpectFailedLoads()
	retype(tab, "lab", "Length laboratory")
	retype(tab, "temperature", "warm\r")
	tab.See("[aria-invalid=true]", "warm")
	tab.See("[name=lab]", "Length laboratory")
	photograph(t, tab, "verify-form")
	retype(tab, "temperature", "20,5\r")

	tab.See(".link-state", "Live")
	tab.See("#task", "Close the faces")
	tab.Type("0.000\r")
	tab.See(".stack-target", "5.12")
	tab.See(".stack", "1.12 4")
	lab.Press("micrometer", "5.121")
	tab.See(".deviation", "+1 µm")

	// The stack of 15.36 is taken for that of 10.24.
	lab.Press("micrometer", "15.362")
	tab.See(".query", "Another stack?")
	tab.See(".stack", "1.24 9")
	photograph(t, tab, "verify-query")
	lab.Press("micrometer", "10.249")
	tab.See("#readout .plate", "FAIL")
	tab.Click("#undo")
	tab.See(".stack-target", "10.24")
	tab.Type("10.241\r")
	tab.See(".stack-target", "15.36")

	lab.Must(lab.Close())
	tab.See("#offline", "not live")
	wantGrey(t, tab, true)
	lab.Restart()
	lab.Press("micrometer", "15.362")
	tab.See(".deviation", "+2 µm")
	tab.SeeNothing("#offline")
	photograph(t, tab, "verify-guide")
	lab.Must(lab.Instruments["micrometer"].Unplug())
	tab.See("#alerts", "Gauge micrometer is offline.")
	lab.Must(lab.Instruments["micrometer"].Replug())
	tab.SeeNothing("#alerts")

	lab.Press("micrometer", "21.503", "25.004") // on the limit
	tab.See("#task", "FIT FOR USE")
	tab.See("#points td:nth-child(5)", "0 +1 +1 +2 +3 +4")
	tab.SeeNothing("#recall")
	photograph(t, tab, "verify-pass")
	certificate := tab.Eval(`document.getElementById("certificate").pathname`)
	if answer, body := lab.Fetch("GET", certificate, nil); answer.Header.Get("Content-Type") != "application/pdf" || !strings.HasPrefix(string(body), "%PDF-") {
		t.Errorf("%s: %s %.100q", certificate, answer.Status, body)
	}

	tab.Click("#undo")
	tab.See(".stack-target", "25")
	if answer, _ := lab.Fetch("GET", certificate, nil); answer.StatusCode != http.StatusNotFound {
		t.Errorf("the certificate of an undone verification: %s", answer.Status)
	}
	lab.Press("micrometer", "25.100")
	tab.Click("#confirm")
	tab.See("#task", "NOT FIT")
	tab.See("#task .why", "100")
	photograph(t, tab, "verify-fail")
	if answer, _ := lab.Fetch("GET", tab.Eval(`document.getElementById("recall").href.slice(location.origin.length)`), nil); answer.StatusCode != http.StatusOK {
		t.Errorf("the recall list: %s", answer.Status)
	}

	lab.WritePart("shaft.toml", shaft)
	lab.Post("/benches/main/start", `{"part": "shaft"}`)
	tab.See("#next", "Journal")
	tab.Visit(lab.Base + "/verify?instrument=MK-1&set=OLD")
	tab.See("[name=lab]", "Length laboratory")
	tab.See("#cautions", "stops the run of shaft")
	tab.See("#cautions", "ran out on 2001-01-01")
	tab.Click("main summary")
	photograph(t, tab, "verify-cautions")
}

func TestVerifyAnIndicator(t *testing.T) {
	lab := calibrationLab(t)
	tab := browser.Open(t, lab.Base+"/verify")
	retype(tab, "lab", "Length laboratory")
	tab.Eval(`document.querySelector("[name=instrument]").focus()`)
	tab.Type("D")
	tab.See("#figures", "Limit: hysteresis")
	tab.See("[name=lab]", "Length laboratory")
	tab.Click("main summary")
	retype(tab, `'faces.width'`, "2,5")
	retype(tab, "points", "2,5; 10")
	retype(tab, "hysteresis_limit", "0.003")
	retype(tab, "temperature", "30\r")
	tab.See(".link-state", "Live")
	tab.See("#alerts", "cannot pass")
	if budget := lab.Get("/benches/main").Text("run.verification.budget"); !strings.Contains(budget, "name:faces width:0.0025") {
		t.Errorf("the budget lacks the 2.5 µm typed: %s", budget)
	}
	tab.Type("0\r")
	tab.See(".stack-target", "2.5 mm, on a base of 1 rising")
	tab.Type("2.501\r10.002\r")
	tab.See(".stack-target", "falling")
	photograph(t, tab, "verify-indicator")
	tab.Click("#stop")
	tab.Click("#stop-anyway")
	tab.See("#task", "is not verifying")
	photograph(t, tab, "verify-stopped")
}

// choose picks an option as a person would, so that the page hears of it.
func choose(tab *browser.Tab, name, value string) {
	tab.Eval(`(list => { list.value = "` + value + `"; list.dispatchEvent(new Event("input", {bubbles: true})) })(document.querySelector("[name=` + name + `]"))`)
}

func TestVerifyByAStandardAndSaveTheProcedure(t *testing.T) {
	lab := calibrationLab(t)
	lab.Post("/instruments", `{"id": "SC-1", "kind": "caliper", "from": "0", "to": "150", "resolution": "0.01", "mpe": "0.05", "interval": 12}`)
	tab := browser.Open(t, lab.Base+"/verify?instrument=MK-1")
	tab.ExpectFailedLoads()
	retype(tab, "parallelism", "0.001\t")
	choose(tab, "instrument", "SC-1")
	tab.See("#method", "DIN 862")
	if left := tab.Eval(`document.querySelector("[name=parallelism]").value`); left != "" {
		t.Errorf("the caliper has the micrometer's parallelism, %s", left)
	}
	choose(tab, "by", "din-862")
	tab.See("#planned", "31.1; 61.2; 91.3; 121.4; 150")
	tab.See("#cautions", "give the permissible error from your copy")
	photograph(t, tab, "verify-standard")
	tab.Audit()
	retype(tab, "mpe", "100=0,02 600=0,03")
	tab.See("#cautions", "The uncertainty U is")
	tab.Click("#saving summary")
	retype(tab, "id", "no spaces\r")
	tab.See("[aria-invalid=true]", "no spaces")
	retype(tab, "id", "MI-150\r")
	tab.See("#method", "MI-150")
	photograph(t, tab, "verify-saved")

	retype(tab, "temperature", "20\r")
	tab.See(".link-state", "Live")
	tab.Type("0\r31.10\r61.21\r91.32\r")
	tab.See("#readout .plate", "±20 µm")
	tab.Type("121.43\r150.03\r")
	tab.See("#task", "FIT FOR USE")
	text := lab.PDF(tab.Eval(`document.getElementById("certificate").pathname`))
	for _, want := range []string{"±20 µm up to 100 mm; ±30 µm up to 150 mm", "the laboratory", "Procedure MI-150"} {
		if !strings.Contains(text, want) {
			t.Errorf("the certificate does not say %q: %s", want, text)
		}
	}

	tab.Visit(lab.Base + "/verify?instrument=SC-1") // which suggests the procedure of last time
	tab.Click("#saving summary")
	tab.Click("#retire")
	tab.SeeNothing("#retire")
	if got := lab.Get("/procedures/MI-150").Text("retired", "mpe"); got != "true 100=0.02 600=0.03" {
		t.Errorf("the procedure is %s", got)
	}
}

func TestAnInchIndicatorIsVerifiedInInchesByItsSpan(t *testing.T) {
	lab := calibrationLab(t)
	lab.Post("/instruments", `{"id": "DI-2", "kind": "indicator", "from": "0", "to": "0.5 in", "resolution": "0.0001 in", "mpe": "0.0005 in", "interval": 12}`)
	tab := browser.Open(t, lab.Base+"/verify?instrument=DI-2&set=inch-81")
	retype(tab, "hysteresis_limit", "0.0002")
	retype(tab, "points", "0.1 0.25 0.5")
	tab.Eval(`document.getElementById("saving").open = true`)
	retype(tab, "id", "inches\r")
	tab.See("#method", "inches")
	if got := lab.Get("/procedures/inches").Text("hysteresis_limit", "limits"); got != "0.00508 -" {
		t.Errorf("the procedure has %s, want the typed limit in mm and not this indicator's span", got)
	}
	retype(tab, "temperature", "20\r")
	tab.See(".link-state", "Live")
	tab.Type("0\r")
	tab.See(".stack-target", "0.1 in, on a base of 0.1 rising")
	tab.Type("0.1003\r")
	tab.See("#readout .plate", "Span: 0.0003 of 0.0005 in")
	tab.Type("0.2497\r")
	tab.See("#readout .plate", "The errors span 0.0006 in")
	photograph(t, tab, "verify-inches")
	tab.Visit(lab.Base + "/instruments/history?id=DI-2")
	tab.See("#record", "0–0.5 in Resolution 0.0001")
}

func TestVerifyRouteRefusals(t *testing.T) {
	lab := calibrationLab(t)
	for body, want := range map[string]string{
		`{}`:                                     "choose an instrument",
		`{"instrument": "MK-9", "set": "KMD-1"}`: "no instrument",
		`{"instrument": "MK-1", "set": "KMD-9"}`: "gost-87",
		`{"instrument": "MK-1", "set": "gost-87", "points": ["5.121"]}`: "5.121",
	} {
		if status, answer := lab.Call("POST", "/benches/main/verify", body); status/100 != 4 || !strings.Contains(answer.Text("error.message"), want) {
			t.Errorf("%s: %d %v, want a refusal with %q", body, status, answer, want)
		}
	}
	lab.Post("/benches/main/verify", `{"instrument": "MK-1", "set": "gost-87", "series": "ten"}`)
	if got := lab.Get("/benches/main").Text("run.verification.item.id", "run.verification.series"); got != "MK-1 ten" {
		t.Errorf("the bench verifies %s", got)
	}
}

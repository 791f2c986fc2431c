package browser_test

import (
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/size"
)

const queried = `id = "shaft"
query = 10
[[feature]]
id = "seat"
name = "Seat"
size = "25.4 ±0.01"
directions = 2
[[feature]]
id = "length"
name = "Length"
size = "60 ±0.2"
`

// send records a frame that the daemon has found to be no plain press.
func send(lab *daemontest.Lab, value string, aside, suspect event.Aside) {
	lab.T.Helper()
	number, err := size.ParseNumber(value)
	lab.Must(err)
	_, err = lab.Recorder.Do("main", func(b *bench.Bench, log *event.Batch) error {
		return b.Take(log, bench.Input{Gauge: "micrometer", Raw: value, Number: number, Aside: aside, Suspect: suspect})
	})
	lab.Must(err)
}

// photographAround also takes the page in Russian, at two sizes of a tablet.
func photographAround(t *testing.T, tab *browser.Tab, name string) {
	t.Helper()
	if *screenshots == "" {
		return
	}
	photograph(t, tab, name)
	inLanguage := func(tag string) {
		tab.Visit(tab.Eval(`document.querySelector(".languages [lang=` + tag + `]").href`))
		tab.See("html[data-link=live]", " ")
	}
	inLanguage("ru")
	tab.Resize(1024, 600)
	photograph(t, tab, name+"-ru")
	tab.Resize(800, 1280)
	photograph(t, tab, name+"-ru-upright")
	tab.Resize(1366, 768)
	inLanguage("en")
}

func TestAnUndoIsNoVerdict(t *testing.T) {
	lab, tab := running(t, queried, micrometer)
	tab.Eval(`(start => {
		OscillatorNode.prototype.start = function (at) { document.querySelector(".brand").append(" " + this.type); start.call(this, at); };
	})(OscillatorNode.prototype.start)`)
	tab.Type("25.401\r25.402\r60.01\r25.403\r")
	tab.See("#readout", "25.403")
	tab.Click("#undo")
	tab.See(".caption > *, .gone, .word", "Piece 2 Seat Direction 1 25.403 mm WITHDRAWN")
	tab.See(".brand", "square square square")
	tab.SeeNothing("#readout .pass, #readout output")
	tab.Audit()
	photographAround(t, tab, "undone")

	tab.Visit(lab.Base + "/wall")
	tab.See(".tile", "WITHDRAWN 25.403")
	tab.SeeNothing(".tile .pass")
	photographAround(t, tab, "undone-wall")

	tab.Visit(lab.Base)
	lab.Post("/benches/main/skip", "{}")
	lab.Post("/benches/main/undo", "")
	tab.See("#readout", "Seat The skip WITHDRAWN")
	lab.Press("micrometer", "25.404")
	tab.See(".plate", "GOOD")
}

func TestAnImplausibleReadingWaits(t *testing.T) {
	lab, tab := running(t, queried, micrometer)
	for _, c := range []struct{ value, says string }{
		{"0.000", "Not zeroed?"}, {"1.000", "would pass in inches"}, {"60.100", "size of Length"}, {"40.000", "Far outside"},
	} {
		lab.Press("micrometer", c.value)
		tab.See(".query", c.says)
		tab.SeeNothing(".plate, #alerts")
		tab.See("#next", "Direction 1")
		photographAround(t, tab, "held-"+c.value)
	}
	tab.Audit()
	if _, wall := lab.Fetch("GET", "/wall", nil); !strings.Contains(string(wall), "Not counted") {
		t.Error("the wall shows the held reading as any other")
	}
	tab.Click("#undo")
	tab.See("#readout", "40.000 mm WITHDRAWN It had not been counted")
	lab.Press("micrometer", "41.000")
	tab.Click("#confirm")
	tab.See(".plate", "too large by 15.590 mm")
	tab.See("#next", "Direction 2")
}

func TestFramesThatWereNoPress(t *testing.T) {
	lab := calibrationLab(t)
	lab.WritePart("shaft.toml", queried)
	lab.Post("/benches/main/start", `{"part": "shaft"}`)
	tab := open(lab, lab.Base)
	send(lab, "25.401", "", "")
	send(lab, "25.499", event.Repeat, "")
	tab.See("#uncounted", "25.499 from micrometer was not counted. It came too soon")
	tab.See("#readout", "25.401")
	tab.See(".plate", "GOOD")
	photographAround(t, tab, "uncounted")
	send(lab, "25.401", "", event.Repeat)
	tab.See("#suspect", "debounce")
	tab.SeeNothing("#uncounted")
	photographAround(t, tab, "suspect")
	tab.Click("#undo")
	tab.SeeNothing("#suspect")

	lab.Post("/benches/main/verify", `{"instrument": "MK-1", "set": "KMD-1"}`)
	tab.See("#task", "Close the faces")
	send(lab, "0.001", "", "")
	send(lab, "5.121", "", event.Repeat)
	send(lab, "5.122", event.Late, "")
	tab.See("#alerts", "given up")
	tab.See("#suspect", "both were counted")
	tab.Click("#undo")
	tab.See("#readout", "At 5.12 mm 5.121 mm WITHDRAWN")
	photographAround(t, tab, "undone-verify")

	lab.Post("/benches/main/study", `{"instrument": "MK-1", "kind": "grr", "appraisers": ["Ada", "Bek"], "parts": 5, "trials": 2}`)
	tab.See("#task", "READING 1 OF 20")
	send(lab, "17.101", "", "")
	send(lab, "17.102", "", "")
	lab.Post("/benches/main/undo", "")
	send(lab, "17.103", event.Repeat, "")
	tab.See("#uncounted", "A reading from micrometer was not counted")
	tab.See("#receipt .word, #receipt span", "Withdrawn Ada Piece")
	photographAround(t, tab, "undone-study")
	for _, path := range []string{"/study?bench=main", "/wall"} {
		if _, body := lab.Fetch("GET", path, nil); strings.Contains(string(body), "17.10") {
			t.Errorf("%s shows a hidden value", path)
		}
	}
}

func TestOnlyANewPartGetsAQuery(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("old.toml", "id = 'old'\n[[feature]]\nid = 'd'\nsize = '12 h7'\n")
	tab := browser.Open(t, lab.Base+"/parts")
	tab.Click("#new-part")
	tab.See("[name='part.query']", "10")
	photograph(t, tab, "query-field")
	retypeKey(tab, "part.id", "new")
	retypeKey(tab, "feature.size", "30 f6\r")
	tab.See("#part-list", "new Saved")
	tab.Click("[href*='file=old.toml']")
	tab.See("#help-query", "confirmed")
	retypeKey(tab, "part.name", "Pin\r")
	tab.See("#part-list", "old Saved Pin")
	if made, old := partText(lab, "new.toml"), partText(lab, "old.toml"); !strings.Contains(made, "query = 10\n") || strings.Contains(old, "query") {
		t.Errorf("the new part is\n%s\nand the old one\n%s", made, old)
	}
}

package browser_test

import (
	"io/fs"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/examples"
)

func TestClosingLinkAndBins(t *testing.T) {
	lab := daemontest.Start(t, micrometer)
	text, err := fs.ReadFile(examples.Parts, "plunger-pair.toml")
	lab.Must(err)
	lab.WritePart("plunger-pair.toml", string(text))
	lab.Post("/benches/main/start", `{"part": "plunger-pair"}`)
	tab := open(lab, lab.Base)
	tab.See("#next", "Bore")

	lab.Press("micrometer", "30.018", "29.978") // the upper third of each
	tab.See(".plate .bins", "Bore: Bin 3 Plunger: Bin 3")
	tab.See("#piece", "0.040")
	photograph(t, tab, "bins")

	lab.Press("micrometer", "30.020", "29.970") // both good, and 0.050 apart
	tab.See(".plate", "Clearance: too large by 5 µm")
	if bins := tab.Eval(`document.querySelectorAll(".bins").length`); bins != "0" {
		t.Error("a failed piece was given a bin")
	}

	lab.Press("micrometer", "30.007", "29.974") // a boundary belongs to the lower group
	tab.See(".plate .bins", "Bore: Bin 1 Plunger: Bin 2")

	tab.Visit(lab.Base + "/history/bins?part=plunger-pair")
	tab.See("#pairs", "Pairs that can be assembled: 1")
	photograph(t, tab, "pairs")
}

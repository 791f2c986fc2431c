package verify

import (
	"encoding/json"
	"math"
	"testing"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

var mm = size.MustParse

func mustPlan(t *testing.T, r Request) *Procedure {
	t.Helper()
	r.Set, _ = blocks.Builtin("gost-87")
	planned, err := Plan(r)
	if err != nil {
		t.Fatal(err)
	}
	// The journal gives a procedure back through JSON.
	text, _ := json.Marshal(planned)
	p := new(Procedure)
	if err := json.Unmarshal(text, p); err != nil {
		t.Fatal(err)
	}
	return p
}

func TestMicrometerVerdicts(t *testing.T) {
	for _, c := range []struct {
		last string
		room float64
		want verdict.Verdict
	}{
		{"75.004", 24, verdict.Pass},
		{"74.995", 20, verdict.Fail},
		{"", 20, verdict.Incomplete},
		{"75", 24.1, verdict.Incomplete},
		{"75.005", 15, verdict.Incomplete},
	} {
		p := mustPlan(t, Request{Item: Item{Kind: Micrometer, From: mm("50"), To: mm("75")}, Conditions: Conditions{Temperature: &c.room}})
		readings := []*size.Value{nil, new(mm("55.12")), new(mm("60.24")), new(mm("65.36")), new(mm("71.5"))}
		if c.last != "" {
			readings = append(readings, new(mm(c.last)))
		}
		if got := p.Judge(readings); got.Verdict != c.want {
			t.Errorf("%+v: %s, %v", c, got.Verdict, got.Reasons)
		}
		part, err := p.Part()
		if err != nil {
			t.Fatal(err)
		}
		if l := part.Features[5].Limits; !equal(l.Min, mm("74.996")) || !equal(l.Max, mm("75.004")) {
			t.Errorf("the bench would judge by %s", l.Designation)
		}
	}
}

// EA-4/02's caliper at 150 mm has u = 32 µm.
func TestPublishedBudget(t *testing.T) {
	r := mustPlan(t, Request{
		Item: Item{Kind: Caliper, To: mm("150"), Resolution: mm("0.05"), MPE: mm("0.05")}, Points: []size.Value{mm("150")},
		Budget: Budget{{Name: SourceBlocks, Width: mm("0.0008")}, {Name: SourceFaces, Width: mm("0.05")}, {Name: SourceDrift}, {Name: SourceRepeatability}},
	}).Judge(nil)
	if math.Round(r.Combined.Float()*1000) != 32 || !equal(r.U, mm("0.065")) {
		t.Errorf("u = %s, U = %s from %v", r.Combined, r.U, r.Budget)
	}
}

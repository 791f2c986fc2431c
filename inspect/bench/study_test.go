package bench_test

import (
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/msa"
	"gaugebench/inspect/size"
)

func studying(t fataler, asked msa.Request) (place, *msa.Study) {
	t.Helper()
	p := place{bench.New("main"), t, &event.Batch{}}
	asked.Instrument = "M1"
	study, err := msa.Plan(asked)
	p.must(err)
	p.must(p.Study(p.log, study, ""))
	return p, study
}

func TestAnRRStudyIsBlindUntilItsResult(t *testing.T) {
	p, study := studying(t, msa.Request{Kind: msa.GRR, Appraisers: []string{"A", "B"}, Parts: 2, Trials: 2, Seed: 7})
	sizes := [][]string{{"10.000", "10.001"}, {"11.000", "11.001"}}
	for _, step := range study.Steps {
		p.Bench = replay(p)
		p.expect([]any{p.State().Next.Feature == step.ID, p.State().Blind}, "[true true]")
		p.enter(sizes[step.Part-1][step.Trial-1])
		reading := last[*event.Reading](p)
		p.expect([]any{reading.Blind, reading.Min + reading.Max + string(reading.Verdict)}, "[true ]")
	}
	found := last[*event.Study](p) // has its figures, though it is too small for a verdict
	p.expect([]any{found.Instrument, found.Verdict, found.Cells[1][1].Readings, p.Blind(), len(p.pieces())}, "[M1 incomplete [11.000 11.001] false 0]")

	p.Bench = replay(p)
	p.must(p.Undo(p.log))
	p.expect([]any{last[*event.Undo](p).Voids[1] == found.Seq, p.Blind()}, "[true true]")
	p.must(p.Stop(p.log))
	p.expect([]any{last[*event.Study](p).Verdict, last[*event.Study](p).Reasons[0].Code}, "[incomplete unfinished]")
}

func TestAStudyTakesOnlyItsOwnInstrumentsReadings(t *testing.T) {
	p, _ := studying(t, msa.Request{Kind: msa.Type1, Reference: new(size.MustParse("10")), Tolerance: size.MustParse("0.1")})
	p.must(p.Take(p.log, bench.Input{Gauge: "g", Instrument: "M2", Raw: "0"}))
	p.expect([]any{last[*event.Reading](p).Aside, p.Blind()}, "[wrong_gauge false]")
	p.expect(fault.CodeOf(p.Skip(p.log)), "conflict")
}

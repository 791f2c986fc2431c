package bench_test

import (
	"fmt"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/verdict"
)

func TestASecondDefectNeverImprovesTheOutlook(t *testing.T) {
	const runout = "[[feature]]\nid = 'r'\ntype = 'runout'\nmax = '0.02'\npoints = 2\n"
	p := start(t, length+"kind = 'shaft'\n"+runout)
	p.enter("60.3 0 0.5   60.3 0 0.01   60 0 0.5   59.7 0 0.5")
	p.expect(p.pieces(), "[fail rework fail scrap]")
}

func TestReworkMendsTheFormOfItsOwnSurfaceOnly(t *testing.T) {
	const oval = "[[feature]]\nid = 'd'\nsize = '30 f6'\ndirections = 2\novality = '0.002'\n"
	p := start(t, "form = 'radial'\n"+oval+length+"kind = 'shaft'\n")
	p.enter("29.970 29.990 60   29.970 29.979 60.3")
	p.expect(p.pieces(), "[rework fail]")
}

// The ovality of section 1 is 0.005, radial.
const tightJournal, ovalSection = "form = 'radial'\n" + journal + "ovality = '0.001'\ntaper = '0.001'\n", "29.968 29.978"

func TestAnUnfinishedGridFailsOnItsFormHoweverItEnds(t *testing.T) {
	for name, end := range map[string]func(*bench.Bench, *event.Batch) error{
		"stop": (*bench.Bench).Stop, "finish": (*bench.Bench).Finish, "skip": (*bench.Bench).Skip,
	} {
		t.Run(name, func(t *testing.T) {
			p := start(t, tightJournal)
			p.enter(ovalSection)
			p.expect(p.State().Piece.Features[0].Outcome().Word(), "fail")
			p.must(end(p.Bench, p.log))
			feature := last[*event.Feature](p)
			p.expect(fmt.Sprint(p.pieces(), feature.Word(), feature.Form, feature.Exceeded), "[fail]failmap[ovality:0.005] [ovality]")
		})
	}
}

func TestAnUnfinishedGridWithinItsFormIsIncomplete(t *testing.T) {
	p := start(t, tightJournal)
	p.enter("29.970 29.972 29.979") // a taper needs the far end
	p.must(p.Stop(p.log))
	p.expect(fmt.Sprint(p.pieces(), len(all[*event.Feature](p))), "[incomplete] 0")
}

func TestAStoredIncompleteGridIsNotJudgedAnew(t *testing.T) {
	p := start(t, tightJournal)
	p.enter(ovalSection)
	stored := &event.Piece{Header: last[*event.Reading](p).Header, Outcome: verdict.Outcome{Verdict: verdict.Incomplete}}
	p.must(p.Apply(stored))
	p.expect(describe(p.Previous().Features[0].Findings()), "incomplete: not measured [2 3 4 5]")
	p.expect(p.Previous().Features[0].Outcome().Word(), "incomplete")
}

package bench_test

import (
	"fmt"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

const feature = "[[feature]]\nid = 'f'\n"

func TestOneReadingAPiece(t *testing.T) {
	for _, c := range []struct{ keys, values, want string }{
		{"size = '57.745 ±0.005'\nmaster = '57.745'", "-0.005 0.006", "[pass fail]"},
		{"size = '30 H7'\nmaster = '30'\nsense = -1", "-0.021 -0.022 0.001", "[pass scrap rework]"},
		{`size = "120° ±20'"`, "120°20' 119°39' 120.25", "[pass fail pass]"},
		{"type = 'go-nogo'\nsize = '30 H7'", "+- −− ++ -+", "[pass rework scrap scrap]"},
		{"size = '10 ±0.01'\nguard = '0.002'", "10.008 10.009 10.011 10.012 9.989", "[pass doubt doubt fail doubt]"},
	} {
		p := start(t, feature+c.keys)
		p.enter(c.values)
		p.expect(p.pieces(), c.want)
	}
}

func TestAComparatorKeepsWhatItShowed(t *testing.T) {
	p := start(t, feature+"size = '57.745 ±0.005'\nmaster = '57.745'")
	reading := p.press("g", "-0.003", size.None)
	p.expect([]string{reading.Value, reading.Indication}, "[57.742 -0.003 mm]")
	p.expect(replay(p).State().Previous.Features[0].Values(), "[57.742]")
}

func TestAGaugeCannotAnswerForALimitGauge(t *testing.T) {
	p := start(t, feature+"type = 'go-nogo'\nsize = '30 H7'")
	p.expect(p.press("g", "30.01", size.None).Aside, "wrong_kind")
	p.expect(fault.CodeOf(p.Enter(p.log, "30.01", "")), "invalid")
}

func TestSweeps(t *testing.T) {
	const lobing = "type = 'lobing'\nlobes = 3\nvee = 60\nmax = '0.004'"
	for _, c := range []struct{ keys, values, want string }{
		{"type = 'runout'\nmax = '0.03'", "0 0.02 -0.011 0.005", "0.031 fail "},
		{"type = 'flatness'\nmax = '0.03'", "0 0.02 -0.01", "0.03 pass "},
		{"type = 'runout'\nmax = '0.03'\nguard = '0.002'", "0 0.029", "0.029 doubt "},
		{"type = 'runout'\nmax = '0.03'\nguard = '0.002'", "0 0.001", "0.001 pass "},
		{"type = 'straightness'\nmax = '0.01'", "0.000 0.025 0.040", "0.005 pass convex"},
		{lobing, "0 0.012 0.002", "0.004 pass "},
		{lobing, "0 0.013 0.002", "0.004333 fail "},
	} {
		p := start(t, feature+c.keys)
		p.enter(c.values)
		p.must(p.EndSweep(p.log))
		result := last[*event.Feature](p)
		p.expect(fmt.Sprintf("%s %s %s", result.Value, last[*event.Piece](p).Word(), result.Shape), c.want)
	}
}

func TestASweepEndsOnlyWhenItIsWhole(t *testing.T) {
	p := start(t, feature+"type = 'runout'\nmax = '0.03'\npoints = 3")
	p.enter("0 0.01")
	p.expect(fault.CodeOf(p.EndSweep(p.log)), "conflict")
	p.enter("0.05")
	p.must(p.Undo(p.log))
	p.expect(replay(p).State().Next, "{f 1 1 3}")
	p.enter("0.02")
	p.expect(p.pieces(), "[fail pass]")
}

func TestStoppingNeverPassesHalfASweep(t *testing.T) {
	for values, want := range map[string]string{"0 0.01": "[incomplete]", "0 0.04": "[fail]"} {
		p := start(t, feature+"type = 'runout'\nmax = '0.03'")
		p.enter(values)
		p.must(p.Stop(p.log))
		p.expect(p.pieces(), want)
	}
}

func TestTwoPointsDoNotShowStraightness(t *testing.T) {
	p := start(t, "[[feature]]\nid = 'edge'\ntype = 'straightness'\nmax = '0.01'")
	p.enter("0 0.5")
	p.expect(p.EndSweep(p.log), "the sweep of edge needs 3 readings, and has 2")
	p.must(p.Finish(p.log))
	p.expect(p.pieces(), "[incomplete]")
}

func TestFormIsJudgedWhereTheSizeHasNoLimits(t *testing.T) {
	p := start(t, "form = 'diametral'\n[[feature]]\nid = 'd'\nsize = 'none'\ndirections = 2\novality = '0.01'")
	p.enter("5 5.01 5 5.011")
	p.expect(p.pieces(), "[pass fail]")
}

func TestAShortSweepBesideOneGivenUpIsIncomplete(t *testing.T) {
	p := start(t, "feature = [{id = 'a', type = 'runout', max = 1, points = 4}, {id = 'b', type = 'runout', max = 1}]")
	point := bench.Entry{Step: bench.Step{Feature: "a"}, Text: "0"}
	_, err := p.Judge(p.log, bench.Written{Name: "1", Entries: []bench.Entry{point, point}, Skipped: []string{"b"}})
	p.must(err)
	p.expect(p.pieces(), "[incomplete]")
}

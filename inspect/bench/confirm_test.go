package bench_test

import (
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/size"
)

// 20 k6 is 20.002 to 20.015, so ten tolerances reach from 19.872 to 20.145.
const queried = "query = 10\n[[feature]]\nid = 'seat'\nsize = '20 k6'\n" + length

func TestAnImplausibleReadingIsHeldWithItsLikelyCause(t *testing.T) {
	for value, want := range map[string]string{
		"19.872": "[  scrap ]", "20.145": "[  rework ]",
		"19.871": "[implausible   ]", "20.146": "[implausible   ]",
		"0.000":  "[implausible not_zeroed  ]",
		"0.7878": "[implausible other_unit  ]", // 20.010 mm
		"60.1":   "[implausible other_feature  length]",
	} {
		for _, typed := range []bool{true, false} {
			p := start(t, queried)
			if typed {
				p.enter(value)
			} else {
				p.press("g", value, size.None)
			}
			r := last[*event.Reading](p)
			p.expect([]any{r.Aside, r.Likely, r.Remedy, r.Fits}, want)
			if moved := p.State().Next.Feature != "seat"; moved != (r.Aside == "") {
				t.Errorf("after %s the step moved: %t", value, moved)
			}
		}
	}
}

func TestAnIndicatorThatWasNotZeroedOnItsMasterShowsTheWholeSize(t *testing.T) {
	p := start(t, "query = 10\n[[feature]]\nid = 'seat'\nsize = '20 k6'\nmaster = '20'\n")
	p.expect(p.press("g", "20.010", size.None).Likely, "not_zeroed")
	p.must(p.Confirm(p.log))
	p.expect(last[*event.Reading](p).Value, "40.010")
}

func TestAHeldReadingIsConfirmedReplacedOrUndone(t *testing.T) {
	p := start(t, queried)
	p.enter("0 20.010 5")
	held := last[*event.Reading](p)
	p.must(p.Undo(p.log))
	p.expect(p.State().Withdrawn.Reading == held, "true")
	p.expect(p.State().Next.Feature, "length") // the good reading before it stands
	p.expect(p.Confirm(p.log), "no reading is waiting to be confirmed")

	p.enter("5")
	p.must(p.Name(p.log, "SN 7"))
	p.must(p.Note(p.log, 0, "a burr"))
	p.must(p.Confirm(p.log))
	confirmed := last[*event.Reading](p)
	p.expect([]any{confirmed.Feature, confirmed.Value, confirmed.Verdict, last[*event.Piece](p).Verdict}, "[length 5 fail fail]")
	p.expect(p.Confirm(p.log), "no reading is waiting to be confirmed")
}

func TestANumberInAnotherUnitCanBeConfirmed(t *testing.T) {
	p := start(t, "query = 2\n[[feature]]\nid = 'force'\nsize = '50 ±1'\nother_unit = 'N'\n")
	p.enter("5")
	p.must(p.Confirm(p.log))
	r := last[*event.Reading](p)
	p.expect([]any{r.Value, r.Indication, r.Verdict}, "[5 5 N fail]")
}

func TestWhatIsNeverQueried(t *testing.T) {
	file := start(t, queried)
	file.must(file.Place(file.log, bench.Entry{Step: bench.Step{Feature: "seat"}, Text: "0"}))
	file.expect(last[*event.Reading](file).Verdict, "fail")

	for _, plan := range []string{length, "query = 1\n[[feature]]\nid = 'wall'\nsize = 'min 3'\n"} {
		p := start(t, plan)
		p.expect(p.press("g", "0", size.None).Verdict, "fail")
	}
}

func TestABounceLeavesTheRealReadingInPlace(t *testing.T) {
	p := start(t, queried)
	bounce := func() {
		p.must(p.Take(p.log, bench.Input{Gauge: "g", Number: size.Number{Digits: 60}, Aside: event.Repeat}))
	}
	held := p.press("g", "0", size.None)
	bounce()
	p.expect(p.State().Last == held && p.State().Stray.Aside == event.Repeat, "true")
	p.must(p.Confirm(p.log))
	p.expect(p.State().Stray == nil, "true")

	confirmed := last[*event.Reading](p)
	bounce()
	p.expect(p.State().Next.Feature, "length")
	p.must(p.Cancel(p.log, "g"))
	p.expect(p.State().Withdrawn.Reading == confirmed, "true")
	p.press("g", "20.010", size.None)
	p.expect(p.State().Withdrawn == nil, "true")
}

func TestAPlanNamesItsGaugeInAnyCase(t *testing.T) {
	p := start(t, length+"gauge = 'Штангенциркуль'\n"+journal+"gauge = 'Mic'\n")
	p.expect(p.press("штангенциркуль", "60", size.None).Verdict, "pass")
	p.expect(p.State().Part.MissingGauges([]string{"ШТАНГЕНЦИРКУЛЬ", "other"}),
		"[journal: the plan names the gauge Mic, which this bench lacks. Connect it under that name, or type the readings]")
}

package bench_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/internal/seeded"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

const (
	journal = "[[feature]]\nid = 'journal'\nsize = '30 f6'\nsections = 3\ndirections = 2\n" // 29.967 to 29.980
	length  = "[[feature]]\nid = 'length'\nsize = '60 ±0.2'\n"
)

type fataler interface {
	Helper()
	Fatal(...any)
}

// place is a bench with a run, and everything that it has said.
type place struct {
	*bench.Bench
	t   fataler
	log *event.Batch
}

func start(t fataler, file string) place {
	t.Helper()
	return startJob(t, file, event.Job{})
}

func startJob(t fataler, file string, job event.Job) place {
	t.Helper()
	p := place{bench.New("main"), t, &event.Batch{}}
	part, err := plan.Parse("p.toml", []byte("id = 'p'\n"+file))
	p.must(err)
	p.must(p.Start(p.log, part, job))
	return p
}

func (p place) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

func (p place) enter(values string) {
	p.t.Helper()
	for value := range strings.FieldsSeq(values) {
		p.must(p.Enter(p.log, value, ""))
	}
}

func (p place) press(gauge, number string, unit size.Unit) *event.Reading {
	p.t.Helper()
	n, err := size.ParseNumber(number)
	p.must(err)
	p.must(p.Take(p.log, bench.Input{Gauge: gauge, Raw: number, Number: n, Unit: unit}))
	return last[*event.Reading](p)
}

func (p place) expect(got any, want string) {
	p.t.Helper()
	if fmt.Sprint(got) != want {
		p.t.Fatal(fmt.Sprintf("got %v, want %s", got, want))
	}
}

func all[E event.Event](p place) (found []E) {
	for _, e := range p.log.Events {
		if e, ok := e.(E); ok {
			found = append(found, e)
		}
	}
	return found
}

func last[E event.Event](p place) E {
	p.t.Helper()
	found := all[E](p)
	if len(found) == 0 {
		p.t.Fatal(fmt.Sprintf("there is no %T", *new(E)))
	}
	return found[len(found)-1]
}

func (p place) pieces() (words []string) {
	for _, piece := range all[*event.Piece](p) {
		words = append(words, piece.Word())
	}
	return words
}

func TestALimitIsGoodAndEachSideHasItsRemedy(t *testing.T) {
	for kind, want := range map[string]string{
		"kind = 'hole'":  "[pass pass scrap rework]",
		"kind = 'shaft'": "[pass pass rework scrap]",
		"":               "[pass pass fail fail]",
	} {
		p := start(t, "[[feature]]\nid = 'd'\nsize = '12.7 ±0.01'\n"+kind)
		p.enter("12.71 12,69 12.7101 12.6899")
		p.expect(p.pieces(), want)
	}
}

func TestFormFailsAFeatureWhoseDiametersAreGood(t *testing.T) {
	const barrelled = "29.970 29.971 29.978 29.979 29.972 29.971"
	for _, c := range []struct{ convention, limit, want string }{
		{"radial", "0.003", "0.004 fail [barrel]"},
		{"radial", "0.004", "0.004 pass []"},
		{"diametral", "0.004", "0.008 fail [barrel]"},
	} {
		p := start(t, "form = '"+c.convention+"'\n"+journal+"barrel = '"+c.limit+"'")
		p.enter(barrelled)
		feature := last[*event.Feature](p)
		p.expect(fmt.Sprint(feature.Form["barrel"], " ", last[*event.Piece](p).Word(), " ", feature.Exceeded), c.want)
	}
}

func TestStepsFollowTheGridThenTheNextPiece(t *testing.T) {
	p := start(t, journal+length)
	var steps []string
	for range 8 {
		state := p.State()
		steps = append(steps, fmt.Sprint(state.Piece.Name, state.Next))
		p.enter("29.975")
	}
	p.expect(steps, "[1{journal 1 1 0} 1{journal 1 2 0} 1{journal 2 1 0} 1{journal 2 2 0} 1{journal 3 1 0} 1{journal 3 2 0} 1{length 1 1 0} 2{journal 1 1 0}]")
}

func TestScrapOutranksRework(t *testing.T) {
	p := start(t, journal)
	p.enter("29.981 29.966 29.981 29.975 29.975 29.975")
	p.expect(p.pieces(), "[scrap]")
}

func TestUndoReopensAFinishedPiece(t *testing.T) {
	p := start(t, length)
	p.enter("61") // events 2, 3 and 4
	p.must(p.Undo(p.log))
	undo := last[*event.Undo](p)
	p.expect(fmt.Sprint(undo.Of, undo.Voids, p.State().Previous == nil), "2 [3 4] true")
	p.enter("60")
	p.expect(last[*event.Piece](p).Piece+" "+last[*event.Piece](p).Word(), "1 pass")
}

func TestUndoEndsAtItsReach(t *testing.T) {
	p := start(t, length)
	p.enter(strings.Repeat("60 ", bench.Reach+5))
	for range bench.Reach {
		p.must(p.Undo(p.log))
	}
	p.expect(fault.CodeOf(p.Undo(p.log)), "conflict")
	p.expect(p.State().Piece.Name, "6")
}

func TestStopJudgesAPieceThatWasBegun(t *testing.T) {
	for values, want := range map[string]string{"": "[]", "29.975": "[incomplete]", "29.9": "[scrap]"} {
		p := start(t, journal)
		p.enter(values)
		p.must(p.Stop(p.log))
		p.expect(p.pieces(), want)
		p.expect(p.press("g", "29.975", size.None).Verdict, "")
	}
}

func TestAnotherGaugeIsKeptButAnswersNoStep(t *testing.T) {
	p := start(t, journal+"gauge = 'micrometer'")
	reading := p.press("caliper", "29.97", size.None)
	p.expect(fmt.Sprint(reading.Aside, reading.Outcome, p.State().Next), "wrong_gauge{ } {journal 1 1 0}")
	p.expect(p.press("micrometer", "29.97", size.None).Verdict, "pass")
}

func TestInchesConvertExactly(t *testing.T) {
	p := start(t, journal)
	reading := p.press("g", "1.1800", size.Inch)
	p.expect([]any{reading.Value, reading.Indication, reading.Verdict}, "[29.972 1.1800 in pass]")
	reading = p.press("g", "1.1800", size.None)
	p.expect([]any{reading.Verdict, reading.PassesIn}, "[fail in]")
}

func TestRefusedInputAddsNoEvent(t *testing.T) {
	p := start(t, journal)
	p.must(p.Place(p.log, bench.Entry{Step: bench.Step{Feature: "journal", Section: 2, Direction: 1}, Text: "29.97"}))
	before := p.log.Last
	for want, err := range map[string]error{
		"not a number":       p.Enter(p.log, "abc", ""),
		"is empty":           p.Enter(p.log, " ", ""),
		"is an angle":        p.Enter(p.log, "30°", ""),
		"no feature":         p.Place(p.log, bench.Entry{Step: bench.Step{Feature: "bore"}, Text: "1"}),
		"no section 4":       p.Place(p.log, bench.Entry{Step: bench.Step{Feature: "journal", Section: 4, Direction: 1}, Text: "1"}),
		"direction 1 alread": p.Place(p.log, bench.Entry{Step: bench.Step{Feature: "journal", Section: 2, Direction: 1}, Text: "1"}),
		"longer than":        p.Name(p.log, strings.Repeat("я", 101)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	p.expect(p.log.Last, fmt.Sprint(before))
}

// replay restores a bench from what the journal would hand it.
func replay(p place) *bench.Bench {
	restored, furthest := bench.New("main"), 0
	for _, e := range p.log.Events {
		furthest = max(furthest, e.Head().Ordinal)
	}
	for i, e := range p.log.Events {
		if i == 0 || e.Head().Ordinal > max(furthest-bench.Reach-p.log.Events[0].(*event.Run).ByFeature, 0) {
			body, err := event.Encode(e)
			p.must(err)
			e, err = event.Decode(body)
			p.must(err)
			p.must(restored.Apply(e))
		}
	}
	return restored
}

func TestReplayKeepsAMetricReadingOfAnInchPartExact(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		p := start(t, "unit = 'in'\n[[feature]]\nid = 'a'\nsize = '1 ±0.001'\ndirections = 2\n"+length)
		for range rapid.IntRange(0, 200).Draw(t, "acts") {
			switch act := rapid.IntRange(0, 12).Draw(t, "act"); act {
			case 0, 1:
				p.Undo(p.log)
			case 2:
				p.must(p.Name(p.log, fmt.Sprint("SN-", p.log.Last)))
			case 3:
				p.must(p.Skip(p.log))
			case 4:
				p.Reinspect(p.log, "1", 1)
			case 5:
				p.Remeasure(p.log, 0, bench.Step{Feature: "a", Section: 1, Direction: 1})
			default:
				p.enter([]string{"1.0005", "25.41mm", "60"}[act%3])
			}
		}
		restored := place{replay(p), t, &event.Batch{Last: p.log.Last}}
		since := len(p.log.Events)
		for _, each := range []place{p, restored} {
			for range 3 {
				each.Undo(each.log)
			}
			each.enter("25.39mm 1 1 60")
		}
		if !slices.EqualFunc(p.log.Events[since:], restored.log.Events, func(a, b event.Event) bool { return reflect.DeepEqual(a, b) }) {
			t.Fatal("a restored bench goes on differently")
		}
	})
}

func BenchmarkJudge(b *testing.B) {
	p := start(b, journal)
	in := bench.Input{Gauge: "g", Raw: "+029.975", Number: size.Number{Digits: 29975, Decimals: 3}}
	b.ReportAllocs()
	for b.Loop() {
		p.log.Events = p.log.Events[:0]
		p.Take(p.log, in)
	}
}

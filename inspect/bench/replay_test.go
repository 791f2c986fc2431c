package bench_test

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/internal/seeded"
	"gaugebench/inspect/size"
)

// rank orders verdicts, so that the worst is the greatest.
type rank int

const (
	pass rank = iota
	doubt
	incomplete
	rework
	fail
	scrap
)

func (r rank) String() string {
	return [...]string{"pass", "doubt", "incomplete", "rework", "fail", "scrap"}[r]
}

func unless(good bool, bad rank) rank {
	if good {
		return pass
	}
	return bad
}

// specimen is a feature with its own judge, which works on raw readings in
// thousandths and shares no code with the bench.
type specimen struct {
	id, keys string
	values   []string // to draw from
	cells    int      // 0 for a sweep that the inspector ends
	judge    func(v []int, whole bool) rank
}

func each(judge func(int) rank) func([]int, bool) rank {
	return func(values []int, _ bool) (worst rank) {
		for _, v := range values {
			worst = max(worst, judge(v))
		}
		return worst
	}
}

func spreadOf(v []int) int { return slices.Max(v) - slices.Min(v) }

func spread(most int) func([]int, bool) rank {
	return func(v []int, _ bool) rank { return unless(len(v) < 2 || spreadOf(v) <= most, fail) }
}

var (
	needle    = strings.Fields("0 0.004 0.010 0.012 -0.001")
	signs     = []string{"+-", "--", "++", "-+"}
	specimens = []specimen{
		{"pin", "size = '30 f6'\ndirections = 2\novality = '0.003'", strings.Fields("29.967 29.973 29.974 29.980 29.981 29.966"), 2,
			func(v []int, whole bool) rank {
				sizes := each(func(d int) rank { return max(unless(d <= 29980, rework), unless(d >= 29967, scrap)) })
				if worst := sizes(v, whole); worst != pass { // which decides the remedy, whatever the form
					return worst
				}
				return unless(!whole || spreadOf(v) <= 6, fail)
			}},
		{"bore", "size = '30 H7'\nmaster = '30'\nsense = -1\ngroups = 3", strings.Fields("0 -0.010 -0.021 -0.022 0.001"), 1,
			each(func(v int) rank { return max(unless(v <= 0, rework), unless(v >= -21, scrap)) })},
		{"guarded", "size = '10 ±0.01'\nguard = '0.002'\ngauge = 'a'", strings.Fields("10 10.008 10.009 10.011 10.012"), 1,
			each(func(v int) rank { return max(unless(v <= 10008, doubt), unless(v < 10012, fail)) })},
		{"angle", `size = "120° ±30'"`, strings.Fields("120 120.5 119.4"), 1, each(func(v int) rank { return unless(v >= 119500, fail) })},
		{"force", "size = 'min 5'\nother_unit = 'N'", strings.Fields("5 7.5 4.999"), 1, each(func(v int) rank { return unless(v >= 5000, fail) })},
		{"plug", "type = 'go-nogo'\nsize = '30 H7'\nsections = 2", append(signs[:4:4], "+-", "+-"), 2,
			each(func(v int) rank { return []rank{pass, rework, scrap, scrap}[v] })},
		{"runout", "type = 'runout'\nmax = '0.01'", needle, 0, spread(10)},
		{"face", "type = 'face-runout'\nmax = '0.01'\npoints = 3", needle, 3, spread(10)},
		{"flat", "type = 'flatness'\nmax = '0.012'", needle, 0, spread(12)},
		{"lobes", "type = 'lobing'\nlobes = 3\nvee = 60\nmax = '0.004'", needle, 0, spread(3 * 4)},
		{"line", "type = 'straightness'\nmax = '0.005'\npoints = 3", needle, 3, func(v []int, whole bool) rank {
			return unless(!whole || spreadOf([]int{2 * v[1], v[0] + v[2]}) <= 2*5, fail)
		}},
	}
)

// closing has two links over pin and bore, the first of which rests on the second.
const closing = `[[feature]]
id = 'twice'
type = 'derived'
formula = '2 * gap'
size = '0.050..0.200'
[[feature]]
id = 'gap'
type = 'derived'
formula = 'bore - pin'
size = '0.010..0.045'
`

func thousandths(raw string) int {
	if i := slices.Index(signs, raw); i >= 0 {
		return i
	}
	whole, part, _ := strings.Cut(raw, ".")
	n, _ := strconv.Atoi(whole + (part + "000")[:3])
	return n
}

// standing returns by piece the events that no undo has withdrawn or voided.
func standing(p place) map[int][]event.Event {
	gone := map[int64]bool{}
	for _, undo := range all[*event.Undo](p) {
		for _, seq := range append([]int64{undo.Of}, undo.Voids...) {
			if gone[seq] {
				p.t.Fatal("withdrawn twice: event ", seq)
			}
			gone[seq] = true
		}
	}
	pieces := map[int][]event.Event{}
	for _, e := range p.log.Events {
		if head := e.Head(); head.Ordinal > 0 && !gone[head.Seq] {
			pieces[head.Ordinal] = append(pieces[head.Ordinal], e)
		}
	}
	return pieces
}

// audit holds one piece's standing verdict against its standing readings.
func audit(p place, features []specimen, linked bool, events []event.Event) {
	cells, ended := map[string]map[int]int{}, map[string]bool{}
	var verdicts []string
	for _, e := range events {
		switch e := e.(type) {
		case *event.Reading:
			if cells[e.Feature] == nil {
				cells[e.Feature] = map[int]int{}
			}
			cell := 10*e.Section + e.Direction + 100*e.Point
			if _, taken := cells[e.Feature][cell]; taken || verdicts != nil {
				p.t.Fatal("doubled, or later than its piece's verdict: reading ", e.Seq)
			}
			cells[e.Feature][cell] = thousandths(e.Raw)
		case *event.Feature:
			if _, twice := ended[e.Feature]; twice {
				p.t.Fatal("a second verdict stands: event ", e.Seq)
			}
			ended[e.Feature] = !e.Skipped
		case *event.Piece:
			verdicts = append(verdicts, e.Word())
		}
	}
	var worst rank
	complete := map[string][]int{}
	for _, f := range features {
		var v []int
		for _, cell := range slices.Sorted(maps.Keys(cells[f.id])) {
			v = append(v, cells[f.id][cell])
		}
		whole := f.cells > 0 && len(v) == f.cells || f.cells == 0 && len(v) >= 2 && ended[f.id]
		worst = max(worst, f.judge(v, whole), unless(whole, incomplete))
		if whole {
			complete[f.id] = v
		}
	}
	if pin, bore := complete["pin"], complete["bore"]; linked && pin != nil && bore != nil {
		twice := 2*(30000-bore[0]) - pin[0] - pin[1]
		worst = max(worst, unless(twice >= 50 && twice <= 90, fail))
	}
	if verdicts != nil || len(complete) == len(features) {
		p.expect(verdicts, fmt.Sprint([]rank{worst}))
	}
}

// drawAct returns something that may happen at a bench. Many are refused.
func drawAct(t *rapid.T, features []specimen, state bench.State) func(place) error {
	due := features[slices.IndexFunc(features, func(f specimen) bool { return f.id == state.Next.Feature })]
	text, gauge := rapid.SampledFrom(due.values).Draw(t, "value"), rapid.SampledFrom([]string{"a", "a", "b"}).Draw(t, "gauge")
	number, notNumber := size.ParseNumber(text)
	in := bench.Input{Gauge: gauge, Raw: text, Number: number}
	step := bench.Step{
		Feature: rapid.SampledFrom(state.Part.Features).Draw(t, "feature").ID,
		Section: rapid.IntRange(1, 2).Draw(t, "section"), Direction: rapid.IntRange(1, 2).Draw(t, "direction"),
	}
	shown := state.Piece.Ordinal - rapid.IntRange(0, 1).Draw(t, "back")
	enter := func(p place) error { return p.Enter(p.log, text, "") }
	press := func(p place) error {
		in.Streamed = gauge == "a" && p.Feedable()
		if notNumber != nil {
			return enter(p)
		}
		return p.Take(p.log, in)
	}
	follow := func(p place) error { return p.Follow(p.log, in) }
	end := func(p place) error { return p.EndSweep(p.log) }
	acts := []func(place) error{
		press, enter, follow, end, press, enter, follow, end, press, press, enter, enter,
		func(p place) error { return p.Undo(p.log) },
		func(p place) error { return p.Skip(p.log) },
		func(p place) error { return p.Cancel(p.log, gauge) },
		func(p place) error { return p.Remeasure(p.log, shown, step) },
		func(p place) error { return p.EndStream(p.log) },
		func(p place) error { return p.Name(p.log, fmt.Sprint(p.log.Last)) },
		func(p place) error { return p.Reinspect(p.log, "1", 1) },
		func(p place) error { return p.Note(p.log, shown, "burr") },
		func(p place) error { return p.Goto(p.log, step.Feature) },
		func(p place) error { return p.Goto(p.log, step.Feature) },
		func(p place) error { return p.EndPiece(p.log, shown) },
		func(p place) error {
			if state.Previous == nil {
				return nil
			}
			return p.ReinspectPiece(p.log, state.Previous, true)
		},
		func(p place) error { p.Interrupt(p.log, gauge); return nil },
	}
	// The remainder evens out rapid's liking for small numbers.
	return acts[rapid.IntRange(0, 1<<20).Draw(t, "act")%len(acts)]
}

// Two benches get the same acts, and one of them is restarted now and then.
func TestVerdictsFollowFromTheReadingsThatStandAcrossRestarts(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		features := slices.Clone(rapid.Permutation(specimens).Draw(t, "order")[:rapid.SampledFrom([]int{1, 2, 3, 4, len(specimens)}).Draw(t, "features")])
		file, terms := "form = 'radial'\n", 0
		if rapid.Bool().Draw(t, "closed") {
			features = append(slices.DeleteFunc(features, func(f specimen) bool { return f.id == "pin" || f.id == "bore" }), specimens[:2]...)
			file, terms = file+closing, 2
		}
		for _, f := range features {
			file += fmt.Sprintf("[[feature]]\nid = '%s'\n%s\n", f.id, f.keys)
		}
		job := event.Job{ByFeature: rapid.SampledFrom([]int{0, 0, 3, 25}).Draw(t, "by feature")}
		live, restarted := startJob(t, file, job), startJob(t, file, job)
		both := func(act func(place) error) {
			before := len(live.log.Events)
			refusal := act(live)
			live.expect(act(restarted), fmt.Sprint(refusal))
			if !reflect.DeepEqual(live.log.Events[before:], restarted.log.Events[before:]) {
				t.Fatal("a restored bench goes on differently")
			}
			if refusal != nil && len(live.log.Events) > before {
				t.Fatal("a refused act left events")
			}
		}
		check := func() {
			for _, events := range standing(live) {
				audit(live, features, terms > 0, events)
			}
		}
		for range rapid.SampledFrom([]int{2, 6, 16}).Draw(t, "spells") {
			for range 25 {
				both(drawAct(t, features, live.State()))
				state := live.State()
				for _, f := range state.Piece.Features {
					if f.Result == nil && f.Plan.ID != state.Next.Feature && len(f.Cells) > 0 && f.Cells[0].Reading != nil && f.Cells[0].Reading.Streamed {
						t.Fatalf("the sweep of %s waits while its stream runs on", f.Plan.ID)
					}
				}
			}
			check()
			restarted.Bench = replay(restarted)
			both(func(p place) error { p.Resume(p.log, &event.Outage{}); return nil })
		}
		for range rapid.SampledFrom([]int{0, 3, 200}).Draw(t, "undos") {
			both(func(p place) error { return p.Undo(p.log) })
		}
		both(func(p place) error { return p.Stop(p.log) })
		check()
	})
}

// A bench panics if it cannot apply an event of its own, as it would if a value did not read back.
func FuzzAnyValueIsTakenOrRefused(f *testing.F) {
	for _, text := range strings.Fields(`0 -0 999999.999999 -1000000 39370in 0.00000001in 0.000000001 -0°0'0.000001" 359.999999999 -720 100000° 99999999999999999`) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, unit := range []string{"mm", "in"} {
			for _, s := range specimens {
				p := start(t, fmt.Sprintf("unit = '%s'\nform = 'radial'\n%s%s", unit, feature, strings.NewReplacer("30 f6", "30 ±1", "30 H7", "30 ±1").Replace(s.keys)))
				acts := []func() error{func() error { return p.Enter(p.log, text, "") }}
				if number, err := size.ParseNumber(text); err == nil {
					for _, unit := range []size.Unit{size.None, size.MM, size.Inch, size.Degree} {
						acts = append(acts, func() error { return p.Take(p.log, bench.Input{Gauge: "a", Number: number, Unit: unit}) })
					}
				}
				taken := 0
				for _, act := range acts {
					if act() == nil {
						taken++
					}
				}
				p.expect(len(all[*event.Reading](p)), fmt.Sprint(taken))
				p.expect(replay(p).State().Next, fmt.Sprint(p.State().Next))
			}
		}
	})
}

package control_test

import (
	"fmt"
	"log/slog"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/store"
	"gaugebench/store/control"
	"gaugebench/store/recorder"
)

const pin = "id = 'pin'\n[[feature]]\nid = 'd'\nsize = '25.4 ±0.5'\n"

// tight has its lines at 25.37 and 25.43 for single pieces.
var tight = control.Terms{Baseline: event.Baseline{Center: "25.4", Sigma: "0.01"}}

type lab struct {
	testing.TB
	journal  *store.Writer
	recorder *recorder.Recorder
	charts   *control.Charts
	part     *plan.Part
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func open(t testing.TB, part string) *lab {
	l := &lab{TB: t, journal: must(store.OpenWriter(t.TempDir()))}
	l.recorder = must(recorder.New(l.journal, time.Now, slog.Default()))
	l.recorder.Open("main")
	l.watch()
	t.Cleanup(func() { l.charts.Close(); l.recorder.Close(); l.journal.Close() })
	l.start(part, event.Job{})
	return l
}

func (l *lab) watch() { l.charts = control.Start(l.recorder, l.journal.Journal, slog.Default()) }

func (l *lab) do(act recorder.Act) { must(l.recorder.Do("main", act)) }

func (l *lab) start(part string, job event.Job) {
	l.part = must(plan.Parse("pin", []byte(part)))
	l.do(l.recorder.Start(l.part, job))
}

func (l *lab) enter(values string) {
	l.do(func(b *bench.Bench, log *event.Batch) error {
		for value := range strings.FieldsSeq(values) {
			if err := b.Enter(log, value, ""); err != nil {
				return err
			}
		}
		return nil
	})
}

func (l *lab) create(asked control.Request) *control.Chart {
	return must(control.Open(must(l.charts.Create(l.Context(), "", l.part, asked))))
}

// signalled waits for a signal at one piece, and then wants these pieces, oldest first, to be all that have one.
func (l *lab) signalled(chart *control.Chart, want ...string) []store.Signal {
	l.Helper()
	for {
		changed := l.recorder.Status().Changed
		signals := must(l.journal.Signals(l.Context(), chart.Record.ID, -1))
		var pieces []string
		for _, s := range slices.Backward(signals) {
			pieces = append(pieces, s.Piece)
		}
		if slices.Contains(pieces, want[len(want)-1]) {
			if !slices.Equal(pieces, want) {
				l.Fatalf("signals at pieces %q, want %q", pieces, want)
			}
			return signals
		}
		select {
		case <-changed:
		case <-time.After(time.Minute):
			l.Fatalf("signals at pieces %q, and still waiting for %q", pieces, want)
		}
	}
}

func (l *lab) plots(chart *control.Chart, want ...float64) control.Span {
	l.Helper()
	span := must(l.charts.Span(l.Context(), chart))
	var got []float64
	if span.Study != nil {
		for _, point := range span.Study.Points {
			got = append(got, point.Value)
		}
	}
	if !slices.EqualFunc(got, want, near) {
		l.Fatalf("plotted %v, want %v", got, want)
	}
	return span
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-5 }

func TestRestartNeitherLosesNorRepeatsASignal(t *testing.T) {
	l := open(t, pin)
	l.enter("25.5") // before the chart
	chart := l.create(control.Request{Feature: "d", Terms: control.Terms{Rules: []int{2}, Baseline: tight.Baseline}})
	l.enter(strings.Repeat("25.41 ", 8))
	l.signalled(chart, "9")
	l.enter("25.4 25.39 25.39 25.39 25.39")
	l.charts.Close()
	l.enter(strings.Repeat("25.39 ", 5) + strings.Repeat("25.4 ", 1500))
	l.watch()
	l.enter(strings.Repeat("25.41 ", 9))
	l.signalled(chart, "9", "19", "1528")
	l.charts.Close()
	l.watch()
	l.enter("25.41")
	l.signalled(chart, "9", "19", "1528", "1529")
}

func TestAQuietChartMarksItsPlace(t *testing.T) {
	l := open(t, pin)
	chart := l.create(control.Request{Feature: "d", Terms: tight})
	l.enter(strings.Repeat("25.4 ", 1500) + "25.5")
	l.signalled(chart, "1501")
	records := must(l.journal.Records(t.Context(), 4500, 100))
	if !slices.ContainsFunc(records, func(r store.Record) bool { return strings.Contains(string(r.Body), `"watched"`) }) {
		t.Error("4500 events passed with no mark")
	}
}

func TestWhatDoesNotCount(t *testing.T) {
	l := open(t, pin)
	chart := l.create(control.Request{Feature: "d", Terms: tight})
	l.enter("25.41 25.5")
	l.signalled(chart, "2")
	l.do((*bench.Bench).Undo)
	if open := must(l.journal.OpenSignals(t.Context(), "main", 9)); len(open) > 0 {
		t.Errorf("an undone piece still signals: %+v", open)
	}
	l.enter("25.42")
	first := must(l.journal.LastJudged(t.Context(), "main", "pin", "", "1"))
	l.do(func(b *bench.Bench, log *event.Batch) error { return b.Reinspect(log, "1", first) })
	l.enter("25.6")
	l.do((*bench.Bench).Skip)
	l.do((*bench.Bench).Stop)
	l.start(pin, event.Job{Lot: "old", Import: l.recorder.Status().Last})
	l.enter("25.7 25.7")
	l.start(pin, event.Job{})
	l.enter("25.44")
	l.signalled(chart, "4")
	l.plots(chart, 25.41, 25.42, 25.44)
}

func TestARevisionIsConvertedOrLeftOut(t *testing.T) {
	l := open(t, pin)
	chart := l.create(control.Request{Feature: "d", Terms: tight})
	l.start("id = 'pin'\nunit = 'in'\n[[feature]]\nid = 'd'\nsize = '1 ±0.02'\n", event.Job{})
	l.enter("1.001 1.002")
	l.signalled(chart, "2")
	l.start(strings.Replace(pin, "25.4", "40", 1), event.Job{})
	l.enter("40.01 40.03")
	if span := l.plots(chart, 25.4254, 25.4508); span.Changed != 2 {
		t.Errorf("%d pieces left out, want 2", span.Changed)
	}
	rebased := must(l.charts.Rebase(t.Context(), "", chart, l.part, control.Terms{}))
	l.plots(must(control.Open(rebased)), 40.01, 40.03)
	if _, err := l.charts.Rebase(t.Context(), "", chart, l.part, control.Terms{}); err == nil {
		t.Error("an outdated record was re-based")
	}
}

func TestFigures(t *testing.T) {
	l := open(t, pin+"sections = 2\ndirections = 2\n[[feature]]\nid = 'r'\ntype = 'runout'\nmax = '0.02'\npoints = 2\n")
	l.enter("25.40 25.42 25.46 25.52 0.01 0.04  25.4 25.4 25.4 25.4 0 0.01")
	for name, want := range map[string][]float64{
		"d mean": {25.45, 25.4}, "d smallest": {25.4, 25.4}, "d largest": {25.52, 25.4}, "d ovality": {0.03, 0}, "d taper": {0.05, 0}, "r value": {0.03, 0.01},
	} {
		feature, figure, _ := strings.Cut(name, " ")
		l.plots(l.create(control.Request{Feature: feature, Figure: figure, Terms: tight}), want...)
	}
	share := control.Terms{Baseline: event.Baseline{Center: "0.1"}}
	l.plots(l.create(control.Request{Kind: "p", Subgroup: 2, Terms: share}), 0.5)
	l.plots(l.create(control.Request{Kind: "p", Feature: "d", Subgroup: 2, Terms: share}), 0)
}

func TestBaselines(t *testing.T) {
	l := open(t, pin)
	l.enter("25.40 25.42 25.41 25.45 25.9") // the fifth completes no subgroup
	l.start(pin, event.Job{Lot: "B"})
	l.enter("25.30 25.31 25.32 25.33")
	const d2 = 1.128
	for from, want := range map[event.Baseline][2]float64{
		{First: 4}: {25.42, 0.03 / d2}, {Latest: 4}: {25.315, 0.01 / d2}, {Lot: "b"}: {25.315, 0.01 / d2},
		{From: l.recorder.Today()}: {25.3675, 0.02 / d2},
	} {
		got := l.create(control.Request{Feature: "d", Subgroup: 2, Terms: control.Terms{Baseline: from}}).Record
		if !near(got.Center, want[0]) || !near(got.Sigma, want[1]) {
			t.Errorf("%+v: centre %v and σ %v, want %v", from, got.Center, got.Sigma, want)
		}
	}
	for want, asked := range map[string]control.Request{
		"no feature":  {Feature: "x"},
		"no figure":   {Feature: "d", Figure: "taper"},
		"no bench":    {Feature: "d", Bench: "x"},
		"2 to 25":     {Feature: "d", Kind: "xbar-r", Subgroup: 26},
		"a p chart":   {Feature: "d", Figure: "mean", Kind: "p"},
		"from 1 to 8": {Feature: "d", Terms: control.Terms{Rules: []int{9}}},
		"too few":     {Feature: "d", Terms: control.Terms{Baseline: event.Baseline{First: 10}}},
		"either":      {Feature: "d", Terms: control.Terms{Baseline: event.Baseline{First: 4, Center: "25"}}},
		"above zero":  {Feature: "d", Terms: control.Terms{Baseline: event.Baseline{Center: "25", Sigma: "0"}}},
	} {
		if _, err := l.charts.Create(t.Context(), "", l.part, asked); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%+v: got %v, want %q", asked, err, want)
		}
	}
}

func TestAcknowledgeAndRetire(t *testing.T) {
	l := open(t, pin)
	chart := l.create(control.Request{Feature: "d", Terms: tight})
	l.enter("25.5 25.5 25.5")
	second := l.signalled(chart, "1", "2", "3")[1].Seq
	if _, err := l.charts.Acknowledge(t.Context(), "ann", "other", second, "wear"); err == nil {
		t.Error("another bench acknowledged the signal")
	}
	must(l.charts.Acknowledge(t.Context(), "ann", "main", second, "wear"))
	if _, err := l.charts.Acknowledge(t.Context(), "ann", "main", second, "heat"); err == nil {
		t.Error("a signal was acknowledged twice")
	}
	if s := l.signalled(chart, "1", "2", "3"); !s[0].Open || s[1].Open || s[2].Acknowledged.Cause != "wear" || s[2].Acknowledged.By != "ann" {
		t.Errorf("want the first two answered by ann, and the third open: %+v", s)
	}
	must(l.charts.Retire(t.Context(), "", chart.Record.ID))
	witness := l.create(control.Request{Feature: "d", Terms: tight})
	l.enter("25.5")
	l.signalled(witness, "4")
	if s := l.signalled(chart, "1", "2", "3"); s[0].Open {
		t.Error("a retired chart's signal is open")
	}
}

// BenchmarkFirstSignal is the time from a start to a signal, behind journals of two lengths.
func BenchmarkFirstSignal(b *testing.B) {
	for _, pieces := range []int{1000, 30_000} {
		b.Run(fmt.Sprint(pieces), func(b *testing.B) {
			l := open(b, pin)
			for range pieces / 1000 {
				l.enter(strings.Repeat("25.4 ", 1000))
			}
			chart := l.create(control.Request{Feature: "d", Terms: tight})
			var want []string
			for b.Loop() {
				l.charts.Close()
				l.enter("25.5")
				l.watch()
				want = append(want, fmt.Sprint(pieces+len(want)+1))
				l.signalled(chart, want...)
			}
		})
	}
}

func TestASubgroupWaitsForPiecesThatGoFeatureByFeature(t *testing.T) {
	l := open(t, pin)
	l.start(pin+"[[feature]]\nid = 'e'\nsize = '10 ±0.5'\n", event.Job{ByFeature: 4})
	chart := l.create(control.Request{Feature: "d", Kind: "xbar-r", Subgroup: 2, Terms: tight})
	l.enter("25.41 25.61")
	l.do(func(b *bench.Bench, log *event.Batch) error { return b.EndPiece(log, 2) })
	l.enter("25.40 25.40")
	l.plots(chart)
	l.enter("10 10 10")
	l.plots(chart, 25.51, 25.40)
	l.signalled(chart, "1")
}

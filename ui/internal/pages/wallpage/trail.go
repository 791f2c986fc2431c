package wallpage

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/ui/internal/render/chart"
)

const (
	spanPieces = 50 // of each run, for its faults
	spanDots   = 30
)

// trail is a run's recent past. Its size is bounded, and extending it leaves the old one as it was.
type trail struct {
	upTo  int64
	Dots  []dot // oldest first
	Flaws map[flaw]bool
}

// dot is a reading, or a sweep's result, against its limits.
type dot struct {
	Share   float64 // 0 on the lower limit, 1 on the upper
	Verdict verdict.Verdict
}

// flaw is one reason for which one piece failed.
type flaw struct {
	Ordinal int
	Feature string // its name, else its id
	Cause   string // "over", "under", "limit", "gauge" or a form.Deviation
}

// extend reads only the events that the trail has not seen.
func (t trail) extend(ctx context.Context, journal *store.Journal, state bench.State, upTo int64) (trail, error) {
	if upTo == t.upTo {
		return t, nil
	}
	first := state.Piece.Ordinal - spanPieces
	if state.Piece.Begun() {
		first++
	}
	events, err := journal.Findings(ctx, state.Run.Seq, first, t.upTo, upTo)
	if err != nil {
		return t, err
	}
	next := trail{upTo, slices.Clone(t.Dots), map[flaw]bool{}}
	maps.Copy(next.Flaws, t.Flaws)
	for _, e := range events {
		switch e := e.(type) {
		case *event.Undo:
			if t.upTo > 0 { // rare enough to start afresh
				return trail{}.extend(ctx, journal, state, upTo)
			}
		case *event.Reading:
			if i := state.Part.Index(e.Feature); i >= 0 {
				next.add(e.Ordinal, state.Part.Features[i], e.Value, e.Verdict)
			}
		case *event.Feature:
			i := state.Part.Index(e.Feature)
			if i < 0 { // a hub has checked it only against the bench that it names
				continue
			}
			feature := state.Part.Features[i]
			if feature.Type.Sweep() || feature.Type.Computed() {
				next.add(e.Ordinal, feature, e.Value, e.Verdict)
			}
			for _, deviation := range e.Exceeded {
				next.Flaws[flaw{e.Ordinal, feature.Label(), string(deviation)}] = true
			}
		}
	}
	next.Dots = slices.Clone(next.Dots[max(len(next.Dots)-spanDots, 0):])
	maps.DeleteFunc(next.Flaws, func(f flaw, _ bool) bool { return f.Ordinal < first })
	return next, nil
}

func (t *trail) add(ordinal int, feature *plan.Feature, text string, judged verdict.Verdict) {
	cause, drawn := "gauge", feature.Limits
	if value, err := size.Parse(text, cmp.Or(drawn.Max.Unit(), size.MM)); err == nil && !feature.Type.Attribute() {
		if span, limited := chart.Span(feature); limited {
			t.Dots = append(t.Dots, dot{float64(value.Sub(span.Min).Steps()) / float64(max(span.Tolerance().Steps(), 1)), judged})
		}
		switch {
		case feature.Type.Sweep():
			cause = "limit"
		case value.Cmp(drawn.Min) < 0:
			cause = "under"
		default:
			cause = "over"
		}
	}
	if judged == verdict.Fail {
		t.Flaws[flaw{ordinal, feature.Label(), cause}] = true
	}
}

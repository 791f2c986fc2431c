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
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/chart"
)

const (
	spanPieces = 50 // of each run, for its faults
	spanDots   = 30
)

// runHistory holds the latest dots and failures of a run. Its size is bounded, and extending it leaves the old one as it was.
type runHistory struct {
	upTo     int64
	Dots     []dot // oldest first
	Failures page.Failures
}

// dot is a reading, or a sweep's result, against its limits.
type dot struct {
	Share   float64 // 0 on the lower limit, 1 on the upper
	Verdict verdict.Verdict
}

// extend returns the history up to an event. It reads only the events that are new to it.
func (h runHistory) extend(ctx context.Context, journal *store.Journal, state bench.State, upTo int64) (runHistory, error) {
	if upTo == h.upTo {
		return h, nil
	}
	first := state.Piece.Ordinal - spanPieces
	if state.Piece.Begun() {
		first++
	}
	if state.Round != nil { // the next reading may be on any of its pieces
		first = state.Round[0].Ordinal
	}
	events, err := journal.Findings(ctx, state.Run.Seq, first, h.upTo, upTo)
	if err != nil {
		return h, err
	}
	next := runHistory{upTo, slices.Clone(h.Dots), page.Failures{}}
	maps.Copy(next.Failures, h.Failures)
	for _, e := range events {
		switch e := e.(type) {
		case *event.Undo:
			if h.upTo > 0 { // an undo is rare enough that all can be read again
				return runHistory{}.extend(ctx, journal, state, upTo)
			}
		case *event.Reading:
			if e.Carried == 0 {
				next.add(state.Part, e, e.Feature, e.Value, e.Verdict)
			}
		case *event.Feature:
			if e.Carried == 0 {
				next.add(state.Part, e, e.Feature, e.Value, e.Verdict)
			}
		}
	}
	next.Dots = slices.Clone(next.Dots[max(len(next.Dots)-spanDots, 0):])
	maps.DeleteFunc(next.Failures, func(failed page.Failure, _ bool) bool { return failed.Piece < int64(first) })
	return next, nil
}

// add notes a reading, or the verdict on a feature, which has a value only for a sweep or a closing link.
func (h *runHistory) add(part *plan.Part, e event.Event, featureID, text string, judged verdict.Verdict) {
	i := part.Index(featureID)
	if i < 0 { // a hub has checked the event only against the bench that it names
		return
	}
	feature := part.Features[i]
	value, err := size.Parse(text, cmp.Or(feature.Limits.Max.Unit(), size.MM))
	if span, limited := chart.Span(feature); err == nil && limited && !feature.Type.Attribute() {
		share := float64(value.Sub(span.Min).Steps()) / float64(max(span.Tolerance().Steps(), 1))
		h.Dots = append(h.Dots, dot{share, judged})
	}
	h.Failures.Add(int64(e.Head().Ordinal), feature, e)
}

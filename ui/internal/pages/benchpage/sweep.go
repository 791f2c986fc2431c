package benchpage

import (
	"html/template"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/form"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/lang"
)

// traceWidth suits the room of a detail.
const traceWidth = 480

// trace is a sweep's readings, drawn in place of the grid.
type trace struct {
	Name, Piece string
	Points      int
	Drawing     template.HTML
}

// newTrace shows the sweep that the last reading went to, until a grid is due,
// and else a sweep that is about to begin. It is nil where there is neither.
func newTrace(l *lang.Language, state bench.State, w work) *trace {
	piece, feature := state.Piece, w.Due
	if r := w.Readout; r != nil && r.Judged != nil && r.Point > 0 && w.Due.Plan.Cells() == 1 {
		piece, feature = r.Judged.piece, r.Judged.feature
	}
	if !feature.Plan.Type.Sweep() {
		return nil
	}
	svg := chart.Trace(l, feature.Plan, feature.Values(), traceWidth).SVG() // which escapes its text
	return &trace{feature.Plan.Label(), piece.Name, len(feature.Cells), template.HTML(svg)}
}

// swept is a sweep's result against its limit, so far or in the end.
type swept struct {
	Value, Limit amount
	Shape        form.Shape
	K            string // of lobing
	Ended        bool
}

func newSwept(feature *bench.Feature) *swept {
	value, shape := feature.Swept()
	s := &swept{Value: amountOf(value), Limit: amountOf(feature.Plan.Limits.Max), Shape: shape, Ended: feature.Result != nil}
	if feature.Plan.K != 0 {
		s.K = form.Factor(feature.Plan.K)
	}
	return s
}

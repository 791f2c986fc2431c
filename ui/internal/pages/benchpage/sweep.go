package benchpage

import (
	"html/template"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/form"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/lang"
)

// The widths of a trace, beside the form panel and in its place too.
const (
	narrowTrace = 560
	wideTrace   = 960
)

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
	if last := state.Last; last != nil && last.Point > 0 && last.Ordinal == w.Shown.Ordinal && w.Due.Plan.Cells() == 1 {
		piece, feature = w.Shown, &w.Shown.Features[state.Part.Index(last.Feature)]
	}
	if !feature.Plan.Type.Sweep() {
		return nil
	}
	width := float64(wideTrace)
	if w.HasForm {
		width = narrowTrace
	}
	svg := chart.Trace(l, feature.Plan, feature.Values(), width).SVG() // which escapes its text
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

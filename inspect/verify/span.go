package verify

import (
	"slices"

	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// turnSpan is a span over a part of an indicator's travel, as JIS B 7503 defines it.
type turnSpan struct {
	figure Figure
	tenths int64 // the width of the window, in tenths of a turn
	turns  int64 // the window stays within so many turns of the start
	oneWay bool  // rising and falling readings are taken apart
}

var turnSpans = []turnSpan{{TurnSpan, 10, 10, false}, {HalfTurnSpan, 5, 5, false}, {TenthTurnSpan, 1, 2, true}}

func (p *Procedure) judgeSpans(r *Result) {
	curve := p.curve(r)
	if len(curve) < 2 {
		return
	}
	low, high := widest(curve, func(_, _ *PointResult) bool { return true })
	p.judgeSpan(r, Span, low, high, true)
	for _, span := range turnSpans {
		if p.Limits[span.figure].Sign() == 0 {
			continue
		}
		window, end := p.Turn.Scale(span.tenths, 10), size.Min(p.Item.From.Add(p.Turn.Times(span.turns)), p.Item.To)
		stretch := slices.DeleteFunc(slices.Clone(curve), func(point *PointResult) bool { return point.Nominal.Cmp(end) > 0 })
		low, high := widest(stretch, func(a, b *PointResult) bool {
			return a.Nominal.Sub(b.Nominal).Abs().Cmp(window) <= 0 && (!span.oneWay || a.Direction == b.Direction)
		})
		p.judgeSpan(r, span.figure, low, high, widestGap(stretch, end).Cmp(window) <= 0)
	}
}

// curve returns the points that count in a span. Where the span matters, a zero that
// was not read counts as having no error, since the instrument was set there.
func (p *Procedure) curve(r *Result) (curve []*PointResult) {
	for i := range r.Points {
		if r.Points[i].Error != nil {
			curve = append(curve, &r.Points[i])
		}
	}
	zeroRead := slices.ContainsFunc(curve, func(point *PointResult) bool { return point.Zero && point.Direction != Down })
	if !zeroRead && (p.Item.Kind == Indicator || p.Limits[Span].Sign() > 0) {
		curve = append(curve, &PointResult{Point: Point{Nominal: p.Item.From, Direction: Up}, Error: new(size.Picometres(0))})
	}
	return curve
}

// widest returns the two points whose errors differ most, of those that may be compared.
func widest(points []*PointResult, together func(a, b *PointResult) bool) (low, high *PointResult) {
	low, high = points[0], points[0]
	for _, a := range points {
		for _, b := range points {
			if together(a, b) && b.Error.Sub(*a.Error).Cmp(high.Error.Sub(*low.Error)) > 0 {
				low, high = a, b
			}
		}
	}
	return low, high
}

// widestGap returns the longest travel without a point, from the first point up to an end.
func widestGap(points []*PointResult, end size.Value) (widest size.Value) {
	nominals := []size.Value{end}
	for _, point := range points {
		nominals = append(nominals, point.Nominal)
	}
	slices.SortFunc(nominals, size.Value.Cmp)
	for i := 1; i < len(nominals); i++ {
		widest = size.Max(widest, nominals[i].Sub(nominals[i-1]))
	}
	return widest
}

// judgeSpan lays a failure on the two points that make the span.
func (p *Procedure) judgeSpan(r *Result, figure Figure, low, high *PointResult, enoughPoints bool) {
	if p.judgeFigure(r, figure, high.Error.Sub(*low.Error), enoughPoints) {
		low.Verdict, high.Verdict = verdict.Fail, verdict.Fail
	}
}

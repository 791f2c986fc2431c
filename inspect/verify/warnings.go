package verify

import (
	"cmp"
	"slices"

	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// warnings lists what a reader of the result must know, although it does not change the verdict.
func (p *Procedure) warnings(r Result) (warnings []Reason) {
	span, _ := r.Found(Span)
	if p.Item.Kind == Indicator && span.Verdict == "" && exceeds(span.Value, p.Item.MPE) {
		warnings = append(warnings, p.reason(SpanOverMPE, span.Value, p.Item.MPE))
	}
	if p.errorsAreAlike(r) {
		warnings = append(warnings, p.reason(SetZero))
	}
	// The limit may grow with the length, so the worst point is the one where U takes the largest share of it.
	share := func(point PointResult) float64 { return point.U.Float() / p.errorLimit(point.Nominal).Float() }
	if len(r.Points) > 0 {
		worst := slices.MaxFunc(r.Points, func(a, b PointResult) int { return cmp.Compare(share(a), share(b)) })
		if limit := p.errorLimit(worst.Nominal); exceeds(worst.U.Times(3), limit) {
			warnings = append(warnings, p.reason(LargeUncertainty, worst.U, limit))
		}
	}
	if p.Item.ResolutionAssumed {
		warnings = append(warnings, p.reason(NoResolution, p.Item.Resolution))
	}
	return warnings
}

// errorsAreAlike reports whether the errors share an offset that is larger than their differences, as a wrong zero gives.
func (p *Procedure) errorsAreAlike(r Result) bool {
	read := 0
	for _, point := range r.Points {
		if point.Verdict != verdict.Incomplete {
			read++
		}
	}
	offset, spread, limit := size.Min(r.MinError.Abs(), r.MaxError.Abs()), r.MaxError.Sub(r.MinError), p.errorLimit(p.Item.From)
	noticeable := offset.Cmp(size.Min(p.Item.Resolution, limit.Half())) >= 0
	alike := r.MinError.Sign() == r.MaxError.Sign() && spread.Cmp(offset) < 0 && spread.Cmp(limit) <= 0
	return read >= leastPoints && noticeable && alike
}

package chart

import (
	"gaugebench/inspect/limits"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

// Span returns the stretch that a scale shows as good. Beside an open side it is
// as long as the one limit is far from zero. A feature without limits has none.
func Span(feature *plan.Feature) (span limits.Limits, ok bool) {
	span = feature.Limits
	length := span.Nominal.Abs()
	if length.Sign() == 0 {
		length = size.Picometres(size.Millimetre).In(length.Unit())
	}
	switch {
	case feature.NoMin && feature.NoMax:
		return limits.Limits{}, false
	case feature.NoMin:
		span.Min = span.Max.Sub(length)
	case feature.NoMax:
		span.Max = span.Min.Add(length)
	}
	return span, true
}

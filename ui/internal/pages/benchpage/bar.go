package benchpage

import (
	"fmt"

	"gaugebench/inspect/limits"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/chart"
)

// The limits are at the same places on every bar, in percent of its width, so
// that the eye learns them.
const (
	lowerLimitAt = 20.0
	upperLimitAt = 80.0
	margin       = 1.5
)

// bar places readings against their limits. Places are SVG lengths.
type bar struct {
	Lower, Upper string
	Zone, Width  string   // what is good: to the end of the bar on an open side
	Ticks        []string // tenths of the tolerance
	Readings     []string // all of the feature's
	Guards       []string // where each guard band begins
	GuardWidth   string
	Needle       string
	OffScale     int // -1 or +1 where the needle is against an end
}

func newBar(feature *plan.Feature, latest size.Value, all []size.Value) (b bar) {
	drawn, limited := chart.Span(feature)
	if !limited {
		return bar{}
	}
	from, to := lowerLimitAt, upperLimitAt
	switch {
	case feature.NoMin:
		from = 0
	case feature.NoMax:
		to = 100
	default:
		for tenth := 1.0; tenth < 10; tenth++ {
			b.Ticks = append(b.Ticks, percent(along(tenth/10)))
		}
	}
	b.Lower, b.Upper, b.Zone, b.Width = percent(lowerLimitAt), percent(upperLimitAt), percent(from), percent(to-from)
	if guard := share(feature.Guard, drawn.Tolerance()); guard > 0 {
		b.GuardWidth = percent(along(guard) - along(-guard))
		if !feature.NoMax {
			b.Guards = append(b.Guards, percent(along(1-guard)))
		}
		if !feature.Type.Sweep() && !feature.NoMin {
			b.Guards = append(b.Guards, percent(along(-guard)))
		}
	}
	for _, value := range all {
		at, _ := place(drawn, value)
		b.Readings = append(b.Readings, at)
	}
	b.Needle, b.OffScale = place(drawn, latest)
	return b
}

// needleScale is nil where the limits are not those of one indication of a length.
func needleScale(feature *plan.Feature) *page.Scale {
	span, _ := chart.Span(feature)
	low, high := span.Min, span.Max
	if feature.OtherUnit != "" || feature.Type.Sweep() || feature.Type.Attribute() || high.Unit() == size.Degree || low.Cmp(high) == 0 {
		return nil
	}
	unit := high.Unit()
	shown := func(limit size.Value) float64 {
		if feature.Master != nil {
			limit = limit.Sub(*feature.Master).Times(int64(feature.Sense))
		}
		return share(limit, size.MustParse("1 "+unit.String()))
	}
	return &page.Scale{AtMin: shown(low), AtMax: shown(high), Unit: unit.String()}
}

func place(drawn limits.Limits, value size.Value) (at string, offScale int) {
	switch x := along(share(value.Sub(drawn.Min), drawn.Tolerance())); {
	case x < margin:
		return percent(margin), -1
	case x > 100-margin:
		return percent(100 - margin), +1
	default:
		return percent(x), 0
	}
}

func along(share float64) float64 { return lowerLimitAt + share*(upperLimitAt-lowerLimitAt) }

// share returns part / whole, and something large but finite for a whole of zero.
func share(part, whole size.Value) float64 {
	return float64(part.Steps()) / float64(max(whole.Steps(), 1))
}

func percent(x float64) string { return fmt.Sprintf("%.2f%%", x) }

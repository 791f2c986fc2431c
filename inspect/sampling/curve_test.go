package sampling

import (
	"math"
	"testing"
)

func curveOf(t *testing.T, rule Rule, lotSize int, inspection Inspection) Curve {
	t.Helper()
	plan, err := rule.Plan(lotSize, inspection)
	if err != nil {
		t.Fatal(err)
	}
	return Curve{plan, lotSize}
}

// The figures are sums of binomial terms, and ratios of combinations, worked out apart from this code.
func TestWorkedPoints(t *testing.T) {
	normal, zero := curveOf(t, z14("1.0"), 1000, Normal), curveOf(t, Rule{Scheme: C0, AQL: "1.0"}, 1000, Normal)
	whole := curveOf(t, Rule{Scheme: C0, AQL: "1.0"}, 8, Normal)
	for i, c := range []struct{ got, want Point }{
		{normal.At(0), Point{0, 0, 1}},
		{normal.AtAQL(), Point{1, 0, 0.9534}},
		{normal.At(5), Point{5, 0, 0.2306}},
		{normal.DownTo(0.1), Point{6.516, 0, 0.1}},
		{normal.At(100), Point{100, 0, 0}},
		{curveOf(t, z14("1.0"), 1000, Reduced).At(5), Point{5, 0, 0.7861}},
		{zero.AtAQL(), Point{1, 10, 0.7064}},
		{zero.At(6.52), Point{6.5, 65, 0.0978}},
		{zero.DownTo(0.1), Point{6.5, 65, 0.0978}},
		{zero.At(100), Point{100, 1000, 0}},
		{whole.At(0), Point{0, 0, 1}},
		{whole.DownTo(0.99), Point{12.5, 1, 0}},
	} {
		if !(math.Abs(c.got.Percent-c.want.Percent) < 5e-4 && math.Abs(c.got.Chance-c.want.Chance) < 5e-5 && c.got.Bad == c.want.Bad) {
			t.Errorf("%d: got %+v, want %+v", i, c.got, c.want)
		}
	}
}

func TestEveryBinomialCurveReadsBothWays(t *testing.T) {
	for inspection := range singlePlans {
		for _, aql := range aqls {
			for _, lots := range append([]lotRange{{upTo: 1}}, lotRanges...) {
				c := curveOf(t, Rule{Scheme: Z14, AQL: aql, Level: "III"}, lots.upTo, inspection)
				for _, chance := range []float64{0.99, 0.5, 0.01} {
					if got := c.At(c.DownTo(chance).Percent).Chance; !(math.Abs(got-chance) < 1e-6) {
						t.Errorf("%+v: %v reads back as %v", c.Plan, chance, got)
					}
				}
			}
		}
	}
}

package sampling

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/mathext"
)

// Curve is a plan's operating characteristic: how its chance of accepting a lot falls as more pieces are bad.
type Curve struct {
	Plan    Plan
	LotSize int
}

// Point is a place on a Curve.
type Point struct {
	Percent float64 `json:"percent"`       // of the pieces are bad
	Bad     int     `json:"bad,omitempty"` // their number, where the curve is OfOneLot
	Chance  float64 `json:"chance"`        // of acceptance, from 0 to 1
}

// OfOneLot reports whether the curve counts the bad pieces of one lot, by the hypergeometric distribution, as the
// c = 0 plans were designed. Any other is binomial: it is about a series of lots from a process with a share of bad pieces.
func (c Curve) OfOneLot() bool { return c.Plan.Scheme == C0 }

// At returns the point for a share from 0 to 100. In one lot that is the nearest whole number of pieces.
func (c Curve) At(percent float64) Point {
	if c.OfOneLot() {
		return c.withBad(int(math.Round(percent / 100 * float64(c.LotSize))))
	}
	// Fewer than Re accept, even above the Ac of a reduced plan.
	a, b := c.beta()
	return Point{Percent: percent, Chance: mathext.RegIncBeta(a, b, 1-percent/100)}
}

// AtAQL returns the point for the plan's AQL.
func (c Curve) AtAQL() Point { return c.At(number(c.Plan.AQL)) }

// DownTo returns the first point whose chance is no more than the given one, from 0 to 1.
func (c Curve) DownTo(chance float64) Point {
	if c.OfOneLot() {
		return c.withBad(sort.Search(c.LotSize, func(bad int) bool { return c.withBad(bad).Chance <= chance }))
	}
	a, b := c.beta()
	return Point{Percent: 100 * (1 - mathext.InvRegIncBeta(a, b, chance)), Chance: chance}
}

// beta returns the parameters of the incomplete beta function that sums the binomial's terms below Re.
func (c Curve) beta() (a, b float64) {
	return float64(c.Plan.Sample - c.Plan.Re + 1), float64(c.Plan.Re)
}

// withBad multiplies the chances that each piece drawn is good.
func (c Curve) withBad(bad int) Point {
	chance := 1.0
	for drawn := range c.Plan.Sample {
		chance *= float64(max(c.LotSize-bad-drawn, 0)) / float64(c.LotSize-drawn)
	}
	return Point{100 * float64(bad) / float64(c.LotSize), bad, chance}
}

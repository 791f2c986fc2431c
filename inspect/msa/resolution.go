package msa

import (
	"math"
	"slices"

	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// Resolution is the step in which a gauge reads, and how that is known.
type Resolution struct {
	Step   size.Value `json:"step"`
	Origin Origin     `json:"origin"`
}

// Origin says where a resolution was taken from.
type Origin string

const (
	FromRegister Origin = "register"
	FromUser     Origin = "user"
	FromReadings Origin = "readings"
)

// A few readings of a fine gauge may fall on a coarse grid by chance. They overrule
// a stated resolution only if there are this many unequal ones, and the chance is this small.
const (
	leastUnequal = 4
	mostChance   = 0.001
)

// spacing describes how a study's unequal readings lie. Its sizes are zero if all are equal.
type spacing struct {
	unequal int
	step    size.Value // the greatest common divisor of their differences
	gap     size.Value // the least of their differences
}

func spacingOf(values []size.Value, unit size.Unit) spacing {
	var sorted []int64
	for _, v := range values {
		sorted = append(sorted, v.Steps())
	}
	slices.Sort(sorted)
	sorted = slices.Compact(sorted)
	var step, gap int64
	for i := 1; i < len(sorted); i++ {
		difference := sorted[i] - sorted[i-1]
		step = gcd(step, difference)
		if gap == 0 || difference < gap {
			gap = difference
		}
	}
	return spacing{len(sorted), length(step, unit), length(gap, unit)}
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// overrules reports whether the readings show a coarser step than the stated one.
// On a grid m times as coarse, each after the first falls by a chance of 1/m.
func (sp spacing) overrules(stated size.Value) bool {
	ratio := float64(stated.Steps()) / float64(sp.step.Steps())
	return sp.unequal >= leastUnequal && math.Pow(ratio, float64(sp.unequal-1)) <= mostChance+slack
}

// judgeResolution finds the gauge's step, and holds it to a tenth of the tolerance or
// else of the total variation. A coarser gauge rounds its own spread away, so that the
// worse it is, the better its figures look.
func (s *Study) judgeResolution(r *Result, values []size.Value) {
	seen := spacingOf(values, s.Unit)
	switch stated := s.Resolution.Step; {
	case stated.Sign() > 0 && !seen.overrules(stated):
		r.Resolution = Resolution{stated.In(s.Unit), s.Resolution.Origin}
	case seen.step.Sign() > 0:
		r.Resolution = Resolution{seen.step, FromReadings}
	default:
		return
	}
	step := r.Resolution.Step
	code, coarsest := CoarseForTolerance, s.tenthOfTolerance()
	if s.Tolerance.Sign() == 0 {
		if r.Variation == nil {
			return
		}
		// TV is an estimate, so three decimals beyond the step's are enough, and 0.6·TV is never too large for a size.
		code = CoarseForVariation
		coarsest, _ = rounded(6*r.ANOVA.TV/10, min(number(step).Decimals+3, 8)).In(s.Unit)
	}
	switch {
	case step.Cmp(coarsest) > 0:
		r.add(verdict.Fail, Reason{code, []size.Number{number(step), number(coarsest)}})
	case seen.gap.Cmp(coarsest) > 0:
		// Either too few readings differ to overrule the stated step, or they were
		// rounded off their grid, as inches are in a table of millimetres.
		r.add(verdict.Doubt, Reason{WideGaps, []size.Number{number(seen.gap), number(coarsest)}})
	}
}

// tenthOfTolerance drops any part of a picometre, which changes no comparison with a whole step.
func (s *Study) tenthOfTolerance() size.Value { return length(s.Tolerance.Steps()/10, s.Unit) }

// length gives a computed length the decimals that it would have if read back from JSON.
func length(picometres int64, unit size.Unit) size.Value {
	v := size.Picometres(picometres).In(unit)
	return v.WithDecimals(number(v).Decimals)
}

func number(v size.Value) size.Number {
	n, _ := size.ParseNumber(v.String()) // a length always prints as a number
	return n
}

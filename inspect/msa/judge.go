package msa

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"gaugebench/inspect/form"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// The customary thresholds. A figure exactly on one meets it.
const (
	goodPercent     = 10 // of R&R
	marginalPercent = 30
	leastCategories = 5
	leastCg         = 1.33 // and Cgk
	leastReadings   = 25   // of type 1
)

// slack keeps a float's last digits from moving a figure across a threshold.
const slack = 1e-9

// Judge takes a reading for each step; nil, or one past the slice's end, was not read.
func (s *Study) Judge(readings []*size.Value) Result {
	var values []size.Value
	for _, reading := range readings[:min(len(readings), len(s.Steps))] {
		if reading != nil {
			values = append(values, reading.In(s.Unit))
		}
	}
	r := Result{Verdict: verdict.Pass}
	switch {
	case len(values) < len(s.Steps) || len(values) == 0:
		r.because(verdict.Incomplete, Unfinished, float64(len(values)), float64(len(s.Steps)))
	case s.Kind == Type1:
		s.judgeType1(&r, values)
	default:
		s.judgeGRR(&r, values)
	}
	return r
}

func (s *Study) judgeGRR(r *Result, values []size.Value) {
	g := s.grid(values)
	if !g.gaugeVaries() {
		r.because(verdict.Incomplete, NoSpread)
		return
	}
	r.Variation = g.variation(s.Tolerance.Float())
	code, percent := ShareOfVariation, r.ANOVA.PercentGRR
	if r.ANOVA.PercentTolerance != nil {
		code, percent = ShareOfTolerance, *r.ANOVA.PercentTolerance
	}
	switch {
	case percent > marginalPercent+slack:
		r.because(verdict.Fail, code, percent, marginalPercent)
	case percent > goodPercent+slack:
		r.because(verdict.Doubt, code, percent, goodPercent)
	}
	if r.ANOVA.NDC < leastCategories {
		r.because(verdict.Doubt, FewCategories, float64(r.ANOVA.NDC), leastCategories)
	}
	if r.MeanRange == 0 {
		r.because(verdict.Doubt, NoRepeatSpread)
	}
}

func (s *Study) judgeType1(r *Result, values []size.Value) {
	if form.Spread(values).Sign() == 0 {
		r.because(verdict.Incomplete, NoSpread)
		return
	}
	bias, sd := stat.MeanStdDev(offsets(values, *s.Reference), nil)
	n, tolerance := float64(len(values)), s.Tolerance.Float()
	r.Capability = &Capability{
		Readings: values, Mean: s.Reference.Float() + bias, S: sd, Bias: bias,
		BiasP: 2 * distuv.StudentsT{Sigma: 1, Nu: n - 1}.Survival(math.Abs(bias)/sd*math.Sqrt(n)),
		Cg:    0.2 * tolerance / (6 * sd),
		Cgk:   (0.1*tolerance - math.Abs(bias)) / (3 * sd),
	}
	if r.Cg < leastCg-slack {
		r.because(verdict.Fail, LowCg, r.Cg, leastCg)
	}
	if r.Cgk < leastCg-slack {
		r.because(verdict.Fail, LowCgk, r.Cgk, leastCg)
	}
	if n < leastReadings {
		r.because(verdict.Doubt, FewReadings, n, leastReadings)
	}
}

// because takes no figures, or one and the threshold that it missed.
func (r *Result) because(v verdict.Verdict, code Code, figures ...float64) {
	r.Verdict = verdict.Worst(verdict.Outcome{Verdict: r.Verdict}, verdict.Outcome{Verdict: v}).Verdict
	reason := Reason{Code: code}
	if len(figures) == 2 {
		// Never "1.33, under 1.33".
		decimals := 2
		for decimals < 9 && rounded(figures[0], decimals) == rounded(figures[1], decimals) {
			decimals++
		}
		reason.Args = []size.Number{rounded(figures[0], decimals), rounded(figures[1], decimals)}
	}
	r.Reasons = append(r.Reasons, reason)
}

func rounded(x float64, decimals int) size.Number {
	scale := math.Pow10(decimals)
	x = math.Round(max(-1e9, min(x, 1e9))*scale) / scale
	n, _ := size.ParseNumber(strconv.FormatFloat(x, 'f', -1, 64)) // the bounds leave no room for an error
	return n
}

// offsets subtracts exactly, so that floats spend their digits on the differences.
func offsets(values []size.Value, origin size.Value) []float64 {
	xs := make([]float64, len(values))
	for i, v := range values {
		xs[i] = v.Sub(origin).Float()
	}
	return xs
}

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

// The least sizes of a study are this program's choice. A standard deviation with
// ν degrees of freedom is uncertain by about 1/√(2ν): 16 % for 20, and 22 % for 10.
const (
	leastParts   = 5
	leastRepeats = 20 // the degrees of freedom of repeatability
	leastToJudge = 10 // repeats, or readings of type 1, for even a conditional acceptance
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
	if len(values) < len(s.Steps) || len(values) == 0 {
		r.because(verdict.Incomplete, Unfinished, float64(len(values)), float64(len(s.Steps)))
		return r
	}
	if s.Kind == Type1 {
		s.judgeType1(&r, values)
	} else {
		s.judgeGRR(&r, values)
	}
	s.judgeResolution(&r, values)
	s.judgeSize(&r)
	return r
}

// Obstacles returns the reasons why the study cannot pass, whatever its readings will be.
func (s *Study) Obstacles() []Reason {
	var r Result
	s.judgeResolution(&r, nil)
	s.judgeSize(&r)
	return r.Reasons
}

func (s *Study) judgeSize(r *Result) {
	code, count, least := FewReadings, s.Trials, leastReadings
	if s.Kind == GRR {
		code, count, least = FewRepeats, len(s.Appraisers)*s.Parts*(s.Trials-1), leastRepeats
	}
	if count < leastToJudge {
		r.because(verdict.Incomplete, TooSmall)
	}
	if count < least {
		r.because(verdict.Doubt, code, float64(count), float64(least))
	}
	if s.Kind == GRR && s.Parts < leastParts {
		r.because(verdict.Doubt, FewParts, float64(s.Parts), leastParts)
	}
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
}

// because takes no figures, or one and the threshold that it missed.
func (r *Result) because(v verdict.Verdict, code Code, figures ...float64) {
	reason := Reason{Code: code}
	if len(figures) == 2 {
		// Never "1.33, under 1.33".
		decimals := 2
		for decimals < 9 && rounded(figures[0], decimals) == rounded(figures[1], decimals) {
			decimals++
		}
		reason.Args = []size.Number{rounded(figures[0], decimals), rounded(figures[1], decimals)}
	}
	r.add(v, reason)
}

// add keeps a reason, and makes the verdict no better than v.
func (r *Result) add(v verdict.Verdict, reason Reason) {
	r.Verdict = verdict.Worst(verdict.Outcome{Verdict: r.Verdict}, verdict.Outcome{Verdict: v}).Verdict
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

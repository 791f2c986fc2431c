package verify

import (
	"slices"

	"gaugebench/inspect/form"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// leastRepeats is how many readings of one point show repeatability.
const leastRepeats = 5

// errorsAt returns the errors that were found at a point in one direction, rising.
func (r *Result) errorsAt(nominal size.Value, direction Direction) (errors []size.Value) {
	for _, point := range r.Points {
		if point.Error != nil && point.Direction == direction && equal(point.Nominal, nominal) {
			errors = append(errors, *point.Error)
		}
	}
	slices.SortFunc(errors, size.Value.Cmp)
	return errors
}

func (p *Procedure) judgeRepeatability(r *Result) {
	if p.Limits[Repeatability].Sign() == 0 {
		return
	}
	var worst size.Value
	enough := false
	for _, point := range r.Points {
		if errors := r.errorsAt(point.Nominal, point.Direction); len(errors) > 0 {
			worst, enough = size.Max(form.Spread(errors), worst), enough || len(errors) >= leastRepeats
		}
	}
	p.judgeFigure(r, Repeatability, worst, enough)
}

func (p *Procedure) judgeHysteresis(r *Result) {
	seen := map[int64]bool{}
	for _, point := range r.Points {
		if seen[point.Nominal.Steps()] {
			continue
		}
		seen[point.Nominal.Steps()] = true
		up, down := p.hysteresisEnds(r, point.Nominal, Up), p.hysteresisEnds(r, point.Nominal, Down)
		if len(up) == 0 || len(down) == 0 {
			continue
		}
		gap := size.Max(up[len(up)-1].Sub(down[0]), down[len(down)-1].Sub(up[0]))
		if r.Hysteresis == nil || gap.Cmp(*r.Hysteresis) > 0 {
			r.Hysteresis = &gap
		}
		if gap.Cmp(p.HysteresisLimit) > 0 {
			r.because(verdict.Fail, p.reason(HysteresisTooLarge, point.Nominal, gap, p.HysteresisLimit))
		}
	}
}

// hysteresisEnds is errorsAt, except that a test of repeatability counts as its
// median: its scatter has a limit of its own, and must not be charged twice.
func (p *Procedure) hysteresisEnds(r *Result, nominal size.Value, direction Direction) []size.Value {
	errors := r.errorsAt(nominal, direction)
	if n := len(errors); n >= leastRepeats && p.Limits[Repeatability].Sign() > 0 {
		return errors[(n-1)/2 : n/2+1]
	}
	return errors
}

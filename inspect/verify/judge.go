package verify

import (
	"fmt"
	"slices"

	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// Judge takes a reading for each point; nil, or one past the slice's end, was not read.
// Wrong conditions make the verdict incomplete whatever the errors. An unfinished
// series can fail an instrument but not pass it.
func (p *Procedure) Judge(readings []*size.Value) Result {
	r := Result{Verdict: verdict.Pass, K: coverage}
	p.judgePoints(&r, readings)
	p.judgeZeroed(&r)
	p.judgeSpans(&r)
	p.judgeHysteresis(&r)
	p.judgeRepeatability(&r)
	p.judgeFaces(&r)
	p.judgeCoverage(&r)
	if faults := p.ConditionFaults(); len(faults) > 0 {
		r.Verdict, r.Reasons = verdict.Incomplete, append(faults, r.Reasons...)
	}
	r.Untested, r.Warnings = p.untested(r), p.warnings(r)
	return r
}

func (r *Result) because(v verdict.Verdict, reason Reason) {
	r.Verdict = verdict.Worst(verdict.Outcome{Verdict: r.Verdict}, verdict.Outcome{Verdict: v}).Verdict
	r.Reasons = append(r.Reasons, reason)
}

// reason takes a text as it is, and a length in mm.
func (p *Procedure) reason(code Code, args ...any) Reason {
	reason := Reason{Code: code, Args: []string{}, Unit: p.Item.Unit}
	for _, arg := range args {
		reason.Args = append(reason.Args, fmt.Sprint(arg))
	}
	return reason
}

func (p *Procedure) judgePoints(r *Result, readings []*size.Value) {
	var errors []size.Value
	for i, point := range p.Points {
		found := PointResult{Point: point, Verdict: verdict.Incomplete, U: p.uncertainty(point, r)}
		if i < len(readings) && readings[i] != nil {
			reading := readings[i].In(size.MM)
			off := reading.Sub(point.Reference)
			found.Reading, found.Error, found.Verdict = &reading, &off, verdict.Pass
			errors = append(errors, off)
			if mpe := p.MPE(point.Nominal); exceeds(off, mpe) {
				found.Verdict = verdict.Fail
				r.because(verdict.Fail, p.reason(ErrorTooLarge, point.Nominal, off.Signed(), mpe))
			}
		}
		r.Points = append(r.Points, found)
	}
	if len(errors) > 0 {
		r.MinError, r.MaxError = slices.MinFunc(errors, size.Value.Cmp), slices.MaxFunc(errors, size.Value.Cmp)
	}
}

// exceeds is false for the zero limit, which stands for none.
func exceeds(value, limit size.Value) bool { return limit.Sign() > 0 && value.Abs().Cmp(limit) > 0 }

// uncertainty returns a point's U, and keeps in r the budget of the greatest so far.
func (p *Procedure) uncertainty(point Point, r *Result) size.Value {
	count, length := len(point.Blocks), point.Blocks.Nominal().In(size.MM).Float()
	if p.Item.Kind == Indicator { // it shows the difference of two stacks
		count, length = count+len(p.Points[0].Blocks), length+p.Base.Float()
	}
	lines, u := p.Budget.at(count, length)
	combined, stated := size.FromFloat(u), expanded(u, p.Item.Unit)
	if combined.Cmp(r.Combined) >= 0 {
		r.Budget, r.BudgetAt, r.Combined, r.U = lines, point.Nominal, combined, stated
	}
	return stated
}

// judgeZeroed judges what a micrometer shows once it is set to zero, as its user will set it.
func (p *Procedure) judgeZeroed(r *Result) {
	if p.Item.Kind != Micrometer {
		return
	}
	var worst *Finding
	for _, zero := range r.Points {
		for i := range r.Points {
			point := &r.Points[i]
			if !zero.Zero || zero.Error == nil || point.Zero || point.Error == nil {
				continue
			}
			off, mpe := point.Error.Sub(*zero.Error), p.MPE(point.Nominal)
			if found := judged(Zeroed, off, mpe); worst == nil || found.worseThan(*worst) {
				worst = &found
			}
			if exceeds(off, mpe) && point.Verdict != verdict.Fail {
				point.Verdict = verdict.Fail
				r.because(verdict.Fail, p.reason(ZeroedTooLarge, point.Nominal, off.Signed(), mpe))
			}
		}
	}
	if worst != nil {
		r.Findings = append(r.Findings, *worst)
	}
}

// worseThan puts a failure first. Where the limit grows with the length, a larger error can be within its own.
func (f Finding) worseThan(other Finding) bool {
	if failed := f.Verdict == verdict.Fail; failed != (other.Verdict == verdict.Fail) {
		return failed
	}
	return f.Value.Abs().Cmp(other.Value.Abs()) > 0
}

func judged(figure Figure, value, limit size.Value) Finding {
	found := Finding{Figure: figure, Value: value, Limit: limit}
	if exceeds(value, limit) {
		found.Verdict = verdict.Fail
	} else if limit.Sign() > 0 {
		found.Verdict = verdict.Pass
	}
	return found
}

// judgeFigure adds a finding. One from too few readings can fail the instrument, but otherwise it proves nothing and is left out.
func (p *Procedure) judgeFigure(r *Result, figure Figure, value size.Value, enoughReadings bool) (failed bool) {
	found := judged(figure, value, p.Limits[figure])
	if failed = found.Verdict == verdict.Fail; failed {
		r.because(verdict.Fail, p.reason(Code(figure), value, found.Limit))
	}
	if failed || enoughReadings {
		r.Findings = append(r.Findings, found)
	}
	return failed
}

func (p *Procedure) judgeFaces(r *Result) {
	for _, face := range p.Faces.each() {
		if face.found != nil {
			p.judgeFigure(r, face.figure, *face.found, true)
		}
	}
}

package verify

import (
	"slices"

	"gaugebench/inspect/size"
)

// Stated returns a result as people are to read it: with what was found rounded to the
// last digit of U, since further digits mean nothing. No figure is rounded across its limit.
func (p *Procedure) Stated(r Result) Result {
	step := secondDigit(r.U.Steps(), p.Item.Unit)
	round := func(value, limit size.Value) size.Value { return roundBeside(value, limit, step) }

	var errors []size.Value
	r.Points = slices.Clone(r.Points)
	for i, point := range r.Points {
		if point.Error != nil {
			r.Points[i].Error = new(round(*point.Error, p.MPE(point.Nominal)))
			errors = append(errors, *r.Points[i].Error)
		}
	}
	if len(errors) > 0 {
		r.MinError, r.MaxError = slices.MinFunc(errors, size.Value.Cmp), slices.MaxFunc(errors, size.Value.Cmp)
	}
	if r.Hysteresis != nil {
		r.Hysteresis = new(round(*r.Hysteresis, p.HysteresisLimit))
	}
	r.Findings = slices.Clone(r.Findings)
	for i, found := range r.Findings {
		if !found.Figure.ofFaces() {
			r.Findings[i].Value = round(found.Value, found.Limit)
		}
	}
	r.Reasons, r.Warnings = roundReasons(r.Reasons, step), roundReasons(r.Warnings, step)
	return r
}

// ofFaces reports whether the figure is found by other means than the blocks, so that U says nothing of it.
func (f Figure) ofFaces() bool { return f == Flatness || f == Parallelism }

// roundReasons rounds those whose last two arguments are something found from the errors, and its limit.
func roundReasons(reasons []Reason, step int64) []Reason {
	reasons = slices.Clone(reasons)
	for i, reason := range reasons {
		n, signed := len(reason.Args), reason.Code == ErrorTooLarge || reason.Code == ZeroedTooLarge
		ofErrors := signed || reason.Code == HysteresisTooLarge || reason.Code == SpanOverMPE ||
			slices.Contains(Indicator.Figures(), Figure(reason.Code))
		if !ofErrors || n < 2 {
			continue
		}
		value, badValue := size.Parse(reason.Args[n-2], size.MM)
		limit, badLimit := size.Parse(reason.Args[n-1], size.MM)
		if badValue != nil || badLimit != nil {
			continue
		}
		rounded := roundBeside(value, limit, step)
		reasons[i].Args = slices.Clone(reason.Args)
		reasons[i].Args[n-2] = rounded.String()
		if signed {
			reasons[i].Args[n-2] = rounded.Signed()
		}
	}
	return reasons
}

// roundBeside rounds to the nearest multiple of a step, in picometres, that lies on the value's own side of a limit.
func roundBeside(value, limit size.Value, step int64) size.Value {
	amount := value.Abs().Steps()
	rounded := (amount + step/2) / step * step
	switch over := exceeds(value, limit); {
	case over == exceeds(size.Picometres(rounded), limit):
	case over:
		rounded += step
	default:
		rounded -= step
	}
	if rounded == amount {
		return value // with the decimals that it has
	}
	return size.Picometres(int64(value.Sign()) * rounded)
}

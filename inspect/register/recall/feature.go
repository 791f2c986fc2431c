package recall

import (
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

// suspects returns all that a feature's verdict rests on, each with what it
// may really be; or nothing if the instrument had no part in it.
func (c Case) suspects(f *bench.Feature) []Suspect {
	switch {
	case f.Plan.Type.Attribute() || !slices.ContainsFunc(f.Cells, c.touched):
		return nil
	case f.Plan.Type.Sweep():
		return c.sweep(f)
	}
	var suspects []Suspect
	var together band // of the errors of all cells at one time
	for _, cell := range f.Cells {
		if cell.Reading == nil {
			continue
		}
		err := c.errorIn(f.Plan, cell)
		if suspects == nil {
			together = err
		}
		together = together.with(err)
		err = err.with(band{}) // the error grew at an unknown time, so it may have been none
		suspects = append(suspects, suspect(f.Plan, cell.Value, cell.Value.Sub(err.high), cell.Value.Sub(err.low)))
	}
	if f.Result != nil && f.Result.Convention != "" {
		suspects = append(suspects, formSuspects(f, together.width())...)
	}
	return suspects
}

func (c Case) touched(cell bench.Cell) bool { return cell.Reading != nil && c.doubts(cell.Reading) }

func (c Case) errorIn(feature *plan.Feature, cell bench.Cell) band {
	switch {
	case !c.touched(cell):
		return band{}
	case feature.Master != nil: // zeroed at an unknown place in its range
		return band{c.travel().Neg(), c.travel()}
	}
	return c.near(cell.Value)
}

func suspect(feature *plan.Feature, value, low, high size.Value) Suspect {
	s := Suspect{Feature: feature.ID, Name: feature.Name, Value: value, Low: low, High: high, Unit: value.Unit()}
	if !feature.NoMin {
		s.Min = new(feature.Limits.Min)
	}
	if !feature.NoMax {
		s.Max = new(feature.Limits.Max)
	}
	return s
}

func (c Case) sweep(f *bench.Feature) []Suspect {
	slack := c.travel()
	if slices.ContainsFunc(f.Cells, func(cell bench.Cell) bool { return !c.touched(cell) }) {
		slack = slack.Times(2) // another instrument's zero adds an error of its own
	}
	rounding := size.Picometres(size.Nanometre)
	switch f.Plan.Type {
	case plan.Straightness: // the line through the ends errs too
		slack = slack.Times(2).Add(rounding)
	case plan.Lobing:
		slack = slack.Scale(1000, f.Plan.K).Add(rounding.Times(2))
	}
	value, _ := f.Swept()
	return []Suspect{suspect(f.Plan, value, less(value, slack), value.Add(slack))}
}

// formSuspects takes the most that a difference of two diameters can err by.
func formSuspects(f *bench.Feature, slack size.Value) (suspects []Suspect) {
	if f.Result.Convention == form.Radial {
		slack = slack.Half()
	}
	measured := f.Grid().Measure(f.Result.Convention).Deviations
	taper := measured[form.Taper]
	for _, deviation := range form.Deviations {
		limit, limited := f.Plan.FormLimits[deviation]
		if !limited {
			continue
		}
		value := measured[deviation]
		none := value.Times(0)
		low, high := less(value, slack), value.Add(slack)
		// Barrel and saddle jump between zero and the taper as an inner diameter passes an end's.
		if jumps := deviation == form.Barrel || deviation == form.Saddle; jumps && slack.Sign() > 0 {
			high = size.Max(value, taper).Add(slack)
			if low.Cmp(taper) <= 0 {
				low = none
			}
		}
		s := suspect(f.Plan, value, low, high)
		s.Deviation, s.Min, s.Max = string(deviation), &none, &limit
		suspects = append(suspects, s)
	}
	return suspects
}

// less subtracts, but not below zero.
func less(value, slack size.Value) size.Value { return size.Max(value.Sub(slack), value.Times(0)) }

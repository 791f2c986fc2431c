package register

import "gaugebench/inspect/size"

// Caution is a reason to distrust a reading: the Status of its instrument, or OutOfRange.
type Caution string

// OutOfRange is the caution of a size that the instrument is not made to measure.
const OutOfRange Caution = "out_of_range"

// Cautions lists them, the gravest first.
var Cautions = []Caution{Caution(Failed), Caution(Retired), Caution(Overdue), OutOfRange}

// Reaches reports whether a size is in the instrument's range. The master is what
// the instrument was zeroed on, or nil. A size of another kind has no place in the range, or outside it.
func (i Instrument) Reaches(value size.Value, master *size.Value) bool {
	inRange := func(v size.Value) bool { return i.From.Cmp(v) <= 0 && v.Cmp(i.To) <= 0 }
	switch {
	case value.Unit() == size.None || !value.Unit().Measures(i.Kind.Unit()):
		return true
	case i.Kind == Indicator: // which can be zeroed or preset anywhere along its travel
		return master == nil || value.Sub(*master).Abs().Cmp(i.To.Sub(i.From)) <= 0
	case i.Kind == Other && master != nil: // a comparator's range may be that of its scale
		return inRange(value) || inRange(value.Sub(*master).Abs())
	}
	return inRange(value)
}

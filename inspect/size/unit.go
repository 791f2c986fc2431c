package size

import (
	"strings"

	"gaugebench/inspect/fault"
)

// Unit is what a Value is shown in.
type Unit uint8

const (
	None Unit = iota // a frame that does not say, or a number that is no length or angle
	MM
	Inch
	Degree
)

// Lengths in picometres.
const (
	Nanometre  int64 = 1000
	Micrometre       = 1000 * Nanometre
	Millimetre       = 1000 * Micrometre

	inch = 25400 * Micrometre
)

// Angles in microseconds of arc.
const (
	arcSecond int64 = 1_000_000
	arcMinute       = 60 * arcSecond
	degree          = 60 * arcMinute
)

// largest is a kilometre. Thousands of values that large still add up in an int64.
const largest = 1_000_000 * Millimetre

// ParseUnit reads the name of a unit of length.
func ParseUnit(name string) (Unit, error) {
	switch strings.ToLower(name) {
	case "mm", "мм":
		return MM, nil
	case "in", "inch":
		return Inch, nil
	}
	return None, fault.Invalidf("unknown unit %.40q: use mm or in", name)
}

// String returns mm, in or deg, or nothing for None.
func (u Unit) String() string { return [...]string{"", "mm", "in", "deg"}[u] }

// MarshalText returns the unit's name.
func (u Unit) MarshalText() ([]byte, error) { return []byte(u.String()), nil }

// UnmarshalText reads what MarshalText wrote.
func (u *Unit) UnmarshalText(name []byte) (err error) {
	switch string(name) {
	case "":
		*u = None
	case "deg":
		*u = Degree
	default:
		*u, err = ParseUnit(string(name))
	}
	return err
}

// Measures reports whether a value in other can be shown in u.
func (u Unit) Measures(other Unit) bool { return (u == Degree) == (other == Degree) }

func (u Unit) steps() int64 { return [...]int64{Millimetre, Millimetre, inch, degree}[u] }

// finest is the most decimals that are still a whole number of steps.
func (u Unit) finest() int { return [...]int{9, 9, 8, 8}[u] }

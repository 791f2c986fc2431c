// Package iso286 gives the standard tolerances and limit deviations of ISO 286
// and of its GOST variant (GOST 25346, 25347), for sizes up to 3150 mm.
package iso286

import (
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// Standard chooses between the two editions of the tables.
type Standard uint8

const (
	ISO  Standard = iota
	GOST          // whole micrometres in js7 to js11; its own IT4 and IT5 over 500 mm
)

// ParseStandard reads "iso" or "gost". An empty name is ISO.
func ParseStandard(name string) (Standard, error) {
	switch strings.ToLower(name) {
	case "", "iso":
		return ISO, nil
	case "gost", "гост":
		return GOST, nil
	}
	return ISO, fault.Invalidf("unknown standard %.40q: use iso or gost", name)
}

// String returns the name that ParseStandard reads.
func (s Standard) String() string { return [...]string{"iso", "gost"}[s] }

// MarshalText returns the standard's name.
func (s Standard) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText is ParseStandard.
func (s *Standard) UnmarshalText(name []byte) (err error) {
	*s, err = ParseStandard(string(name))
	return err
}

// Tolerance returns the standard tolerance of a grade at a nominal size.
func (s Standard) Tolerance(nominal size.Value, grade Grade) (size.Value, error) {
	if err := covered(nominal); err != nil {
		return size.Value{}, err
	}
	tolerance, ok := s.tolerance(nominal, grade)
	if !ok {
		return size.Value{}, undefined("IT"+grade.String(), nominal)
	}
	return tolerance, nil
}

// Deviations returns the limit deviations of a class at a nominal size.
func (s Standard) Deviations(nominal size.Value, c Class) (upper, lower size.Value, err error) {
	if err := covered(nominal); err != nil {
		return upper, lower, err
	}
	tolerance, ok := s.tolerance(nominal, c.Grade)
	letter := strings.ToLower(c.Letter)
	switch {
	case !ok, (letter == "a" || letter == "b") && within(nominal, 0, 1):
		ok = false
	case letter == "js":
		upper = tolerance.Half()
		if s == GOST && 7 <= c.Grade && c.Grade <= 11 {
			upper = microns(upper.Steps() / size.Micrometre)
		}
		return upper, upper.Neg(), nil
	case letter <= "h": // a hole mirrors its shaft
		upper, ok = lookUp(letter, nominal)
		if c.IsHole() {
			upper = tolerance.Sub(upper)
		}
	case c.IsHole():
		upper, ok = holeUpper(nominal, c)
	default:
		lower, ok = shaftLower(nominal, c)
		upper = lower.Add(tolerance)
	}
	if !ok {
		return size.Value{}, size.Value{}, undefined(c.String(), nominal)
	}
	return upper, upper.Sub(tolerance), nil
}

func (s Standard) tolerance(nominal size.Value, grade Grade) (size.Value, bool) {
	if grade >= 14 && within(nominal, 0, 1) {
		return size.Value{}, false
	}
	if own, ok := lookUp("gostIT"+grade.String(), nominal); ok && s == GOST {
		return own, true
	}
	return lookUp("IT"+grade.String(), nominal)
}

// shaftLower returns the fundamental deviation of shafts j to zc.
func shaftLower(nominal size.Value, c Class) (size.Value, bool) {
	switch {
	case c.Letter == "j":
		return lookUp(c.String(), nominal)
	case c.Letter == "k" && (c.Grade < 4 || c.Grade > 7):
		return microns(0), true
	}
	return lookUp(c.Letter, nominal)
}

// holeUpper returns the fundamental deviation of holes J to ZC.
func holeUpper(nominal size.Value, c Class) (size.Value, bool) {
	if c.Letter == "J" {
		return lookUp(c.String(), nominal)
	}
	shaft, ok := lookUp(strings.ToLower(c.Letter), nominal)
	mirrored := shaft.Neg()
	// Δ makes a hole fit h of the next finer grade as its shaft fits H.
	takesDelta := c.Grade <= 7 || c.Grade == 8 && c.Letter <= "N"
	switch {
	case !ok, c.Letter == "N" && c.Grade > 8 && within(nominal, 0, 1):
		return size.Value{}, false
	case !within(nominal, 3, 500):
		return mirrored, true
	case c == Class{"M", 6} && within(nominal, 250, 315):
		return microns(-9), true
	case takesDelta:
		delta, ok := lookUp("delta"+c.Grade.String(), nominal)
		return mirrored.Add(delta), ok
	case c.Letter == "K":
		return size.Value{}, false
	case c.Letter == "N":
		return microns(0), true
	}
	return mirrored, true
}

func covered(nominal size.Value) error {
	if nominal.Unit() == size.Degree || !within(nominal, 0, 3150) {
		return fault.Invalidf("ISO 286 covers sizes over 0 up to 3150 mm, not %s", nominal.WithUnit())
	}
	return nil
}

func undefined(name string, nominal size.Value) error {
	return fault.Invalidf("ISO 286 does not define %s for %s", name, nominal.WithUnit())
}

// Package size holds exact lengths and angles. No float stands between a gauge
// and a verdict: in binary floating point 12.7 + 0.01 is less than 12.71.
package size

import (
	"cmp"
	"math"
	"math/big"
	"strings"
	"unicode"

	"gaugebench/inspect/fault"
)

// Value is a length in picometres or an angle in microseconds of arc. It
// remembers the unit and the decimals that it came with, so compare values with
// Cmp, not ==. The result of arithmetic is shown in the receiver's unit.
type Value struct {
	steps    int64
	unit     Unit
	decimals uint8
}

// Picometres returns a length shown in mm, such as Picometres(21 * Micrometre).
func Picometres(n int64) Value { return Value{steps: n, unit: MM} }

// FromFloat rounds a computed length in mm to a nanometre.
func FromFloat(mm float64) Value { return Picometres(int64(math.Round(mm*1e6)) * Nanometre) }

// FromRat returns a length from its picometres: exact if they are whole, else
// rounded to a nanometre. It reports false for one too large to be a size.
func FromRat(picometres *big.Rat) (Value, bool) {
	if new(big.Rat).Abs(picometres).Cmp(big.NewRat(largest, 1)) > 0 {
		return Value{}, false
	}
	if picometres.IsInt() {
		return Picometres(picometres.Num().Int64()), true
	}
	whole := new(big.Int).Quo(picometres.Num(), picometres.Denom())
	return Picometres(whole.Int64()).Scale(1, 1), true
}

// Parse reads a value as people type it: "29,975", "−0.012 mm", "1.18 in" or
// "120°20'". A bare number takes the given unit.
func Parse(text string, unit Unit) (Value, error) {
	text = strings.TrimSpace(text)
	if len(text) > maxText {
		return Value{}, notNumber(text)
	}
	if isAngle(text, unit) {
		return parseAngle(text)
	}
	digits := strings.TrimRightFunc(text, unicode.IsLetter)
	number, err := ParseNumber(strings.TrimSpace(digits))
	if err != nil {
		return Value{}, notNumber(text)
	}
	if suffix := text[len(digits):]; suffix != "" {
		if unit, err = ParseUnit(suffix); err != nil {
			return Value{}, err
		}
	}
	return number.In(unit)
}

const maxText = 64

// ParseList splits at spaces and semicolons, never at commas, which may be
// decimal. A unit that stands apart belongs to the number before it.
func ParseList(text string, unit Unit) (values []Value, err error) {
	var words []string
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, ";", " ")) {
		if _, err := ParseUnit(word); err == nil && len(words) > 0 {
			words[len(words)-1] += word
		} else {
			words = append(words, word)
		}
	}
	for _, word := range words {
		value, err := Parse(word, unit)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// MustParse is Parse in mm for constants. It panics on a mistake.
func MustParse(text string) Value {
	v, err := Parse(text, MM)
	if err != nil {
		panic(err)
	}
	return v
}

// Steps returns the picometres of a length, or the microseconds of an angle.
func (v Value) Steps() int64 { return v.steps }

// Unit returns what v is shown in; None for the zero Value and for a bare number.
func (v Value) Unit() Unit { return v.unit }

// Decimals returns the least number of decimals that String prints.
func (v Value) Decimals() int { return int(v.decimals) }

// WithDecimals returns v, printed with at least n decimals. It never rounds.
func (v Value) WithDecimals(n int) Value {
	v.decimals = uint8(max(0, min(n, v.unit.finest())))
	return v
}

// In returns the same length, shown in another unit.
func (v Value) In(unit Unit) Value {
	if unit == v.unit {
		return v
	}
	return Value{steps: v.steps, unit: unit}
}

// Fit is In for input: it refuses an angle for a length, and the reverse.
func (v Value) Fit(unit Unit) (Value, error) {
	switch {
	case unit.Measures(v.unit):
		return v.In(unit), nil
	case unit == Degree:
		return Value{}, fault.Invalidf("%s is a length, not an angle", v.WithUnit())
	}
	return Value{}, fault.Invalidf("%s is an angle, not a length", v)
}

// Float returns v in its unit, for statistics, physics and drawing.
func (v Value) Float() float64 { return float64(v.steps) / float64(v.unit.steps()) }

// Cmp returns -1, 0 or +1 as v is less than, equal to or greater than w.
func (v Value) Cmp(w Value) int { return cmp.Compare(v.steps, w.steps) }

// Sign returns -1, 0 or +1.
func (v Value) Sign() int { return cmp.Compare(v.steps, 0) }

// Add returns v + w, with the decimals of the finer.
func (v Value) Add(w Value) Value {
	v.unit = cmp.Or(v.unit, w.unit)
	if v.unit == w.unit {
		v.decimals = max(v.decimals, w.decimals)
	}
	v.steps += w.steps
	return v
}

// Sub returns v − w.
func (v Value) Sub(w Value) Value { return v.Add(w.Neg()) }

// Neg returns −v.
func (v Value) Neg() Value { return Value{-v.steps, v.unit, v.decimals} }

// Abs returns v without its sign.
func (v Value) Abs() Value { return Value{abs(v.steps), v.unit, v.decimals} }

// Times returns v × n.
func (v Value) Times(n int64) Value { return Value{v.steps * n, v.unit, v.decimals} }

// Half returns v / 2, exact unless v uses its very last decimal.
func (v Value) Half() Value { return Value{v.steps / 2, v.unit, v.decimals} }

// Scale returns v × num / den, rounded to a nanometre, halves away from zero.
// The divisor must be positive.
func (v Value) Scale(num, den int64) Value {
	product := new(big.Int).Mul(big.NewInt(v.steps), big.NewInt(num))
	product.Add(product, big.NewInt(int64(product.Sign())*den*Nanometre/2))
	v.steps = product.Quo(product, big.NewInt(den*Nanometre)).Int64() * Nanometre
	return v
}

// Min returns the smaller value, or a when they are equal.
func Min(a, b Value) Value {
	if b.steps < a.steps {
		return b
	}
	return a
}

// Max returns the larger value, or a when they are equal.
func Max(a, b Value) Value {
	if b.steps > a.steps {
		return b
	}
	return a
}

// String prints v without its unit. Millimetres are never rounded. Inches are
// only where a metric length has no end in them, and then within a nanometre.
func (v Value) String() string {
	if v.unit == Degree {
		return formatAngle(v.steps)
	}
	finest := v.unit.finest()
	step := v.unit.steps() / pow10(finest)
	digits := (v.steps + int64(v.Sign())*(step/2)) / step
	return Number{digits, finest}.trimmed(int(v.decimals)).String()
}

// WithUnit prints v so that Parse needs no unit to read it back.
func (v Value) WithUnit() string {
	if v.unit == Degree || v.unit == None {
		return v.String()
	}
	return v.String() + " " + v.unit.String()
}

// Signed prints a deviation: a positive one with its plus, zero with no sign.
func (v Value) Signed() string {
	switch {
	case v.steps > 0:
		return "+" + v.String()
	case v.steps == 0 && v.unit != Degree:
		return "0"
	}
	return v.String()
}

// Microns prints a length in µm, exactly.
func (v Value) Microns() string { return Number{v.steps, 6}.trimmed(0).String() }

// MarshalText makes a Value a string in JSON.
func (v Value) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a size whose bare number is in mm, so only those and angles round-trip.
func (v *Value) UnmarshalText(text []byte) (err error) {
	*v, err = Parse(string(text), MM)
	return err
}

package size

import (
	"strconv"
	"strings"

	"gaugebench/inspect/fault"
)

// maxDigits keeps a Number inside an int64.
const maxDigits = 18

// Number is an exact decimal as a gauge sent it or a person typed it, before
// its unit is known: Digits × 10^-Decimals.
type Number struct {
	Digits   int64
	Decimals int
}

// ParseNumber reads an optional sign and digits with at most one decimal point
// or comma, and nothing else: no spaces, exponent or grouping.
func ParseNumber[T string | []byte](text T) (Number, error) {
	rest, negative := text, false
	switch {
	case len(rest) > 0 && (rest[0] == '+' || rest[0] == '-'):
		rest, negative = rest[1:], rest[0] == '-'
	case len(rest) >= len(minus) && string(rest[:len(minus)]) == minus:
		rest, negative = rest[len(minus):], true
	}
	var n Number
	digits, mark := 0, false
	for i := range len(rest) {
		switch c := rest[i]; {
		case '0' <= c && c <= '9' && digits < maxDigits:
			n.Digits = n.Digits*10 + int64(c-'0')
			digits++
			if mark {
				n.Decimals++
			}
		case (c == '.' || c == ',') && !mark:
			mark = true
		default:
			return Number{}, notNumber(string(text))
		}
	}
	// "29." is what a torn line or a slipped finger leaves.
	if digits == 0 || mark && n.Decimals == 0 {
		return Number{}, notNumber(string(text))
	}
	if negative {
		n.Digits = -n.Digits
	}
	return n, nil
}

// minus is the typographic sign that word processors put in place of a hyphen.
const minus = "−"

func notNumber(text string) error {
	return fault.Invalidf("%.40q is not a number such as 29.975 or -0,012", text)
}

// String prints every decimal, with a point and never an exponent.
func (n Number) String() string {
	var buffer [24]byte
	digits := strconv.AppendInt(buffer[:0], abs(n.Digits), 10)
	var text strings.Builder
	text.Grow(max(len(digits), n.Decimals) + 3)
	if n.Digits < 0 {
		text.WriteByte('-')
	}
	whole := max(len(digits)-n.Decimals, 0)
	text.Write(digits[:whole])
	if whole == 0 {
		text.WriteByte('0')
	}
	if n.Decimals > 0 {
		text.WriteByte('.')
		for range n.Decimals - len(digits) {
			text.WriteByte('0')
		}
		text.Write(digits[whole:])
	}
	return text.String()
}

// MarshalText makes a Number a decimal string in JSON.
func (n Number) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// UnmarshalText reads what MarshalText wrote.
func (n *Number) UnmarshalText(text []byte) (err error) {
	*n, err = ParseNumber(text)
	return err
}

// In gives the number a unit. It refuses what a Value cannot hold exactly.
func (n Number) In(unit Unit) (Value, error) {
	if unit == None {
		return Value{}, fault.Invalidf("%s has no unit", n)
	}
	shown := n
	n = n.trimmed(unit.finest())
	if n.Decimals > unit.finest() {
		return Value{}, fault.Invalidf("%s has more than %d decimals", shown, unit.finest())
	}
	step := unit.steps() / pow10(n.Decimals)
	if abs(n.Digits) > largest/step {
		return Value{}, fault.New(fault.TooLarge, "%s is too large for a size", shown)
	}
	return Value{n.Digits * step, unit, uint8(n.Decimals)}, nil
}

// trimmed drops trailing zeros, but keeps at least so many decimals.
func (n Number) trimmed(keep int) Number {
	for n.Decimals > keep && n.Digits%10 == 0 {
		n = Number{n.Digits / 10, n.Decimals - 1}
	}
	return n
}

func pow10(exponent int) int64 {
	power := int64(1)
	for range exponent {
		power *= 10
	}
	return power
}

func abs(n int64) int64 { return max(n, -n) }

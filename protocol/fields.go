package protocol

import (
	"bytes"
	"fmt"

	"gaugebench/inspect/size"
)

const hexDigits = "0123456789ABCDEF"

// parseNumber reads a number whose sign may stand apart from its digits.
func parseNumber(text []byte) (size.Number, bool) {
	negative := false
	if len(text) > 0 && isSign(text[0]) {
		text, negative = trimBlanks(text[1:]), text[0] == '-'
	}
	if len(text) == 0 || isSign(text[0]) {
		return size.Number{}, false
	}
	number, err := size.ParseNumber(text)
	if negative {
		number.Digits = -number.Digits
	}
	return number, err == nil
}

func trimBlanks(text []byte) []byte {
	for len(text) > 0 && isBlank(text[0]) {
		text = text[1:]
	}
	for len(text) > 0 && isBlank(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

func hasPrefix(text []byte, prefix string) bool { return bytes.HasPrefix(text, []byte(prefix)) }

func isBlank(c byte) bool   { return c == ' ' || c == '\t' }
func isLetter(c byte) bool  { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isLineEnd(c byte) bool { return c == '\r' || c == '\n' }
func isNoise(c byte) bool   { return c < ' ' && c != '\t' || c > '~' }
func isSign(c byte) bool    { return c == '+' || c == '-' }
func isDigit(c byte) bool   { return '0' <= c && c <= '9' }

// parseDigits reads a short whole number with no sign, such as a channel.
func parseDigits(text []byte) (n int, ok bool) {
	for _, c := range text {
		if !isDigit(c) {
			return 0, false
		}
		n = n*10 + int(c-'0')
	}
	return n, len(text) > 0 && len(text) <= 9
}

func signOf(v size.Value) byte {
	if v.Sign() < 0 {
		return '-'
	}
	return '+'
}

// parseSigned reads a number that must have a sign, so that one that lost its
// minus is refused.
func parseSigned(text []byte) (size.Number, bool) {
	if len(text) == 0 || !isSign(text[0]) {
		return size.Number{}, false
	}
	return parseNumber(text)
}

// parsePointed is parseSigned for a format that always sends decimals, so that
// a number that lost its point is refused.
func parsePointed(text []byte) (size.Number, bool) {
	number, ok := parseSigned(text)
	return number, ok && number.Decimals > 0
}

// cutDigits takes a whole number from the start of a text.
func cutDigits(text []byte) (n int, rest []byte, ok bool) {
	i := 0
	for i < len(text) && isDigit(text[i]) {
		i++
	}
	n, ok = parseDigits(text[:i])
	return n, trimBlanks(text[i:]), ok
}

// trimMarks drops the gauge's own judgement of a reading: <, = or >.
func trimMarks(text []byte) []byte { return bytes.TrimRight(text, "<=> \t") }

// signed writes v with a sign and a point, filled with zeros to a width.
func signed(v size.Value, width int) string {
	return fmt.Sprintf("%c%0*s", signOf(v), width, pointed(v.Abs()))
}

func pointed(v size.Value) size.Value { return v.WithDecimals(max(v.Decimals(), 1)) }

// unitName picks a format's own name for the unit of v.
func unitName(v size.Value, mm, inch string) string {
	if v.Unit() == size.Inch {
		return inch
	}
	return mm
}

// divide rounds to the nearest, halves away from zero. The divisor must be positive.
func divide(n, by int64) int64 {
	if n < 0 {
		return (n - by/2) / by
	}
	return (n + by/2) / by
}

package protocol

import (
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// ParseUnit reads the name of a unit that a gauge may count in. Micrometres
// are thousandths of a millimetre, and mils are thousandths of an inch.
func ParseUnit(name string) (unit size.Unit, thousandths bool, err error) {
	switch strings.ToLower(name) {
	case "um", "µm", "μm", "мкм", "micron", "microns": // the micro sign and the Greek letter look alike
		return size.MM, true, nil
	case "mil", "mils", "thou":
		return size.Inch, true, nil
	case "inches", `"`:
		return size.Inch, false, nil
	}
	if unit, err = size.ParseUnit(name); err != nil {
		return size.None, false, fault.Invalidf("unknown unit %.40q: use mm, in, um or mil", name)
	}
	return unit, false, nil
}

// withUnit returns a number of the named unit in millimetres or inches. No name leaves it as it is.
func withUnit(number size.Number, name []byte) (size.Number, size.Unit, error) {
	// The usual spellings spare ParseUnit's allocations.
	switch string(name) {
	case "":
		return number, size.None, nil
	case "mm", "MM":
		return number, size.MM, nil
	case "in", "IN", "inch":
		return number, size.Inch, nil
	}
	unit, thousandths, err := ParseUnit(string(name))
	if thousandths {
		number.Decimals += 3
	}
	return number, unit, err
}

// parseLength reads a number and the name of a unit that may follow it.
func parseLength(text []byte) (size.Number, size.Unit, bool) {
	i := len(text)
	for i > 0 && (isLetter(text[i-1]) || text[i-1] == '"') {
		i--
	}
	number, isNumber := parseNumber(trimBlanks(text[:i]))
	if !isNumber {
		return size.Number{}, size.None, false
	}
	number, unit, err := withUnit(number, text[i:])
	return number, unit, err == nil
}

// parseFullLength is parseLength for a format that always sends a sign and a unit.
func parseFullLength(text []byte) (size.Number, size.Unit, bool) {
	number, unit, ok := parseLength(text)
	return number, unit, ok && isSign(text[0]) && unit != size.None
}

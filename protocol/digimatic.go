package protocol

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// digimatic is the 13 nibbles of Mitutoyo's SPC port in hex: FFFF, a sign, six
// digits, the number of decimals and a unit. The eight-digit form starts with
// 8F and the two highest digits. Some bridges add the value in plain text.
type digimatic struct{}

const digimaticDecimals = 7 // at most

func (digimatic) NewDecoder() Decoder { return &lineDecoder{parse: single(parseDigimatic)} }

func (digimatic) Encode(v size.Value, _ int) []byte {
	n, err := size.ParseNumber(v.Abs().String())
	if err != nil || n.Digits >= 1e8 || n.Decimals > digimaticDecimals {
		return nil
	}
	head, sign := "FFFF", 0
	if n.Digits >= 1e6 {
		head = fmt.Sprintf("8F%02d", n.Digits/1e6)
	}
	if v.Sign() < 0 {
		sign = 8
	}
	return fmt.Appendf(nil, "%s%d%06d%d%s\r\n", head, sign, n.Digits%1e6, n.Decimals, unitName(v, "0", "1"))
}

func parseDigimatic(line []byte) Frame {
	end := slices.IndexFunc(line, isBlank)
	if end < 0 {
		return parseNibbles(line)
	}
	frame := parseNibbles(line[:end])
	if frame.Type == Reading && !agrees(frame, trimBlanks(line[end:])) {
		return garbled(fault.Invalidf("the two halves of %.40q do not give the same size", string(line)))
	}
	return frame
}

// agrees reports whether a text is a frame's length, to within the text's last digit.
func agrees(frame Frame, text []byte) bool {
	number, unit, ok := parseLength(text)
	unit = cmp.Or(unit, frame.Unit)
	exact, err1 := frame.Number.In(frame.Unit)
	printed, err2 := number.In(unit)
	digit, err3 := size.Number{Digits: 1, Decimals: number.Decimals}.In(unit)
	return ok && cmp.Or(err1, err2, err3) == nil && exact.Sub(printed).Abs().Cmp(digit) < 0
}

func parseNibbles(line []byte) Frame {
	const example = "FFFF801234530"
	if len(line) != len(example) {
		return unlike(line, example)
	}
	high, isHead := 0, bytes.EqualFold(line[:4], []byte("FFFF"))
	if bytes.EqualFold(line[:2], []byte("8F")) {
		high, isHead = parseDigits(line[2:4])
	}
	low, isDigits := parseDigits(line[5:11])
	sign, decimals, unit := line[4]-'0', line[11]-'0', line[12]-'0'
	units := [...]size.Unit{size.MM, size.Inch, size.MM, size.MM, size.MM, size.Inch, size.Inch, size.Inch}
	if !isHead || !isDigits || sign != 0 && sign != 8 || decimals > digimaticDecimals || int(unit) >= len(units) {
		return unlike(line, example)
	}
	number := size.Number{Digits: int64(high*1e6 + low), Decimals: int(decimals)}
	if sign == 8 {
		number.Digits = -number.Digits
	}
	return reading(number, units[unit], NoChannel)
}

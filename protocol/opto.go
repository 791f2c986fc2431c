package protocol

import (
	"bytes"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// opto is Opto-RS: "+001.234", with a blank allowed for the plus and perhaps a
// tolerance mark after it. No frame has a unit.
type opto struct{}

func (opto) NewDecoder() Decoder { return &lineDecoder{parse: single(parseOpto), indented: true} }

func (opto) Encode(v size.Value, _ int) []byte { return []byte(signed(v, 7) + "\r") }

func parseOpto(line []byte) Frame {
	text := trimBlanks(line)
	switch {
	case hasPrefix(text, "ERR"):
		return failed(NoChannel, optoError(text))
	case string(text) == "BAT0":
		return Frame{Type: Status, Signal: BatteryLow, Channel: NoChannel}
	case hasPrefix(text, "SY"), hasPrefix(text, "BAT"), namesOptoMaker(text), string(text) == "MM", string(text) == "IN":
		return status()
	case line[0] == ' ' || isSign(line[0]):
		if number, ok := parseNumber(trimMarks(text)); ok && number.Decimals > 0 {
			return reading(number, size.None, NoChannel)
		}
	}
	return unlike(line, "+001.234")
}

// namesOptoMaker finds an identification such as TE235.1: two letters, a model and its versions.
func namesOptoMaker(text []byte) bool {
	if len(text) < 3 || !isLetter(text[0]) || !isLetter(text[1]) {
		return false
	}
	numbers := trimBlanks(text[2:])
	return isDigit(numbers[0]) && len(bytes.TrimLeft(numbers, "0123456789.")) == 0
}

func optoError(text []byte) error {
	switch string(trimBlanks(text[len("ERR"):])) {
	case "0":
		return fault.New(fault.Unavailable, "the gauge reports a sensor error: clean the scale and move it more slowly")
	case "1":
		return refusedRequest()
	case "2":
		return fault.New(fault.Unavailable, "the gauge reports a parity error: check the line settings")
	case "3":
		return fault.New(fault.Unavailable, "the gauge is out of its range")
	}
	return unknownError(text)
}

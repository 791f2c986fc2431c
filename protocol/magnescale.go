package protocol

import (
	"fmt"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// magnescale is "00NMG-09.9999 01NMU+12.3456": for each counter an address,
// perhaps a mode and a unit, perhaps a judgement, and a number. The MG80's
// address is two hex digits and the LT's is A or B.
type magnescale struct{}

func (magnescale) NewDecoder() Decoder { return &lineDecoder{parse: parseMagnescale} }

// Encode writes the MG80's form, which has only millimetres.
func (magnescale) Encode(v size.Value, channel int) []byte {
	address := orFirst(channel) - 1
	if address < 0 || address > 0xff {
		return nil
	}
	return fmt.Appendf(nil, "%02XNM%s\r\n", address, signed(v.In(size.MM), 7))
}

func parseMagnescale(frames []Frame, line []byte) []Frame {
	first := len(frames)
	for rest := line; len(rest) > 0; {
		head, value, after := cutMagnescaleItem(rest)
		frame, ok := magnescaleItem(head, value)
		if !ok {
			// The bad item may be the end of the one before it.
			return append(frames[:first], unlike(line, "00NMG-09.9999"))
		}
		frames, rest = append(frames, frame), after
	}
	return frames
}

// cutMagnescaleItem takes an item's head, and its value from the sign on, which blanks may pad.
func cutMagnescaleItem(text []byte) (head, value, rest []byte) {
	sign := slices.IndexFunc(text, isSign)
	if sign < 0 {
		return nil, nil, nil
	}
	end := len(text) - len(trimBlanks(text[sign+1:]))
	for end < len(text) && !isBlank(text[end]) {
		end++
	}
	return text[:sign], text[sign:end], trimBlanks(text[end:])
}

func magnescaleItem(head, value []byte) (Frame, bool) {
	channel, unit, alarm, ok := magnescaleHead(head, len(value) == len("+12.3456"))
	switch {
	case !ok:
		return Frame{}, false
	case alarm:
		return failed(channel, fault.New(fault.Unavailable, "the counter on channel %d reports an alarm: check its gauge", channel)), true
	case hasPrefix(trimBlanks(value[1:]), "F"):
		return failed(channel, fault.New(fault.Unavailable, "the value on channel %d is too large for the counter", channel)), true
	}
	number, ok := parsePointed(value)
	return reading(number, unit, channel), ok
}

// magnescaleHead reads all that comes before the sign. AE and BE are both an
// LT's alarm and an MG80's address, and only the MG80's wider value tells which.
func magnescaleHead(head []byte, wide bool) (channel int, unit size.Unit, alarm, ok bool) {
	if hasPrefix(head, "A") || hasPrefix(head, "B") {
		unit, alarm, ok = magnescaleMarks(head[1:])
		if ok && !(wide && string(head[1:]) == "E") {
			return int(head[0]-'A') + 1, unit, alarm, true
		}
	}
	if len(head) < 2 {
		return 0, size.None, false, false
	}
	module, counter := strings.IndexByte(hexDigits, head[0]), strings.IndexByte(hexDigits, head[1])
	unit, alarm, ok = magnescaleMarks(head[2:])
	return module*16 + counter + 1, unit, alarm, ok && module >= 0 && counter >= 0 && unit != size.Inch
}

// magnescaleMarks reads a mode with its unit, and a judgement. Either may be missing.
func magnescaleMarks(marks []byte) (unit size.Unit, alarm, ok bool) {
	if last := len(marks) - 1; last >= 0 && strings.IndexByte("UGLE", marks[last]) >= 0 {
		marks, alarm = marks[:last], marks[last] == 'E'
	}
	if len(marks) == 2 && strings.IndexByte("NAIP", marks[0]) >= 0 {
		marks = marks[1:]
	}
	switch string(marks) {
	case "M":
		return size.MM, alarm, true
	case "I":
		return size.Inch, alarm, true
	}
	return size.None, alarm, len(marks) == 0
}

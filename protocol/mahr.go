package protocol

import (
	"bytes"
	"fmt"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// mahr is "+012.345 mm", perhaps with tolerance marks after it. The Millimar
// C1202 numbers its channels and joins them: "1 +012.34 mm;2 ERR6".
type mahr struct{}

func (mahr) NewDecoder() Decoder { return &lineDecoder{parse: parseMahr} }

func (mahr) Encode(v size.Value, channel int) (line []byte) {
	if channel != NoChannel {
		line = fmt.Appendf(line, "%d ", channel)
	}
	return fmt.Appendf(line, "%s %s\r", signed(v, 7), unitName(v, "mm", "inch"))
}

func parseMahr(frames []Frame, line []byte) []Frame {
	joined := bytes.Contains(line, []byte(";"))
	for len(line) > 0 {
		var item []byte
		item, line, _ = bytes.Cut(line, []byte(";"))
		frames = append(frames, mahrItem(trimBlanks(item), joined))
	}
	return frames
}

func mahrItem(item []byte, needsChannel bool) Frame {
	const example = "+012.345 mm"
	channel, text, numbered := cutDigits(item)
	if !numbered {
		channel, text = NoChannel, item
	}
	switch {
	case needsChannel && !numbered:
		return unlike(item, "1 "+example)
	case numbered && hasPrefix(text, "ERR") && string(trimBlanks(text[len("ERR"):])) == "6":
		return Frame{Type: Status, Channel: channel} // it is switched off
	case hasPrefix(text, "ERR"):
		return failed(channel, mahrError(text))
	case hasPrefix(text, "T "):
		return Frame{Type: Status, Channel: channel}
	}
	if number, unit, ok := parseFullLength(trimMarks(text)); ok {
		return reading(number, unit, channel)
	}
	return unlike(item, example)
}

func mahrError(text []byte) error {
	switch string(trimBlanks(text[len("ERR"):])) {
	case "2":
		return refusedRequest()
	case "3":
		return fault.New(fault.Unavailable, "the gauge cannot answer this request now")
	case "4":
		return fault.New(fault.Unavailable, "the gauge is locked")
	}
	return unknownError(text)
}

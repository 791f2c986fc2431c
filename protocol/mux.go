package protocol

import (
	"fmt"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// mux is the format of the DMX and MUX multiplexers. "1 MW +001.378 mm" is a
// reading on channel 1; TO in place of MW is a failed one, whatever follows.
type mux struct{}

func (mux) NewDecoder() Decoder { return &lineDecoder{parse: single(parseMux)} }

func (mux) Encode(v size.Value, channel int) []byte {
	return fmt.Appendf(nil, "%d MW %s %s\r\n", orFirst(channel), signed(v, 7), unitName(v, "mm", "inch"))
}

func parseMux(line []byte) Frame {
	channel, text, numbered := cutDigits(line)
	switch {
	case hasPrefix(line, "MUX"), hasPrefix(line, "DMX"):
		return status()
	case numbered && hasPrefix(text, "TO"):
		return failed(channel, fault.New(fault.Unavailable, "no data on channel %d: switch the gauge on and check its cable", channel))
	case numbered && hasPrefix(text, "MW"):
		if number, unit, ok := parseFullLength(trimBlanks(text[len("MW"):])); ok {
			return reading(number, unit, channel)
		}
	}
	return unlike(line, "1 MW +001.378 mm")
}

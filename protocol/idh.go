package protocol

import (
	"fmt"
	"strings"

	"gaugebench/inspect/size"
)

// idh is the format of Mitutoyo's ID-H and Litematic. "GN01,+0016.2345" is the
// present value of the gauge with id 1. Lines that start with C or D answer
// commands, and their numbers are presets and limits. No frame has a unit.
type idh struct{}

const maxID = 99

func (idh) NewDecoder() Decoder { return &lineDecoder{parse: single(parseIDH)} }

func (idh) request(channel int) []byte {
	if channel > maxID {
		return nil
	}
	return fmt.Appendf(nil, "GA%02d\r\n", orFirst(channel))
}

func (idh) Encode(v size.Value, channel int) []byte {
	if channel > maxID {
		return nil
	}
	return fmt.Appendf(nil, "GN%02d,%s\r\n", orFirst(channel), signed(v, 9))
}

func parseIDH(line []byte) Frame {
	const example = "GN01,+0016.2345"
	if len(line) < len("CH01") || !isLetter(line[1]) {
		return unlike(line, example)
	}
	id, isID := parseDigits(line[2:4])
	switch rest := line[4:]; {
	case !isID, len(rest) > 0 && rest[0] != ',':
	case line[0] == 'C', line[0] == 'D':
		return Frame{Type: Status, Channel: id}
	case line[0] == 'G' && strings.IndexByte("NXMW", line[1]) >= 0 && len(rest) > 0:
		if number, ok := parsePointed(trimBlanks(rest[1:])); ok {
			return reading(number, size.None, id)
		}
	}
	return unlike(line, example)
}

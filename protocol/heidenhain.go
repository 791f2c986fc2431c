package protocol

import (
	"bytes"
	"fmt"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// heidenhain is the format of the ND 281 B, "-      5.23  =A": a sign, a number,
// a blank, a unit, a sorting mark and a series mark. Any of the last three may
// be a blank, so only its place tells a fault's ? from a sorting mark's.
type heidenhain struct{}

func (heidenhain) NewDecoder() Decoder {
	return &lineDecoder{parse: single(parseHeidenhain), indented: true, handshakes: true}
}

func (heidenhain) Encode(v size.Value, _ int) []byte {
	return fmt.Appendf(nil, "%c%10s %s  \r\n", signOf(v), pointed(v.Abs()), unitName(v, " ", `"`))
}

func parseHeidenhain(line []byte) Frame {
	const example = "-      5.23  =A"
	text := bytes.TrimLeft(line, " ")
	end := bytes.LastIndexAny(text, "0123456789") + 1
	number, isNumber := parsePointed(text[:end])
	tail := text[end:]
	if !isNumber || len(tail) < 2 || tail[0] != ' ' || !areHeidenhainMarks(trimBlanks(tail[2:])) {
		return unlike(line, example)
	}
	switch tail[1] {
	case ' ':
		return reading(number, size.MM, NoChannel)
	case '"':
		return reading(number, size.Inch, NoChannel)
	case '?':
		return failed(NoChannel, fault.New(fault.Unavailable, "the display marks its value as faulty: see the message on the display"))
	}
	return unlike(line, example)
}

func areHeidenhainMarks(marks []byte) bool {
	for _, choice := range [...]string{"<=>?", "SAGD"} {
		if len(marks) > 0 && strings.IndexByte(choice, marks[0]) >= 0 {
			marks = marks[1:]
		}
	}
	return len(marks) == 0
}

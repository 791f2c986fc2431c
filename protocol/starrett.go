package protocol

import (
	"bytes"
	"fmt"

	"gaugebench/inspect/size"
)

// starrett is "+  2.1380, MM" or "- 0.01250, IN".
type starrett struct{}

func (starrett) NewDecoder() Decoder { return &lineDecoder{parse: single(parseStarrett)} }

func (starrett) Encode(v size.Value, _ int) []byte {
	return fmt.Appendf(nil, "%c%8s, %s\r\n", signOf(v), v.Abs(), unitName(v, "MM", "IN"))
}

func parseStarrett(line []byte) Frame {
	value, name, _ := bytes.Cut(line, []byte(","))
	number, isNumber := parseSigned(value)
	number, unit, _ := withUnit(number, trimBlanks(name))
	if !isNumber || unit == size.None {
		return unlike(line, "+  2.1380, MM")
	}
	return reading(number, unit, NoChannel)
}

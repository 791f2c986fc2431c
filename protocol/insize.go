package protocol

import (
	"fmt"

	"gaugebench/inspect/size"
)

// insize is the format of the Insize 7130 probe: "+01.2345", ended by LF or by
// the byte that asks for it. No frame has a unit.
type insize struct{}

const (
	insizeRequest  = 0x10
	insizeDecimals = 4
)

func (insize) NewDecoder() Decoder {
	return &lineDecoder{parse: single(parseInsize), otherEnd: insizeRequest}
}

func (insize) Encode(v size.Value, _ int) []byte {
	step := int64(size.Micrometre / 10)
	if v.Unit() == size.Inch {
		step = inch / 10_000
	}
	count := divide(v.Abs().Steps(), step)
	return fmt.Appendf(nil, "%c%02d.%04d\n", signOf(v), count/10_000, count%10_000)
}

func parseInsize(line []byte) Frame {
	if number, ok := parseSigned(line); ok && number.Decimals == insizeDecimals {
		return reading(number, size.None, NoChannel)
	}
	return unlike(line, "+01.2345")
}

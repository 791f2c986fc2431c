package protocol

import (
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// plain is a decimal number and perhaps a unit, such as "-12,345 mm".
type plain struct{ counts bool }

func (plain) with(o *Options) (Format, error) { return plain{o.Counts}, nil }

func (p plain) NewDecoder() Decoder {
	if p.counts {
		return &lineDecoder{parse: single(lengthFrame)}
	}
	return &lineDecoder{parse: parsePlain}
}

func (plain) Encode(v size.Value, _ int) []byte { return []byte(pointed(v).WithUnit() + "\r\n") }

func parsePlain(frames []Frame, line []byte) []Frame { return append(frames, plainFrame(line)) }

func plainFrame(line []byte) Frame {
	// A Mitutoyo interface left on the default protocol must not measure 911 mm.
	if mitutoyoError(line) != nil {
		return garbled(fault.Invalidf("%q is a Mitutoyo error code, not a size", string(line)))
	}
	return lengthFrame(line)
}

func lengthFrame(line []byte) Frame {
	number, unit, ok := parseLength(line)
	if !ok {
		return garbled(fault.Invalidf("%.40q is not a reading such as 29.975 or -0,012 mm", string(line)))
	}
	return reading(number, unit, NoChannel)
}

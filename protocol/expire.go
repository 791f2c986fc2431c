package protocol

import "gaugebench/inspect/fault"

// expirer is a decoder that may hold an unfinished line.
type expirer interface {
	expire(frames []Frame) []Frame
}

// Expire tells a decoder that its port has been silent for longer than any line
// takes. It appends an Error for the unfinished line, if there is one. Whatever
// then comes before the next line end is refused too, since it may be that
// line's tail. A stream loses its item without an Error.
func Expire(d Decoder, frames []Frame) []Frame {
	if e, ok := d.(expirer); ok {
		return e.expire(frames)
	}
	return frames
}

func unended(raw string) Frame {
	frame := failed(NoChannel, fault.Invalidf(
		"the text %.40q came without a line end: set the cable to end each reading with Enter or CR", raw))
	frame.Raw = raw
	return frame
}

func afterUnended() error {
	return fault.Invalidf("this text may be the rest of an earlier one that had no line end: measure again")
}

func underWay() error {
	return fault.Invalidf("a line was already under way when the port opened: measure again")
}

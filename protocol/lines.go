package protocol

import (
	"bytes"
	"fmt"
	"slices"

	"gaugebench/inspect/fault"
)

// The control bytes of a handshake.
const (
	stx       = 0x02
	ack, nak  = 0x06, 0x15
	xon, xoff = 0x11, 0x13
)

// lineDecoder frames the text formats, whose lines end with CR, LF or both.
type lineDecoder struct {
	// parse appends the frames of a line that is printable and not blank.
	parse func(frames []Frame, line []byte) []Frame

	indented bool // parse gets the blanks around the text, which may stand for a sign or a unit
	stream   bool // a semicolon ends a line too, and is part of it
	otherEnd byte // if not zero, it ends a line too

	// With handshakes, ACK, NAK, XON and XOFF are passed over, and a line that
	// starts with STX answers some other command.
	handshakes bool

	line     []byte // unfinished, at most MaxFrame long
	torn     error  // why the line may lack its start
	overlong bool   // the line has been refused, and runs on
}

// single adapts a format that has one frame a line.
func single(parse func(line []byte) Frame) func([]Frame, []byte) []Frame {
	return func(frames []Frame, line []byte) []Frame { return append(frames, parse(line)) }
}

func (d *lineDecoder) Decode(frames []Frame, data []byte) []Frame {
	for _, c := range data {
		switch {
		case c < ' ' && d.endsLine(c):
			frames = d.finish(frames)
		case d.handshakes && (c == xon || c == xoff || (c == ack || c == nak) && len(d.line) == 0):
		case c == ';' && d.stream:
			d.line = append(d.line, c)
			frames = d.finish(frames)
		case d.overlong:
		case len(d.line) < MaxFrame:
			d.line = append(d.line, c)
		default:
			// Refused at once, because at a wrong speed the line may never end.
			frame := garbled(fault.New(fault.TooLarge, "a line is longer than %d bytes", MaxFrame))
			frame.Raw = escape(d.line)
			frames, d.overlong = append(frames, frame), true
		}
	}
	return frames
}

func (d *lineDecoder) endsLine(c byte) bool { return isLineEnd(c) || c == d.otherEnd && c != 0 }

func (d *lineDecoder) Skip(data []byte) {
	if d.handshakes {
		data = bytes.TrimRight(data, string([]byte{ack, nak, xon, xoff}))
	}
	if len(data) > 0 {
		last := data[len(data)-1]
		ended := d.endsLine(last) || last == ';' && d.stream
		d.restart(nil)
		if !ended {
			d.torn = underWay()
		}
	}
}

func (d *lineDecoder) Flush(frames []Frame) []Frame {
	if !d.overlong && len(trimBlanks(d.line)) > 0 {
		frames = append(frames, unfinished(escape(d.line)))
	}
	d.restart(nil)
	return frames
}

func (d *lineDecoder) expire(frames []Frame) []Frame {
	if !d.overlong && len(trimBlanks(d.line)) == 0 {
		return frames
	}
	if !d.overlong && !d.stream {
		frames = append(frames, unended(escape(d.line)))
	}
	d.restart(afterUnended())
	return frames
}

func (d *lineDecoder) restart(torn error) { d.line, d.torn, d.overlong = d.line[:0], torn, false }

func (d *lineDecoder) finish(frames []Frame) []Frame {
	line, torn, overlong := d.line, d.torn, d.overlong
	d.restart(nil)

	text := trimBlanks(line)
	if overlong || len(text) == 0 {
		return frames
	}
	first, raw := len(frames), escape(line)
	switch {
	case torn != nil && d.stream:
		// A stream is always joined in the middle, and nothing is lost by it.
		frames = append(frames, status())
	case torn != nil:
		frames = append(frames, failed(NoChannel, torn))
	case d.handshakes && line[0] == stx:
		frames = append(frames, status())
	case slices.ContainsFunc(line, isNoise):
		// A parity error arrives as NUL. Without that byte the rest is another number.
		frames = append(frames, garbled(fault.Invalidf("a line holds bytes that are not text: %.60s", raw)))
	case d.indented:
		frames = d.parse(frames, line)
	default:
		frames = d.parse(frames, text)
	}
	setRaw(frames[first:], raw)
	return frames
}

// escape makes a line fit for a journal, a page and a terminal.
func escape(line []byte) string {
	if !slices.ContainsFunc(line, isNoise) {
		return string(line)
	}
	var text []byte
	for _, c := range line {
		if isNoise(c) {
			text = fmt.Appendf(text, `\x%02x`, c)
		} else {
			text = append(text, c)
		}
	}
	return string(text)
}

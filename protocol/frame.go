// Package protocol turns an instrument's bytes into frames. It does no I/O.
//
// The formats come from makers' manuals and public programs. None has been
// tried on hardware.
package protocol

import (
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// Type says what a frame is. Only a Reading holds a size.
type Type string

// The frames of a gauge.
const (
	Reading Type = "reading"
	Error   Type = "error"  // the instrument reports a fault, or its bytes cannot be trusted
	Status  Type = "status" // identification and the like
)

// Signal is what a Status frame asks of its reader. Most ask nothing.
type Signal string

// The signals. U-WAVE gives both, and Opto-RS tells of its battery.
const (
	Cancel     Signal = "cancel" // the operator withdrew the channel's last reading
	BatteryLow Signal = "battery_low"
)

// NoChannel is the channel of a frame that names none. Zero is a real channel.
const NoChannel = -1

// MaxFrame is the length of the longest frame in bytes, without its line end.
const MaxFrame = 256

// Frame is one thing that an instrument said.
type Frame struct {
	Type    Type
	Number  size.Number
	Unit    size.Unit // None if the frame does not say
	Garbled bool      // an Error that is not in the format at all: noise, or wrong settings
	Signal  Signal
	Channel int
	Raw     string // without the line end; a byte that is not ASCII text is written \xNN, a binary frame in hex
	Err     error  // the cause of an Error, as a fault
}

// ChannelOrFirst takes a frame that names no channel for one of the first.
func (f *Frame) ChannelOrFirst() int { return orFirst(f.Channel) }

// Decoder finds the frames in one stream of bytes, however the stream is split.
// It holds the unfinished frame, so take a new one for each connection.
type Decoder interface {
	// Decode appends the frames that data completes. It does not keep data.
	Decode(frames []Frame, data []byte) []Frame

	// Skip passes over data, which may start in the middle of a frame. If it
	// also ends in one, Decode gives an Error for that frame: its tail could
	// pass for a size.
	Skip(data []byte)

	// Flush appends an Error for the unfinished frame, if there is one, and
	// starts afresh. Call it at the end of a capture, and when a Polled
	// instrument has fallen silent.
	Flush(frames []Frame) []Frame
}

// Format is a way to put readings on a wire.
type Format interface {
	NewDecoder() Decoder

	// Encode returns what an instrument sends when it measures this length,
	// or nil if the format cannot carry the length or the channel. NoChannel
	// stands for the first. A format with a fixed resolution rounds to it.
	Encode(v size.Value, channel int) []byte
}

func reading(number size.Number, unit size.Unit, channel int) Frame {
	return Frame{Type: Reading, Number: number, Unit: unit, Channel: channel}
}

func status() Frame { return Frame{Type: Status, Channel: NoChannel} }

// failed is a fault that the instrument reports.
func failed(channel int, err error) Frame { return Frame{Type: Error, Channel: channel, Err: err} }

// unlike is a line that is not in its format, of which example is.
func unlike(line []byte, example string) Frame {
	return garbled(fault.Invalidf("%.40q is not a frame such as %s", string(line), example))
}

func garbled(err error) Frame {
	return Frame{Type: Error, Garbled: true, Channel: NoChannel, Err: err}
}

func unfinished(raw string) Frame {
	frame := garbled(fault.Invalidf("the bytes end in the middle of a frame"))
	frame.Raw = raw
	return frame
}

func unknownError(code []byte) error {
	return fault.New(fault.Unavailable, "the instrument reports the error %.40q: see its manual", string(code))
}

func refusedRequest() error {
	return fault.New(fault.Unavailable, "the instrument did not understand a request: check the protocol")
}

func setRaw(frames []Frame, raw string) {
	for i := range frames {
		frames[i].Raw = raw
	}
}

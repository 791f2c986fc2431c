package protocol

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// Model is a family of instruments that are wired and speak alike.
type Model struct {
	Name        string // what a gauge's protocol key says
	Instruments string // for people
	Format      Format
	Line        Line // zero for what is not a serial port
	DTR, RTS    bool // the modem lines to hold high; many cables draw their power there

	Ask   string        // the request, with {channel} for the channel's number; see Request
	Pulse time.Duration // if not zero, DTR held low this long asks for a reading
	Gap   time.Duration // the least time between two requests at any speed; see Pause

	Streams bool // sends all the time, unasked

	// Polled instruments speak only when asked. Keep one request under way,
	// compare the reply's Channel with the one asked, and Flush after silence.
	Polled bool

	Channels bool     // frames may name one of several gauges
	USB      []string // vendor:product in hex, where an id belongs to this model alone
}

// requester is a Format whose requests are computed.
type requester interface {
	request(channel int) []byte
}

// Request returns the bytes that ask a channel for a reading, or nil where only
// the button or a Pulse does. NoChannel stands for the first.
func (m Model) Request(channel int) []byte {
	if r, ok := m.Format.(requester); ok {
		return r.request(channel)
	}
	if m.Ask == "" {
		return nil
	}
	return []byte(strings.ReplaceAll(m.Ask, "{channel}", strconv.Itoa(orFirst(channel))))
}

// joiner is a Format that puts several channels in one line.
type joiner interface {
	// join takes at least one channel, and never NoChannel.
	join(shown map[int]size.Value) []byte
}

// EncodeAll returns what an instrument sends for the lengths that its channels
// show together: one line if the format joins them, and otherwise a frame each.
func (m Model) EncodeAll(shown map[int]size.Value) (data []byte) {
	format, joins := m.Format.(joiner)
	numbered := map[int]size.Value{}
	for _, channel := range slices.Sorted(maps.Keys(shown)) {
		numbered[orFirst(channel)] = shown[channel]
		data = append(data, m.Format.Encode(shown[channel], channel)...)
	}
	if joins && len(shown) > 1 {
		return format.join(numbered)
	}
	return data
}

// Pause returns the least time between two requests. On a Modbus line that is
// at least 3.5 characters, so it grows as the line is made slower.
func (m Model) Pause() time.Duration {
	if _, ok := m.Format.(modbus); !ok || m.Line.Baud <= 0 {
		return m.Gap
	}
	// Modbus counts 11 bits to a character. Only parity with two stop bits makes it longer.
	bits := 11
	if m.Line.Parity != 'N' {
		bits = max(bits, 1+m.Line.DataBits+1+m.Line.StopBits)
	}
	silence, baud := time.Duration(bits)*3500*time.Millisecond, time.Duration(m.Line.Baud)
	return max(m.Gap, (silence+baud-1)/baud)
}

func orFirst(channel int) int {
	if channel == NoChannel {
		return 1
	}
	return channel
}

// Options are what some formats must be told. Zero keeps the model's own.
type Options struct {
	// Without Address and Gauges a Modbus line is a bus: a channel is an
	// address. With either it holds one device, whose gauges are the channels
	// from 1, and one request asks them all.
	Address, Gauges int

	CountsPerInch int // of a TouchDRO scale

	// Counts says that the gauge sends whole numbers, so that a plain 911 is no error code. Any format takes it.
	Counts bool
}

// tunable is a Format that takes options. It zeroes those that it has used.
type tunable interface {
	with(*Options) (Format, error)
}

// With returns the model with these options. It refuses one that does not apply.
func (m Model) With(o Options) (_ Model, err error) {
	if format, ok := m.Format.(tunable); ok {
		if m.Format, err = format.with(&o); err != nil {
			return Model{}, err
		}
	}
	switch {
	case o.Address != 0 || o.Gauges != 0:
		return Model{}, fault.Invalidf("protocol %s takes no address or number of gauges: those are for modbus", m.Name)
	case o.CountsPerInch != 0:
		return Model{}, fault.Invalidf("protocol %s takes no counts per inch: those are for touchdro", m.Name)
	}
	return m, nil
}

// Line holds the settings of a serial line.
type Line struct {
	Baud     int
	DataBits int
	Parity   byte // 'N', 'E' or 'O'
	StopBits int
}

// String returns the usual shorthand, such as "9600 8N1".
func (l Line) String() string {
	return fmt.Sprintf("%d %d%c%d", l.Baud, l.DataBits, l.Parity, l.StopBits)
}

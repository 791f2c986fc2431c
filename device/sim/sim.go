// Package sim plays instruments on pseudo-terminals, so that the demo and the
// tests run through the real serial driver.
package sim

import (
	"errors"
	"io/fs"
	"os"
	"sync"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/protocol"
)

// Instrument is a gauge behind a symbolic link that stays the same from one
// plugging to the next, like those of udev. Its methods are safe for concurrent
// use.
//
// As with a real gauge, what it sends before the driver reports it connected is
// dropped.
type Instrument struct {
	link  string
	model protocol.Model

	mu   sync.Mutex
	wire *os.File           // the instrument's end; nil while unplugged
	port *os.File           // the driver's end, held open so that it stays in raw mode
	held map[int]size.Value // what each channel shows
}

// Plug makes an instrument of the named protocol appear at link. It replaces an
// old link there, but no other kind of file.
func Plug(link, protocolName string) (*Instrument, error) {
	model, err := protocol.Lookup(protocolName)
	if err != nil {
		return nil, err
	}
	return PlugModel(link, model)
}

// PlugModel is Plug for a model with options, or a custom one.
func PlugModel(link string, model protocol.Model) (*Instrument, error) {
	in := &Instrument{link: link, model: model, held: map[int]size.Value{}}
	if err := in.Replug(); err != nil {
		return nil, err
	}
	return in, nil
}

// Path returns the link, which is the path of the gauge.
func (in *Instrument) Path() string { return in.link }

// Press sends a length in the instrument's own format. Where that has no unit,
// the number is in v's.
func (in *Instrument) Press(v size.Value) error { return in.PressChannel(protocol.NoChannel, v) }

// PressChannel is Press for one gauge of a multiplexer or a receiver. Where
// a line holds several channels, the others are filled in as the format's Encode does.
func (in *Instrument) PressChannel(channel int, v size.Value) error {
	frame, err := in.encode(channel, v)
	if err != nil {
		return err
	}
	return in.Send(frame)
}

func (in *Instrument) encode(channel int, v size.Value) ([]byte, error) {
	if _, err := v.Fit(size.MM); err != nil {
		return nil, err
	}
	frame := in.model.Format.Encode(v, channel)
	if frame == nil {
		return nil, fault.Invalidf("protocol %s cannot send %s on this channel", in.model.Name, v.WithUnit())
	}
	return frame, nil
}

// Send puts bytes on the wire. While the port's buffer is full it waits, until
// the driver reads or the instrument is unplugged.
func (in *Instrument) Send(data []byte) error {
	in.mu.Lock()
	wire := in.wire
	in.mu.Unlock()
	if wire == nil {
		return fault.New(fault.Unavailable, "%s is unplugged", in.link)
	}
	_, err := wire.Write(data)
	return err
}

// Unplug pulls the cable: the link goes, and with it any bytes not yet read.
// It does nothing to an unplugged instrument.
func (in *Instrument) Unplug() error {
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.wire == nil {
		return nil
	}
	err := errors.Join(removeLink(in.link), in.wire.Close(), in.port.Close())
	in.wire, in.port = nil, nil
	return err
}

// Replug brings the link back, on a new pseudo-terminal. It does nothing to an
// instrument that is plugged in.
func (in *Instrument) Replug() error {
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.wire != nil {
		return nil
	}
	if err := removeLink(in.link); err != nil {
		return err
	}
	wire, port, err := openTerminal()
	if err != nil {
		return fault.New(fault.Unavailable, "cannot simulate an instrument without a pseudo-terminal: %w", err)
	}
	if err := os.Symlink(port.Name(), in.link); err != nil {
		return errors.Join(err, wire.Close(), port.Close())
	}
	in.wire, in.port = wire, port
	go in.answer(wire)
	if in.model.Streams {
		go in.stream(wire)
	}
	return nil
}

// Close is Unplug, for when the instrument is no longer needed.
func (in *Instrument) Close() error { return in.Unplug() }

func removeLink(path string) error {
	if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSymlink == 0 {
		return nil
	}
	return os.Remove(path)
}

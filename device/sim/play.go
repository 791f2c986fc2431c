package sim

import (
	"bytes"
	"maps"
	"os"
	"time"

	"gaugebench/inspect/size"
)

const streamEvery = 20 * time.Millisecond

// Hold makes a channel show a length, which it then gives to each request, or
// all the time if the model streams. Until then the channel is silent. On a
// Modbus line the channel is the address, and a hub's gauges all show the same.
func (in *Instrument) Hold(channel int, v size.Value) error {
	if _, err := in.encode(channel, v); err != nil {
		return err
	}
	in.mu.Lock()
	defer in.mu.Unlock()
	in.held[channel] = v
	return nil
}

// frames returns what the chosen channels show.
func (in *Instrument) frames(chosen func(channel int) bool) []byte {
	in.mu.Lock()
	defer in.mu.Unlock()
	shown := maps.Clone(in.held)
	maps.DeleteFunc(shown, func(channel int, _ size.Value) bool { return !chosen(channel) })
	return in.model.EncodeAll(shown)
}

// answer serves requests until the wire is unplugged.
func (in *Instrument) answer(wire *os.File) {
	const longest = 256 // request
	var heard []byte
	for buffer := make([]byte, longest); ; {
		n, err := wire.Read(buffer)
		if err != nil {
			return
		}
		for _, c := range buffer[:n] {
			heard = append(heard[max(len(heard)-longest, 0):], c)
			reply := in.frames(func(channel int) bool {
				request := in.model.Request(channel)
				return request != nil && bytes.HasSuffix(heard, request)
			})
			if reply != nil {
				heard = heard[:0]
				_, _ = wire.Write(reply) // the next Read fails too
			}
		}
	}
}

// stream sends what is held until the wire is unplugged, which even an empty Write finds.
func (in *Instrument) stream(wire *os.File) {
	for range time.Tick(streamEvery) {
		if _, err := wire.Write(in.frames(func(int) bool { return true })); err != nil {
			return
		}
	}
}

package device

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/protocol"
)

// maxPortGauges bounds the channels that one port can make up. U-WAVE has 100.
const maxPortGauges = 2 * maxGauges

// readTime is when some bytes were read, and how long they may have waited.
type readTime struct{ now, earliest time.Time }

// receive turns the bytes of one read into one delivery.
func (d *driver) receive(data []byte, at readTime) {
	d.mu.Lock()
	defer d.mu.Unlock()
	pending := d.pending
	if d.config.model.Polled {
		d.freeAt = at.now.Add(d.config.model.Pause())
		if pending.gauge == nil {
			return // nothing on a bus speaks unasked, so this is too late to trust
		}
	}
	d.frames = d.decoder.Decode(d.frames[:0], data)
	answer := slices.IndexFunc(d.frames, pending.answeredBy)
	requested := answer
	if answer < 0 {
		requested = slices.IndexFunc(d.frames, func(frame protocol.Frame) bool { return d.isLate(&frame, at) })
	}
	for i := range d.frames {
		frame := &d.frames[i]
		switch {
		case frame.Garbled && d.config.model.Polled:
			// The reply may still come, and must not meet the next request on the wire.
			if d.pending.cause == nil {
				d.pending.raw, d.pending.cause = frame.Raw, frame.Err
			}
		case i == answer:
			d.finishRequest(frame, at)
		case frame.Type == protocol.Error && frame.Channel == protocol.NoChannel:
			d.failAll(frame)
		case frame.Type != protocol.Status || frame.Signal != "":
			// One request may make every channel speak, in one line. The others were not asked.
			unasked := requested >= 0 && frame.Raw == d.frames[requested].Raw &&
				frame.ChannelOrFirst() != d.frames[requested].ChannelOrFirst()
			if g := d.gaugeFor(frame, pending.gauge); g != nil {
				g.handleFrame(frame, at, unasked)
			}
		}
	}
	d.deliver()
}

// isLate reports whether a frame's gauge owes the answer to a request that was given up.
func (d *driver) isLate(frame *protocol.Frame, at readTime) bool {
	return slices.ContainsFunc(d.gauges, func(g *activeGauge) bool {
		return g.frameChannel == frame.ChannelOrFirst() && g.presses.owes(at.earliest)
	})
}

// expireLine gives up a line that has paused, so that it cannot join the next.
func (d *driver) expireLine() {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.busy.Load() {
		return
	}
	for _, frame := range protocol.Expire(d.decoder, nil) {
		frame.Garbled = hasNoise(frame.Raw) // a wrong speed is then the likelier cause
		d.failAll(&frame)
	}
	d.deliver()
}

// gaugeFor returns the gauge of a frame's channel. A channel that nobody
// configured becomes a gauge named after the port's unnumbered one, if it has one.
func (d *driver) gaugeFor(frame *protocol.Frame, pending *activeGauge) *activeGauge {
	var parent *activeGauge
	channel := frame.ChannelOrFirst()
	for _, g := range d.gauges {
		switch {
		case g.model.Polled && !bytes.Equal(g.request, pending.request):
		case g.frameChannel == channel:
			return g
		case g.Channel == "":
			parent = g
		}
	}
	if parent != nil && len(d.gauges) < maxPortGauges {
		c := parent.gaugeConfig
		c.Channel, c.frameChannel, c.channel, c.request = strconv.Itoa(channel), channel, channel, c.model.Request(channel)
		c.Name += "-" + c.Channel
		return d.register(c, parent)
	}
	// A lost button press is worth a notice, and a lost value of a stream or a poll is not.
	if len(d.gauges) > 0 && frame.Type == protocol.Reading && pending == nil && !d.gauges[0].hasNeedle() {
		g := d.gauges[0]
		g.notify(frame.Raw, lastingNotice, fault.New(fault.NotFound,
			"channel %d of %s sends readings, but no gauge has that channel: add one", channel, g.Path))
	}
	return nil
}

// failAll reports an error that names no channel to every gauge of the port.
func (d *driver) failAll(frame *protocol.Frame) {
	var cause error
	for _, g := range d.gauges {
		switch {
		case !frame.Garbled:
			g.reportError(frame, g.hasNeedle())
		case !g.garbled:
			if cause == nil {
				cause = diagnose(frame, g.model)
			}
			g.garbled = true
			g.setState(Error, frame.Raw, cause)
		}
	}
}

// diagnose adds the likely cause to a garbled frame's error.
func diagnose(frame *protocol.Frame, model protocol.Model) error {
	if model.Name == keyboardName {
		return frame.Err
	}
	if hasNoise(frame.Raw) || model.Polled {
		return fault.Invalidf("%w; if this goes on, check the cable and that the instrument sends at %s", frame.Err, model.Line.String())
	}
	for _, other := range protocol.Models() {
		frames := other.Format.NewDecoder().Decode(nil, []byte(frame.Raw+"\r"))
		if other.Name != model.Name && len(frames) > 0 && frames[0].Type != protocol.Status && !frames[0].Garbled {
			return fault.Invalidf("%w; it looks like protocol=%s", frame.Err, other.Name)
		}
	}
	return fault.Invalidf("%w; if this goes on, check that the instrument speaks protocol=%s at %s", frame.Err, model.Name, model.Line.String())
}

func hasNoise(raw string) bool { return strings.Contains(raw, `\x`) }

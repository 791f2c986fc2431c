package device

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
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
	asked := d.pending
	if d.config.model.Polled {
		d.freeAt = at.now.Add(d.config.model.Gap)
		if asked.gauge == nil {
			return // nothing on a bus speaks unasked, so this is too late to trust
		}
	}
	d.frames = d.decoder.Decode(d.frames[:0], data)
	answer := slices.IndexFunc(d.frames, asked.answeredBy)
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
			unasked := answer >= 0 && frame.Raw == d.frames[answer].Raw && channelOf(frame) != asked.gauge.frameChannel
			if g := d.gaugeFor(frame, asked.gauge); g != nil {
				g.handleFrame(frame, at, unasked)
			}
		}
	}
	d.deliver()
}

// channelOf takes a frame that names no channel for one of the first.
func channelOf(frame *protocol.Frame) int {
	if frame.Channel == protocol.NoChannel {
		return firstChannel
	}
	return frame.Channel
}

// gaugeFor returns the gauge of a frame's channel. A channel that nobody
// configured becomes a gauge named after the port's unnumbered one, if it has one.
func (d *driver) gaugeFor(frame *protocol.Frame, asked *activeGauge) *activeGauge {
	var parent *activeGauge
	channel := channelOf(frame)
	for _, g := range d.gauges {
		switch {
		case g.model.Polled && !bytes.Equal(g.request, asked.request):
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
	if len(d.gauges) > 0 && frame.Type == protocol.Reading && asked == nil && !d.gauges[0].hasNeedle() {
		g := d.gauges[0]
		g.notify(frame.Raw, fault.New(fault.NotFound, "channel %d of %s sends readings, but no gauge has that channel: add one", channel, g.Path))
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

// handleFrame reports a frame that answers no request of this gauge.
func (g *activeGauge) handleFrame(frame *protocol.Frame, at readTime, unasked bool) {
	switch {
	case frame.Type == protocol.Error:
		g.reportError(frame, unasked || g.hasNeedle())
	case frame.Signal == protocol.Cancel:
		g.report(Report{Kind: Cancel, Raw: frame.Raw})
	case frame.Signal == protocol.BatteryLow:
		g.notify(frame.Raw, fault.New(fault.Unavailable, "the battery of %s is low: change it", g.Name))
	case frame.Type == protocol.Press:
		g.markHealthy()
		g.report(Report{Kind: Pedal, Raw: frame.Raw})
	case frame.Type == protocol.Barcode:
		g.markHealthy()
		g.report(Report{Kind: Barcode, Raw: frame.Raw, Scans: g.Scans})
	case frame.Type != protocol.Reading:
	case g.streams:
		wanted := g.asks.Load() > 0 && !at.earliest.Before(*g.askedAt.Load())
		if wanted {
			g.asks.Add(-1)
		}
		g.reportValue(frame, at, wanted)
	default:
		g.reportValue(frame, at, !unasked && !g.hasNeedle())
	}
}

func (g *activeGauge) reportError(frame *protocol.Frame, once bool) {
	g.garbled = false
	if once {
		g.setStateOnce(Error, frame.Raw, frame.Err)
	} else {
		g.setState(Error, frame.Raw, frame.Err)
	}
}

// reportValue reports a value: as a needle, as a reading, or as one and then the other.
func (g *activeGauge) reportValue(frame *protocol.Frame, at readTime, wanted bool) {
	g.markHealthy()
	r := Report{Kind: Needle, Number: frame.Number, Unit: cmp.Or(frame.Unit, g.Unit), Raw: frame.Raw}
	if g.hasNeedle() || !wanted {
		g.report(r)
	}
	if g.Settle > 0 {
		v, err := r.Number.In(cmp.Or(r.Unit, size.MM))
		if err != nil {
			g.settling.interrupt()
		} else {
			r.Settled = g.settling.follow(v, at.now, g.Settle, cmp.Or(g.Band, defaultBand)) && !wanted
			if wanted {
				g.settling.noteReading(v)
			}
		}
	}
	if wanted || r.Settled {
		r.Kind = Reading
		g.report(r)
		g.ageNotice()
	}
}

// diagnose adds the likely cause to a garbled frame's error.
func diagnose(frame *protocol.Frame, model protocol.Model) error {
	if model.Name == keyboardName {
		return frame.Err
	}
	if strings.Contains(frame.Raw, `\x`) || model.Polled {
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

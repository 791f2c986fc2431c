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

// maxMembers bounds the channels that one port can make up. U-WAVE has 100.
const maxMembers = 2 * maxGauges

// moment is when some bytes were read, and how long they may have waited.
type moment struct{ now, earliest time.Time }

// receive turns the bytes of one read into one delivery.
func (d *driver) receive(data []byte, at moment) {
	d.mu.Lock()
	defer d.mu.Unlock()
	asked := d.pending
	if d.first.model.Polled {
		d.freeAt = at.now.Add(d.first.model.Gap)
		if asked.member == nil {
			return // nothing on a bus speaks unasked, so this is too late to trust
		}
	}
	d.frames = d.decoder.Decode(d.frames[:0], data)
	answer := slices.IndexFunc(d.frames, asked.answeredBy)
	for i := range d.frames {
		frame := &d.frames[i]
		switch {
		case frame.Garbled && d.first.model.Polled:
			// The reply may still come, and must not meet the next request on the wire.
			if d.pending.cause == nil {
				d.pending.raw, d.pending.cause = frame.Raw, frame.Err
			}
		case i == answer:
			d.answer(frame, at)
		case frame.Type == protocol.Error && frame.Channel == protocol.NoChannel:
			d.failAll(frame)
		case frame.Type != protocol.Status || frame.Signal != "":
			// One request may make every channel speak, in one line. The others were not asked.
			overheard := answer >= 0 && frame.Raw == d.frames[answer].Raw && slotOf(frame) != asked.member.slot
			if m := d.memberFor(frame, asked.member); m != nil {
				m.take(frame, at, overheard)
			}
		}
	}
	d.deliver()
}

func slotOf(frame *protocol.Frame) int {
	if frame.Channel == protocol.NoChannel {
		return firstChannel
	}
	return frame.Channel
}

// memberFor returns the gauge of a frame's channel. A channel that nobody
// configured becomes a gauge named after the port's unnumbered one, if it has one.
func (d *driver) memberFor(frame *protocol.Frame, asked *member) *member {
	var parent *member
	slot := slotOf(frame)
	for _, m := range d.members {
		switch {
		case m.model.Polled && !bytes.Equal(m.request, asked.request):
		case m.slot == slot:
			return m
		case m.Channel == "":
			parent = m
		}
	}
	if parent != nil && len(d.members) < maxMembers {
		p := parent.plan
		p.Channel, p.slot, p.channel, p.request = strconv.Itoa(slot), slot, slot, p.model.Request(slot)
		p.Name += "-" + p.Channel
		return d.enrol(p, parent)
	}
	// Only a button's reading is missed by anyone.
	if len(d.members) > 0 && frame.Type == protocol.Reading && asked == nil && !d.members[0].hasNeedle() {
		m := d.members[0]
		m.notify(frame.Raw, fault.New(fault.NotFound, "channel %d of %s sends readings, but no gauge has that channel: add one", slot, m.Path))
	}
	return nil
}

// failAll reports an error that names no channel to every gauge of the port.
func (d *driver) failAll(frame *protocol.Frame) {
	var cause error
	for _, m := range d.members {
		switch {
		case !frame.Garbled:
			m.fail(frame, m.hasNeedle())
		case !m.garbled:
			if cause == nil {
				cause = diagnose(frame, m.model)
			}
			m.garbled = true
			m.change(Error, frame.Raw, cause)
		}
	}
}

// take reports a frame that answers no request of this gauge.
func (m *member) take(frame *protocol.Frame, at moment, overheard bool) {
	switch {
	case frame.Type == protocol.Error:
		m.fail(frame, overheard || m.hasNeedle())
	case frame.Signal == protocol.Cancel:
		m.report(Report{Kind: Cancel, Raw: frame.Raw})
	case frame.Signal == protocol.BatteryLow:
		m.notify(frame.Raw, fault.New(fault.Unavailable, "the battery of %s is low: change it", m.Name))
	case frame.Type == protocol.Press:
		m.sound()
		m.report(Report{Kind: Pedal, Raw: frame.Raw})
	case frame.Type == protocol.Barcode:
		m.sound()
		m.report(Report{Kind: Barcode, Raw: frame.Raw, Scans: m.Scans})
	case frame.Type != protocol.Reading:
	case m.streams:
		wanted := m.asks.Load() > 0 && !at.earliest.Before(*m.askedAt.Load())
		if wanted {
			m.asks.Add(-1)
		}
		m.measure(frame, at, wanted)
	default:
		m.measure(frame, at, !overheard && !m.hasNeedle())
	}
}

func (m *member) fail(frame *protocol.Frame, once bool) {
	m.garbled = false
	if once {
		m.changeOnce(Error, frame.Raw, frame.Err)
	} else {
		m.change(Error, frame.Raw, frame.Err)
	}
}

// measure reports a value: as a needle, as a reading, or as one and then the other.
func (m *member) measure(frame *protocol.Frame, at moment, wanted bool) {
	m.sound()
	r := Report{Kind: Needle, Number: frame.Number, Unit: cmp.Or(frame.Unit, m.Unit), Raw: frame.Raw}
	if m.hasNeedle() || !wanted {
		m.report(r)
	}
	if m.Settle > 0 {
		v, err := r.Number.In(cmp.Or(r.Unit, size.MM))
		if err != nil {
			m.rest.interrupt()
		} else {
			r.Settled = m.rest.follow(v, at.now, m.Settle, cmp.Or(m.Band, defaultBand)) && !wanted
			if wanted {
				m.rest.take(v)
			}
		}
	}
	if wanted || r.Settled {
		r.Kind = Reading
		m.report(r)
		m.ageNotice()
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

package device

import (
	"cmp"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/protocol"
)

// origin is why a gauge sent a value.
type origin int

const (
	pressed    origin = iota // nobody asked, and the gauge has a button
	asked                    // somebody waits for it
	lateAnswer               // somebody has given up waiting for it
	needleOnly               // streamed, polled, or sent along with another channel's answer
	heldAgain                // not sent at all: the driver repeats it
)

// handleFrame reports a frame that answers no request of this gauge.
func (g *activeGauge) handleFrame(frame *protocol.Frame, at readTime, unasked bool) {
	switch {
	case frame.Type == protocol.Error:
		g.presses.takeLate(at)
		g.reportError(frame, unasked || g.hasNeedle())
	case frame.Signal == protocol.Cancel:
		g.report(Report{Kind: Cancel, Raw: frame.Raw})
	case frame.Signal == protocol.BatteryLow:
		g.notify(frame.Raw, lastingNotice, fault.New(fault.Unavailable, "the battery of %s is low: change it", g.Name))
	case frame.Type == protocol.Press:
		g.reportControl(Report{Kind: Pedal, Raw: frame.Raw}, at)
	case frame.Type == protocol.Barcode:
		g.reportControl(Report{Kind: Barcode, Raw: frame.Raw, Scans: g.Scans}, at)
	case frame.Type != protocol.Reading:
	case g.Holds:
		g.hold(frame, at)
	case g.streams && g.askedBefore(at):
		g.asks.Add(-1)
		g.reportValue(frame, at, asked)
	case unasked || g.hasNeedle():
		g.reportValue(frame, at, needleOnly)
	case g.presses.takeLate(at):
		g.reportValue(frame, at, lateAnswer)
	default:
		g.reportValue(frame, at, pressed)
	}
}

// reportControl reports a pedal or a barcode, unless it is a bounce.
func (g *activeGauge) reportControl(r Report, at readTime) {
	g.markHealthy()
	if g.presses.add(size.Number{}, at, g.Debounce) == Bounce {
		g.notify(r.Raw, briefNotice,
			fault.Invalidf("a second press within %d ms was passed over as a bounce", g.Debounce.Milliseconds()))
		return
	}
	g.report(r)
	g.ageNotice()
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
func (g *activeGauge) reportValue(sent *protocol.Frame, at readTime, from origin) {
	frame := g.Convert(*sent)
	if frame.Type == protocol.Error {
		g.reportError(&frame, g.hasNeedle())
		return
	}
	g.markHealthy()
	r := Report{Kind: Needle, Number: frame.Number, Unit: frame.Unit, Raw: frame.Raw}
	isReading := from != needleOnly && from != heldAgain
	if g.hasNeedle() || !isReading {
		g.report(r)
	}
	r.Settled = g.Settle > 0 && g.followNeedle(&frame, at, from)
	if !isReading && !r.Settled {
		return
	}
	if from == pressed {
		g.watchForStream(r.Number, at)
	}
	r.Kind, r.Doubt = Reading, g.presses.add(r.Number, at, g.Debounce)
	if from == lateAnswer {
		r.Doubt = Late
	}
	g.report(r)
	g.ageNotice()
}

// followNeedle reports whether the needle has now settled on a value that is to be recorded.
func (g *activeGauge) followNeedle(frame *protocol.Frame, at readTime, from origin) bool {
	v, err := frame.Number.In(cmp.Or(frame.Unit, size.MM))
	if err != nil {
		g.settling.interrupt()
		return false
	}
	s, rule := &g.settling, settleRule{g.Settle, cmp.Or(g.Band, defaultBand), g.Holds}
	if from != heldAgain {
		s.count(v, rule)
	}
	settled := s.follow(v, at.now, rule)
	if from == asked {
		s.noteReading(v)
		return false
	}
	// The value at rest of a gauge that holds may never have been heard, so zero counts as empty too.
	empty := rule.near(v, s.idle) || g.Holds && rule.nearZero(v)
	if settled && empty && !rule.nearZero(v) && !s.idleNamed {
		// A piece may have been in the gauge, and its like would then be lost without a word.
		s.idleNamed = true
		g.notify(frame.Raw, lastingNotice, fault.Invalidf(
			"it showed %s when it was connected, so no reading is taken there by itself: if a piece was in it, empty it and plug it in again",
			frame.Number))
	}
	return settled && !empty
}

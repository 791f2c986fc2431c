package device

import (
	"bytes"
	"context"
	"slices"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/protocol"
)

const (
	answerTime = 2 * time.Second        // for a gauge to answer, or to stream a value
	replyTime  = 300 * time.Millisecond // for a device on a bus, where the others wait
	retryPoll  = time.Second            // between polls of a silent gauge, at least
)

// request is a request for a reading that has been sent and not yet answered. A port has one at a time.
type request struct {
	gauge    *activeGauge
	wanted   bool // somebody asked; otherwise it is a poll
	deadline time.Time
	raw      string // garbage that came on a bus instead of the reply
	cause    error
}

func (r request) answeredBy(frame protocol.Frame) bool {
	switch {
	case r.gauge == nil || frame.Garbled:
		return false
	case frame.Type == protocol.Error && frame.Channel == protocol.NoChannel:
		return true
	}
	return (frame.Type == protocol.Reading || frame.Type == protocol.Error) && frame.ChannelOrFirst() == r.gauge.frameChannel
}

// writeLoop is the only writer of a port, and keeps all its times. It ends with the connection.
func (d *driver) writeLoop(ctx context.Context, p port, silence <-chan time.Time) {
	timer := time.NewTimer(0)
	defer timer.Stop()
	for ctx.Err() == nil {
		g, next := d.schedule(time.Now())
		if g != nil {
			if err := p.ask(ctx, g.request, g.model.Pulse); err != nil && ctx.Err() == nil {
				d.mu.Lock()
				d.failRequest(time.Now(), "", err)
				d.deliver()
				d.mu.Unlock()
			}
			continue
		}
		timer.Stop()
		if !next.IsZero() {
			timer.Reset(time.Until(next))
		}
		select {
		case <-ctx.Done():
		case <-d.wakeups:
		case <-timer.C:
		case <-silence:
			d.expireLine()
		}
	}
}

// schedule reports what is overdue. It returns the gauge to ask now, or else
// when to look again, which is zero if nothing is waited for.
func (d *driver) schedule(now time.Time) (ask *activeGauge, next time.Time) {
	d.mu.Lock()
	defer d.mu.Unlock()
	passed := func(t time.Time) bool {
		if t.After(now) && (next.IsZero() || t.Before(next)) {
			next = t
		}
		return !t.After(now)
	}
	if r := d.pending; r.gauge != nil && passed(r.deadline) {
		cause := noAnswerError(r.gauge)
		if r.cause != nil {
			cause = diagnose(&protocol.Frame{Raw: r.raw, Err: r.cause}, r.gauge.model)
		}
		if r.wanted && !r.gauge.hasNeedle() {
			r.gauge.presses.giveUp(now)
		}
		d.failRequest(now, r.raw, cause)
	}
	for _, g := range d.gauges {
		if g.state == "" { // it joined an open port
			g.markHealthy()
		}
		switch wanted := g.asks.Load() > 0; {
		case g.Holds && (wanted || g.held.exists() && passed(g.held.due)):
			if d.busy.Load() { // a newer value may be waiting
				passed(now.Add(maxLag))
			} else {
				g.repeatHeld(now)
			}
		case g.streams && wanted && passed(g.askedAt.Load().Add(answerTime)):
			for range g.asks.Swap(0) {
				g.setState(Error, "", noAnswerError(g))
			}
		}
	}
	if len(d.reports) > 0 {
		d.deliver()
		return nil, now // delivering took time, so the caller must look again
	}
	if d.pending.gauge != nil || !passed(d.freeAt) {
		return nil, next
	}
	// A person's request goes before a poll. Among equals, the gauges take turns.
	ask = d.nextInTurn(func(g *activeGauge) bool { return !g.streams && g.asks.Load() > 0 })
	wanted := ask != nil
	if !wanted {
		ask = d.nextInTurn(func(g *activeGauge) bool { return g.pollEvery > 0 && passed(g.nextPoll) })
	}
	if ask != nil {
		d.startRequest(ask, wanted, now)
	}
	return ask, next
}

func (d *driver) nextInTurn(needs func(*activeGauge) bool) *activeGauge {
	for i := range d.gauges {
		if i = (d.nextToAsk + i) % len(d.gauges); needs(d.gauges[i]) {
			d.nextToAsk = i + 1
			return d.gauges[i]
		}
	}
	return nil
}

func (d *driver) startRequest(g *activeGauge, wanted bool, now time.Time) {
	if wanted {
		g.asks.Add(-1)
	}
	if g.model.Polled {
		d.decoder = g.model.Format.NewDecoder()
	}
	d.pending = request{gauge: g, wanted: wanted, deadline: now.Add(g.model.Pulse + answerTimeout(g))}
	d.freeAt = now.Add(g.model.Pause())
	g.presses.askAgain(now, d.pending.deadline)
	for _, other := range d.gauges {
		if bytes.Equal(other.request, g.request) { // one answer serves them all
			other.nextPoll = now.Add(other.pollEvery)
		}
	}
}

// finishRequest ends the request under way with the frame that it asked for.
func (d *driver) finishRequest(frame *protocol.Frame, at readTime) {
	r := d.pending
	switch {
	case frame.Type == protocol.Error && frame.Channel == protocol.NoChannel:
		d.failRequest(at.now, frame.Raw, frame.Err)
	case !slices.Contains(d.gauges, r.gauge): // removed meanwhile
	case frame.Type == protocol.Error:
		r.gauge.reportError(frame, !r.wanted)
	case r.wanted:
		r.gauge.reportValue(frame, at, asked)
	default:
		r.gauge.reportValue(frame, at, needleOnly)
	}
	d.pending = request{}
	d.wakeWriter()
}

// failRequest ends the request under way with an error. Whoever asked is always
// told; a poll's error is said once, for each gauge that the answer would serve.
func (d *driver) failRequest(now time.Time, raw string, cause error) {
	r := d.pending
	d.pending = request{}
	for _, g := range d.gauges {
		switch {
		case r.gauge == nil || g != r.gauge && (g.pollEvery == 0 || !bytes.Equal(g.request, r.gauge.request)):
			continue
		case g == r.gauge && r.wanted, g.state != Error:
			g.setState(Error, raw, cause)
		}
		g.nextPoll = now.Add(max(g.pollEvery, retryPoll))
	}
}

func answerTimeout(g *activeGauge) time.Duration {
	if !g.model.Polled {
		return answerTime
	}
	const bits = 11 * (8 + 5) // a request and the frame of its reply
	return replyTime + time.Duration(bits+11*4*max(g.Gauges, 4))*time.Second/time.Duration(g.model.Line.Baud)
}

func noAnswerError(g *activeGauge) error {
	return fault.New(fault.Unavailable, "no answer came from %s in %d ms: switch the gauge on, and check its cable, channel and protocol",
		g.Path, answerTimeout(g).Round(100*time.Millisecond).Milliseconds())
}

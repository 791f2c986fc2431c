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

// request is a question on the wire. A port has one at a time.
type request struct {
	member   *member
	wanted   bool // somebody asked; otherwise it is a poll
	deadline time.Time
	raw      string // garbage that came on a bus instead of the reply
	cause    error
}

func (r request) answeredBy(frame protocol.Frame) bool {
	switch {
	case r.member == nil || frame.Garbled:
		return false
	case frame.Type == protocol.Error && frame.Channel == protocol.NoChannel:
		return true
	}
	return (frame.Type == protocol.Reading || frame.Type == protocol.Error) && slotOf(&frame) == r.member.slot
}

// askAll is the only writer of a port. It ends with the connection.
func (d *driver) askAll(ctx context.Context, p port) {
	alarm := time.NewTimer(0)
	defer alarm.Stop()
	for ctx.Err() == nil {
		m, next := d.schedule(time.Now())
		if m != nil {
			if err := p.ask(ctx, m.request, m.model.Pulse); err != nil && ctx.Err() == nil {
				d.mu.Lock()
				d.abandon(time.Now(), "", err)
				d.deliver()
				d.mu.Unlock()
			}
			continue
		}
		alarm.Stop()
		if !next.IsZero() {
			alarm.Reset(time.Until(next))
		}
		select {
		case <-ctx.Done():
		case <-d.woken:
		case <-alarm.C:
		}
	}
}

// schedule reports what is overdue. It returns the gauge to ask now, or else
// when to look again, which is zero if nothing is waited for.
func (d *driver) schedule(now time.Time) (ask *member, next time.Time) {
	d.mu.Lock()
	defer d.mu.Unlock()
	passed := func(t time.Time) bool {
		if t.After(now) && (next.IsZero() || t.Before(next)) {
			next = t
		}
		return !t.After(now)
	}
	if r := d.pending; r.member != nil && passed(r.deadline) {
		cause := silence(r.member)
		if r.cause != nil {
			cause = diagnose(&protocol.Frame{Raw: r.raw, Err: r.cause}, r.member.model)
		}
		d.abandon(now, r.raw, cause)
	}
	for _, m := range d.members {
		if m.state == "" { // it joined an open port
			m.sound()
		}
		if m.streams && m.asks.Load() > 0 && passed(m.askedAt.Load().Add(answerTime)) {
			for range m.asks.Swap(0) {
				m.change(Error, "", silence(m))
			}
		}
	}
	if len(d.reports) > 0 {
		d.deliver()
		return nil, now // which that has made stale
	}
	if d.pending.member != nil || !passed(d.freeAt) {
		return nil, next
	}
	// People go before polls, and within each the gauges take turns.
	ask = d.nextThat(func(m *member) bool { return !m.streams && m.asks.Load() > 0 })
	wanted := ask != nil
	if !wanted {
		ask = d.nextThat(func(m *member) bool { return m.every > 0 && passed(m.due) })
	}
	if ask != nil {
		d.start(ask, wanted, now)
	}
	return ask, next
}

func (d *driver) nextThat(needs func(*member) bool) *member {
	for i := range d.members {
		if i = (d.turn + i) % len(d.members); needs(d.members[i]) {
			d.turn = i + 1
			return d.members[i]
		}
	}
	return nil
}

func (d *driver) start(m *member, wanted bool, now time.Time) {
	if wanted {
		m.asks.Add(-1)
	}
	if m.model.Polled {
		d.decoder = m.model.Format.NewDecoder()
	}
	d.pending = request{member: m, wanted: wanted, deadline: now.Add(m.model.Pulse + patience(m))}
	d.freeAt = now.Add(m.model.Gap)
	for _, other := range d.members {
		if bytes.Equal(other.request, m.request) { // one answer serves them all
			other.due = now.Add(other.every)
		}
	}
}

// answer ends the request under way with the frame that it asked for.
func (d *driver) answer(frame *protocol.Frame, at moment) {
	r := d.pending
	switch {
	case frame.Type == protocol.Error && frame.Channel == protocol.NoChannel:
		d.abandon(at.now, frame.Raw, frame.Err)
	case !slices.Contains(d.members, r.member): // removed meanwhile
	case frame.Type == protocol.Error:
		r.member.fail(frame, !r.wanted)
	default:
		r.member.measure(frame, at, r.wanted)
	}
	d.pending = request{}
	d.wake()
}

// abandon ends the request under way with an error. Whoever asked is always
// told; a poll's error is said once, for each gauge that the answer would serve.
func (d *driver) abandon(now time.Time, raw string, cause error) {
	r := d.pending
	d.pending = request{}
	for _, m := range d.members {
		switch {
		case r.member == nil || m != r.member && (m.every == 0 || !bytes.Equal(m.request, r.member.request)):
			continue
		case m == r.member && r.wanted, m.state != Error:
			m.change(Error, raw, cause)
		}
		m.due = now.Add(max(m.every, retryPoll))
	}
}

func patience(m *member) time.Duration {
	if !m.model.Polled {
		return answerTime
	}
	const bits = 11 * (8 + 5) // a request and the frame of its reply
	return replyTime + time.Duration(bits+11*4*max(m.Gauges, 4))*time.Second/time.Duration(m.model.Line.Baud)
}

func silence(m *member) error {
	return fault.New(fault.Unavailable, "no answer came from %s in %d ms: switch the gauge on, and check its cable, channel and protocol",
		m.Path, patience(m).Round(100*time.Millisecond).Milliseconds())
}

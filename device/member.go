package device

import (
	"bytes"
	"cmp"
	"sync/atomic"
	"time"

	"gaugebench/inspect/fault"
)

// maxAsks is how many readings may be wanted of one gauge at once.
const maxAsks = 16

// member is one gauge of a port. All but the atomics is under its driver's lock.
type member struct {
	plan
	driver *driver
	parent *member // for a channel that nobody configured, the gauge it is named after

	status  atomic.Pointer[Status]
	asks    atomic.Int32 // readings that are wanted and not yet requested
	askedAt atomic.Pointer[time.Time]

	state   Kind  // as last reported; empty at first
	cause   error // of that state
	garbled bool  // garbage was reported, and nothing sound has come since
	notice  error
	quiet   int       // readings since the notice was last given
	due     time.Time // of the next poll
	rest    settling
}

// ask takes no lock, so that a Sink may call it.
func (m *member) ask() error {
	switch status := m.status.Load(); {
	case !status.CanAsk:
		return fault.New(fault.Conflict, "%s cannot be asked for a reading: press its button", m.Name)
	case status.State == Lost && !m.driver.ready.Load():
		return fault.New(fault.Unavailable, "%s cannot be asked for a reading: %w", m.Name, status.Err)
	case m.asks.Load() >= maxAsks:
		return fault.New(fault.Conflict, "%s has yet to answer %d requests", m.Name, maxAsks)
	}
	m.askedAt.Store(new(time.Now()))
	m.asks.Add(1)
	m.driver.wake()
	return nil
}

// readsAs reports whether a gauge on the same port takes the same frames.
func (m *member) readsAs(p *plan) bool {
	return m.slot == p.slot && (!m.model.Polled || bytes.Equal(m.request, p.request))
}

func (m *member) report(r Report) {
	r.Gauge, r.Bench = m.Name, m.Bench
	m.driver.reports = append(m.driver.reports, r)
}

// change queues the report of a new state.
func (m *member) change(state Kind, raw string, cause error) {
	m.state, m.cause, m.driver.changed = state, cause, true
	m.rest.interrupt()
	m.report(Report{Kind: state, Raw: raw, Err: cause})
}

// changeOnce is change for a fault that would be found again and again.
func (m *member) changeOnce(state Kind, raw string, cause error) {
	if m.state != state || m.cause.Error() != cause.Error() {
		m.change(state, raw, cause)
	}
}

// sound notes that the gauge has said something that makes sense.
func (m *member) sound() {
	m.garbled = false
	if m.state != Connected {
		m.change(Connected, "", nil)
	}
}

func (m *member) notify(raw string, notice error) {
	m.quiet = 0
	if m.notice == nil || m.notice.Error() != notice.Error() {
		m.notice, m.driver.changed = notice, true
		m.report(Report{Kind: Notice, Raw: raw, Err: notice})
	}
}

// ageNotice counts a reading. No gauge says that its battery is new, so a
// notice ends when several have come without it.
func (m *member) ageNotice() {
	const readings = 10
	m.quiet++
	if m.notice != nil && m.quiet >= readings {
		m.notice, m.driver.changed = nil, true
	}
}

func (m *member) show(state Kind, cause error) {
	status := &Status{Name: m.Name, Path: m.Path, Protocol: m.Protocol, Bench: m.Bench, Channel: m.channel,
		Role: cmp.Or(m.Role, RoleGauge), CanAsk: m.streams || m.takesRequests(), Streams: m.hasNeedle(),
		State: state, Err: cause, Notice: m.notice}
	if cause != nil {
		status.Message = cause.Error()
	}
	m.status.Store(status)
}

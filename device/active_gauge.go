package device

import (
	"bytes"
	"cmp"
	"sync/atomic"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/protocol"
)

// maxAsks is how many readings may be wanted of one gauge at once.
const maxAsks = 16

// A notice ends after so many readings without it. Most need several, since no gauge says that its battery is new.
const (
	briefNotice   = 1
	lastingNotice = 10
)

// activeGauge is a gauge that a driver is reading. The driver's lock guards every field but the atomic ones.
type activeGauge struct {
	gaugeConfig
	driver *driver
	parent *activeGauge // for a channel that nobody configured, the gauge it is named after

	status  atomic.Pointer[Status]
	asks    atomic.Int32 // readings that are wanted and not yet requested
	askedAt atomic.Pointer[time.Time]
	awaited atomic.Bool // somebody has asked, and nothing but needles has been reported since

	state Kind  // as last reported; empty at first
	cause error // of that state
	connectionState
}

// connectionState is what a gauge forgets when its port is opened again.
type connectionState struct {
	garbled    bool // garbage was reported, and no valid frame has come since
	notice     error
	noticeLeft int // readings until the notice ends
	nextPoll   time.Time
	settling   settleDetector
	presses    pressHistory
	held       heldValue
}

// ask takes no lock, so that a Sink may call it.
func (g *activeGauge) ask() error {
	switch status := g.status.Load(); {
	case !status.CanAsk:
		return fault.New(fault.Conflict, "%s cannot be asked for a reading: press its button", g.Name)
	case status.State != Connected && !g.driver.ready.Load():
		return fault.New(fault.Unavailable, "%s cannot be asked for a reading: %w", g.Name, status.Err)
	case g.asks.Load() >= maxAsks:
		return fault.New(fault.Conflict, "%s has yet to answer %d requests", g.Name, maxAsks)
	case g.awaited.Load() && time.Since(*g.askedAt.Load()) < g.Debounce:
		return nil // a pedal bounced, and a slow gauge's two answers would be too far apart to show it
	}
	g.askedAt.Store(new(time.Now()))
	g.awaited.Store(true)
	g.asks.Add(1)
	g.driver.wakeWriter()
	return nil
}

// askedBefore reports whether a reading is wanted, and was asked for before some bytes can have come.
func (g *activeGauge) askedBefore(at readTime) bool {
	return g.asks.Load() > 0 && !at.earliest.Before(*g.askedAt.Load())
}

// takesSameFrames reports whether a gauge on the same port takes the same frames.
func (g *activeGauge) takesSameFrames(c *gaugeConfig) bool {
	return g.frameChannel == c.frameChannel && (!g.model.Polled || bytes.Equal(g.request, c.request))
}

func (g *activeGauge) report(r Report) {
	r.Gauge, r.Bench = g.Name, g.Bench
	if r.Kind != Needle {
		g.awaited.Store(false)
	}
	g.driver.reports = append(g.driver.reports, r)
}

// setState changes the gauge's state, and queues a report of that.
func (g *activeGauge) setState(state Kind, raw string, cause error) {
	g.state, g.cause, g.driver.changed = state, cause, true
	g.settling.interrupt()
	g.held = heldValue{}
	g.report(Report{Kind: state, Raw: raw, Err: cause})
}

// markConnected begins a connection. It takes the reading that was dropped as the port opened, or "".
func (g *activeGauge) markConnected(dropped string) {
	g.asks.Store(0)
	g.state, g.cause, g.connectionState, g.driver.changed = Connected, nil, connectionState{}, true
	if dropped != "" {
		g.setNotice(briefNotice, fault.New(fault.Unavailable,
			"%.40q came as the port opened, and was not taken: if you pressed the button, press it again", dropped))
	}
	g.report(Report{Kind: Connected, Raw: dropped, Err: g.notice})
}

// pressAmong returns the first of some frames that may have been a press of the gauge's button, or "".
func (g *activeGauge) pressAmong(frames []protocol.Frame) string {
	for _, frame := range frames {
		if frame.Type == protocol.Reading && frame.ChannelOrFirst() == g.frameChannel && !g.hasNeedle() {
			return frame.Raw
		}
	}
	return ""
}

// setStateOnce is setState, but does not report again a fault that it reported last.
func (g *activeGauge) setStateOnce(state Kind, raw string, cause error) {
	if g.state != state || g.cause.Error() != cause.Error() {
		g.setState(state, raw, cause)
	}
}

// markHealthy notes a valid frame, which ends the state Error.
func (g *activeGauge) markHealthy() {
	g.garbled = false
	if g.state != Connected {
		g.setState(Connected, "", nil)
	}
}

// notify sets a notice, and reports it if it is new.
func (g *activeGauge) notify(raw string, readings int, notice error) {
	if g.setNotice(readings, notice) {
		g.report(Report{Kind: Notice, Raw: raw, Err: notice})
	}
}

// setNotice puts a notice in the gauge's status, until so many readings have come without it.
func (g *activeGauge) setNotice(readings int, notice error) (isNew bool) {
	g.noticeLeft = readings
	if g.notice != nil && g.notice.Error() == notice.Error() {
		return false
	}
	g.notice, g.driver.changed = notice, true
	return true
}

// ageNotice counts a reading.
func (g *activeGauge) ageNotice() {
	g.noticeLeft--
	if g.notice != nil && g.noticeLeft <= 0 {
		g.notice, g.driver.changed = nil, true
	}
}

// publishStatus replaces what Rack.Status returns of the gauge.
func (g *activeGauge) publishStatus(state Kind, cause error) {
	status := &Status{Name: g.Name, Path: g.Path, Protocol: g.Protocol, Bench: g.Bench, Channel: g.channel,
		Role: cmp.Or(g.Role, RoleGauge), CanAsk: g.streams || g.takesRequests(), Streams: g.hasNeedle(),
		State: state, Err: cause, Notice: g.notice}
	if cause != nil {
		status.Message = cause.Error()
	}
	g.status.Store(status)
}

package device

import (
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/protocol"
)

// holdEvery is how often a held value is repeated, so that needles, settling and sweeps see a stream like any other.
const holdEvery = 100 * time.Millisecond

// heldValue is the last value of a gauge that sends only on change. Any change of the gauge's state ends it.
type heldValue struct {
	frame protocol.Frame // of no type while there is none
	due   time.Time      // when to repeat it
}

func (h heldValue) exists() bool { return h.frame.Type == protocol.Reading }

// hold takes a frame of a gauge that sends only on change.
func (g *activeGauge) hold(frame *protocol.Frame, at readTime) {
	// The value that stood when the reading was asked for is the answer. This one shows the jaws opening.
	for g.askedBefore(at) {
		g.repeatHeld(at.now)
	}
	if !g.held.exists() {
		g.driver.wakeWriter()
	}
	g.reportValue(frame, at, needleOnly)
	g.held = heldValue{*frame, at.now.Add(holdEvery)}
}

// repeatHeld reports the held value once more, as a reading if one is wanted.
func (g *activeGauge) repeatHeld(now time.Time) {
	from := heldAgain
	if g.asks.Load() > 0 {
		g.asks.Add(-1)
		from = asked
	}
	if !g.held.exists() {
		g.setState(Error, "", fault.New(fault.Unavailable,
			"%s sends only on change, and its value is not known: move it, and ask again", g.Name))
		return
	}
	g.held.due = now.Add(holdEvery)
	g.reportValue(&g.held.frame, readTime{now, now}, from)
}

package device

import (
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

const (
	// repeatTime is less than a person needs to move a gauge and press again.
	repeatTime = 250 * time.Millisecond
	// lateTime is how long after its timeout an answer is still looked for.
	lateTime = 5 * time.Second
)

// pressHistory is what tells a gauge's presses from its other frames.
type pressHistory struct {
	last   readTime // of the last reading, whether or not it counted
	number size.Number
	before size.Number // of the reading before that
	alike  int         // readings in a row that have repeated one of those two, as a last digit that flickers does
	rhythm Rhythm

	owed      int // answers to requests that were given up
	owedUntil time.Time
}

// add notes a press and returns the doubt about it, if there is one.
func (h *pressHistory) add(number size.Number, at readTime, debounce time.Duration) Doubt {
	last, same := h.last, number == h.number
	h.alike++
	if !same && number != h.before {
		h.alike = 0
	}
	h.last, h.number, h.before = at, number, h.number
	// Bytes that waited behind a slow disk have lost their times. Two different values are then taken for two presses.
	within := func(span time.Duration) bool {
		return !last.now.IsZero() && (at.now.Sub(last.earliest) < span || same && at.earliest.Sub(last.now) < span)
	}
	switch {
	case debounce > 0 && within(debounce):
		return Bounce
	case debounce == 0 && same && within(repeatTime):
		return Repeated
	}
	return ""
}

// giveUp notes a request whose answer has not come in time.
func (h *pressHistory) giveUp(now time.Time) {
	if !h.owes(now) {
		h.owed = 0
	}
	h.owed, h.owedUntil = h.owed+1, now.Add(lateTime)
}

// askAgain keeps waiting for a late answer. It may be taken for that of the new request, whose own then comes unasked.
func (h *pressHistory) askAgain(now, deadline time.Time) {
	if h.owes(now) {
		h.owedUntil = deadline.Add(lateTime)
	}
}

// takeLate reports whether a frame that came unasked is a late answer, and then waits for one fewer.
func (h *pressHistory) takeLate(at readTime) bool {
	late := h.owes(at.earliest)
	if late {
		h.owed--
	}
	return late
}

func (h *pressHistory) owes(now time.Time) bool { return h.owed > 0 && now.Before(h.owedUntil) }

// watchForStream warns of a gauge that is set up for a button, and sends by itself. Only its user can
// know whether a machine presses that button, so the readings still count, and nothing more is recorded.
func (g *activeGauge) watchForStream(number size.Number, at readTime) {
	h := &g.presses
	h.rhythm.Add(at.now)
	// A feeder is as regular as a slow stream, but its sizes differ.
	restless := h.rhythm.isQuick(streamGaps, shortestTime) || h.rhythm.Streams() && h.alike >= 3
	// One that sends only on change gives a short run of values as its jaws close.
	closing := h.rhythm.isQuick(4, repeatTime) && number != h.number
	if restless || closing {
		g.setNotice(lastingNotice, fault.Invalidf(
			"it seems to send by itself, and each value is taken for a press: set stream=true, with holds=true if it sends only on change"))
	}
}

// Rhythm tells a stream from presses of a button by the times of the frames. Its zero value is ready for use.
type Rhythm struct {
	last       time.Time
	gap        time.Duration // before the last frame
	quickSince time.Time
	quick      int // gaps in a row that are too short for a person
	even       int // gaps in a row that are too much alike for a person
}

const (
	streamGaps   = 7
	quickGap     = 400 * time.Millisecond
	slowestGap   = 2500 * time.Millisecond
	shortestTime = time.Second // a bounce, or a gauge that empties its memory, is over sooner
)

// Add takes the time of a frame.
func (r *Rhythm) Add(t time.Time) {
	gap := t.Sub(r.last)
	r.quick++
	if gap >= quickGap {
		r.quick, r.quickSince = 0, t
	}
	r.even++
	if gap < quickGap/2 || gap > slowestGap || (gap-r.gap).Abs() > gap/20 {
		r.even = 1
	}
	r.last, r.gap = t, gap
}

// Streams reports whether the latest frames came too quickly, or too evenly, for a person.
func (r *Rhythm) Streams() bool { return r.isQuick(streamGaps, shortestTime) || r.even >= streamGaps }

func (r *Rhythm) isQuick(gaps int, span time.Duration) bool {
	return r.quick >= gaps && r.last.Sub(r.quickSince) >= span
}

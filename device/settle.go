package device

import (
	"time"

	"gaugebench/inspect/size"
)

var defaultBand = size.Picometres(5 * size.Micrometre)

// settleDetector finds the moment when a needle has moved and come to rest.
type settleDetector struct {
	begun  bool
	idle   size.Value // the first value, which the gauge shows with nothing in it
	anchor size.Value // the value that the needle has stayed near
	since  time.Time  // when it came near the anchor
	moved  bool       // no reading has been taken at this anchor yet
}

// follow takes a value, and reports whether it is the one to capture.
func (s *settleDetector) follow(v size.Value, now time.Time, hold time.Duration, band size.Value) bool {
	near := func(w size.Value) bool { return v.Sub(w).Abs().Cmp(band) <= 0 }
	switch {
	case !s.begun:
		*s = settleDetector{begun: true, idle: v, anchor: v}
	case !near(s.anchor):
		s.anchor, s.since, s.moved = v, now, true
	case s.since.IsZero():
		s.since = now
	case s.moved && now.Sub(s.since) >= hold:
		s.noteReading(v)
		return !near(s.idle)
	}
	return false
}

// noteReading keeps the needle from giving a second reading before it has moved.
func (s *settleDetector) noteReading(v size.Value) { s.anchor, s.moved = v, false }

// interrupt starts the wait anew, since the needle may have moved while it was not seen.
func (s *settleDetector) interrupt() { s.since = time.Time{} }

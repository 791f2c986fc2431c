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
	rest   size.Value // where it last came to rest
	away   int        // values that have shown it elsewhere since
}

// count takes each value that the gauge itself sent. Cheap calipers give a lone wild one
// now and then, so it takes two in a row to show that the piece has left.
func (s *settleDetector) count(v, band size.Value) {
	if !near(v, s.rest, band) {
		s.away++
	} else if s.away == 1 {
		s.away = 0
	}
}

// follow takes a value, and reports whether it is the one to capture.
func (s *settleDetector) follow(v size.Value, now time.Time, hold time.Duration, band size.Value) bool {
	switch {
	case !s.begun:
		*s = settleDetector{begun: true, idle: v, anchor: v, rest: v}
	case !near(v, s.anchor, band):
		s.anchor, s.since, s.moved = v, now, true
	case s.since.IsZero():
		s.since = now
	case s.moved && now.Sub(s.since) >= hold:
		left := s.away > 0
		s.noteReading(v)
		return left && !near(v, s.idle, band)
	}
	return false
}

// noteReading keeps the needle from giving a second reading before it has moved.
func (s *settleDetector) noteReading(v size.Value) {
	s.anchor, s.rest, s.moved, s.away = v, v, false, 0
}

// interrupt starts the wait anew, since the needle may have moved while it was not seen.
func (s *settleDetector) interrupt() { s.since = time.Time{} }

func near(v, w, band size.Value) bool { return v.Sub(w).Abs().Cmp(band) <= 0 }

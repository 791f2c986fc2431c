package device

import (
	"time"

	"gaugebench/inspect/size"
)

var defaultBand = size.Picometres(5 * size.Micrometre)

// settleRule says when a gauge's needle is at rest.
type settleRule struct {
	time  time.Duration
	band  size.Value
	holds bool // the gauge sends only on change
}

func (r settleRule) near(v, w size.Value) bool { return v.Sub(w).Abs().Cmp(r.band) <= 0 }

func (r settleRule) nearZero(v size.Value) bool { return v.Abs().Cmp(r.band) <= 0 }

// settleDetector finds the moment when a needle has moved and come to rest.
type settleDetector struct {
	begun     bool
	idle      size.Value // what the gauge shows with nothing in it
	idleKnown bool
	idleNamed bool // a notice has said that no reading is taken there

	anchor size.Value // the value that the needle has stayed near
	since  time.Time  // when it came near the anchor
	moved  bool       // no reading has been taken at this anchor yet
	rest   size.Value // where it last came to rest
	away   int        // values that have shown it elsewhere since
}

// count takes each value that the gauge itself sent. Cheap calipers give a lone wild one
// now and then, so it takes two in a row to show that the piece has left.
func (s *settleDetector) count(v size.Value, rule settleRule) {
	if !rule.near(v, s.rest) {
		s.away++
	} else if s.away == 1 {
		s.away = 0
	}
}

// follow takes a value, and reports whether the needle has left its last rest and now rests there.
func (s *settleDetector) follow(v size.Value, now time.Time, rule settleRule) bool {
	if !s.idleKnown {
		s.findIdle(v, now, rule)
	}
	switch {
	case !rule.near(v, s.anchor):
		s.anchor, s.since, s.moved = v, now, true
	case s.since.IsZero():
		s.since = now
	case s.moved && now.Sub(s.since) >= rule.time:
		left := s.away > 0
		s.noteReading(v)
		return left
	}
	return false
}

// findIdle takes the first value that stays for the empty gauge's. The very first may be wild, or caught on the move.
func (s *settleDetector) findIdle(v size.Value, now time.Time, rule settleRule) {
	switch stays := s.begun && rule.near(v, s.idle); {
	case stays:
		s.idleKnown = !rule.holds || now.Sub(s.since) >= rule.time
	case s.begun && rule.holds: // it was silent until it moved, so its value at rest was never heard
		s.idle, s.idleKnown = size.Picometres(0), true
	default:
		*s = settleDetector{begun: true, idle: v, idleKnown: rule.nearZero(v), anchor: v, since: now, rest: v}
	}
}

// noteReading keeps the needle from giving a second reading before it has moved.
func (s *settleDetector) noteReading(v size.Value) {
	s.anchor, s.rest, s.moved, s.away = v, v, false, 0
}

// interrupt starts the wait anew, since the needle may have moved while it was not seen.
func (s *settleDetector) interrupt() { s.since = time.Time{} }

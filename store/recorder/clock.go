package recorder

import (
	"sync/atomic"
	"time"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/store"
)

// clockSlack is how far the clock may step back unremarked, as when a time server corrects it.
const clockSlack = time.Hour

// clock is the computer's clock, held against the journal. A computer without a battery can start months behind.
type clock struct {
	now    func() time.Time
	latest atomic.Int64 // of the last event whose time was not in doubt, in Unix milliseconds
}

// read returns the time and, if that is well behind the journal's latest, that time too.
func (c *clock) read() (now, notBefore time.Time) {
	now = c.now()
	if latest := time.UnixMilli(c.latest.Load()); latest.Sub(now) > clockSlack {
		return now, latest
	}
	return now, time.Time{}
}

// newBatch dates a batch. Events whose time is in doubt carry the latest
// time on, so that the doubt outlives a restart and shows in what they say.
func (c *clock) newBatch(last int64) *event.Batch {
	now, notBefore := c.read()
	log := &event.Batch{Last: last}
	log.SetTime(now)
	if !notBefore.IsZero() {
		log.NotBefore = event.Stamp(notBefore)
	}
	return log
}

// follow takes note of a batch that is on disk.
func (c *clock) follow(log *event.Batch) {
	if at, err := time.Parse(time.RFC3339, log.Time); err == nil && log.NotBefore == "" {
		c.latest.Store(at.UnixMilli())
	}
}

// Clock returns the time by the clock that stamps the events. If that is well behind
// the journal, notBefore is the journal's latest time; otherwise it is zero.
func (r *Recorder) Clock() (now, notBefore time.Time) { return r.clock.read() }

// Today returns the date by the clock, or by the journal while the clock is behind,
// so that a wrong clock makes no overdue instrument valid again.
func (r *Recorder) Today() register.Date {
	now, notBefore := r.clock.read()
	if notBefore.After(now) {
		return register.DateOf(notBefore)
	}
	return register.DateOf(now)
}

// ConfirmClock records an account's word that the clock is right, and the journal's later time wrong.
func (r *Recorder) ConfirmClock(by string) ([]store.Record, error) {
	return r.Record(by, func(log *event.Batch) error {
		rejected := log.NotBefore
		if rejected == "" {
			return fault.New(fault.Conflict, "the clock is not behind the journal")
		}
		log.NotBefore = ""
		log.Add(&event.Clock{Rejects: rejected})
		return nil
	})
}

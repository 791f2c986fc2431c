package recorder

import (
	"fmt"
	"strings"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
)

// Mirror records events that were judged at other PCs, and moves its copies of
// their benches along. It keeps all that fill adds, or none. The error is
// fault.Invalid if an event is to blame, and then the journal is as healthy as before.
func (r *Recorder) Mirror(fill func(*event.Batch) error) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if err := r.refresh(); err != nil {
		return err
	}
	log := &event.Batch{Last: r.journal.Last()}
	if err := fill(log); err != nil || len(log.Events) == 0 {
		return err
	}
	r.stale = true // until the benches and the journal agree again
	for _, e := range log.Events {
		if err := r.follow(e); err != nil {
			return fault.Invalidf("event %d does not fit its bench: %w", e.Head().NodeSeq, err)
		}
	}
	records, err := r.journal.Append(log.Events)
	switch {
	// This goes by SQLite's words, since a build without cgo lacks the driver's codes.
	case err != nil && strings.Contains(err.Error(), "constraint failed"):
		return fault.Invalidf("an event lacks a field: %w", err)
	case err != nil:
		err = unrecorded(err)
		r.feed.fail(err)
		return err
	}
	r.stale = false
	r.feed.publish(records)
	return nil
}

// follow applies an event from the network, which must not be able to end the hub.
func (r *Recorder) follow(e event.Event) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	switch e.(type) {
	case *event.Gauge, *event.Chart, *event.Signal, *event.Acknowledge:
		return nil // they name a bench, but do not move it
	}
	if place := e.Head().Place(); place != "" {
		return r.open(place).Apply(e)
	}
	return nil
}

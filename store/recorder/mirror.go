package recorder

import (
	"errors"
	"fmt"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
)

// Mirror records events that were judged at other PCs, and moves its copies of
// their benches along. All that fill adds is one commit, numbered on from last.
//
// Add refuses an event that does not fit with fault.Invalid. That changes
// nothing, so fill can go on with other PCs' events at no cost to them.
func (r *Recorder) Mirror(fill func(last int64, add func(event.Event) error) error) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if err := r.restoreIfStale(); err != nil {
		return err
	}
	var events []event.Event
	err := fill(r.journal.Last(), func(e event.Event) error {
		if err := r.applyMirrored(e); err != nil {
			return fault.Invalidf("event %d does not fit its bench: %w", e.Head().NodeSeq, err)
		}
		events = append(events, e)
		return nil
	})
	if len(events) == 0 {
		return err
	}
	if err != nil {
		r.stale = true
		return err
	}
	records, err := r.append(events)
	if err != nil {
		r.feed.fail(err)
		return err
	}
	r.feed.publish(records)
	return nil
}

// applyMirrored applies an event from the network, which must not be able to end the hub.
func (r *Recorder) applyMirrored(e event.Event) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			r.stale, err = true, fmt.Errorf("%v", cause)
		}
	}()
	if !isWellPlaced(e) {
		return errors.New("its bench or piece is missing or out of place")
	}
	place := e.Head().Place()
	switch e.(type) {
	case *event.Gauge, *event.Chart, *event.Signal, *event.Acknowledge:
		return nil // they name a bench, but do not move it
	}
	if place == "" {
		return nil
	}
	b := r.benches[place]
	if b == nil {
		b = bench.New(place)
	}
	if err = b.Apply(e); err == nil {
		r.benches[place] = b
	}
	return err
}

// isWellPlaced reports whether an event names the bench and the piece that its type needs. An
// event of a piece must name a bench, or nothing would check it before history replays it.
func isWellPlaced(e event.Event) bool {
	head := e.Head()
	switch e := e.(type) {
	case *event.Piece:
		return head.Bench != "" && head.Ordinal > 0 && e.Piece != ""
	case *event.Reading, *event.Undo, *event.Feature, *event.Verification, *event.Study, *event.Serial, *event.Note:
		return head.Bench != "" && head.Ordinal >= 0
	case *event.Goto, *event.Finish:
		return head.Bench != "" && head.Ordinal > 0
	case *event.Run, *event.Stop, *event.Park, *event.Resume, *event.Operator, *event.Signal:
		return head.Bench != "" && head.Ordinal == 0
	}
	return head.Ordinal == 0
}

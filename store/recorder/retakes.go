package recorder

import (
	"context"
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/store"
)

const (
	// maxRetakes are listed for each bench; the rest are only counted.
	maxRetakes = 50
	// retakeReach is how many events back a restart looks for readings that are still to be taken again.
	retakeReach = 1000
)

// retakes are the readings that each bench must take again. Unlike a bench, they are never ahead of the journal.
type retakes map[string]event.Outage

// add notes a reading that the journal did not take.
func (r retakes) add(bench string, retake event.Retake) {
	missed := r[bench]
	missed.Missed++
	if len(missed.Retake) < maxRetakes {
		missed.Retake = append(slices.Clip(missed.Retake), retake) // screens may hold the old list
	}
	r[bench] = missed
}

// update takes an event that is on disk. An outage adds retakes, and the next reading or the end of the run clears them.
func (r retakes) update(e event.Event) {
	switch e := e.(type) {
	case *event.Reading, *event.Stop:
		if len(r) > 0 {
			delete(r, e.Head().Place())
		}
	case *event.Outage:
		if e.Missed > 0 {
			r[e.Place()] = *e
		}
	}
}

// restore finds the outages that no reading has followed, since whoever mends a disk often restarts the daemon too.
func (r retakes) restore(ctx context.Context, journal *store.Writer) error {
	records, err := journal.Records(ctx, max(journal.Last()-retakeReach, 0), retakeReach)
	if err != nil {
		return err
	}
	for _, record := range records {
		e, err := event.Decode(record.Body)
		if err != nil {
			return err
		}
		r.update(e)
	}
	return nil
}

// Missed returns the readings that a bench must take again, during an outage and
// until its next reading; nil if there are none.
func (r *Recorder) Missed(name string) *event.Outage {
	r.mu.Lock()
	defer r.mu.Unlock()
	missed, found := r.retakes[name]
	switch {
	case !found:
		return nil
	case r.outage != nil:
		return r.outageAt(name)
	}
	return &missed
}

package recorder

import (
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"gaugebench/inspect/event"
)

const (
	retryEvery = 500 * time.Millisecond
	// maxRetakes are listed for each bench; the rest are only counted.
	maxRetakes = 50
	// retakeReach is how many events back a restart looks for readings that are still to be taken again.
	retakeReach = 1000
)

// outage is a spell of failed commits. It ends with the commit that records it.
type outage struct {
	since, cause string
	missed       map[string]*event.Outage // by bench
}

// miss notes a failed commit. The caller holds r.mu.
func (r *Recorder) miss(log *event.Batch, turns []*turn, cause error) {
	if r.outage == nil {
		r.outage = &outage{since: log.Time, cause: cause.Error(), missed: map[string]*event.Outage{}}
		for name, b := range r.benches {
			r.outage.inherit(name, b.Outage())
		}
		for _, t := range turns { // whose readings have cleared that, though they are not on disk
			r.outage.inherit(t.bench, t.owed)
		}
		r.log.Error("readings cannot be recorded", "cause", cause)
		r.retrying.Go(r.retry)
	}
	for _, t := range turns {
		for _, retake := range t.retakes {
			missed := r.outage.missed[t.bench]
			if missed == nil {
				missed = &event.Outage{}
				r.outage.missed[t.bench] = missed
			}
			if missed.Missed++; len(missed.Retake) < maxRetakes {
				missed.Retake = append(missed.Retake, retake)
			}
		}
	}
	r.feed.fail(cause)
}

// inherit begins a bench's list with that of an earlier outage which no reading has followed.
func (o *outage) inherit(bench string, earlier *event.Outage) {
	if earlier != nil {
		o.missed[bench] = &event.Outage{Missed: earlier.Missed, Retake: slices.Clone(earlier.Retake)}
	}
}

// retry tries the disk until it takes the outage's own events, so that work resumes with nobody asking.
func (r *Recorder) retry() {
	for tick := time.Tick(retryEvery); ; {
		select {
		case <-r.closed:
			return
		case <-tick:
		}
		if _, err := r.take(func(*event.Batch) error { return nil }); err == nil {
			return
		}
	}
}

// report adds the outage to a commit, ahead of any new reading.
func (r *Recorder) report(log *event.Batch) {
	for _, name := range slices.Sorted(maps.Keys(r.benches)) {
		mirrored := strings.Contains(name, "/") // its own PC went on recording
		if missed := r.outage.at(name); !mirrored && (missed.Missed > 0 || r.benches[name].Busy()) {
			r.benches[name].Resume(log, missed)
		}
	}
	if len(log.Events) == 0 {
		log.Add(r.outage.at(""))
	}
}

// at returns a new event with what one bench has missed.
func (o *outage) at(bench string) *event.Outage {
	e := &event.Outage{Since: o.since, Cause: o.cause}
	if missed := o.missed[bench]; missed != nil {
		e.Missed, e.Retake = missed.Missed, slices.Clone(missed.Retake)
	}
	return e
}

// Missed returns the readings that a bench must take again, during an outage and
// until its next reading; nil if there are none.
func (r *Recorder) Missed(name string) *event.Outage {
	r.mu.Lock()
	defer r.mu.Unlock()
	var missed *event.Outage
	if r.outage != nil {
		missed = r.outage.at(name)
	} else if b := r.benches[name]; b != nil {
		missed = b.Outage()
	}
	if missed == nil || missed.Missed == 0 {
		return nil
	}
	return missed
}

// restoreRetakes reminds each bench of an outage that no reading has followed, since
// whoever mends a disk often restarts the daemon too. It belongs to no piece, so InProgress omits it.
func (r *Recorder) restoreRetakes(ctx context.Context) error {
	records, err := r.journal.Records(ctx, max(r.journal.Last()-retakeReach, 0), retakeReach)
	if err != nil {
		return err
	}
	settled := map[string]bool{"": true}
	for _, record := range slices.Backward(records) {
		e, err := event.Decode(record.Body)
		if err != nil {
			return err
		}
		name := e.Head().Place()
		switch e := e.(type) {
		case *event.Reading, *event.Stop:
			settled[name] = true
		case *event.Outage:
			if e.Missed > 0 && !settled[name] {
				settled[name] = true
				if err := r.open(name).Apply(e); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// Close ends the retrying, so that the journal can be closed. Nothing may call Do after it.
func (r *Recorder) Close() error {
	close(r.closed)
	r.retrying.Wait()
	return nil
}

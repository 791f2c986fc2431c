package recorder

import (
	"maps"
	"slices"
	"strings"
	"time"

	"gaugebench/inspect/event"
)

const retryEvery = 500 * time.Millisecond

// outage is a time in which commits fail. It ends with the commit that records it.
type outage struct{ since, cause string }

// noteFailure notes a failed commit. The caller holds r.mu.
func (r *Recorder) noteFailure(log *event.Batch, requests []*request, cause error) {
	if r.outage == nil {
		r.outage = &outage{since: log.Time, cause: cause.Error()}
		r.log.Error("readings cannot be recorded", "cause", cause)
		r.retrying.Go(r.retry)
	}
	for _, req := range requests {
		for _, retake := range req.retakes {
			r.retakes.add(req.bench, retake)
		}
	}
	r.feed.fail(cause)
}

// retry commits until the disk takes the outage's own events, so that the outage ends even if no reading comes.
func (r *Recorder) retry() {
	for tick := time.Tick(retryEvery); ; {
		select {
		case <-r.closed:
			return
		case <-tick:
		}
		if _, err := r.Record("", func(*event.Batch) error { return nil }); err == nil {
			return
		}
	}
}

// recordOutage adds the outage to a commit, ahead of any new reading.
func (r *Recorder) recordOutage(log *event.Batch) {
	for _, name := range slices.Sorted(maps.Keys(r.benches)) {
		mirrored := strings.Contains(name, "/") // its own PC went on recording
		if missed := r.outageAt(name); !mirrored && (missed.Missed > 0 || r.benches[name].Busy()) {
			r.benches[name].Resume(log, missed)
		}
	}
	if len(log.Events) == 0 {
		log.Add(r.outageAt(""))
	}
}

// outageAt returns a new event of the outage, with what one bench has missed.
func (r *Recorder) outageAt(bench string) *event.Outage {
	missed := r.retakes[bench]
	return &event.Outage{Since: r.outage.since, Cause: r.outage.cause, Missed: missed.Missed, Retake: missed.Retake}
}

// Close ends the retrying, so that the journal can be closed. Nothing may call Do after it.
func (r *Recorder) Close() error {
	close(r.closed)
	r.retrying.Wait()
	return nil
}

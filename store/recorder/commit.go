package recorder

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/store"
)

// request is one caller's work, which waits for its commit.
type request struct {
	work func(*event.Batch) error
	wake chan bool // gets true if the caller is to lead, and false once a leader has committed its work

	bench   string
	retakes []event.Retake // what is lost if the commit fails

	records []store.Record
	err     error
}

// submit queues a request, and returns once some leader, perhaps this caller, has committed it.
func (r *Recorder) submit(req *request) ([]store.Record, error) {
	req.wake = make(chan bool, 1)
	r.queue.Lock()
	r.queue.waiting = append(r.queue.waiting, req)
	leads := !r.queue.hasLeader
	r.queue.hasLeader = true
	r.queue.Unlock()
	if leads || <-req.wake {
		r.commitQueue()
	}
	return req.records, req.err
}

// commitQueue commits every waiting request, of which the leader's own is the first.
func (r *Recorder) commitQueue() {
	r.queue.Lock()
	requests := r.queue.waiting
	r.queue.waiting = nil
	r.queue.Unlock()

	r.commit(requests)

	for _, req := range requests[1:] {
		req.wake <- false
	}
	r.handOver()
	runtime.Gosched() // let the screens' goroutines run on this thread, which is awake
}

// handOver makes a leader of the first caller that came during the commit, if there is one.
func (r *Recorder) handOver() {
	r.queue.Lock()
	defer r.queue.Unlock()
	r.queue.hasLeader = len(r.queue.waiting) > 0
	if r.queue.hasLeader {
		r.queue.waiting[0].wake <- true
	}
}

// commit judges, writes and then publishes, all under the lock that readers of the benches take.
func (r *Recorder) commit(requests []*request) {
	r.mu.Lock()
	defer r.mu.Unlock()
	log := r.clock.newBatch(r.journal.Last())
	records, err := r.write(log, requests)
	if err != nil {
		for _, req := range requests {
			req.records, req.err = nil, err
		}
		r.noteFailure(log, requests, err)
		return
	}
	if r.outage != nil {
		r.log.Info("readings are being recorded again")
		r.outage = nil
	}
	if len(records) > 0 {
		r.clock.follow(log)
		r.feed.publish(records)
	}
}

// write does the requests' work and appends their events, all or none.
func (r *Recorder) write(log *event.Batch, requests []*request) (records []store.Record, err error) {
	// A panic would end the daemon or, where net/http caught it, leave the queue without a leader.
	defer func() {
		if cause := recover(); cause != nil {
			r.log.Error("a commit panicked", "cause", cause, "stack", string(debug.Stack()))
			r.stale, records, err = true, nil, notRecordedError(fmt.Errorf("%v", cause))
		}
	}()
	if err := r.restoreIfStale(); err != nil {
		return nil, err
	}
	if r.outage != nil {
		r.recordOutage(log)
	}
	bounds := append(make([]int, 0, len(requests)+1), len(log.Events))
	for _, req := range requests {
		log.By, log.Key = "", ""
		req.err = req.work(log)
		bounds = append(bounds, len(log.Events))
	}
	if len(log.Events) == 0 {
		return nil, nil
	}
	if records, err = r.append(log.Events); err != nil {
		return nil, err
	}
	for i, req := range requests {
		req.records = records[bounds[i]:bounds[i+1]]
	}
	return records, nil
}

// append commits events that the benches have applied already.
func (r *Recorder) append(events []event.Event) ([]store.Record, error) {
	records, err := r.journal.Append(events)
	if err != nil {
		r.stale = true
		return nil, notRecordedError(err)
	}
	for _, e := range events {
		r.retakes.update(e)
	}
	if slices.ContainsFunc(events, changesStanding) {
		if err := r.register.rereadStandings(context.Background(), r.journal.Journal); err != nil {
			r.stale = true // the events are on disk all the same, and the next commit reads everything again
		}
	}
	return records, nil
}

func notRecordedError(cause error) error {
	return fault.New(fault.Unavailable, "nothing can be recorded: %w", cause)
}

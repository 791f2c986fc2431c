// Package recorder joins the benches to the journal: on disk before on screen.
//
// There is no writer goroutine, because waking one would double the wait for a
// verdict. Whoever finds the journal free commits its own work and all that
// queued during the last sync, then hands over to the first still waiting.
package recorder

import (
	"context"
	"fmt"
	"log/slog"
	"maps"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/store"
)

// Recorder runs the benches of one daemon. It is safe for concurrent use.
type Recorder struct {
	Needles Needles

	journal *store.Writer
	now     func() time.Time
	feed    *feed
	log     *slog.Logger

	closed   chan struct{}
	retrying sync.WaitGroup

	queue struct {
		sync.Mutex
		waiting []*turn
		led     bool // someone is committing
	}

	// mu is held from judging to committing, so that no reader sees what is not on disk.
	mu      sync.Mutex
	benches map[string]*bench.Bench
	roster  roster
	retakes retakes
	stale   bool    // a commit failed, and the benches and the roster are ahead of the journal
	outage  *outage // nil while commits succeed
}

// Act is work at a bench. It adds the events that it causes to log.
type Act func(b *bench.Bench, log *event.Batch) error

// turn is work that waits for its commit.
type turn struct {
	work func(*event.Batch) error
	lead chan bool // true: commit the queue; false: someone else has

	bench   string
	retakes []event.Retake // what is lost if the commit fails

	records []store.Record
	err     error
}

// New resumes each bench at the step that the journal says it had reached.
func New(journal *store.Writer, now func() time.Time, log *slog.Logger) (*Recorder, error) {
	r := &Recorder{
		journal: journal, now: now, log: log, closed: make(chan struct{}), feed: newFeed(journal.Last()),
		benches: map[string]*bench.Bench{}, retakes: retakes{},
	}
	if err := r.resume(); err != nil {
		return nil, err
	}
	return r, r.retakes.restore(context.Background(), journal)
}

func (r *Recorder) resume() error {
	events, err := r.journal.InProgress(context.Background(), bench.Reach)
	if err != nil {
		return err
	}
	for name := range r.benches {
		r.benches[name] = bench.New(name)
	}
	for _, e := range events {
		switch err := r.open(e.Head().Place()).Apply(e); {
		case err == nil:
		case e.Head().Node == "":
			return err
		default: // a hub judges nothing, and one node must not keep it from starting
			r.log.Warn("a node's bench was not restored whole", "bench", e.Head().Place(), "cause", err)
		}
	}
	if err := r.roster.restore(context.Background(), r.journal.Journal); err != nil {
		return err
	}
	r.stale = false
	return nil
}

// Open makes a bench known, if it is not yet.
func (r *Recorder) Open(name string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.open(name)
}

func (r *Recorder) open(name string) *bench.Bench {
	if r.benches[name] == nil {
		r.benches[name] = bench.New(name)
	}
	return r.benches[name]
}

// refresh takes back what a failed commit left in memory.
func (r *Recorder) refresh() error {
	if r.stale {
		if err := r.resume(); err != nil {
			return unrecorded(err)
		}
	}
	return nil
}

func (r *Recorder) find(name string) (*bench.Bench, error) {
	if err := r.refresh(); err != nil {
		return nil, err
	}
	if b := r.benches[name]; b != nil {
		return b, nil
	}
	return nil, fault.New(fault.NotFound, "there is no bench %.40q", name)
}

// Benches returns the names of the benches, sorted.
func (r *Recorder) Benches() []string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Sorted(maps.Keys(r.benches))
}

// State is where a bench stands on disk.
type State struct {
	bench.State
	Tally store.Tally
}

// State returns where a bench stands.
func (r *Recorder) State(ctx context.Context, name string) (state State, err error) {
	r.mu.Lock()
	b, err := r.find(name)
	if err == nil {
		state.State = b.State()
	}
	r.mu.Unlock()
	if state.Run != nil {
		state.Tally, err = r.journal.Tally(ctx, state.Run.Seq)
	}
	return state, err
}

// Do runs act at a bench, and returns its events once they are on disk. The
// wait is the back-pressure: a flooding port has one turn a commit, like any other.
// The retakes are the gauges' readings in act: if it fails, the inspector is told of them.
func (r *Recorder) Do(name string, act Act, retakes ...event.Retake) ([]store.Record, error) {
	t := &turn{bench: name, retakes: retakes}
	t.work = func(log *event.Batch) error {
		b, err := r.find(name)
		if err != nil {
			return err
		}
		return act(b, log)
	}
	return r.wait(t)
}

// take is Do for work that concerns no bench.
func (r *Recorder) take(work func(*event.Batch) error) ([]store.Record, error) {
	return r.wait(&turn{work: work})
}

func (r *Recorder) wait(t *turn) ([]store.Record, error) {
	t.lead = make(chan bool, 1)
	r.queue.Lock()
	r.queue.waiting = append(r.queue.waiting, t)
	free := !r.queue.led
	r.queue.led = true
	r.queue.Unlock()
	if free || <-t.lead {
		r.lead()
	}
	return t.records, t.err
}

// lead commits all that waits. The leader's own turn is the first.
func (r *Recorder) lead() {
	r.queue.Lock()
	turns := r.queue.waiting
	r.queue.waiting = nil
	r.queue.Unlock()

	r.commit(turns)

	for _, t := range turns[1:] {
		t.lead <- false
	}
	r.queue.Lock()
	if r.queue.led = len(r.queue.waiting) > 0; r.queue.led {
		r.queue.waiting[0].lead <- true
	}
	r.queue.Unlock()
	runtime.Gosched() // let the screens' goroutines run on this thread, which is awake
}

func (r *Recorder) commit(turns []*turn) {
	r.mu.Lock()
	defer r.mu.Unlock()
	log := &event.Batch{Last: r.journal.Last()}
	log.SetTime(r.now())
	records, err := r.write(log, turns)
	if err != nil {
		for _, t := range turns {
			t.records, t.err = nil, err
		}
		r.miss(log, turns, err)
		return
	}
	if r.outage != nil {
		r.log.Info("readings are being recorded again")
		r.outage = nil
	}
	if len(records) > 0 {
		r.feed.publish(records)
	}
}

// write does the turns' work and appends their events, all or none.
func (r *Recorder) write(log *event.Batch, turns []*turn) (records []store.Record, err error) {
	// A panic would end the daemon or, where net/http caught it, leave the queue without a leader.
	defer func() {
		if cause := recover(); cause != nil {
			r.log.Error("a commit panicked", "cause", cause, "stack", string(debug.Stack()))
			r.stale, records, err = true, nil, unrecorded(fmt.Errorf("%v", cause))
		}
	}()
	if err := r.refresh(); err != nil {
		return nil, err
	}
	if r.outage != nil {
		r.report(log)
	}
	bounds := append(make([]int, 0, len(turns)+1), len(log.Events))
	for _, t := range turns {
		log.By, log.Key = "", ""
		t.err = t.work(log)
		bounds = append(bounds, len(log.Events))
	}
	if len(log.Events) == 0 {
		return nil, nil
	}
	if records, err = r.append(log.Events); err != nil {
		return nil, err
	}
	for i, t := range turns {
		t.records = records[bounds[i]:bounds[i+1]]
	}
	return records, nil
}

// append commits events that the benches have applied already.
func (r *Recorder) append(events []event.Event) ([]store.Record, error) {
	records, err := r.journal.Append(events)
	if err != nil {
		r.stale = true
		return nil, unrecorded(err)
	}
	for _, e := range events {
		r.retakes.follow(e)
	}
	return records, nil
}

func unrecorded(cause error) error {
	return fault.New(fault.Unavailable, "nothing can be recorded: %w", cause)
}

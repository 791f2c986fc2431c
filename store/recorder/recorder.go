// Package recorder joins the benches to the journal, so that a reading is on
// disk before it is on a screen.
//
// [Recorder.Do] runs an [Act] at a bench and commits the events that it adds.
// Screens learn of those events only from [Recorder.State], [Recorder.Status] and
// [Recorder.After], which give none that is not on disk.
//
// # Group commit
//
// There is no writer goroutine, because waking one would double the wait for a
// verdict. A caller that finds nobody committing becomes the leader, and commits
// its own work. Callers that come meanwhile wait in a queue. The leader then
// hands over to the first of them, which commits the work of them all with one sync.
//
// # A failed commit
//
// Every caller in a failed commit gets the error, and the benches are rebuilt
// from the journal. The recorder keeps the readings that were lost, tries the
// disk until it works, and then records an outage that lists them.
package recorder

import (
	"context"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/fault"
	"gaugebench/store"
)

// Recorder runs the benches of one daemon. It is safe for concurrent use.
type Recorder struct {
	Needles Needles

	journal *store.Writer
	clock   *clock
	feed    *feed
	log     *slog.Logger

	closed   chan struct{}
	retrying sync.WaitGroup

	queue struct {
		sync.Mutex
		waiting   []*request
		hasLeader bool // some caller is committing
	}

	// mu is held from judging to committing, so that no reader sees what is not on disk.
	mu       sync.Mutex
	benches  map[string]*bench.Bench
	register registerCache
	retakes  retakes
	stale    bool    // a commit failed, and the benches and the register are ahead of the journal
	outage   *outage // nil while commits succeed
}

// New resumes each bench at the step that the journal says it had reached.
func New(journal *store.Writer, now func() time.Time, log *slog.Logger) (*Recorder, error) {
	r := &Recorder{
		journal: journal, clock: &clock{now: now}, log: log, closed: make(chan struct{}), feed: newFeed(journal.Last()),
		benches: map[string]*bench.Bench{}, retakes: retakes{},
	}
	if err := r.restore(); err != nil {
		return nil, err
	}
	latest, err := journal.LatestTime(context.Background())
	if err != nil {
		return nil, err
	}
	r.clock.latest.Store(latest.UnixMilli())
	if now, notBefore := r.Clock(); !notBefore.IsZero() {
		log.Warn("the clock is behind the journal: set it", "clock", now, "journal", notBefore)
	}
	return r, r.retakes.restore(context.Background(), journal)
}

// restore rebuilds the benches and the register from the journal.
func (r *Recorder) restore() error {
	events, err := r.journal.InProgress(context.Background(), bench.Reach)
	if err != nil {
		return err
	}
	for name := range r.benches {
		r.benches[name] = r.newBench(name)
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
	if err := r.register.restore(context.Background(), r.journal.Journal); err != nil {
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
		r.benches[name] = r.newBench(name)
	}
	return r.benches[name]
}

func (r *Recorder) newBench(name string) *bench.Bench {
	b := bench.New(name)
	b.UseRegister(r.findInstrument)
	return b
}

// restoreIfStale rebuilds the benches after a failed commit, which left them with events that are not on disk.
func (r *Recorder) restoreIfStale() error {
	if r.stale {
		if err := r.restore(); err != nil {
			return notRecordedError(err)
		}
	}
	return nil
}

func (r *Recorder) find(name string) (*bench.Bench, error) {
	if err := r.restoreIfStale(); err != nil {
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
	Lot   *store.Lot // nil unless the run names one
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
	if err == nil && state.Run != nil && state.Run.Lot != "" {
		state.Lot = new(store.Lot)
		*state.Lot, err = r.Lot(ctx, state.Run.Part, state.Run.Lot)
	}
	return state, err
}

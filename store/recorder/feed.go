package recorder

import (
	"context"
	"slices"
	"sync"

	"gaugebench/store"
)

const (
	// recentEvents are kept in memory. A screen that is further behind reads the journal.
	recentEvents = 2048
	// pageEvents is the most that a follower holds at once.
	pageEvents = 256
)

// feed holds the latest committed events for the screens. It keeps nothing for any one screen, so a
// stalled screen costs nothing and holds nobody up.
type feed struct {
	mu      sync.Mutex
	recent  [recentEvents]store.Record // by Seq modulo the length
	last    int64
	trouble error         // why the last commit failed
	changed chan struct{} // closed and replaced at each commit
}

func newFeed(last int64) *feed { return &feed{last: last, changed: make(chan struct{})} }

func (f *feed) fail(trouble error) { f.update(nil, trouble) }

func (f *feed) publish(records []store.Record) { f.update(records, nil) }

func (f *feed) update(records []store.Record, trouble error) {
	f.mu.Lock()
	for _, record := range records {
		f.recent[record.Seq%recentEvents], f.last = record, record.Seq
	}
	changed := f.changed
	f.trouble, f.changed = trouble, make(chan struct{})
	f.mu.Unlock()
	close(changed)
}

// Status is the journal's state at one moment.
type Status struct {
	Last    int64           // the last event on disk
	Trouble error           // nil while readings can be recorded
	Changed <-chan struct{} // closed when either may have changed
}

// Status never waits for the disk.
func (r *Recorder) Status() Status {
	f := r.feed
	f.mu.Lock()
	defer f.mu.Unlock()
	return Status{f.last, f.trouble, f.changed}
}

// After appends to page the next few events after a number: none if there are none yet.
func (r *Recorder) After(ctx context.Context, after int64, page []store.Record) ([]store.Record, error) {
	f := r.feed
	f.mu.Lock()
	count := int(min(max(f.last-after, 0), pageEvents))
	if count > 0 && f.recent[(after+1)%recentEvents].Seq != after+1 {
		f.mu.Unlock()
		records, err := r.journal.Records(ctx, after, count)
		return append(page, records...), err
	}
	defer f.mu.Unlock()
	page = slices.Grow(page, count)
	for i := range int64(count) {
		page = append(page, f.recent[(after+1+i)%recentEvents])
	}
	return page, nil
}

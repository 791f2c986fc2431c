package page

import (
	"sync/atomic"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/plan"
	"gaugebench/store/parts"
	"gaugebench/ui/internal/web"
)

// shelfLife is the age at which a Listing is made again.
const shelfLife = time.Second

// Shelf keeps a Listing of the parts folder for screens that are drawn for every
// reading, since to make one is to ask the disk about each of thousands of files.
type Shelf struct {
	site     *web.Site
	latest   atomic.Pointer[Listing]
	renewing atomic.Bool
}

// Listing is the parts folder at one moment.
type Listing struct {
	Parts  []*plan.Part
	Broken []error

	byID  map[string]*plan.Part
	after int64 // the journal's last event before the folder was read
	made  time.Time
}

// NewShelf reads nothing yet.
func NewShelf(site *web.Site) *Shelf {
	s := &Shelf{site: site}
	s.latest.Store(&Listing{})
	return s
}

// Now reads the folder.
func (s *Shelf) Now() *Listing {
	l := &Listing{byID: map[string]*plan.Part{}, after: s.site.Recorder.Status().Last}
	for _, entry := range s.site.Parts.List() {
		if entry.Err != nil {
			l.Broken = append(l.Broken, entry.Err)
		} else {
			l.Parts, l.byID[entry.Part.ID] = append(l.Parts, entry.Part), entry.Part
		}
	}
	l.made = time.Now()
	s.latest.Store(l)
	return l
}

// Lately never waits for the disk. It returns the last Listing, which at first
// is empty, and has an old one made again for a later call.
func (s *Shelf) Lately() *Listing {
	l := s.latest.Load()
	if time.Since(l.made) > shelfLife && s.renewing.CompareAndSwap(false, true) {
		go func() {
			defer s.renewing.Store(false)
			s.Now()
		}()
	}
	return l
}

// Supersedes reports whether a new run of a bench's part would not measure and
// judge as the one in progress does. The part is nil if no run of it can start.
func (l *Listing) Supersedes(state bench.State) (now *plan.Part, superseded bool) {
	run := state.Run
	if run == nil || run.OfInstrument() || run.Import != 0 || run.Seq > l.after { // a later run has the later plan
		return nil, false
	}
	now = l.byID[run.Part]
	return now, now == nil || !parts.Alike(now, state.Part)
}

package page

import (
	"sync/atomic"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/plan"
	"gaugebench/store/parts"
	"gaugebench/ui/internal/web"
)

// NewPartQuery is the key query of every part that is made on a page.
const NewPartQuery = "10"

// maxListingAge is the age at which a Listing is made again.
const maxListingAge = time.Second

// PartsCache keeps a Listing of the parts folder for screens that are drawn for every
// reading, since making one asks the disk about each of perhaps thousands of files.
type PartsCache struct {
	site       *web.Site
	latest     atomic.Pointer[Listing]
	refreshing atomic.Bool
}

// Listing is the parts folder at one moment.
type Listing struct {
	Parts  []*plan.Part
	Broken []error

	byID  map[string]*plan.Part
	after int64 // the journal's last event before the folder was read
	made  time.Time
}

// NewPartsCache returns an empty cache.
func NewPartsCache(site *web.Site) *PartsCache {
	c := &PartsCache{site: site}
	c.latest.Store(&Listing{})
	return c
}

// Read reads the folder.
func (c *PartsCache) Read() *Listing {
	l := &Listing{byID: map[string]*plan.Part{}, after: c.site.Recorder.Status().Last}
	for _, entry := range c.site.Parts.List() {
		if entry.Err != nil {
			l.Broken = append(l.Broken, entry.Err)
		} else {
			l.Parts, l.byID[entry.Part.ID] = append(l.Parts, entry.Part), entry.Part
		}
	}
	l.made = time.Now()
	c.latest.Store(l)
	return l
}

// Cached never waits for the disk. It returns the last Listing, which at first
// is empty, and has an old one made again for a later call.
func (c *PartsCache) Cached() *Listing {
	l := c.latest.Load()
	if time.Since(l.made) > maxListingAge && c.refreshing.CompareAndSwap(false, true) {
		go func() {
			defer c.refreshing.Store(false)
			c.Read()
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

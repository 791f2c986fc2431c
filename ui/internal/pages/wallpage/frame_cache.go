package wallpage

import (
	"bytes"
	"context"
	"net/http"
	"strings"
	"sync"
	"time"

	"gaugebench/ui/lang"
)

const (
	// minInterval is the least time between two snapshots.
	minInterval = 200 * time.Millisecond
	// A snapshot that takes long to build is kept for longer, so that a busy hub spends its time on events.
	intervalFactor, maxInterval = 4, time.Second
	// maxFrames is the most frames that are kept of one snapshot. Further ones are rendered for each request.
	maxFrames = 64
)

// frameCache builds one snapshot for all walls, and renders one frame for all that have the same options.
// It keeps nothing for any one wall.
type frameCache struct {
	mu       sync.Mutex
	builder  *snapshotBuilder
	snapshot *snapshot
	expires  time.Time
	frames   map[frameKey]*frame
}

// options are what one wall has asked to show.
type options struct {
	language *lang.Language
	nodes    []string // sorted; none for all
	screen   int64    // counts from 0, and wraps round after the last
}

type frameKey struct {
	language *lang.Language
	nodes    string
	screen   int64
}

// frame is one rendering. It is a http.ResponseWriter, for the page to write into.
type frame struct {
	bytes.Buffer
	view    *view
	expires time.Time
}

func (*frame) Header() http.Header { return http.Header{} }
func (*frame) WriteHeader(int)     {}

func (cache *frameCache) frame(o options) (*frame, error) {
	cache.mu.Lock()
	defer cache.mu.Unlock()
	if began := time.Now(); !began.Before(cache.expires) {
		built, err := cache.builder.build(context.Background(), began) // other walls wait for it too
		if err != nil {
			return nil, err
		}
		cache.snapshot, cache.frames = built, map[frameKey]*frame{}
		cache.expires = time.Now().Add(min(max(intervalFactor*time.Since(began), minInterval), maxInterval))
	}
	key := frameKey{o.language, strings.Join(o.nodes, "\n"), o.screen}
	if f := cache.frames[key]; f != nil {
		return f, nil
	}
	f := &frame{view: layOut(cache.snapshot, o), expires: cache.expires}
	if err := screen.Fragment(f, o.language, "frame", f.view); err != nil {
		return nil, err
	}
	if len(cache.frames) < maxFrames {
		cache.frames[key] = f
	}
	return f, nil
}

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
	// shortestRest is the least time between two looks at the floor.
	shortestRest = 200 * time.Millisecond
	// A look that takes long earns a longer rest, so that a busy hub spends its time on events.
	restPerLook, longestRest = 4, time.Second
	// mostFrames are kept of one floor. More are rendered for their wall alone.
	mostFrames = 64
)

// board looks once for all walls, and renders once for all that ask alike. It keeps nothing for any one wall.
type board struct {
	mu      sync.Mutex
	lookout *lookout
	floor   *floor
	expires time.Time
	frames  map[frameKey]*frame
}

// choice is what one wall shows.
type choice struct {
	language *lang.Language
	nodes    []string // sorted; none for all
	screen   int64    // from 0, and round again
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

func (b *board) frame(c choice) (*frame, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if began := time.Now(); !began.Before(b.expires) {
		floor, err := b.lookout.look(context.Background(), began) // other walls wait for it too
		if err != nil {
			return nil, err
		}
		b.floor, b.frames = floor, map[frameKey]*frame{}
		b.expires = time.Now().Add(min(max(restPerLook*time.Since(began), shortestRest), longestRest))
	}
	key := frameKey{c.language, strings.Join(c.nodes, "\n"), c.screen}
	if f := b.frames[key]; f != nil {
		return f, nil
	}
	f := &frame{view: layOut(b.floor, c), expires: b.expires}
	if err := screen.Fragment(f, c.language, "frame", f.view); err != nil {
		return nil, err
	}
	if len(b.frames) < mostFrames {
		b.frames[key] = f
	}
	return f, nil
}

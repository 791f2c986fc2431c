// Package wallpage is the screen on the laboratory's wall: every bench at a glance.
package wallpage

import (
	"context"
	"crypto/sha256"
	"embed"
	"fmt"
	"net/http"
	"os"
	"runtime/debug"
	"slices"
	"strconv"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/ui/internal/pages/nodewatch"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

const (
	// maxWait ends a wall's wait for an event. The answer shows that the
	// daemon is alive, and brings what has no event, such as a low battery.
	maxWait = time.Second
	// maxNodes can be named in one address.
	maxNodes = 200
)

//go:embed *.html
var templates embed.FS

var screen = page.New(page.Tab{Path: "/wall", Place: 5, Label: func(l *lang.Language) string { return l.T("Wall") }}, templates)

// Register serves the page, and its frames to walls that wait for the next.
func Register(site *web.Site, watch *nodewatch.Watch) {
	cache := &frameCache{builder: &snapshotBuilder{Services: site.Services, watch: watch, parts: page.NewPartsCache(site), lastEvents: map[string]lastEvent{}}}
	site.Handle("GET /wall", func(w http.ResponseWriter, r *http.Request) error {
		o, err := readOptions(site, r)
		if err != nil {
			return err
		}
		f, err := cache.frame(o)
		if err != nil {
			return err
		}
		return screen.Render(w, r, o.language, f.view)
	})
	site.Handle("GET /live/wall", func(w http.ResponseWriter, r *http.Request) error {
		o, err := readOptions(site, r)
		if err != nil {
			return err
		}
		seen := r.URL.Query().Get("seen")
		if status := site.Recorder.Status(); seen == strconv.FormatInt(status.Last, 10) {
			pause(r.Context(), maxWait, status.Changed)
		}
		f, err := cache.frame(o)
		if err == nil && seen == strconv.FormatInt(f.view.Seq, 10) && f.view.Seq != site.Recorder.Status().Last {
			pause(r.Context(), time.Until(f.expires), nil)
			f, err = cache.frame(o)
		}
		if err != nil {
			return err
		}
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		w.Header().Set("Cache-Control", "no-store")
		_, _ = w.Write(f.Bytes()) // a wall that has gone needs no error page
		return nil
	})
}

func readOptions(site *web.Site, r *http.Request) (o options, err error) {
	o.language = site.Language(r)
	if site.Hub != nil {
		o.nodes = slices.Compact(slices.Sorted(slices.Values(r.URL.Query()["node"])))
		o.nodes = slices.DeleteFunc(o.nodes, func(node string) bool { return node == "" })
	}
	if len(o.nodes) > maxNodes {
		return o, fault.New(fault.TooLarge, "a wall's address names at most %d nodes", maxNodes)
	}
	o.screen, err = web.QueryCount(r, "screen", 0)
	return o, err
}

func pause(ctx context.Context, longest time.Duration, wake <-chan struct{}) {
	select {
	case <-time.After(longest):
	case <-wake:
	case <-ctx.Done():
	}
}

// release tells this program from the one that an upgrade puts in its place.
var release = func() string {
	hash := sha256.New()
	build, _ := debug.ReadBuildInfo()
	if build != nil {
		fmt.Fprint(hash, build)
	}
	if path, err := os.Executable(); err == nil {
		if file, err := os.Stat(path); err == nil {
			fmt.Fprint(hash, file.Size(), file.ModTime().UnixNano())
		}
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}()

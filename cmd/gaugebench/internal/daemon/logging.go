package daemon

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"time"

	"gaugebench/inspect/fault"
)

const (
	// repeatWindow is how long a line's repeats are counted before the count is said.
	repeatWindow = 10 * time.Minute
	// maxRepeating lines are remembered. Any more are written as they come.
	maxRepeating = 512
)

// NewLogger returns a logger in the format text or json that says a repeated
// line once, then how often it recurred. Flush says the counts still held.
func NewLogger(w io.Writer, format string) (log *slog.Logger, flush func(), err error) {
	h := onceHandler{repeats: &repeats{lines: map[string]*repeat{}}}
	switch format {
	case "text":
		h.Handler = slog.NewTextHandler(w, nil)
	case "json":
		h.Handler = slog.NewJSONHandler(w, nil)
	default:
		return nil, nil, fault.Invalidf("the log's format is text or json, not %.40q", format)
	}
	return slog.New(h), h.repeats.flush, nil
}

// onceHandler holds back repeats at every level: a loose cable is connected as often as it is lost.
type onceHandler struct {
	slog.Handler
	scope   string // its groups and attributes
	repeats *repeats
}

func (h onceHandler) WithAttrs(attrs []slog.Attr) slog.Handler {
	return onceHandler{h.Handler.WithAttrs(attrs), h.scope + fmt.Sprint(attrs), h.repeats}
}

func (h onceHandler) WithGroup(name string) slog.Handler {
	return onceHandler{h.Handler.WithGroup(name), h.scope + name + ".", h.repeats}
}

func (h onceHandler) Handle(ctx context.Context, record slog.Record) error {
	key := fmt.Appendf(nil, "%s %s %q", h.scope, record.Level, record.Message)
	for attr := range record.Attrs {
		key = fmt.Appendf(key, " %q", attr)
	}
	if h.repeats.hold(string(key), h.Handler, record) {
		return nil
	}
	return h.Handler.Handle(ctx, record)
}

// repeats are the lines seen lately.
type repeats struct {
	mu    sync.Mutex
	lines map[string]*repeat
}

type repeat struct {
	to     slog.Handler
	latest slog.Record
	count  int // since it was last said
	timer  *time.Timer
}

// hold counts a record, and reports whether it has been said already.
func (r *repeats) hold(key string, to slog.Handler, record slog.Record) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if line := r.lines[key]; line != nil {
		line.latest = record.Clone()
		line.count++
		return true
	}
	if len(r.lines) < maxRepeating {
		r.lines[key] = &repeat{to: to, timer: time.AfterFunc(repeatWindow, func() { r.review(key) })}
	}
	return false
}

// review says a line's count, or forgets a line that did not recur.
func (r *repeats) review(key string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if line := r.lines[key]; line != nil && line.count > 0 {
		line.say()
		line.timer.Reset(repeatWindow)
	} else {
		delete(r.lines, key)
	}
}

func (r *repeats) flush() {
	r.mu.Lock()
	defer r.mu.Unlock()
	byTime := func(a, b *repeat) int { return a.latest.Time.Compare(b.latest.Time) }
	for _, line := range slices.SortedFunc(maps.Values(r.lines), byTime) {
		line.timer.Stop()
		if line.count > 0 {
			line.say()
		}
	}
	clear(r.lines)
}

func (line *repeat) say() {
	record := line.latest
	record.AddAttrs(slog.Int("repeated", line.count), slog.Time("last", record.Time))
	record.Time, line.count = time.Now(), 0
	_ = line.to.Handle(context.Background(), record) // there is nowhere else to say so
}

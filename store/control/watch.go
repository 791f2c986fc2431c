package control

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"time"

	"gaugebench/inspect/event"
	"gaugebench/inspect/spc"
	"gaugebench/store"
)

const (
	// markEvery is how many events may pass before the watcher records its place, and so how many a start looks at again.
	markEvery = 4096
	// rest lets a verdict reach its screens first, and a flood gather into one look.
	rest = 50 * time.Millisecond
	// flood is more events than people cause during one look.
	flood = 100
	// retry is the wait after the journal failed.
	retry = 2 * time.Second
)

// No text of a user's can pass for these, since JSON escapes its quotes.
var pieceType, chartType = []byte(`"type":"piece"`), []byte(`"type":"chart"`)

// watcher follows the committed events. Its place in them is committed with
// each signal, so that a restart neither loses nor repeats one.
type watcher struct {
	*Charts
	live         []*Chart
	seen, marked int64 // the last event looked at, and the last that the journal knows was
	page         []store.Record
}

func (c *Charts) watch(ctx context.Context) {
	for {
		err := (&watcher{Charts: c}).follow(ctx)
		if ctx.Err() != nil {
			return
		}
		c.log.Warn("control charts are behind, and will catch up", "cause", err)
		pause(ctx, retry)
	}
}

func pause(ctx context.Context, d time.Duration) {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
}

func (w *watcher) follow(ctx context.Context) (err error) {
	if w.marked, err = w.journal.Watched(ctx); err != nil {
		return err
	}
	w.seen = w.marked
	for err == nil {
		status := w.recorder.Status()
		switch {
		case len(w.live) == 0:
			if err = w.load(ctx); err == nil && len(w.live) == 0 {
				err = await(ctx, w.saved)
			}
		case w.seen < status.Last:
			began := time.Now()
			// Readings go first: in a flood the watcher takes a tenth of a core, and catches up afterwards.
			err = w.look(ctx)
			if w.recorder.Status().Last-status.Last > flood {
				pause(ctx, min(9*time.Since(began), time.Second))
			}
		default:
			err = await(ctx, status.Changed)
			pause(ctx, rest)
		}
	}
	return err
}

func await(ctx context.Context, wake <-chan struct{}) error {
	select {
	case <-wake:
	case <-ctx.Done():
	}
	return ctx.Err()
}

// load reads the live charts, and passes over the events that are older than all of them.
func (w *watcher) load(ctx context.Context) error {
	records, err := w.journal.Charts(ctx, true, -1)
	w.live = nil
	if err != nil || len(records) == 0 {
		return err
	}
	oldest := records[0].Seq
	for _, record := range records {
		chart, err := Open(record)
		if err != nil {
			return err
		}
		w.live, oldest = append(w.live, chart), min(oldest, record.Seq)
	}
	w.seen, w.marked = max(w.seen, oldest), max(w.marked, oldest)
	return nil
}

// look records the signals of the next page of events.
func (w *watcher) look(ctx context.Context) (err error) {
	if w.page, err = w.recorder.After(ctx, w.seen, w.page[:0]); err != nil || len(w.page) == 0 {
		return cmp.Or(err, ctx.Err())
	}
	last := w.page[len(w.page)-1].Seq
	if slices.ContainsFunc(w.page, func(r store.Record) bool { return bytes.Contains(r.Body, chartType) }) {
		if err := w.load(ctx); err != nil {
			return err
		}
	}
	pieces, err := piecesIn(w.page)
	if err != nil {
		return err
	}
	var found []event.Event
	for _, chart := range w.live {
		if slices.ContainsFunc(pieces, chart.takes) {
			signals, err := w.signals(ctx, chart, max(w.seen, chart.Record.Seq), last)
			if err != nil {
				return err
			}
			found = append(found, signals...)
		}
	}
	if last-w.marked >= markEvery {
		found, w.marked = append(found, &event.Watched{Of: last}), last
	}
	if len(found) > 0 {
		_, err = w.recorder.Record("", func(log *event.Batch) error {
			for _, e := range found {
				log.Add(e)
			}
			return nil
		})
	}
	w.seen = max(w.seen, last)
	return err
}

func piecesIn(page []store.Record) (pieces []*event.Piece, err error) {
	for _, record := range page {
		if !bytes.Contains(record.Body, pieceType) {
			continue
		}
		e, err := event.Decode(record.Body)
		if err != nil {
			return nil, err
		}
		if piece, ok := e.(*event.Piece); ok {
			pieces = append(pieces, piece)
		}
	}
	return pieces, nil
}

func (chart *Chart) takes(piece *event.Piece) bool {
	r := chart.Record
	return piece.Seq > r.Seq && piece.Part == r.Part && (r.Bench == "" || r.Bench == piece.Place())
}

// signals judges the points completed after one event and up to another. It
// looks back afresh at the points that stand, so an undo needs no handling.
func (w *watcher) signals(ctx context.Context, chart *Chart, after, last int64) (signals []event.Event, err error) {
	var groups []Subgroup
	earlier := 0
	for group, err := range w.subgroups(ctx, chart, store.Filter{}, last, true, &w.plotted) {
		if err != nil {
			return nil, err
		}
		if group.Last.Seq <= after && len(groups) == 0 {
			break
		}
		if len(group.Values) == 0 {
			continue
		}
		groups = append(groups, group)
		if group.Last.Seq <= after {
			earlier++
			if earlier == spc.Memory {
				break
			}
		}
	}
	if len(groups) == 0 {
		return nil, nil
	}
	slices.Reverse(groups)
	points, err := chart.Limits.Kind.Points(values(groups))
	if err != nil {
		return nil, err
	}
	rules := spc.NewWatcher(chart.Limits, chart.Rules, points[:earlier]...)
	for i := earlier; i < len(points); i++ {
		record, piece := chart.Record, groups[i].Last
		signal := &event.Signal{
			Header: event.Header{Bench: piece.Bench, Run: piece.Run}, Chart: record.ID, Of: piece.Seq,
			Subject: event.Subject{Part: record.Part, Piece: piece.Piece, Feature: record.Feature},
			Figure:  record.Figure, Value: points[i].Value, Spread: chart.Rules.Has(1) && chart.Limits.SpreadSignals(points[i]),
		}
		if feature := chart.Figure.Drawn(); feature != nil {
			signal.Name = feature.Name
		}
		for _, rule := range rules.Add(points[i]).List() {
			signal.Rules = append(signal.Rules, int(rule))
		}
		if signal.Spread || signal.Rules != nil {
			signals = append(signals, signal)
		}
	}
	return signals, nil
}

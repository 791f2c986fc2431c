package wallpage

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"gaugebench/inspect/event"
	"gaugebench/store"
	"gaugebench/store/plant"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/pages/nodewatch"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
)

// mostFollowed is the most events read to learn which benches have moved. Past it, reading every bench is quicker.
const mostFollowed = 10_000

// floor is all that walls show. Nothing in it changes once it is made.
type floor struct {
	Seq     int64 // no earlier event is missing
	At      time.Time
	Trouble error          // why nothing can be recorded, or a hub takes nothing in
	Benches []station      // in the order shown
	Signals []store.Signal // the latest open one of each chart at each bench

	Uplink *plant.Uplink // at a node
	Hub    bool
	Nodes  []member
}

type station struct {
	*standing
	Gauges  []web.Gauge
	Node    *member // at a hub
	OldPlan bool    // its run keeps a plan that has since changed
}

// standing is what the journal says of a bench.
type standing struct {
	recorder.State
	Trail trail
}

// lookout makes floors, and reads again only what has moved since the last. It is not safe for concurrent use.
type lookout struct {
	web.Services
	watch *nodewatch.Watch
	shelf *page.Shelf

	seen    int64
	benches map[string]*standing // nil until the first look
	signals []store.Signal
	latest  map[string]lastEvent // by node
}

func (o *lookout) look(ctx context.Context, now time.Time) (*floor, error) {
	f := &floor{At: now, Hub: o.Hub != nil, Uplink: page.UplinkOf(o.Services)}
	// The nodes come first, so that a bench has at least the events for which its node counts as current.
	var gauges map[string][]web.Gauge
	if f.Hub {
		if err := o.muster(ctx, f); err != nil {
			return nil, err
		}
		gauges = plantGauges(f.Nodes)
	} else {
		gauges = map[string][]web.Gauge{}
		for _, gauge := range o.Gauges.Status() {
			gauges[gauge.Bench] = append(gauges[gauge.Bench], gauge)
		}
	}
	status := o.Recorder.Status()
	f.Seq = status.Last
	if status.Trouble != nil {
		f.Trouble = status.Trouble
	}
	if err := o.catchUp(ctx, f.Seq); err != nil {
		return nil, err
	}
	folder := o.shelf.Lately()
	for name, bench := range o.benches {
		if bench.Run != nil || bench.Last != nil || len(gauges[name]) > 0 {
			part, superseded := folder.Supersedes(bench.State.State)
			old := superseded && (part != nil || !f.Hub) // a part that a hub lacks may be a node's own
			f.Benches = append(f.Benches, station{standing: bench, Gauges: gauges[name], OldPlan: old})
		}
	}
	for name := range gauges {
		if o.benches[name] == nil {
			idle := &standing{}
			idle.Bench = name
			f.Benches = append(f.Benches, station{standing: idle, Gauges: gauges[name]})
		}
	}
	f.Signals = o.signals
	if f.Hub {
		f.place()
	}
	slices.SortFunc(f.Benches, func(a, b station) int { return page.ByName(a.Bench, b.Bench) })
	return f, nil
}

// catchUp brings the benches and the signals up to an event.
func (o *lookout) catchUp(ctx context.Context, upTo int64) (err error) {
	all := o.benches == nil || upTo-o.seen > mostFollowed
	var moved map[string]bool
	var signalled bool
	if !all {
		if moved, signalled, err = o.changes(ctx, upTo); err != nil {
			return err
		}
	}
	benches := make(map[string]*standing, len(o.benches))
	for _, name := range o.Recorder.Benches() {
		if benches[name] = o.benches[name]; all || moved[name] || benches[name] == nil {
			if benches[name], err = o.read(ctx, name, upTo); err != nil {
				return err
			}
		}
	}
	if all || signalled {
		if o.signals, err = o.Journal.OpenSignals(ctx, "", -1); err != nil {
			return err
		}
	}
	o.benches, o.seen = benches, upTo
	return nil
}

// changes tells which benches the unseen events name, and whether one of them can open or close a signal.
func (o *lookout) changes(ctx context.Context, upTo int64) (moved map[string]bool, signalled bool, err error) {
	moved = map[string]bool{}
	var records []store.Record
	for after := o.seen; after < upTo; after = records[len(records)-1].Seq {
		if records, err = o.Recorder.After(ctx, after, records[:0]); err != nil || len(records) == 0 {
			break
		}
		for _, record := range records {
			var header event.Header
			if err := json.Unmarshal(record.Body, &header); err != nil {
				return nil, false, err
			}
			moved[header.Place()] = true
			signalled = signalled || slices.Contains([]string{"signal", "acknowledge", "chart", "undo"}, header.Type)
		}
	}
	return moved, signalled, err
}

func (o *lookout) read(ctx context.Context, name string, upTo int64) (*standing, error) {
	state, err := o.Recorder.State(ctx, name)
	bench := &standing{State: state}
	if err != nil || state.Run == nil || state.Run.Study != nil { // a study has no limits to plot against
		return bench, err
	}
	if old := o.benches[name]; old != nil && old.Run != nil && old.Run.Seq == state.Run.Seq {
		bench.Trail = old.Trail
	}
	bench.Trail, err = bench.Trail.extend(ctx, o.Journal, state.State, upTo)
	return bench, err
}

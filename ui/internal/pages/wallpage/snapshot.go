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

// maxFollowed is the most events read to learn which benches have changed. Past it, reading every bench is quicker.
const maxFollowed = 10_000

// snapshot is everything that the walls show at one moment. It never changes once it is built.
type snapshot struct {
	Seq     int64 // no earlier event is missing
	At      time.Time
	Trouble error           // why nothing can be recorded, or a hub takes nothing in
	Benches []benchSnapshot // in the order shown
	Signals []store.Signal  // the latest open one of each chart at each bench

	Uplink *plant.Uplink // at a node
	Hub    bool
	Nodes  []plantNode
}

// benchSnapshot is one bench in a snapshot.
type benchSnapshot struct {
	*benchState
	Gauges  []web.Gauge
	Node    *plantNode // at a hub
	OldPlan bool       // its run keeps a plan that has since changed
}

// benchState is what the journal says of a bench.
type benchState struct {
	recorder.State
	History runHistory
}

// snapshotBuilder builds the wall's snapshot, and rereads only the benches that changed. It is not safe for concurrent use.
type snapshotBuilder struct {
	web.Services
	watch *nodewatch.Watch
	parts *page.PartsCache

	upTo       int64
	benches    map[string]*benchState // nil until the first build
	signals    []store.Signal
	lastEvents map[string]lastEvent // by node
}

func (sb *snapshotBuilder) build(ctx context.Context, now time.Time) (*snapshot, error) {
	s := &snapshot{At: now, Hub: sb.Hub != nil, Uplink: page.UplinkOf(sb.Services)}
	// The nodes come first, so that a bench has at least the events for which its node counts as current.
	var gauges map[string][]web.Gauge
	if s.Hub {
		if err := sb.listNodes(ctx, s); err != nil {
			return nil, err
		}
		gauges = plantGauges(s.Nodes)
	} else {
		gauges = map[string][]web.Gauge{}
		for _, gauge := range sb.Gauges.Status() {
			gauges[gauge.Bench] = append(gauges[gauge.Bench], gauge)
		}
	}
	status := sb.Recorder.Status()
	s.Seq = status.Last
	if status.Trouble != nil {
		s.Trouble = status.Trouble
	}
	if err := sb.update(ctx, s.Seq); err != nil {
		return nil, err
	}
	folder := sb.parts.Cached()
	for name, bench := range sb.benches {
		if bench.Run != nil || bench.Last != nil || len(gauges[name]) > 0 {
			part, superseded := folder.Supersedes(bench.State.State)
			old := superseded && (part != nil || !s.Hub) // a part that a hub lacks may be a node's own
			s.Benches = append(s.Benches, benchSnapshot{benchState: bench, Gauges: gauges[name], OldPlan: old})
		}
	}
	for name := range gauges {
		if sb.benches[name] == nil {
			idle := &benchState{}
			idle.Bench = name
			s.Benches = append(s.Benches, benchSnapshot{benchState: idle, Gauges: gauges[name]})
		}
	}
	s.Signals = sb.signals
	if s.Hub {
		s.attachNodes()
	}
	slices.SortFunc(s.Benches, func(a, b benchSnapshot) int { return page.ByName(a.Bench, b.Bench) })
	return s, nil
}

// update brings the benches and the signals up to an event.
func (sb *snapshotBuilder) update(ctx context.Context, upTo int64) (err error) {
	all := sb.benches == nil || upTo-sb.upTo > maxFollowed
	var moved map[string]bool
	var signalled bool
	if !all {
		if moved, signalled, err = sb.changes(ctx, upTo); err != nil {
			return err
		}
	}
	benches := make(map[string]*benchState, len(sb.benches))
	for _, name := range sb.Recorder.Benches() {
		if benches[name] = sb.benches[name]; all || moved[name] || benches[name] == nil {
			if benches[name], err = sb.readBench(ctx, name, upTo); err != nil {
				return err
			}
		}
	}
	if err := sb.shareLots(ctx, benches, moved, upTo); err != nil {
		return err
	}
	if all || signalled {
		if sb.signals, err = sb.Journal.OpenSignals(ctx, "", -1); err != nil {
			return err
		}
	}
	sb.benches, sb.upTo = benches, upTo
	return nil
}

// shareLots rereads the benches that stood still while another worked on their lot.
func (sb *snapshotBuilder) shareLots(ctx context.Context, benches map[string]*benchState, moved map[string]bool, upTo int64) (err error) {
	worked := map[[2]string]bool{}
	for name := range moved {
		for _, b := range []*benchState{sb.benches[name], benches[name]} {
			if b != nil && b.Lot != nil {
				worked[[2]string{b.Lot.Part, b.Lot.Lot}] = true
			}
		}
	}
	for name, b := range benches {
		if !moved[name] && b.Lot != nil && worked[[2]string{b.Lot.Part, b.Lot.Lot}] {
			if benches[name], err = sb.readBench(ctx, name, upTo); err != nil {
				return err
			}
		}
	}
	return nil
}

// changes tells which benches the unseen events name, and whether one of them can open or close a signal.
func (sb *snapshotBuilder) changes(ctx context.Context, upTo int64) (moved map[string]bool, signalled bool, err error) {
	moved = map[string]bool{}
	var records []store.Record
	for after := sb.upTo; after < upTo; after = records[len(records)-1].Seq {
		if records, err = sb.Recorder.After(ctx, after, records[:0]); err != nil || len(records) == 0 {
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

func (sb *snapshotBuilder) readBench(ctx context.Context, name string, upTo int64) (*benchState, error) {
	state, err := sb.Recorder.State(ctx, name)
	bench := &benchState{State: state}
	if err != nil || state.Run == nil || state.Run.Study != nil { // a study has no limits to plot against
		return bench, err
	}
	if old := sb.benches[name]; old != nil && old.Run != nil && old.Run.Seq == state.Run.Seq {
		bench.History = old.History
	}
	bench.History, err = bench.History.extend(ctx, sb.Journal, state.State, upTo)
	return bench, err
}

package wallpage

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"gaugebench/store"
	"gaugebench/ui/internal/pages/nodewatch"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
)

// goneAfter is how long a node stays on the wall with neither a report nor an event.
const goneAfter = 24 * time.Hour

// member is a node, as a hub's wall knows it.
type member struct {
	nodewatch.Node
	Gone bool
}

func (m *member) name() string { return m.Standing.Node }

// lastEvent is when a node recorded the last event that the hub has of it.
type lastEvent struct {
	seq int64
	at  time.Time
}

// muster lists the nodes, the gravest first.
func (o *lookout) muster(ctx context.Context, f *floor) error {
	overview := o.Hub.Overview()
	f.Trouble = overview.Trouble
	for _, node := range o.watch.Judge(overview, f.At) {
		m := member{Node: node}
		// A hub forgets at a restart when it last heard a node, but not its events.
		if node.Silent && f.At.Sub(node.Heard) > goneAfter && node.Stored > 0 {
			at, err := o.lastEventOf(ctx, m.name(), node.Stored)
			if err != nil {
				return err
			}
			m.Gone = f.At.Sub(at) > goneAfter
		}
		f.Nodes = append(f.Nodes, m)
	}
	slices.SortFunc(f.Nodes, func(a, b member) int {
		return cmp.Or(cmp.Compare(b.Condition, a.Condition), page.ByName(a.name(), b.name()))
	})
	return nil
}

func (o *lookout) lastEventOf(ctx context.Context, node string, stored int64) (time.Time, error) {
	if known := o.latest[node]; known.seq == stored {
		return known.at, nil
	}
	seq, _, err := o.Journal.FromNode(ctx, node, stored)
	if err != nil {
		return time.Time{}, err
	}
	header, err := web.HeaderOf(ctx, o.Journal, seq)
	if err != nil {
		return time.Time{}, err
	}
	at, err := time.Parse(time.RFC3339, header.Time)
	o.latest[node] = lastEvent{stored, at}
	return at, err
}

// plantGauges returns the nodes' gauges by bench.
func plantGauges(nodes []member) map[string][]web.Gauge {
	gauges := map[string][]web.Gauge{}
	for _, node := range nodes {
		for _, g := range node.Gauges {
			bench := node.name() + "/" + g.Bench
			gauges[bench] = append(gauges[bench], web.Gauge{Name: g.Name, State: g.State})
		}
	}
	return gauges
}

// place gives each bench its node, and drops those whose node has gone or is no longer followed.
func (f *floor) place() {
	nodes := map[string]*member{}
	for i, node := range f.Nodes {
		if !node.Gone {
			nodes[node.name()] = &f.Nodes[i]
		}
	}
	for i, at := range f.Benches {
		f.Benches[i].Node = nodes[nodeOf(at.Bench)]
	}
	f.Benches = slices.DeleteFunc(f.Benches, func(at station) bool { return at.Node == nil })
	f.Signals = keep(f.Signals, func(s store.Signal) bool { return nodes[nodeOf(s.Place())] != nil })
}

// of returns a hub's floor with only some nodes, which are sorted, and the names that are no node's.
// With none named it leaves out only the nodes that have gone.
func (f floor) of(names []string) (part *floor, strangers []string) {
	if len(names) == 0 {
		f.Nodes = keep(f.Nodes, func(m member) bool { return !m.Gone })
		return &f, nil
	}
	named := func(node string) bool { _, found := slices.BinarySearch(names, node); return found }
	f.Nodes = keep(f.Nodes, func(m member) bool { return named(m.name()) })
	f.Benches = keep(f.Benches, func(at station) bool { return named(at.Node.name()) })
	f.Signals = keep(f.Signals, func(s store.Signal) bool { return named(nodeOf(s.Place())) })
	return &f, keep(names, func(name string) bool {
		return !slices.ContainsFunc(f.Nodes, func(m member) bool { return m.name() == name })
	})
}

func nodeOf(bench string) string {
	node, _, _ := strings.Cut(bench, "/")
	return node
}

// keep filters a list that others share.
func keep[T any](list []T, wanted func(T) bool) (kept []T) {
	for _, item := range list {
		if wanted(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

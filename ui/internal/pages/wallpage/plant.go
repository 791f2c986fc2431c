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

// plantNode is a node, as a hub's wall knows it.
type plantNode struct {
	nodewatch.Node
	Gone bool
}

func (n *plantNode) name() string { return n.Standing.Node }

// lastEvent is when a node recorded the last event that the hub has of it.
type lastEvent struct {
	seq int64
	at  time.Time
}

// listNodes lists the nodes, the worst condition first.
func (sb *snapshotBuilder) listNodes(ctx context.Context, s *snapshot) error {
	overview := sb.Hub.Overview()
	s.Trouble = overview.Trouble
	for _, node := range sb.watch.Judge(overview, s.At) {
		n := plantNode{Node: node}
		// A hub forgets at a restart when it last heard a node, but not its events.
		if node.Silent && s.At.Sub(node.Heard) > goneAfter && node.Stored > 0 {
			at, err := sb.lastEventOf(ctx, n.name(), node.Stored)
			if err != nil {
				return err
			}
			n.Gone = s.At.Sub(at) > goneAfter
		}
		s.Nodes = append(s.Nodes, n)
	}
	slices.SortFunc(s.Nodes, func(a, b plantNode) int {
		return cmp.Or(cmp.Compare(b.Condition, a.Condition), page.ByName(a.name(), b.name()))
	})
	return nil
}

func (sb *snapshotBuilder) lastEventOf(ctx context.Context, node string, stored int64) (time.Time, error) {
	if known := sb.lastEvents[node]; known.seq == stored {
		return known.at, nil
	}
	seq, _, err := sb.Journal.FromNode(ctx, node, stored)
	if err != nil {
		return time.Time{}, err
	}
	header, err := web.HeaderOf(ctx, sb.Journal, seq)
	if err != nil {
		return time.Time{}, err
	}
	at, err := time.Parse(time.RFC3339, header.Time)
	sb.lastEvents[node] = lastEvent{stored, at}
	return at, err
}

// plantGauges returns the nodes' gauges by bench.
func plantGauges(nodes []plantNode) map[string][]web.Gauge {
	gauges := map[string][]web.Gauge{}
	for _, node := range nodes {
		for _, g := range node.Gauges {
			bench := node.name() + "/" + g.Bench
			gauges[bench] = append(gauges[bench], web.Gauge{Name: g.Name, State: g.State})
		}
	}
	return gauges
}

// attachNodes gives each bench its node, and drops those whose node has gone or is no longer followed.
func (s *snapshot) attachNodes() {
	nodes := map[string]*plantNode{}
	for i, node := range s.Nodes {
		if !node.Gone {
			nodes[node.name()] = &s.Nodes[i]
		}
	}
	for i, b := range s.Benches {
		s.Benches[i].Node = nodes[nodeOf(b.Bench)]
	}
	s.Benches = slices.DeleteFunc(s.Benches, func(b benchSnapshot) bool { return b.Node == nil })
	s.Signals = filter(s.Signals, func(signal store.Signal) bool { return nodes[nodeOf(signal.Place())] != nil })
}

// onlyNodes returns a hub's snapshot with only the named nodes, and the names that no node has.
// The names must be sorted. With none, it leaves out only the nodes that have gone.
func (s snapshot) onlyNodes(names []string) (part *snapshot, unknown []string) {
	if len(names) == 0 {
		s.Nodes = filter(s.Nodes, func(n plantNode) bool { return !n.Gone })
		return &s, nil
	}
	named := func(node string) bool { _, found := slices.BinarySearch(names, node); return found }
	s.Nodes = filter(s.Nodes, func(n plantNode) bool { return named(n.name()) })
	s.Benches = filter(s.Benches, func(b benchSnapshot) bool { return named(b.Node.name()) })
	s.Signals = filter(s.Signals, func(signal store.Signal) bool { return named(nodeOf(signal.Place())) })
	return &s, filter(names, func(name string) bool {
		return !slices.ContainsFunc(s.Nodes, func(n plantNode) bool { return n.name() == name })
	})
}

func nodeOf(bench string) string {
	node, _, _ := strings.Cut(bench, "/")
	return node
}

// filter returns a new list, since other walls share the old one.
func filter[T any](list []T, wanted func(T) bool) (kept []T) {
	for _, item := range list {
		if wanted(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

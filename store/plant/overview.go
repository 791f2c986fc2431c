package plant

import (
	"cmp"
	"slices"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/store/plant/internal/wire"
)

// silentAfter lets a few statuses go missing, as when a cluster loses a server.
const silentAfter = 10 * wire.Pulse

// Overview is how a plant stands, as one hub sees it.
type Overview struct {
	Trouble error  // why the hub takes nothing in
	Backlog uint64 // messages that wait at the broker
	Nodes   []Standing
	Retired []string // by name; these are not among Nodes
}

// Standing is how one node stands.
type Standing struct {
	Node     string
	Stored   int64     // its last event at the hub
	Lag      int64     // events that it had and the hub has not, when it was last heard
	Heard    time.Time // zero if not since the hub started
	Silent   bool
	Trouble  error // why it cannot record or forward, or the hub cannot take its next events
	Conflict error // two journals have its name
	Gauges   []Gauge
}

// Overview lists the nodes by name. It waits for neither the network nor the disk.
func (h *Hub) Overview() Overview {
	overview := h.nodes.overview(time.Now())
	overview.Trouble = cmp.Or(h.link.connectionError(), overview.Trouble)
	all := overview.Nodes
	overview.Nodes = all[:0]
	for _, s := range all {
		switch {
		case !h.follows(s.Node):
		case h.retired.has(s.Node):
			overview.Retired = append(overview.Retired, s.Node)
		default:
			overview.Nodes = append(overview.Nodes, s)
		}
	}
	return overview
}

func (t *nodeTable) overview(now time.Time) Overview {
	t.mu.Lock()
	defer t.mu.Unlock()
	overview := Overview{Backlog: t.backlog}
	if t.stopped != nil {
		overview.Trouble = fault.New(fault.Unavailable, "the hub is not reading the stream: %w", t.stopped)
	}
	for node, n := range t.nodes {
		s := Standing{
			Node: node, Stored: n.head.Seq(), Lag: max(n.status.Last-n.head.Seq(), 0),
			Heard: n.heard, Silent: now.Sub(n.heard) > silentAfter,
		}
		if n.refusal != nil && s.Lag > 0 {
			s.Trouble = n.refusal
		} else if n.status.Trouble != "" {
			s.Trouble = fault.New(fault.Unavailable, "the node reports: %.300s", n.status.Trouble)
		}
		if now.Sub(n.conflictAt) < conflictLasts {
			s.Conflict = n.conflict
		}
		for _, gauge := range n.status.Gauges {
			s.Gauges = append(s.Gauges, Gauge(gauge))
		}
		overview.Nodes = append(overview.Nodes, s)
	}
	slices.SortFunc(overview.Nodes, func(a, b Standing) int { return cmp.Compare(a.Node, b.Node) })
	return overview
}

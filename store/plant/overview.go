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
	overview := h.roll.overview(time.Now())
	overview.Trouble = cmp.Or(h.link.trouble(), overview.Trouble)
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

func (r *roll) overview(now time.Time) Overview {
	r.mu.Lock()
	defer r.mu.Unlock()
	overview := Overview{Backlog: r.backlog}
	if r.stopped != nil {
		overview.Trouble = fault.New(fault.Unavailable, "the hub is not reading the stream: %w", r.stopped)
	}
	for node, m := range r.members {
		s := Standing{
			Node: node, Stored: m.head.Seq(), Lag: max(m.status.Last-m.head.Seq(), 0),
			Heard: m.heard, Silent: now.Sub(m.heard) > silentAfter,
		}
		if m.refusal != nil && s.Lag > 0 {
			s.Trouble = m.refusal
		} else if m.status.Trouble != "" {
			s.Trouble = fault.New(fault.Unavailable, "the node reports: %.300s", m.status.Trouble)
		}
		if now.Sub(m.conflictAt) < conflictLasts {
			s.Conflict = m.conflict
		}
		for _, gauge := range m.status.Gauges {
			s.Gauges = append(s.Gauges, Gauge(gauge))
		}
		overview.Nodes = append(overview.Nodes, s)
	}
	slices.SortFunc(overview.Nodes, func(a, b Standing) int { return cmp.Compare(a.Node, b.Node) })
	return overview
}

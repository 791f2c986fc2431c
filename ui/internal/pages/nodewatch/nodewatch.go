// Package nodewatch decides, for a hub's screens, whose news is current.
package nodewatch

import (
	"sync"
	"time"

	"gaugebench/store/plant"
	"gaugebench/ui/lang"
)

// grace is how old the hub's news of a node may be. A busy node is always a few
// events ahead, so a lag alone does not make it late.
const grace = 5 * time.Second

// Condition is a node's state in one word. The graver is the greater.
type Condition int

// Only a Current node's verdicts may be shown as the present ones.
const (
	Current  Condition = iota
	Behind             // the hub lacks some of what the node had a moment ago, or cannot tell
	Troubled           // it cannot record or forward, or the hub refuses its events
	Silent
	Disputed // two journals have its name
	Unknown  // the hub is cut off
)

// Word names the condition.
func (c Condition) Word(l *lang.Language) string {
	switch c {
	case Current:
		return l.T("Up to date")
	case Behind:
		return l.T("Behind")
	case Troubled:
		return l.T("Held up")
	case Silent:
		return l.T("Silent")
	case Disputed:
		return l.T("Name conflict")
	}
	return l.T("No news")
}

// Node is how a node stands, and what that comes to.
type Node struct {
	plant.Standing
	Condition Condition
}

// Watch remembers the overviews that it was shown. Its zero value is ready, and safe for concurrent use.
type Watch struct {
	mu    sync.Mutex
	nodes map[string]progress
}

// progress follows one of a node's reports until the hub has all its events.
type progress struct {
	whole    time.Time // the hub has all that the node had then
	reported time.Time
	last     int64 // the node's last event when it reported
}

// Judge returns an overview's nodes, in its order. A lag seen for the first time counts as late.
func (w *Watch) Judge(overview plant.Overview, now time.Time) []Node {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.nodes == nil {
		w.nodes = map[string]progress{}
	}
	nodes := make([]Node, len(overview.Nodes))
	for i, s := range overview.Nodes {
		p := w.nodes[s.Node]
		switch {
		case s.Lag == 0:
			p = progress{s.Heard, s.Heard, s.Stored}
		case s.Stored >= p.last:
			p = progress{p.reported, s.Heard, s.Stored + s.Lag}
		}
		w.nodes[s.Node], nodes[i].Standing = p, s
		switch {
		case overview.Trouble != nil:
			nodes[i].Condition = Unknown
		case s.Conflict != nil:
			nodes[i].Condition = Disputed
		case s.Silent:
			nodes[i].Condition = Silent
		case s.Trouble != nil:
			nodes[i].Condition = Troubled
		case now.Sub(p.whole) > grace:
			nodes[i].Condition = Behind
		}
	}
	return nodes
}

package benchpage

import (
	"gaugebench/inspect/bench"
	"gaugebench/ui/internal/pages/page"
)

// successor is what has taken the place of a run's plan.
type successor struct {
	Withdrawn bool   // or its file is broken
	Revision  string // if it is a new one
	Start     string // the request that begins a run by it
}

// successorOf returns nil while the run's plan is the part's.
func successorOf(state bench.State, folder *page.Listing) *successor {
	now, superseded := folder.Supersedes(state)
	if !superseded {
		return nil
	}
	start := fields{"part": state.Run.Part, "lot": state.Run.Lot, "operator": state.Operator}
	s := &successor{Withdrawn: now == nil, Start: request(start)}
	if now != nil && now.Revision != state.Part.Revision {
		s.Revision = now.Revision
	}
	return s
}

package page

import (
	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
)

// News is what a screen must say of the last thing that happened, where that was no plain reading.
type News struct {
	Undone    *Undone        // takes the place of the last verdict
	Uncounted *event.Reading // a repeat or a late answer
	Suspect   *event.Reading // counted, but perhaps a bounce
	Unjudged  *event.Reading // taken while no step was due
}

// Undone is what an undo withdrew.
type Undone struct {
	event.Subject
	Plan   *plan.Feature // nil for a reading that answered no step
	Value  string        // "" for a skip, for a whole sweep and in a blind study
	Unit   string
	Skip   bool
	Sweep  bool // all of it is gone
	Ending bool // the piece was given up, and is in hand again
	Again  bool // a re-inspection that was not begun
	Point  int
}

// NewsOf reads that from a bench's state.
func NewsOf(state bench.State) News {
	news := News{Uncounted: state.Stray}
	switch last := state.Last; {
	case state.Withdrawn != nil:
		news.Undone = newUndone(state)
	case last == nil || last.Aside != "":
	case last.Feature == "":
		news.Unjudged = last
	case last.Suspect == event.Repeat:
		news.Suspect = last
	}
	return news
}

func newUndone(state bench.State) *Undone {
	undo, reading := state.Withdrawn.Undo, state.Withdrawn.Reading
	undone := &Undone{Subject: undo.Subject}
	if state.Part != nil && state.Part.Index(undo.Feature) >= 0 {
		undone.Plan = state.Part.Features[state.Part.Index(undo.Feature)]
	}
	switch {
	case state.Withdrawn.Ending:
		undone.Ending = true
	case undo.Feature == "" && undo.Ordinal != 0:
		undone.Again = true
	case reading == nil:
		undone.Skip = undone.Plan != nil
	case reading.Point == 1:
		undone.Sweep = true
	case !state.Blind:
		undone.Value, undone.Unit, undone.Point = reading.Value, reading.Unit.String(), reading.Point
	}
	return undone
}

package bench

import (
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
)

// State is a copy of where a bench stands. Between runs only the first four fields are set.
type State struct {
	Bench string
	Last  *event.Reading // the latest reading that stands, judged or not; nil if none
	// Stray is a repeat or a late answer that was set aside, until anything else happens. It does not take the place of Last.
	Stray *event.Reading
	// Withdrawn is the latest undo, until the next reading or verdict. Last is then an earlier reading, and no news.
	Withdrawn *Withdrawal

	Run      *event.Run
	Blind    bool // no screen may show a value
	Part     *plan.Part
	Next     Step           // zero once an instrument has been judged
	Piece    *Piece         // in hand, perhaps not begun
	Previous *Piece         // the last one judged; nil if none
	Recent   []*event.Piece // the verdicts within reach, oldest first
}

// NextNumber returns the running number with which a new run of the same lot would go on.
func (s State) NextNumber() int {
	if s.Piece.Begun() && s.Piece.Reinspects == 0 {
		return s.Piece.number + 1
	}
	return s.Piece.number
}

// Previous returns a copy of the last piece judged, or nil, at less cost than State.
func (b *Bench) Previous() *Piece {
	if b.run != nil {
		for _, piece := range slices.Backward(b.run.pieces) {
			if piece.Result != nil {
				return piece.clone()
			}
		}
	}
	return nil
}

// State returns where the bench stands.
func (b *Bench) State() State {
	state := State{Bench: b.name, Last: b.last, Stray: b.stray, Withdrawn: b.withdrawn}
	if b.run == nil {
		return state
	}
	state.Run, state.Part, state.Piece = b.run.started, b.run.part, b.run.inHand().clone()
	state.Blind = b.Blind()
	if at := b.due(); at.feature != nil {
		state.Next = at.step()
	}
	for _, piece := range b.run.pieces {
		if piece.Result != nil {
			state.Recent = append(state.Recent, piece.Result)
		}
	}
	state.Previous = b.Previous()
	if piece := b.run.lastBegun(); state.Last == nil && piece != nil {
		state.Last = piece.latest(anyGauge)
	}
	return state
}

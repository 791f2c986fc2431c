package bench

import (
	"cmp"
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
)

// State is a copy of where a bench stands. Between runs only the first five fields are set.
type State struct {
	Bench string
	Last  *event.Reading // the latest reading that stands, judged or not; nil if none
	// Stray is a repeat or a late answer that was set aside, until anything else happens. It does not take the place of Last.
	Stray *event.Reading
	// Withdrawn is the latest undo, until the next reading or verdict. Last is then an earlier reading, and no news.
	Withdrawn *Withdrawal
	Parked    []Parked // oldest first

	Run      *event.Run
	Blind    bool // no screen may show a value
	Part     *plan.Part
	Next     Step           // zero once an instrument has been judged
	Piece    *Piece         // in hand, perhaps not begun
	Previous *Piece         // the last one judged; nil if none
	Recent   []*event.Piece // the verdicts within reach, oldest first

	Operator  string       // who measures now
	LastBegun *Piece       // the piece that was worked on last; nil if none
	Round     []RoundPiece // nil unless the piece in hand goes feature by feature with others

	nextNumber int
}

// NextNumber returns the running number with which a new run of the same lot would go on.
func (s State) NextNumber() int { return s.nextNumber }

// Previous returns a copy of the last piece judged, or nil, at less cost than State.
func (b *Bench) Previous() *Piece {
	if b.run == nil {
		return nil
	}
	return b.run.lastJudged().clone()
}

// State returns where the bench stands.
func (b *Bench) State() State {
	state := State{Bench: b.name, Last: b.last, Stray: b.stray, Withdrawn: b.withdrawn, Parked: b.parkedState()}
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
	slices.SortFunc(state.Recent, func(a, b *event.Piece) int { return cmp.Compare(a.Seq, b.Seq) })
	state.Operator, state.Round, state.nextNumber = b.run.operator, b.run.roundState(), b.run.nextNumber()
	state.Previous = b.Previous()
	switch piece := b.run.lastBegun(); {
	case piece == nil:
		return state
	case piece == b.run.inHand():
		state.LastBegun = state.Piece
	case piece == b.run.lastJudged():
		state.LastBegun = state.Previous
	default:
		state.LastBegun = piece.clone()
	}
	if state.Last == nil {
		state.Last = state.LastBegun.latest(anyGauge)
	}
	return state
}

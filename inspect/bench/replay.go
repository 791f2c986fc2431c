package bench

import (
	"fmt"

	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
)

// Replay rebuilds one piece from its events, in order. The part is the plan of
// the run event, which the caller parses once for all of a run's pieces.
// As in Apply, an event that does not fit is an error.
func Replay(started *event.Run, part *plan.Part, ordinal int, events []event.Event) (*Piece, error) {
	r := &run{started: started, part: part}
	piece := r.blankPiece(ordinal)
	for _, e := range events {
		if err := r.apply(piece, e); err != nil {
			return nil, fmt.Errorf("event %d: %w", e.Head().Seq, err)
		}
		// A running number depends on the re-inspections before it, so the events say what it was.
		switch e := e.(type) {
		case *event.Reading:
			piece.Name = e.Piece
		case *event.Feature:
			piece.Name = e.Piece
		case *event.Piece:
			piece.Name = e.Piece
		case *event.Note:
			piece.Name = e.Piece
		}
	}
	return piece, nil
}

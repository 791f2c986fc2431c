package bench

import (
	"slices"

	"gaugebench/inspect/event"
)

// Withdrawal is an undo, with what it took back.
type Withdrawal struct {
	Undo    *event.Undo
	Reading *event.Reading // nil for a skip; of a whole sweep, its first point
	Ending  bool           // it took back the ending of a piece
}

// latest is what the last event left to be shown that no piece holds.
type latest struct {
	last      *event.Reading // the latest reading, if it answered no step
	stray     *event.Reading
	withdrawn *Withdrawal
}

// latestAfter must be called before the event is applied, while an undo's reading is still there.
func (b *Bench) latestAfter(e event.Event) (after latest) {
	switch e := e.(type) {
	case *event.Reading:
		if isStray(e) {
			after = b.latest
			after.stray = e
		} else if e.Ordinal == 0 {
			after.last = e
		}
	case *event.Note, *event.Serial:
		// These move no step, so a held reading still waits, and an undo is still the news.
		after.withdrawn = b.withdrawn
		if b.last != nil && b.last.Aside == event.Implausible {
			after.last = b.last
		}
	case *event.Goto:
		// A held reading was meant for another step. An undo that made this one due is still the news.
		if b.withdrawn != nil && b.withdrawn.Undo.Feature == e.Feature {
			after.withdrawn = b.withdrawn
		}
	case *event.Undo:
		after.withdrawn = &Withdrawal{Undo: e, Reading: b.reading(e.Of, e.Ordinal), Ending: b.isEnding(e.Of)}
	}
	return after
}

// isStray reports whether a reading was no press at all. It must not push the verdict of the real one off the screens.
func isStray(reading *event.Reading) bool {
	return reading.Aside == event.Repeat || reading.Aside == event.Late
}

// reading finds a reading that stands, or returns nil.
func (b *Bench) reading(seq int64, ordinal int) *event.Reading {
	if b.last != nil && b.last.Seq == seq {
		return b.last
	}
	if b.run == nil {
		return nil
	}
	for _, piece := range b.run.pieces {
		if piece.Ordinal != ordinal {
			continue
		}
		for _, feature := range piece.Features {
			for _, cell := range slices.Backward(feature.Cells) {
				if !cell.empty() && cell.Reading.Seq == seq {
					return cell.Reading
				}
			}
		}
	}
	return nil
}

func (b *Bench) isEnding(seq int64) bool {
	return b.run != nil && slices.ContainsFunc(b.run.pieces, func(p *Piece) bool { return p.Ended != nil && p.Ended.Seq == seq })
}

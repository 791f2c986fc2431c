package bench

import (
	"fmt"
	"slices"
	"strconv"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
)

// run is the inspection of piece after piece of one part.
type run struct {
	started  *event.Run
	part     *plan.Part
	pieces   []*Piece // the last Reach that have events, without gaps
	upcoming *Piece   // the piece after them, which has no event yet; made when first asked for
}

// ofInstrument reports whether the run is one pass through a procedure, with a single "piece".
func (r *run) ofInstrument() bool { return r.started.OfInstrument() }

// inHand returns the first piece that is not yet judged, or an instrument's only one.
func (r *run) inHand() *Piece {
	next := 1
	for _, piece := range r.pieces {
		if piece.Result == nil {
			return piece
		}
		next = piece.Ordinal + 1
	}
	return r.blankPiece(next)
}

// lastBegun returns the last piece that is begun, or nil.
func (r *run) lastBegun() *Piece {
	for _, piece := range slices.Backward(r.pieces) {
		if piece.Begun() {
			return piece
		}
	}
	return nil
}

// piece returns the piece that an event is about: one within reach, or a blank one after them.
func (r *run) piece(ordinal int) (*Piece, error) {
	for _, piece := range slices.Backward(r.pieces) {
		if piece.Ordinal == ordinal {
			return piece, nil
		}
	}
	if n := len(r.pieces); n > 0 && ordinal < r.pieces[n-1].Ordinal || r.ofInstrument() && ordinal != 1 {
		return nil, fmt.Errorf("piece %d is out of reach", ordinal)
	}
	return r.blankPiece(ordinal), nil
}

// track adds the upcoming piece to the pieces once it has had an event. That may push the oldest out of reach.
func (r *run) track(piece *Piece) {
	if piece == r.upcoming {
		r.pieces, r.upcoming = append(r.pieces[max(len(r.pieces)+1-Reach, 0):], piece), nil
	}
}

func (r *run) blankPiece(ordinal int) *Piece {
	if r.upcoming == nil || r.upcoming.Ordinal != ordinal {
		r.upcoming = &Piece{Ordinal: ordinal, number: r.started.First + ordinal - 1, Features: make([]Feature, len(r.part.Features))}
		for i, feature := range r.part.Features {
			r.upcoming.Features[i] = Feature{Plan: feature, convention: r.part.Form}
			if !feature.Type.Sweep() {
				r.upcoming.Features[i].Cells = make([]Cell, feature.Cells())
			}
		}
	}
	r.renumber(r.upcoming)
	return r.upcoming
}

// renumber gives a piece the running number after that of the piece before. A re-inspection uses up no number.
func (r *run) renumber(piece *Piece) {
	number := piece.number
	if n := len(r.pieces); n > 0 {
		number = r.pieces[n-1].number
		if r.pieces[n-1].Reinspects == 0 {
			number++
		}
	}
	if number != piece.number || piece.Name == "" {
		piece.number, piece.Name = number, strconv.Itoa(number)
	}
}

func (r *run) feature(piece *Piece, id string) (*Feature, error) {
	i := r.part.Index(id)
	if i < 0 {
		return nil, fault.New(fault.NotFound, "part %s has no feature %.40q", r.part.ID, id)
	}
	return &piece.Features[i], nil
}

func (r *run) featureOf(piece *Piece, reading *event.Reading) *Feature {
	return &piece.Features[r.part.Index(reading.Feature)]
}

func (r *run) subject(piece *Piece, feature string) event.Subject {
	if r.ofInstrument() {
		return event.Subject{Feature: feature}
	}
	return event.Subject{Part: r.part.ID, Piece: piece.Name, Feature: feature}
}

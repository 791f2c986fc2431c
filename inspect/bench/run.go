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
	pieces   []*Piece // those within reach that have events or go feature by feature, without gaps
	upcoming *Piece   // the piece after them, which has no event yet; made when first asked for

	operator   string
	ownAccount bool // the operator is the account that said so, and not a name that was typed
	freeNumber int  // the running numbers below it were taken while the run was parked
}

func newRun(started *event.Run, part *plan.Part) *run {
	r := &run{started: started, part: part}
	r.setOperator(started.Operator, started.By)
	for ordinal := 1; ordinal <= started.ByFeature; ordinal++ {
		r.track(r.blankPiece(ordinal))
	}
	return r
}

// ofInstrument reports whether the run is one pass through a procedure, with a single "piece".
func (r *run) ofInstrument() bool { return r.started.OfInstrument() }

// inHand returns the piece that the next reading goes to, or an instrument's only one.
func (r *run) inHand() *Piece {
	if piece := r.nextInRound(); piece != nil {
		return piece
	}
	next := 1
	for _, piece := range r.pieces {
		if piece.Result == nil {
			return piece
		}
		next = piece.Ordinal + 1
	}
	return r.blankPiece(next)
}

// lastBegun returns the piece that was worked on last, or nil.
func (r *run) lastBegun() *Piece { return r.latestBy((*Piece).lastAct) }

// lastJudged returns the piece with the latest verdict, or nil.
func (r *run) lastJudged() *Piece {
	return r.latestBy(func(piece *Piece) int64 {
		if piece.Result == nil {
			return 0
		}
		return piece.Result.Seq
	})
}

// latestBy returns the piece that has the latest event of some kind. seq gives 0 for a piece that has none.
func (r *run) latestBy(seq func(*Piece) int64) (latest *Piece) {
	var most int64
	for _, piece := range slices.Backward(r.pieces) {
		if own := seq(piece); own > most {
			latest, most = piece, own
		}
		if latest != nil && !latest.inRound { // such pieces are measured in order
			break
		}
	}
	return latest
}

// nextNumber returns the running number after those of the pieces that are begun or judged.
func (r *run) nextNumber() int {
	next := r.started.First
	for i, piece := range r.pieces {
		if i == 0 {
			next = piece.number
		}
		if piece.judged() || piece.Begun() {
			next = piece.numberAfter()
		}
	}
	return max(next, r.freeNumber)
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
		r.pieces, r.upcoming = append(r.pieces[max(len(r.pieces)+1-Reach-r.started.ByFeature, 0):], piece), nil
	}
}

func (r *run) blankPiece(ordinal int) *Piece {
	if r.upcoming == nil || r.upcoming.Ordinal != ordinal {
		r.upcoming = &Piece{
			Ordinal: ordinal, Features: make([]Feature, len(r.part.Features)),
			number: r.started.First + ordinal - 1, inRound: ordinal <= r.started.ByFeature,
		}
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

// renumber gives a piece the running number after that of the piece before.
func (r *run) renumber(piece *Piece) {
	number := piece.number
	if n := len(r.pieces); n > 0 {
		number = r.pieces[n-1].numberAfter()
	}
	number = max(number, r.freeNumber)
	if number != piece.number || piece.Name == "" {
		piece.number, piece.Name = number, strconv.Itoa(number)
		r.waive(piece)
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

package bench

import (
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
)

// maxByFeature is the most pieces that go feature by feature together.
const maxByFeature = 500

// maxRoundCells bounds the cells of those pieces, since a bench holds them all and a restart replays them.
const maxRoundCells = 50_000

// MostByFeature returns how many pieces of a part can go feature by feature together.
func MostByFeature(part *plan.Part) int {
	cells := 1
	for _, feature := range part.Features {
		cells += feature.Cells()
	}
	return min(maxByFeature, maxRoundCells/cells)
}

func checkByFeature(pieces int, part *plan.Part) error {
	if most := MostByFeature(part); pieces < 0 || pieces > most {
		return fault.Invalidf("up to %d pieces of this part can go feature by feature together, not %d", most, pieces)
	}
	return nil
}

// Goto makes a feature of the piece in hand due. Once that is judged, the first unmeasured
// feature is due again. In a round, the feature is due on all the pieces that lack it.
func (b *Bench) Goto(log *event.Batch, id string) error {
	piece, err := b.pieceInHand()
	if err != nil {
		return err
	}
	feature, err := b.run.feature(piece, id)
	if err != nil {
		return err
	}
	if lacking := b.run.firstLacking(id); lacking != nil {
		piece, feature = lacking, lacking.feature(id)
	}
	switch {
	case feature == b.due().feature:
		return nil // a second tap
	case feature.Plan.Type.Computed():
		return fault.New(fault.Conflict, "%s is worked out from other features, and takes no reading", feature.Plan.Label())
	case feature.skipped():
		b.reopen(log, piece, feature, func() { b.unskip(log, piece, feature) })
	case feature.Result != nil && feature.Result.Carried != 0:
		b.reopen(log, piece, feature, func() { b.withdrawAll(log, piece, feature, "") })
	case feature.Result != nil:
		return fault.New(fault.Conflict, "%s is measured already: tap one of its readings to measure that again", feature.Plan.Label())
	}
	b.changeStep(log, func() { b.choose(log, piece, feature) })
	return nil
}

// choose makes a feature due, unless it is already.
func (b *Bench) choose(log *event.Batch, piece *Piece, feature *Feature) {
	if b.due().feature != feature {
		b.emit(log, &event.Goto{Header: b.header(piece), Subject: b.run.subject(piece, feature.Plan.ID)})
	}
}

// changeStep runs change, and withdraws a streamed sweep that is then no longer due.
// Only the sweep that is due follows its stream, so one that has to wait would have a gap.
func (b *Bench) changeStep(log *event.Batch, change func()) {
	was := b.due()
	change()
	if was.feature != nil && was.feature != b.due().feature && was.feature.streamGauge() != "" {
		b.withdrawAll(log, was.piece, was.feature, "")
	}
}

func (r *run) applyGoto(piece *Piece, e *event.Goto) error {
	if _, err := r.feature(piece, e.Feature); err != nil {
		return err
	}
	piece.chosen, piece.asked = e.Feature, e.Feature
	if piece.inRound {
		for _, other := range r.round() {
			other.chosen = e.Feature
		}
	}
	return nil
}

// round returns the pieces within reach that go feature by feature.
func (r *run) round() []*Piece {
	n := 0
	for n < len(r.pieces) && r.pieces[n].inRound {
		n++
	}
	return r.pieces[:n]
}

// nextInRound returns the first piece that lacks the chosen feature or, failing that,
// the earliest feature that any piece lacks. It returns nil once all are judged.
func (r *run) nextInRound() (next *Piece) {
	earliest := 0
	for _, piece := range r.round() {
		if piece.judged() {
			continue
		}
		i := piece.dueFeature()
		if i >= 0 && piece.Features[i].Plan.ID == piece.chosen {
			return piece
		}
		if next == nil || i < earliest {
			next, earliest = piece, i
		}
	}
	return next
}

// firstLacking returns the first piece of the round on which a feature is open, or nil.
func (r *run) firstLacking(id string) *Piece {
	for _, piece := range r.round() {
		if !piece.judged() && piece.feature(id).open() {
			return piece
		}
	}
	return nil
}

// RoundPiece is one of the pieces that go feature by feature together.
type RoundPiece struct {
	Ordinal int
	Name    string
	Outcome verdict.Outcome // as it stands
	Begun   bool
	Judged  bool
}

// roundState returns nil unless the piece in hand is of a round.
func (r *run) roundState() (pieces []RoundPiece) {
	if r.nextInRound() == nil {
		return nil
	}
	for _, piece := range r.round() {
		pieces = append(pieces, RoundPiece{piece.Ordinal, piece.Name, piece.Outcome(), piece.Begun(), piece.judged()})
	}
	return pieces
}

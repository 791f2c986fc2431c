package bench

import (
	"strings"
	"unicode/utf8"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
)

const (
	maxNote  = 1000 // characters
	maxNotes = 100  // a piece
)

// Name gives the piece in hand a serial number in place of its running number.
func (b *Bench) Name(log *event.Batch, name string) error { return b.rename(log, name, 0) }

// Reinspect says that the piece in hand is one that was judged before. It
// takes that piece's name, and uses up no running number.
func (b *Bench) Reinspect(log *event.Batch, name string, judged int64) error {
	if b.run != nil && b.run.inHand().Begun() {
		return fault.New(fault.Conflict, "finish piece %s first, or undo its readings", b.run.inHand().Name)
	}
	return b.rename(log, name, judged)
}

func (b *Bench) rename(log *event.Batch, name string, reinspects int64) error {
	piece, err := b.pieceInHand()
	if err != nil {
		return err
	}
	if name == "" {
		return fault.Invalidf("the serial number is empty")
	}
	if err := checkNames(name); err != nil {
		return err
	}
	b.emit(log, &event.Serial{
		Header: b.header(piece), Subject: event.Subject{Part: b.run.part.ID, Piece: name}, Number: piece.number, Reinspects: reinspects,
	})
	return nil
}

// Remeasure withdraws one cell, or a whole sweep, which then is the next step.
// The ordinal guards against a screen that shows an earlier piece.
func (b *Bench) Remeasure(log *event.Batch, ordinal int, step Step) error {
	piece, err := b.shownPiece(ordinal)
	if err != nil {
		return err
	}
	feature, err := b.run.feature(piece, step.Feature)
	if err != nil {
		return err
	}
	switch {
	case feature.skipped():
		b.unskip(log, piece, feature)
		return nil
	case feature.Plan.Type.Sweep() && len(feature.Cells) > 0:
		b.withdrawAll(log, piece, feature)
		return nil
	}
	cell, err := feature.cell(step.Section, step.Direction)
	if err != nil {
		return err
	}
	if cell >= len(feature.Cells) || feature.Cells[cell].empty() {
		return fault.New(fault.Conflict, "there is no reading to undo")
	}
	b.withdraw(log, piece, feature.Cells[cell].Reading)
	return nil
}

// Skip passes over the feature that is due. The piece can then not pass.
func (b *Bench) Skip(log *event.Batch) error {
	if _, err := b.pieceInHand(); err != nil {
		return err
	}
	at := b.due()
	b.closeFeature(log, at.piece, at.feature, at.feature.judgeUnfinished())
	return nil
}

// Note attaches a remark to the piece in hand or, until that is begun, to the one before.
func (b *Bench) Note(log *event.Batch, ordinal int, text string) error {
	piece, err := b.shownPiece(ordinal)
	switch text = strings.TrimSpace(text); {
	case err != nil:
		return err
	case text == "":
		return fault.Invalidf("the note is empty")
	case utf8.RuneCountInString(text) > maxNote || len(piece.Notes) >= maxNotes:
		return fault.New(fault.TooLarge, "a piece may have %d notes of %d characters", maxNotes, maxNote)
	}
	b.emit(log, &event.Note{Header: b.header(piece), Subject: b.run.subject(piece, ""), Text: text})
	return nil
}

// Holds refuses an act that was meant for another piece than the one in hand. The ordinal 0 means any.
func (b *Bench) Holds(ordinal int) error {
	if ordinal == 0 {
		return nil
	}
	piece, err := b.pieceInHand()
	if err != nil {
		return err
	}
	return piece.checkOrdinal(ordinal)
}

func (p *Piece) checkOrdinal(ordinal int) error {
	if ordinal != 0 && ordinal != p.Ordinal {
		return fault.New(fault.Conflict, "the bench has moved on to piece %s", p.Name)
	}
	return nil
}

// shownPiece returns the piece that the screen shows. An ordinal other than 0 must be its own.
func (b *Bench) shownPiece(ordinal int) (*Piece, error) {
	piece, err := b.pieceInHand()
	if err != nil {
		return nil, err
	}
	if begun := b.run.lastBegun(); begun != nil && ordinal != piece.Ordinal {
		piece = begun
	}
	return piece, piece.checkOrdinal(ordinal)
}

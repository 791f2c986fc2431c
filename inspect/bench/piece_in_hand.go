package bench

import (
	"cmp"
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
func (b *Bench) Name(log *event.Batch, name string) error {
	if b.run != nil && b.run.inHand().Reinspects != 0 && b.run.inHand().Name == name {
		return nil // its label was scanned, and it stays a re-inspection
	}
	return b.rename(log, &event.Serial{Subject: event.Subject{Piece: name}})
}

// rename records a serial event, which needs only its name and what it says of an earlier inspection.
func (b *Bench) rename(log *event.Batch, serial *event.Serial) error {
	piece, err := b.pieceInHand()
	if err != nil {
		return err
	}
	if serial.Piece == "" {
		return fault.Invalidf("the serial number is empty")
	}
	if err := checkNames(serial.Piece); err != nil {
		return err
	}
	serial.Header, serial.Part, serial.Number = b.header(piece), b.run.part.ID, cmp.Or(serial.Number, piece.number)
	b.changeStep(log, func() {
		b.dropCarried(log, piece) // it would be another piece's
		b.emit(log, serial)
	})
	b.judgeIfDone(log, piece) // under its new name, the piece may not need what was left
	return nil
}

// Remeasure withdraws one cell, or a whole sweep, which then is the next step.
// The ordinal guards against a screen that shows an earlier piece.
func (b *Bench) Remeasure(log *event.Batch, ordinal int, step Step) error {
	return b.RemeasureFor(log, ordinal, step, "")
}

// RemeasureFor is Remeasure with a reason, which the piece's record keeps.
func (b *Bench) RemeasureFor(log *event.Batch, ordinal int, step Step, reason string) error {
	piece, err := b.shownPiece(ordinal)
	if err != nil {
		return err
	}
	if utf8.RuneCountInString(reason) > maxNote {
		return fault.New(fault.TooLarge, "a reason may have %d characters", maxNote)
	}
	feature, err := b.run.feature(piece, step.Feature)
	if err != nil {
		return err
	}
	switch {
	case feature.skipped():
		b.reopen(log, piece, feature, func() { b.unskip(log, piece, feature) })
		return nil
	case feature.Plan.Type.Sweep() && len(feature.Cells) > 0:
		b.reopen(log, piece, feature, func() { b.withdrawAll(log, piece, feature, reason) })
		return nil
	}
	cell, err := feature.cell(step.Section, step.Direction)
	if err != nil {
		return err
	}
	if cell >= len(feature.Cells) || feature.Cells[cell].empty() {
		return fault.New(fault.Conflict, "there is no reading to undo")
	}
	b.reopen(log, piece, feature, func() { b.withdraw(log, piece, feature.Cells[cell].Reading, reason) })
	return nil
}

// EndPiece gives up a begun piece: it is incomplete, unless it has failed already. Unlike Finish it ends
// no sweep, and an undo takes it back. The ordinal is that of the piece in hand, or 0, or that of the piece measured last.
func (b *Bench) EndPiece(log *event.Batch, ordinal int) error {
	piece, err := b.pieceInHand()
	if err == nil && ordinal != 0 {
		piece, err = b.shownPiece(ordinal)
	}
	switch {
	case err != nil:
		return err
	case piece.judged():
		return fault.New(fault.Conflict, "piece %s has its verdict already", piece.Name)
	case !piece.Begun():
		return fault.New(fault.Conflict, "piece %s has no reading yet, so there is nothing to end", piece.Name)
	}
	b.followAccount(log)
	b.emit(log, &event.Finish{Header: b.header(piece), Subject: b.run.subject(piece, "")})
	b.judgePiece(log, piece)
	return nil
}

// Skip passes over the feature that is due. The piece can then not pass.
func (b *Bench) Skip(log *event.Batch) error {
	if _, err := b.pieceInHand(); err != nil {
		return err
	}
	b.followAccount(log)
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

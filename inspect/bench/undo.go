package bench

import (
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
)

// Undo withdraws the latest reading, skip, ending or re-inspection that stands, even from a
// finished piece. An implausible reading that waits to be confirmed is the latest.
func (b *Bench) Undo(log *event.Batch) error {
	if b.run == nil {
		return b.noRunError()
	}
	if b.last != nil && b.last.Aside == event.Implausible {
		b.withdrawAside(log, b.last)
		return nil
	}
	if piece := b.run.inHand(); piece.Reinspects != 0 && !piece.Begun() {
		b.cancelReinspection(log, piece)
		return nil
	}
	piece := b.run.lastBegun()
	if piece == nil {
		return fault.New(fault.Conflict, "there is no reading to undo")
	}
	latest, skipped := piece.latest(anyGauge), piece.lastSkipped()
	switch {
	case piece.Ended != nil:
		b.changeStep(log, func() { b.takeBackEnding(log, piece) })
	case skipped != nil && (latest == nil || skipped.Result.Seq > latest.Seq):
		b.reopen(log, piece, skipped, func() { b.unskip(log, piece, skipped) })
	default:
		b.undoReading(log, piece, latest)
	}
	return nil
}

// Cancel withdraws the reading that a gauge sent last, as its cancel button asks. It never
// takes an earlier one instead: not if that one is gone, nor after a restart or an outage.
func (b *Bench) Cancel(log *event.Batch, gauge string) error {
	reading := b.lastSent[gauge]
	if reading != nil && reading.Ordinal == 0 {
		b.withdrawAside(log, reading)
		return nil
	}
	if reading != nil && b.run != nil {
		piece := b.run.lastBegun()
		if piece != nil && piece.latest(gauge) == reading && (reading.Point == 0 || reading.Point == len(b.run.featureOf(piece, reading).Cells)) {
			b.undoReading(log, piece, reading)
			return nil
		}
	}
	return fault.New(fault.Conflict, "nothing was cancelled: %s has no reading to take back on this piece", gauge)
}

// withdrawAside withdraws a reading that answered no step.
func (b *Bench) withdrawAside(log *event.Batch, reading *event.Reading) {
	delete(b.lastSent, reading.Gauge)
	b.emit(log, &event.Undo{Header: event.Header{Bench: b.name}, Of: reading.Seq})
}

// undoReading withdraws a reading. A streamed sweep goes whole, since nobody took its points one by one.
func (b *Bench) undoReading(log *event.Batch, piece *Piece, reading *event.Reading) {
	feature := b.run.featureOf(piece, reading)
	streamed := feature.streamGauge() != ""
	b.reopen(log, piece, feature, func() {
		if streamed {
			b.withdrawAll(log, piece, feature, "")
		} else {
			b.withdraw(log, piece, reading, "")
		}
	})
}

// reopen runs withdraw, which takes something back from a feature, and sees that the next reading replaces it.
func (b *Bench) reopen(log *event.Batch, piece *Piece, feature *Feature, withdraw func()) {
	if next := b.run.inHand(); next != piece {
		b.dropCarried(log, next) // it may rest on what is withdrawn
	}
	b.changeStep(log, func() {
		if piece.Ended != nil {
			b.takeBackEnding(log, piece)
		}
		withdraw()
		b.choose(log, piece, feature)
	})
}

// takeBackEnding withdraws an ending with the verdicts that followed it, and leaves the readings.
func (b *Bench) takeBackEnding(log *event.Batch, piece *Piece) {
	undo := &event.Undo{Header: b.header(piece), Of: piece.Ended.Seq, Subject: piece.Ended.Subject}
	for _, feature := range piece.Features {
		if feature.Result != nil && feature.Result.Seq > piece.Ended.Seq {
			undo.Voids = append(undo.Voids, feature.Result.Seq)
		}
	}
	b.emitUndo(log, piece, undo)
	for i := range piece.Features {
		if sweep := &piece.Features[i]; sweep.Result == nil && sweep.streamGauge() != "" { // its stream has run on meanwhile
			b.withdrawAll(log, piece, sweep, "")
		}
	}
}

// withdrawAll withdraws all of a feature's readings.
func (b *Bench) withdrawAll(log *event.Batch, piece *Piece, feature *Feature, reason string) {
	for _, cell := range slices.Backward(feature.Cells) {
		if !cell.empty() {
			b.withdraw(log, piece, cell.Reading, reason)
			reason = "" // once is enough for ten thousand points
		}
	}
}

func (b *Bench) withdraw(log *event.Batch, piece *Piece, reading *event.Reading, reason string) {
	undo := &event.Undo{Header: b.header(piece), Of: reading.Seq, Subject: reading.Subject, Reason: reason}
	if result := b.run.featureOf(piece, reading).Result; result != nil {
		undo.Voids = append(undo.Voids, result.Seq)
	}
	b.emitUndo(log, piece, undo)
}

func (b *Bench) unskip(log *event.Batch, piece *Piece, feature *Feature) {
	if !feature.skipped() { // only the piece's ending had closed it
		return
	}
	b.emitUndo(log, piece, &event.Undo{Header: b.header(piece), Of: feature.Result.Seq, Subject: feature.Result.Subject})
	if feature.streamGauge() != "" { // its stream has run on meanwhile
		b.withdrawAll(log, piece, feature, "")
	}
}

// emitUndo adds to an undo the verdicts on closing links and on the piece, which fall with it.
func (b *Bench) emitUndo(log *event.Batch, piece *Piece, undo *event.Undo) {
	undo.Voids = append(undo.Voids, b.run.dependentVerdicts(piece, undo.Feature)...)
	if piece.Result != nil {
		undo.Voids = append(undo.Voids, piece.Result.Seq)
	}
	if piece.Conclusion != nil {
		undo.Voids = append(undo.Voids, piece.Conclusion.Head().Seq)
	}
	b.emit(log, undo)
}

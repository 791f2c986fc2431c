package bench

import (
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
)

// Undo withdraws the latest reading or skip that stands, even from a finished piece.
// An implausible reading that waits to be confirmed is the latest.
func (b *Bench) Undo(log *event.Batch) error {
	if b.run == nil {
		return b.noRunError()
	}
	if b.last != nil && b.last.Aside == event.Implausible {
		b.withdrawAside(log, b.last)
		return nil
	}
	piece := b.run.lastBegun()
	if piece == nil {
		return fault.New(fault.Conflict, "there is no reading to undo")
	}
	latest := piece.latest(anyGauge)
	if skipped := piece.lastSkipped(); skipped != nil && (latest == nil || skipped.Result.Seq > latest.Seq) {
		b.unskip(log, piece, skipped)
	} else {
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
	if feature := b.run.featureOf(piece, reading); feature.streamGauge() != "" {
		b.withdrawAll(log, piece, feature)
	} else {
		b.withdraw(log, piece, reading)
	}
}

// withdrawAll withdraws all of a feature's readings.
func (b *Bench) withdrawAll(log *event.Batch, piece *Piece, feature *Feature) {
	for _, cell := range slices.Backward(feature.Cells) {
		if !cell.empty() {
			b.withdraw(log, piece, cell.Reading)
		}
	}
}

func (b *Bench) withdraw(log *event.Batch, piece *Piece, reading *event.Reading) {
	undo := &event.Undo{Header: b.header(piece), Of: reading.Seq, Subject: reading.Subject}
	if result := b.run.featureOf(piece, reading).Result; result != nil {
		undo.Voids = append(undo.Voids, result.Seq)
	}
	b.reopen(log, piece, undo)
}

func (b *Bench) unskip(log *event.Batch, piece *Piece, feature *Feature) {
	b.reopen(log, piece, &event.Undo{Header: b.header(piece), Of: feature.Result.Seq, Subject: feature.Result.Subject})
	if feature.streamGauge() != "" { // its stream has run on meanwhile
		b.withdrawAll(log, piece, feature)
	}
}

func (b *Bench) reopen(log *event.Batch, piece *Piece, undo *event.Undo) {
	undo.Voids = append(undo.Voids, b.run.dependentVerdicts(piece, undo.Feature)...)
	if piece.Result != nil {
		undo.Voids = append(undo.Voids, piece.Result.Seq)
	}
	if piece.Conclusion != nil {
		undo.Voids = append(undo.Voids, piece.Conclusion.Head().Seq)
	}
	was := b.due()
	b.emit(log, undo)
	// Only the sweep that is due follows its stream, so one that has to wait would have a gap.
	if was.feature != b.due().feature && was.feature != nil && was.feature.streamGauge() != "" {
		b.withdrawAll(log, was.piece, was.feature)
	}
}

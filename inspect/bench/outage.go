package bench

import "gaugebench/inspect/event"

// Busy reports whether a run is in progress.
func (b *Bench) Busy() bool { return b.run != nil }

// Resume records that readings went unrecorded for a while.
func (b *Bench) Resume(log *event.Batch, outage *event.Outage) {
	clear(b.lastSent)
	b.Interrupt(log, anyGauge)
	outage.Bench = b.name
	b.emit(log, outage)
}

// Interrupt withdraws the sweep that a gauge's stream is feeding. After a gap
// it may lack its highest point, and would pass a bad piece.
func (b *Bench) Interrupt(log *event.Batch, gauge string) {
	if at := b.due(); at.feature != nil && at.feature.streamGauge() != "" && (gauge == anyGauge || gauge == at.feature.streamGauge()) {
		b.withdrawAll(log, at.piece, at.feature, "")
	}
}

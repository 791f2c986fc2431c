package bench

import (
	"errors"
	"fmt"
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/verdict"
)

// maxParked is the most runs that wait at one bench. A restart replays them all.
const maxParked = 20

// Parked is a run that was set aside.
type Parked struct {
	Run      *event.Run
	Operator string
	Piece    string // the one in hand
	Begun    bool
}

// Park sets the run aside as it stands, with its begun piece.
func (b *Bench) Park(log *event.Batch) error {
	if _, err := b.pieceInHand(); err != nil {
		return err
	}
	if len(b.parked) >= maxParked {
		return fault.New(fault.TooLarge, "bench %s has %d parked jobs: resume one and stop it first", b.name, maxParked)
	}
	b.park(log)
	return nil
}

func (b *Bench) park(log *event.Batch) {
	b.Interrupt(log, anyGauge)
	b.emit(log, &event.Park{Header: b.header(nil), Part: b.run.started.Part})
}

// Unpark takes up a parked run again, by the plan that it began with. The run in progress is parked in its
// place, or ended if it examines an instrument. New pieces are numbered from next, if that is higher than their own.
func (b *Bench) Unpark(log *event.Batch, run int64, next int) error {
	if b.inProgress(run) {
		return nil // a second tap
	}
	i := b.parkedIndex(run)
	if i < 0 {
		return fault.New(fault.NotFound, "run %d is not parked at bench %s", run, b.name)
	}
	started := b.parked[i].started
	if b.run != nil && !b.run.ofInstrument() {
		b.park(log)
	}
	b.stop(log)
	next = max(next, b.afterParked(started.Part, started.Lot, run))
	b.emit(log, &event.Resume{Header: event.Header{Bench: b.name, Run: run}, Part: started.Part, Next: next})
	b.followAccount(log)
	return nil
}

// NextNumber returns the running number after those that the bench's open runs of a lot have taken, or 0 if it has none.
func (b *Bench) NextNumber(part, lot string) int {
	next := b.afterParked(part, lot, 0)
	if b.run.ofLot(part, lot) {
		next = max(next, b.run.nextNumber())
	}
	return next
}

// afterParked is NextNumber for the parked runs but one. They keep the numbers of the pieces that they have yet to begin.
func (b *Bench) afterParked(part, lot string, except int64) (next int) {
	for _, r := range b.parked {
		if !r.ofLot(part, lot) || r.started.Seq == except {
			continue
		}
		if n := len(r.pieces); n > 0 {
			next = max(next, r.pieces[n-1].number+1)
		}
	}
	return next
}

func (b *Bench) parkedIndex(seq int64) int {
	return slices.IndexFunc(b.parked, func(r *run) bool { return r.started.Seq == seq })
}

func (b *Bench) applyPark(e *event.Park) error {
	switch {
	case !b.inProgress(e.Run):
		return errNotInProgress
	case b.run.ofInstrument():
		return errOtherRun
	case len(b.parked) > maxParked: // Unpark parks one before it takes the other
		return fmt.Errorf("a bench may have %d parked runs", maxParked)
	}
	b.parked, b.run, b.latest = append(b.parked, b.run), nil, latest{}
	return nil
}

func (b *Bench) applyResume(e *event.Resume) error {
	switch i := b.parkedIndex(e.Run); {
	case b.inProgress(e.Run): // a restart replays no earlier parking
	case i < 0 || b.run != nil:
		return errors.New("its run is not parked, or another is in progress")
	default:
		b.run, b.latest = b.parked[i], latest{}
		b.parked = slices.Delete(b.parked, i, i+1)
	}
	b.run.freeNumber = e.Next
	return nil
}

func (b *Bench) parkedState() (parked []Parked) {
	for _, r := range b.parked {
		piece := r.inHand()
		parked = append(parked, Parked{r.started, r.operator, piece.Name, piece.Begun()})
	}
	return parked
}

// Failing returns how many pieces of a lot have failed at this bench and have no verdict yet, in the
// run in progress or a parked one. Re-inspections are left out.
func (b *Bench) Failing(part, lot string) (pieces int) {
	for _, r := range append([]*run{b.run}, b.parked...) {
		if !r.ofLot(part, lot) {
			continue
		}
		for _, piece := range r.pieces {
			if !piece.judged() && piece.Reinspects == 0 && piece.Outcome().Verdict == verdict.Fail {
				pieces++
			}
		}
	}
	return pieces
}

func (r *run) ofLot(part, lot string) bool {
	return r != nil && r.started.Part == part && r.started.Lot == lot
}

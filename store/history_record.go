package store

import (
	"context"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
)

// PieceRecord is all that the journal has on one piece. Records share their Run and Part.
type PieceRecord struct {
	Run    *event.Run
	Part   *plan.Part   // as it was when the run began
	Piece  *bench.Piece // what stands
	Events []PieceEvent // in order
}

// Operator returns who finished the piece or, until it is finished, who started its run.
func (r PieceRecord) Operator() string {
	if result := r.Piece.Result; result != nil && result.Operator != "" {
		return result.Operator
	}
	return r.Run.Operator
}

// PieceEvent is an event of a piece, which may have been withdrawn.
type PieceEvent struct {
	Event  event.Event
	Undone int64 // the undo that withdrew it; 0 if it stands
}

// An archive keeps runs parsed until their plans, with runWeight for each, come to
// maxWeight bytes. That is room for the runs in progress at a thousand benches.
const maxWeight, runWeight = 4 << 20, 2 << 10

// archive rebuilds pieces as they stood at one event.
type archive struct {
	journal *Journal
	last    int64
	runs    map[int64]PieceRecord // with only Run and Part
	weight  int
}

func (j *Journal) archiveAt(last int64) *archive {
	return &archive{journal: j, last: last, runs: map[int64]PieceRecord{}}
}

func (j *Journal) archive(ctx context.Context) (*archive, error) {
	head, err := j.head(ctx)
	return j.archiveAt(head.seq), err
}

func (a *archive) piece(ctx context.Context, run int64, ordinal int) (PieceRecord, error) {
	events, err := a.journal.events(ctx, `SELECT body FROM events WHERE run = ? AND ordinal = ? AND seq <= ? ORDER BY seq`, run, ordinal, a.last)
	if err != nil {
		return PieceRecord{}, err
	}
	if len(events) == 0 {
		return PieceRecord{}, fault.New(fault.NotFound, "run %d has no piece %d", run, ordinal)
	}
	record, err := a.run(ctx, run)
	if err != nil {
		return PieceRecord{}, err
	}
	record.Events = markUndone(events)
	record.Piece, err = bench.Replay(record.Run, record.Part, ordinal, events)
	return record, err
}

func (a *archive) run(ctx context.Context, run int64) (record PieceRecord, err error) {
	if record, known := a.runs[run]; known {
		return record, nil
	}
	if record.Run, err = a.journal.run(ctx, run); err != nil {
		return record, err
	}
	if record.Run.OfInstrument() {
		return record, fault.New(fault.NotFound, "run %d examined an instrument, not pieces", run)
	}
	if record.Part, err = plan.Parse(record.Run.Part, []byte(record.Run.Plan)); err != nil {
		return record, err
	}
	if a.weight > maxWeight {
		clear(a.runs)
		a.weight = 0
	}
	a.runs[run], a.weight = record, a.weight+runWeight+len(record.Run.Plan)
	return record, nil
}

func markUndone(events []event.Event) []PieceEvent {
	undone := map[int64]int64{}
	for _, e := range events {
		if undo, ok := e.(*event.Undo); ok {
			undone[undo.Of] = undo.Seq
			for _, voided := range undo.Voids {
				undone[voided] = undo.Seq
			}
		}
	}
	marked := make([]PieceEvent, len(events))
	for i, e := range events {
		marked[i] = PieceEvent{e, undone[e.Head().Seq]}
	}
	return marked
}

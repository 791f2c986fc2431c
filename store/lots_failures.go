package store

import (
	"context"

	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
)

// FailedInspection is why a piece of a lot failed once.
type FailedInspection struct {
	Workpiece int64         // the same for all the inspections of one piece that are returned together
	Part      *plan.Part    // as it was when the run began
	Events    []event.Event // the readings and the verdicts on features that failed, and stand
}

// FailedInLot returns at most limit of a lot's failed inspections, newest first, and whether it has more.
// Its time depends on those pieces alone.
func (j *Journal) FailedInLot(ctx context.Context, lot Lot, limit int) (failed []FailedInspection, more bool, err error) {
	type row struct {
		Workpiece
		run, ordinal int64
	}
	rows, err := collect(ctx, j, func(r *row) []any { return []any{&r.name, &r.origin, &r.run, &r.ordinal} }, `
		SELECT i.piece, origin, run, ordinal FROM inspections i INDEXED BY failed_inspections CROSS JOIN judged USING (seq)
		WHERE lot = ? AND i.verdict = 'fail' ORDER BY i.seq DESC LIMIT ?`, lot.id, limit+1)
	if err != nil {
		return nil, false, err
	}
	plans, numbers := j.archiveAt(0), map[Workpiece]int64{}
	for _, r := range rows[:min(len(rows), limit)] {
		record, err := plans.run(ctx, r.run)
		if err != nil {
			return nil, false, err
		}
		events, err := j.events(ctx, `
			SELECT body FROM events e INDEXED BY events_of_piece
			WHERE run = ? AND ordinal = ? AND type IN ('reading', 'feature') AND body ->> 'verdict' = 'fail'
				AND NOT EXISTS (SELECT 1 FROM withdrawn WHERE seq = e.seq)`, r.run, r.ordinal)
		if err != nil {
			return nil, false, err
		}
		if numbers[r.Workpiece] == 0 {
			numbers[r.Workpiece] = int64(len(numbers) + 1)
		}
		failed = append(failed, FailedInspection{numbers[r.Workpiece], record.Part, events})
	}
	return failed, len(rows) > limit, nil
}

package store

import (
	"context"

	"gaugebench/inspect/event"
)

// Findings returns, in order, a run's undo events and its standing readings and
// feature verdicts, without the points of sweeps. It covers the pieces from an
// ordinal on and the events after one number up to another, and its time
// depends on those pieces alone.
func (j *Journal) Findings(ctx context.Context, run int64, from int, after, upTo int64) ([]event.Event, error) {
	return j.events(ctx, `
		SELECT body FROM events e INDEXED BY events_of_piece
		WHERE run = ? AND ordinal >= ? AND seq > ? AND seq <= ?
			AND (type IN ('feature', 'undo') OR type = 'reading' AND body ->> 'point' IS NULL)
			AND NOT EXISTS (SELECT 1 FROM withdrawn WHERE seq = e.seq)
		ORDER BY seq`, run, from, after, upTo)
}

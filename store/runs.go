package store

import (
	"context"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
)

// Tally counts a run's pieces by verdict.
type Tally struct {
	Good       int `json:"good"`
	Doubt      int `json:"doubt"`
	Incomplete int `json:"incomplete"`
	Failed     int `json:"failed"` // with Rework and Scrap
	Rework     int `json:"rework"`
	Scrap      int `json:"scrap"`
}

// Pieces returns how many have a verdict.
func (t Tally) Pieces() int { return t.Good + t.Doubt + t.Incomplete + t.Failed }

// Tally returns the verdicts that stand in a run.
func (j *Journal) Tally(ctx context.Context, run int64) (t Tally, err error) {
	err = j.db.QueryRowContext(ctx, `SELECT good, doubt, incomplete, failed, rework, scrap FROM runs WHERE run = ?`, run).
		Scan(&t.Good, &t.Doubt, &t.Incomplete, &t.Failed, &t.Rework, &t.Scrap)
	return t, err
}

// NextPiece returns the running number at which a bench last stopped in a lot of a part.
func (j *Journal) NextPiece(ctx context.Context, bench, part, lot string) (next int, err error) {
	err = j.db.QueryRowContext(ctx, `
		SELECT ifnull((SELECT next FROM runs WHERE part = ? AND lot = ? AND bench = ? ORDER BY run DESC LIMIT 1), 1)`, part, lot, bench).Scan(&next)
	return next, err
}

// LastJudged returns the latest verdict on a piece, which it finds by its name within a lot of a part.
func (j *Journal) LastJudged(ctx context.Context, bench, part, lot, piece string) (seq int64, err error) {
	// Benches count their pieces alike, so this bench's own comes first.
	found, err := collect(ctx, j, only[int64], `
		SELECT seq FROM runs CROSS JOIN judged USING (run)
		WHERE part = ? AND lot = ? AND piece = ? ORDER BY bench = ? DESC, seq DESC LIMIT 1`, part, lot, piece, bench)
	return one(found, err, fault.New(fault.NotFound, "no piece %.40q of this part and lot has been judged", piece))
}

// LatestPlans returns the latest run of each part, for the parts that were measured last, newest first.
func (j *Journal) LatestPlans(ctx context.Context, limit int) ([]event.Run, error) {
	return collect(ctx, j, func(r *event.Run) []any { return []any{document{r}} }, `
		SELECT body FROM events WHERE seq IN (SELECT max(run) FROM runs GROUP BY part) AND body ->> 'plan' IS NOT NULL
		ORDER BY seq DESC LIMIT ?`, limit)
}

// InProgress returns, for each run that has not stopped, its run event and then
// the events of its last so many pieces.
func (j *Journal) InProgress(ctx context.Context, pieces int) ([]event.Event, error) {
	return j.events(ctx, `
		WITH open AS MATERIALIZED (
			SELECT run, (SELECT max(ordinal) FROM events WHERE run = runs.run AND ordinal IS NOT NULL) AS last
			FROM runs WHERE stopped IS NULL
		)
		SELECT body FROM events WHERE seq IN (
			SELECT run FROM open
			UNION ALL
			SELECT seq FROM open CROSS JOIN events e ON e.run = open.run AND e.ordinal > open.last - ?
		) ORDER BY seq`, pieces)
}

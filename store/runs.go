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

	// Of a run's verdicts, those on pieces that had one before.
	Reinspected     int `json:"reinspected,omitempty"`
	ReinspectedGood int `json:"reinspected_good,omitempty"`
}

// FirstPass returns how many of a run's pieces passed their first inspection, and how many had one.
func (t Tally) FirstPass() (good, pieces int) {
	return t.Good - t.ReinspectedGood, t.Pieces() - t.Reinspected
}

// Pieces returns how many have a verdict.
func (t Tally) Pieces() int { return t.Good + t.Doubt + t.Incomplete + t.Failed }

// Tally returns the verdicts that stand in a run.
func (j *Journal) Tally(ctx context.Context, run int64) (t Tally, err error) {
	err = j.db.QueryRowContext(ctx, `
		SELECT good, doubt, incomplete, failed, rework, scrap, reinspected, reinspected_good FROM runs WHERE run = ?`, run).
		Scan(&t.Good, &t.Doubt, &t.Incomplete, &t.Failed, &t.Rework, &t.Scrap, &t.Reinspected, &t.ReinspectedGood)
	return t, err
}

// NextPiece returns the highest running number at which a bench has stopped in a lot of a part.
func (j *Journal) NextPiece(ctx context.Context, bench, part, lot string) (next int, err error) {
	err = j.db.QueryRowContext(ctx, `
		SELECT ifnull(max(next), 1) FROM runs WHERE part = ? AND lot = ? AND bench = ?`, part, lot, bench).Scan(&next)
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

// JudgedPiece returns the piece that a standing verdict is on.
func (j *Journal) JudgedPiece(ctx context.Context, seq int64) (PieceRecord, error) {
	found, err := collect(ctx, j, (*PieceSummary).columns, summaryQuery+`j.seq = ?`, seq)
	piece, err := one(found, err, fault.New(fault.NotFound, "there is no event %d", seq))
	if err != nil {
		return PieceRecord{}, err
	}
	return j.Piece(ctx, piece.Run, piece.Ordinal)
}

// LastOfSerial returns the latest verdict on the piece that was given a serial number in a lot, or 0.
func (j *Journal) LastOfSerial(ctx context.Context, part, lot, serial string) (seq int64, err error) {
	err = j.db.QueryRowContext(ctx, `
		SELECT ifnull(max(seq), 0) FROM inspections
		WHERE lot = (SELECT lot FROM lots WHERE part = ? AND name = ?) AND piece = ? AND origin = 0`, part, lot, serial).Scan(&seq)
	return seq, err
}

// LatestPlans returns the latest run of each part, for the parts that were measured last, newest first.
func (j *Journal) LatestPlans(ctx context.Context, limit int) ([]event.Run, error) {
	return collect(ctx, j, func(r *event.Run) []any { return []any{document{r}} }, `
		SELECT body FROM events WHERE seq IN (SELECT max(run) FROM runs GROUP BY part) AND body ->> 'plan' IS NOT NULL
		ORDER BY seq DESC LIMIT ?`, limit)
}

// InProgress returns, for each run that has not stopped, its run event and then the events of its last so many
// pieces, with those that say who has it and whether it is parked. Parked runs come first.
func (j *Journal) InProgress(ctx context.Context, pieces int) ([]event.Event, error) {
	return j.events(ctx, `
		WITH open AS MATERIALIZED (
			SELECT *, (SELECT max(ordinal) FROM events WHERE run = runs.run AND ordinal IS NOT NULL) AS last
			FROM runs WHERE stopped IS NULL
		)
		SELECT body FROM (
			SELECT parked, value AS seq FROM open, json_each(json_array(run, handed_over, resumed, parked))
			UNION ALL
			SELECT parked, seq FROM open CROSS JOIN events e ON e.run = open.run AND e.ordinal > open.last - by_feature - ?
		) CROSS JOIN events USING (seq) ORDER BY parked NULLS LAST, seq`, pieces)
}

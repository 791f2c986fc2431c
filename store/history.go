package store

import (
	"context"

	"gaugebench/inspect/register"
	"gaugebench/inspect/verdict"
)

// PieceSummary is a line of the history.
type PieceSummary struct {
	Seq      int64  `json:"seq"` // of the verdict, as is Time
	Time     string `json:"time"`
	Bench    string `json:"bench"`
	Run      int64  `json:"run"`
	Ordinal  int    `json:"ordinal"`
	Part     string `json:"part"`
	Lot      string `json:"lot,omitempty"`
	Operator string `json:"operator,omitempty"`
	Piece    string `json:"piece"`
	verdict.Outcome
	Caution register.Caution `json:"caution,omitempty"` // the gravest of its readings'; only Pieces fills it in

	inRound bool
}

// InRound reports whether the piece went feature by feature with others, and so may have been judged out of its turn.
func (p PieceSummary) InRound() bool { return p.inRound }

const summaryQuery = `
	SELECT j.seq, j.time, r.bench, j.run, j.ordinal, r.part, r.lot, ifnull(j.operator, r.operator), j.piece, j.verdict, j.remedy,
	       j.ordinal <= r.by_feature
	FROM judged j CROSS JOIN runs r ON r.run = j.run WHERE `

func (p *PieceSummary) columns() []any {
	return []any{&p.Seq, &p.Time, &p.Bench, &p.Run, &p.Ordinal, &p.Part, &p.Lot, &p.Operator, &p.Piece, &p.Verdict, &p.Remedy, &p.inRound}
}

// Pieces returns at most limit judged pieces, newest first. Before is 0, or the
// next of the page before; next is 0 on the last page.
func (j *Journal) Pieces(ctx context.Context, f Filter, before int64, limit int) (pieces []PieceSummary, next int64, err error) {
	pieces = []PieceSummary{}
	for piece, err := range j.find(ctx, f, lastBefore(before), newestFirst) {
		if err != nil {
			return nil, 0, err
		}
		if len(pieces) >= limit {
			return pieces, before, nil
		}
		// Apart from the search, which also serves counts and must not read every event that it passes.
		err := j.db.QueryRowContext(ctx, `SELECT ifnull(body ->> 'caution', '') FROM events WHERE seq = ?`, piece.Seq).Scan(&piece.Caution)
		if err != nil {
			return nil, 0, err
		}
		pieces, before = append(pieces, piece), piece.Seq
	}
	return pieces, 0, nil
}

// Count is how many pieces match a filter.
type Count struct {
	Tally
	Found int  // with the pieces that had no limits, which a Tally leaves out
	All   bool // no more match
}

// Count counts the newest pieces that match, at most limit.
func (j *Journal) Count(ctx context.Context, f Filter, limit int) (t Count, err error) {
	byVerdict := map[verdict.Verdict]*int{verdict.Pass: &t.Good, verdict.Doubt: &t.Doubt, verdict.Incomplete: &t.Incomplete, verdict.Fail: &t.Failed}
	byRemedy := map[verdict.Remedy]*int{verdict.Rework: &t.Rework, verdict.Scrap: &t.Scrap}
	for piece, err := range j.find(ctx, f, lastBefore(0), newestFirst) {
		if err != nil || t.Found >= limit {
			return t, err
		}
		t.Found++
		for _, count := range []*int{byVerdict[piece.Verdict], byRemedy[piece.Remedy]} {
			if count != nil {
				*count++
			}
		}
	}
	t.All = true
	return t, nil
}

// EachPiece visits the pieces that match and were judged when it began, oldest
// first, until visit returns an error. It holds nothing open during a visit, so
// a verdict that is undone before its turn may be left out.
func (j *Journal) EachPiece(ctx context.Context, f Filter, visit func(PieceRecord) error) error {
	past, err := j.archive(ctx)
	if err != nil {
		return err
	}
	for piece, err := range j.find(ctx, f, past.last, oldestFirst) {
		if err != nil {
			return err
		}
		record, err := past.piece(ctx, piece.Run, piece.Ordinal)
		if err != nil {
			return err
		}
		if err := visit(record); err != nil {
			return err
		}
	}
	return nil
}

// Piece returns a piece that has any event, judged or not.
func (j *Journal) Piece(ctx context.Context, run int64, ordinal int) (PieceRecord, error) {
	past, err := j.archive(ctx)
	if err != nil {
		return PieceRecord{}, err
	}
	return past.piece(ctx, run, ordinal)
}

// maxReinspections bounds the later inspections listed for one piece.
const maxReinspections = 100

// Reinspections returns the inspection that a piece repeats, or nil, and the
// judged ones that repeat it, oldest first.
func (j *Journal) Reinspections(ctx context.Context, run int64, ordinal int) (original *PieceSummary, later []PieceSummary, err error) {
	earlier, err := collect(ctx, j, (*PieceSummary).columns, summaryQuery+`j.seq IN (
		SELECT same.seq FROM events named CROSS JOIN events same USING (run, ordinal)
		WHERE same.ordinal IS NOT NULL AND named.seq = (
			SELECT reinspects FROM serials WHERE run = ? AND ordinal = ? ORDER BY seq DESC LIMIT 1))`, run, ordinal)
	if err != nil {
		return nil, nil, err
	}
	if len(earlier) > 0 {
		original = &earlier[0]
	}
	later, err = collect(ctx, j, (*PieceSummary).columns, summaryQuery+`j.seq IN (
		SELECT seq FROM labels WHERE field = 'reinspects' AND name IN (
			SELECT CAST(seq AS TEXT) FROM events WHERE run = ? AND ordinal = ? AND type = 'piece'))
		ORDER BY j.seq LIMIT ?`, run, ordinal, maxReinspections)
	return original, later, err
}

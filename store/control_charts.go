package store

import (
	"context"
	"encoding/json"
	"iter"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
)

// Charts returns the latest record of each chart that is live, or else of each that is retired, newest first.
// A negative limit is none.
func (j *Journal) Charts(ctx context.Context, live bool, limit int) ([]*event.Chart, error) {
	return j.charts(ctx, `live = ? ORDER BY chart DESC LIMIT ?`, live, limit)
}

// CountCharts returns how many charts are live.
func (j *Journal) CountCharts(ctx context.Context) (live int, err error) {
	err = j.db.QueryRowContext(ctx, `SELECT count(*) FROM charts WHERE live`).Scan(&live)
	return live, err
}

// Chart returns a chart's latest record.
func (j *Journal) Chart(ctx context.Context, id int64) (*event.Chart, error) {
	charts, err := j.charts(ctx, `chart = ?`, id)
	if err == nil && len(charts) == 0 {
		err = fault.New(fault.NotFound, "there is no chart %d", id)
	}
	if err != nil {
		return nil, err
	}
	return charts[0], nil
}

func (j *Journal) charts(ctx context.Context, where string, args ...any) ([]*event.Chart, error) {
	events, err := j.events(ctx, `SELECT body FROM charts CROSS JOIN events USING (seq) WHERE `+where, args...)
	charts := make([]*event.Chart, len(events))
	for i, e := range events {
		charts[i] = e.(*event.Chart)
	}
	return charts, err
}

// Watched returns the last event whose signals are known to be recorded.
func (j *Journal) Watched(ctx context.Context) (seq int64, err error) {
	err = j.db.QueryRowContext(ctx, `SELECT seq FROM watched`).Scan(&seq)
	return seq, err
}

// Signal is a signal whose piece has not been undone.
type Signal struct {
	event.Signal
	Ordinal      int                `json:"ordinal"` // of the piece
	Open         bool               `json:"open"`    // neither acknowledged nor of a retired chart
	Acknowledged *event.Acknowledge `json:"acknowledged,omitempty"`
}

// Signals returns a chart's latest signals, newest first.
func (j *Journal) Signals(ctx context.Context, chart int64, limit int) ([]Signal, error) {
	return j.signals(ctx, `s.chart = ? ORDER BY s.seq DESC LIMIT ?`, chart, limit)
}

// OpenSignals returns each chart's latest signal that waits for a cause at a bench, newest first.
// With no bench it returns those of every one. A negative limit is none.
func (j *Journal) OpenSignals(ctx context.Context, bench string, limit int) ([]Signal, error) {
	return j.signals(ctx, `s.seq IN (
		SELECT max(o.seq) FROM signals o INDEXED BY signals_unanswered CROSS JOIN judged ON judged.seq = o.piece
		WHERE answer IS NULL AND ? IN ('', bench) GROUP BY bench, chart) ORDER BY s.seq DESC LIMIT ?`, bench, limit)
}

// Signal returns one signal, or nil if there is none or it was withdrawn.
func (j *Journal) Signal(ctx context.Context, seq int64) (*Signal, error) {
	signals, err := j.signals(ctx, `s.seq = ?`, seq)
	if len(signals) == 0 {
		return nil, err
	}
	return &signals[0], nil
}

func (j *Journal) signals(ctx context.Context, where string, args ...any) ([]Signal, error) {
	type row struct {
		Signal
		body, answer []byte
	}
	rows, err := collect(ctx, j, func(r *row) []any { return []any{&r.body, &r.Ordinal, &r.Open, &r.answer} }, `
		SELECT e.body, j.ordinal, s.answer IS NULL, ifnull((SELECT body FROM events WHERE seq = s.answer AND type = 'acknowledge'), 'null')
		FROM signals s CROSS JOIN judged j ON j.seq = s.piece CROSS JOIN events e ON e.seq = s.seq WHERE `+where, args...)
	signals := make([]Signal, len(rows))
	for i, r := range rows {
		if err := json.Unmarshal(r.body, &r.Signal.Signal); err != nil {
			return nil, err
		}
		if err := json.Unmarshal(r.answer, &r.Acknowledged); err != nil {
			return nil, err
		}
		signals[i] = r.Signal
	}
	return signals, err
}

// Measured yields the pieces that match and were judged no later than an event, without imported ones.
func (j *Journal) Measured(ctx context.Context, f Filter, last int64, backward bool) iter.Seq2[PieceSummary, error] {
	way := oldestFirst
	if backward {
		way = newestFirst
	}
	return func(yield func(PieceSummary, error) bool) {
		runs := map[int64]struct {
			imported int64 // the import event
			own      bool
		}{}
		for upTo, again := last, true; again; {
			again = false
			for piece, err := range j.find(ctx, f, upTo, way) {
				run, known := runs[piece.Run]
				if err == nil && !known {
					err = j.db.QueryRowContext(ctx, `SELECT ifnull(body ->> 'import', 0), node IS NULL FROM events WHERE seq = ?`, piece.Run).Scan(&run.imported, &run.own)
					runs[piece.Run] = run
				}
				if run.imported == 0 && (!yield(piece, err) || err != nil) {
					return
				}
				// An import is one commit, so all of it can be leapt. At a hub, other nodes' events lie in between.
				if run.imported != 0 && run.own && backward {
					upTo, again = run.imported, true
					break
				}
			}
		}
	}
}

// PiecesAt returns a function like Piece, for many pieces as they stood at one event.
func (j *Journal) PiecesAt(last int64) func(ctx context.Context, run int64, ordinal int) (PieceRecord, error) {
	return j.archiveAt(last).piece
}

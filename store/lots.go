package store

import (
	"context"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/sampling"
)

// What a sample can show, and what can be decided about a lot.
const (
	LotOpen   = "open" // only a result
	LotAccept = "accept"
	LotReject = "reject"
	LotHold   = "hold" // only a decision
)

// Lot is what the runs of one part and lot have come to, at every bench.
type Lot struct {
	Part          string `json:"part"`
	Lot           string `json:"lot"`
	Started       string `json:"started"`
	Time          string `json:"time"` // of its latest run or verdict
	Customer      string `json:"customer,omitempty"`
	Order         string `json:"order,omitempty"`
	LotSize       int    `json:"lot_size"` // 0 if it was never given
	sampling.Plan        // zero if the lot is not sampled

	Pieces        int `json:"pieces"` // each once
	Inspections   int `json:"inspections"`
	GoodFirst     int `json:"good_first"`    // pieces that passed their first inspection
	Good          int `json:"good"`          // pieces that passed their latest
	Sampled       int `json:"sampled"`       // pieces that have passed or failed
	Nonconforming int `json:"nonconforming"` // those of them that failed before they ever passed

	// These pieces have failed too, but the sample does not count them.
	FailedLater int `json:"failed_later,omitempty"` // they passed first, and failed their latest inspection
	Failing     int `json:"failing,omitempty"`      // they have no verdict yet; only a recorder, which has the benches, fills it in

	Result   string          `json:"result"`
	Decision string          `json:"decision,omitempty"`
	Decided  *event.Decision `json:"decided,omitempty"`

	id int64 // its first run
}

const lotQuery = `
	SELECT lot, part, name, started, time, customer, purchase, lot_size, ifnull(sampling, '{}'),
	       pieces, inspections, good_first, good, sampled, nonconforming, failed_later,
	       result, decision, ifnull((SELECT body FROM events WHERE seq = decided), 'null')
	FROM lots `

func (l *Lot) columns() []any {
	return []any{
		&l.id, &l.Part, &l.Lot, &l.Started, &l.Time, &l.Customer, &l.Order, &l.LotSize, document{&l.Plan},
		&l.Pieces, &l.Inspections, &l.GoodFirst, &l.Good, &l.Sampled, &l.Nonconforming, &l.FailedLater,
		&l.Result, &l.Decision, document{&l.Decided},
	}
}

// Bad returns how many pieces are known to have failed, whether or not the sample counts them.
func (l Lot) Bad() int { return l.Nonconforming + l.FailedLater + l.Failing }

// Undermined reports a sample that has not failed only because it does not count all the bad pieces.
func (l Lot) Undermined() bool { return l.Sample > 0 && l.Result != LotReject && l.Bad() >= l.Re }

// Against reports whether a decision goes against the sample. So does accepting one that is unfinished or undermined.
func (l Lot) Against(decision string) bool {
	passed := l.Result == LotAccept && !l.Undermined()
	return decision == LotAccept && l.Sample > 0 && !passed || decision == LotReject && passed
}

// Needs returns what a decision takes besides an inspector's word. Anyone may stop a lot, but only an engineer releases it.
func (l Lot) Needs(decision string) (engineer, reason bool) {
	releases := decision == LotAccept && (l.Decision == LotHold || l.Decision == LotReject)
	return l.Against(decision) || releases, l.Against(decision) || decision == LotHold && l.Result != LotOpen
}

// Outdated reports whether the sample's result has changed since the lot was decided.
func (l Lot) Outdated() bool { return l.Decided != nil && l.Decided.Result != l.Result }

// Lot finds a lot by the exact names.
func (j *Journal) Lot(ctx context.Context, part, lot string) (Lot, error) {
	found, err := collect(ctx, j, (*Lot).columns, lotQuery+`WHERE part = ? AND name = ?`, part, lot)
	return one(found, err, noLot(part, lot))
}

// FindLot finds a lot by a name that someone typed, in capitals or not. The exact spelling comes first, and then the oldest.
func (j *Journal) FindLot(ctx context.Context, part, typed string) (Lot, error) {
	if err := fault.CheckLength(typed, maxFilterName); err != nil {
		return Lot{}, err
	}
	names, err := j.spellingsIn(ctx, `lots WHERE part`, part, typed)
	if err != nil {
		return Lot{}, err
	}
	found, err := collect(ctx, j, (*Lot).columns, lotQuery+`
		WHERE part = ? AND name IN (SELECT value FROM json_each(?)) ORDER BY name = ? DESC, lot LIMIT 1`, part, jsonList(names), typed)
	return one(found, err, noLot(part, typed))
}

func noLot(part, lot string) error {
	return fault.New(fault.NotFound, "part %.64q has no lot %.100q", part, lot)
}

// maxDecisions bounds the decisions that are listed for one lot.
const maxDecisions = 100

// Decisions returns a lot's decisions, the newest first.
func (j *Journal) Decisions(ctx context.Context, lot Lot) ([]event.Decision, error) {
	return collect(ctx, j, func(d *event.Decision) []any { return []any{document{d}} },
		`SELECT body FROM decisions CROSS JOIN events USING (seq) WHERE lot = ? ORDER BY seq DESC LIMIT ?`, lot.id, maxDecisions)
}

// EachPieceOfLot visits a lot's inspections in the order in which its counts take them, until visit returns an error.
func (j *Journal) EachPieceOfLot(ctx context.Context, part, lot string, visit func(PieceRecord) error) error {
	pieces, err := collect(ctx, j, func(p *PieceSummary) []any { return []any{&p.Run, &p.Ordinal} }, `
		SELECT run, ordinal FROM inspections i CROSS JOIN judged USING (seq)
		WHERE lot = (SELECT lot FROM lots WHERE part = ? AND name = ?) ORDER BY i.time, seq`, part, lot)
	if err != nil {
		return err
	}
	past, err := j.archive(ctx)
	if err != nil {
		return err
	}
	for _, piece := range pieces {
		record, err := past.piece(ctx, piece.Run, piece.Ordinal)
		if err == nil && record.Piece.Result != nil { // or it was undone just now
			err = visit(record)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Workpiece is one physical piece. It is the same for all its inspections.
type Workpiece struct {
	part, lot, name string
	origin          int64
}

// Workpiece returns the piece that a verdict is on. A verdict that no longer stands is on a piece of its own.
func (j *Journal) Workpiece(ctx context.Context, verdict int64) (Workpiece, error) {
	found, err := collect(ctx, j, func(w *Workpiece) []any { return []any{&w.part, &w.lot, &w.name, &w.origin} }, `
		SELECT part, lot, piece, ifnull(origin, run) FROM judged CROSS JOIN runs USING (run) CROSS JOIN origins USING (seq)
		WHERE seq = ?`, verdict)
	if len(found) == 0 {
		return Workpiece{origin: verdict}, err
	}
	return found[0], err
}

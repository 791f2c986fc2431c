package store

import (
	"context"
	"encoding/json"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
)

// Instruments returns the register, by id.
func (j *Journal) Instruments(ctx context.Context) ([]register.Standing, error) {
	return j.standings(ctx, `ORDER BY i.id`)
}

// Instrument returns one entry of the register.
func (j *Journal) Instrument(ctx context.Context, id string) (register.Standing, error) {
	found, err := j.standings(ctx, `WHERE i.id = ?`, id)
	return one(found, err, fault.New(fault.NotFound, "there is no instrument %.40q in the register", id))
}

func (j *Journal) standings(ctx context.Context, clause string, args ...any) ([]register.Standing, error) {
	return collect(ctx, j, func(s *register.Standing) []any {
		return append([]any{document{&s.Instrument}, &s.CertifiedThen}, verificationColumns(&s.Last)...)
	}, `
		SELECT e.body, ifnull((SELECT date FROM certified WHERE instrument = i.id AND seq < v.seq ORDER BY seq DESC LIMIT 1), ''),
		       ifnull(v.seq, 0), ifnull(v.time, ''), ifnull(v.verdict, ''), v.not_before
		FROM instruments i CROSS JOIN events e USING (seq)
		LEFT JOIN verifications v ON v.seq = (
			SELECT max(seq) FROM verifications WHERE instrument = i.id AND verdict IN ('pass', 'fail')
		) `+clause, args...)
}

// Verifications returns those of an instrument that stand, the latest first.
func (j *Journal) Verifications(ctx context.Context, instrument string) ([]register.Verification, error) {
	return collect(ctx, j, verificationColumns,
		`SELECT seq, time, verdict, not_before FROM verifications WHERE instrument = ? ORDER BY seq DESC`, instrument)
}

// Verification returns a verification that stands, with the event that began it.
func (j *Journal) Verification(ctx context.Context, seq int64) (*event.Verification, *event.Run, error) {
	found, err := collect(ctx, j, func(v *event.Verification) []any { return []any{document{v}} },
		`SELECT body FROM verifications CROSS JOIN events USING (seq) WHERE seq = ?`, seq)
	verification, err := one(found, err, fault.New(fault.NotFound, "there is no verification %d, or it was undone", seq))
	if err != nil {
		return nil, nil, err
	}
	started, err := j.run(ctx, verification.Run)
	return &verification, started, err
}

func verificationColumns(v *register.Verification) []any {
	return []any{&v.Seq, day{&v.Date}, &v.Verdict, day{&v.NotBefore}}
}

// BlockSets returns the laboratory's sets of gauge blocks, by id.
func (j *Journal) BlockSets(ctx context.Context) ([]register.BlockSet, error) {
	return j.blockSets(ctx, `ORDER BY id`)
}

// BlockSet returns one set of gauge blocks.
func (j *Journal) BlockSet(ctx context.Context, id string) (register.BlockSet, error) {
	found, err := j.blockSets(ctx, `WHERE id = ?`, id)
	return one(found, err, fault.New(fault.NotFound, "there is no block set %.40q in the register", id))
}

func (j *Journal) blockSets(ctx context.Context, clause string, args ...any) ([]register.BlockSet, error) {
	return collect(ctx, j, func(s *register.BlockSet) []any { return []any{document{s}} },
		`SELECT body FROM block_sets CROSS JOIN events USING (seq) `+clause, args...)
}

// Procedures returns the laboratory's saved procedures, by id.
func (j *Journal) Procedures(ctx context.Context) ([]register.Procedure, error) {
	return j.procedures(ctx, `ORDER BY id`)
}

// Procedure returns one saved procedure.
func (j *Journal) Procedure(ctx context.Context, id string) (register.Procedure, error) {
	found, err := j.procedures(ctx, `WHERE id = ?`, id)
	return one(found, err, fault.New(fault.NotFound, "there is no procedure %.40q in the register", id))
}

func (j *Journal) procedures(ctx context.Context, clause string, args ...any) ([]register.Procedure, error) {
	return collect(ctx, j, func(p *register.Procedure) []any { return []any{document{p}} },
		`SELECT body FROM procedures CROSS JOIN events USING (seq) `+clause, args...)
}

// run returns the event that began a run.
func (j *Journal) run(ctx context.Context, seq int64) (*event.Run, error) {
	started := &event.Run{}
	return started, j.db.QueryRowContext(ctx, `SELECT body FROM events WHERE seq = ?`, seq).Scan(document{started})
}

// one returns the only row of a query, or the error for none.
func one[T any](found []T, err, none error) (row T, _ error) {
	switch {
	case err != nil:
		return row, err
	case len(found) == 0:
		return row, none
	}
	return found[0], nil
}

// document scans a column of JSON text.
type document struct{ into any }

func (d document) Scan(column any) error {
	text, _ := column.(string)
	return json.Unmarshal([]byte(text), d.into)
}

// day scans the time of an event.
type day struct{ into *register.Date }

func (d day) Scan(column any) error {
	text, _ := column.(string)
	*d.into = register.DateOfEvent(text)
	return nil
}

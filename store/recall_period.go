package store

import (
	"context"
	"math"

	"gaugebench/inspect/register"
	"gaugebench/inspect/verdict"
)

// period is when an instrument's readings are in doubt. It goes by the order of
// the journal wherever it can, since a wrong clock must not take a piece off the list.
type period struct {
	instrument             string
	after, failed, through int64
	until                  register.Date  // the day of the outside certificate that made the failure good, which is itself in doubt
	copies                 map[int64]bool // the readings that re-inspections carried over from those in doubt, however much later
	lastCopy               int64
}

func (p period) covers(seq int64, time string) bool {
	return p.copies[seq] || p.after < seq && seq <= p.through && (seq < p.failed || p.until == "" || register.DateOfEvent(time) <= p.until)
}

// doubted returns the period around a failure, and notes its ends in the list.
func (j *Journal) doubted(ctx context.Context, list *Recall) (period, error) {
	p := period{instrument: list.Instrument, failed: list.Failed.Seq, through: math.MaxInt64}
	history, err := j.Verifications(ctx, list.Instrument)
	if err != nil {
		return p, err
	}
	for _, v := range history { // the latest first
		switch {
		case v.Verdict != verdict.Pass:
		case v.Seq > p.failed:
			p.through, list.Until = v.Seq, v.Date
		case p.after == 0:
			p.after, list.Since = v.Seq, v.Date
		}
	}
	records, err := collect(ctx, j, func(c *certified) []any { return []any{&c.seq, &c.day} },
		`SELECT seq, date FROM certified WHERE instrument = ? ORDER BY seq`, list.Instrument)
	if err != nil {
		return p, err
	}
	var before certified
	if before, p.until = certifiedAround(records, list.Failed); before.day != "" {
		list.Since = max(list.Since, before.day)
		p.after, err = j.lastEventBefore(ctx, before.day, p.after, min(before.seq, p.failed))
	}
	if p.until != "" && (list.Until == "" || p.until < list.Until) {
		list.Until = p.until
	}
	return p, err
}

// followCopies fills in a period's copies.
func (j *Journal) followCopies(ctx context.Context, p *period) error {
	type carried struct {
		seq, source int64
		time        string // of the source
	}
	all, err := collect(ctx, j, func(c *carried) []any { return []any{&c.seq, &c.source, &c.time} }, `
		SELECT copy.seq, source.seq, source.body ->> 'time' FROM judged
		CROSS JOIN events copy ON copy.run = judged.run AND copy.ordinal = judged.ordinal
		CROSS JOIN events source ON source.seq = copy.body ->> 'carried'
		WHERE judged.seq > ? AND judged.reinspects IS NOT NULL AND copy.type = 'reading' AND copy.body ->> 'instrument' = ?
		ORDER BY copy.seq`, p.after, p.instrument)
	p.copies = map[int64]bool{}
	for _, c := range all { // in order, since a copy may be copied again
		if p.covers(c.source, c.time) {
			p.copies[c.seq], p.lastCopy = true, c.seq
		}
	}
	return err
}

// certified is the day of an outside certificate, and the event that entered it.
type certified struct {
	seq int64
	day register.Date
}

// certifiedAround returns the outside certificates on either side of a failure, from
// the versions of a record. The latest word counts, so that a mistyped day can be put right.
func certifiedAround(records []certified, failed register.Verification) (before certified, after register.Date) {
	var known register.Date // on record at the failure, and so earlier than it, whatever the clock said
	failedOn := max(failed.Date, failed.NotBefore)
	for _, record := range records {
		if record.seq < failed.Seq {
			known = record.day
		}
		after = ""
		switch {
		case record.day > max(failedOn, known):
			after = record.day
		case record.day != failedOn && record.day != before.day: // the failure's own day could be either side
			before = record
		}
	}
	return before, after
}

// lastEventBefore returns the last event, from one number to another, up to which the journal had not reached a day.
func (j *Journal) lastEventBefore(ctx context.Context, day register.Date, from, to int64) (int64, error) {
	start, err := midnight(day, 0)
	for ; err == nil && from < to; from = min(from+recallStride, to) {
		var first int64
		err = j.db.QueryRowContext(ctx, `
			SELECT ifnull(min(seq), 0) FROM events WHERE seq > ? AND seq <= ? AND body ->> 'time' >= ?`,
			from, min(from+recallStride, to), start).Scan(&first)
		if first > 0 {
			return first - 1, err
		}
	}
	return from, err
}

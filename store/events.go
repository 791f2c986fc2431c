package store

import (
	"context"
	"time"

	"gaugebench/inspect/event"
)

// Record is an event as it lies on disk.
type Record struct {
	Seq  int64
	Body []byte // JSON
}

// Records returns, in order, at most limit events after a number.
func (j *Journal) Records(ctx context.Context, after int64, limit int) ([]Record, error) {
	return collect(ctx, j, (*Record).columns,
		`SELECT seq, body FROM events WHERE seq > ? ORDER BY seq LIMIT ?`, after, limit)
}

// KeyFrom returns the request key in the journal that has a prefix, or "".
func (j *Journal) KeyFrom(ctx context.Context, prefix string) (key string, err error) {
	err = j.db.QueryRowContext(ctx, `SELECT ifnull((SELECT key FROM events WHERE key > ?1 AND key < ?1 || '~'), '')`, prefix).Scan(&key)
	return key, err
}

// Keyed returns the events that one request caused.
func (j *Journal) Keyed(ctx context.Context, key string) ([]Record, error) {
	return collect(ctx, j, (*Record).columns, `SELECT seq, body FROM events WHERE key = ? ORDER BY seq`, key)
}

func (r *Record) columns() []any { return []any{&r.Seq, &r.Body} }

// events runs a query whose one column is an event's body.
func (j *Journal) events(ctx context.Context, query string, args ...any) ([]event.Event, error) {
	bodies, err := collect(ctx, j, only[[]byte], query, args...)
	if err != nil {
		return nil, err
	}
	events := make([]event.Event, len(bodies))
	for i, body := range bodies {
		if events[i], err = event.Decode(body); err != nil {
			return nil, err
		}
	}
	return events, nil
}

// LatestTime returns the time that this computer's clock had reached by the last event.
// It is zero if there is no event, or the last is another computer's.
func (j *Journal) LatestTime(ctx context.Context) (time.Time, error) {
	// An imported piece has its file's time, so the import's own event speaks for it.
	stamps, err := collect(ctx, j, only[string], `
		SELECT ifnull(body ->> 'not_before', ifnull(body ->> 'time', '')) FROM events
		WHERE node IS NULL AND seq = (
			SELECT ifnull(started.body ->> 'import', last.seq)
			FROM events last LEFT JOIN events started ON started.seq = last.run
			ORDER BY last.seq DESC LIMIT 1)`)
	if len(stamps) == 0 {
		return time.Time{}, err
	}
	latest, _ := time.Parse(time.RFC3339, stamps[0]) // an event with no time tells nothing of the clock
	return latest, nil
}

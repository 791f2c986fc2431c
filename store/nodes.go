package store

import (
	"bytes"
	"context"

	"gaugebench/inspect/fault"
)

// Kind is whose a journal is. A hub's and a bench PC's must never be mixed.
type Kind int

// The kinds.
const (
	Undecided Kind = iota // either could go on with it
	BenchJournal
	HubJournal
)

// Kind tells by the events. With an error it returns Undecided.
func (j *Journal) Kind(ctx context.Context) (Kind, error) {
	var hasNodes bool
	if err := j.db.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM events WHERE node IS NOT NULL)`).Scan(&hasNodes); err != nil {
		return Undecided, err
	}
	if hasNodes {
		return HubJournal, nil
	}
	first, err := j.Records(ctx, 0, 1)
	// A hub's first event may be a chart with given limits.
	if err != nil || len(first) == 0 || bytes.Contains(first[0].Body, []byte(`"type":"chart"`)) {
		return Undecided, err
	}
	return BenchJournal, nil
}

// Nodes returns how far a hub has each node's journal. At a bench PC there are none.
func (j *Journal) Nodes(ctx context.Context) (map[string]Head, error) {
	type row struct {
		node, head string
	}
	// The index is leapt from name to name, so the time does not grow with the journal.
	rows, err := collect(ctx, j, func(r *row) []any { return []any{&r.node, &r.head} }, `
		WITH RECURSIVE names (name) AS (
			SELECT min(node) FROM events WHERE node IS NOT NULL
			UNION ALL
			SELECT (SELECT min(node) FROM events WHERE node > name) FROM names WHERE name IS NOT NULL
		)
		SELECT name, (SELECT node_seq || ':' || (body ->> 'node_hash') FROM events WHERE node = name ORDER BY node_seq DESC LIMIT 1)
		FROM names WHERE name IS NOT NULL`)
	heads := map[string]Head{}
	for _, r := range rows {
		if heads[r.node], err = ParseHead(r.head); err != nil {
			break
		}
	}
	return heads, err
}

// FromNode finds a node's event at a hub. It returns the hub's number for it, and its hash at the node.
func (j *Journal) FromNode(ctx context.Context, node string, nodeSeq int64) (seq int64, nodeHash string, err error) {
	type row struct {
		seq  int64
		hash string
	}
	rows, err := collect(ctx, j, func(r *row) []any { return []any{&r.seq, &r.hash} },
		`SELECT seq, body ->> 'node_hash' FROM events WHERE node = ? AND node_seq = ?`, node, nodeSeq)
	found, err := one(rows, err, fault.New(fault.NotFound, "there is no event %d", nodeSeq))
	return found.seq, found.hash, err
}

// FirstCopy returns the first piece event at a hub that had this head at any node, or 0.
func (j *Journal) FirstCopy(ctx context.Context, at Head) (seq int64, err error) {
	err = j.db.QueryRowContext(ctx, `
		SELECT ifnull(min(seq), 0) FROM events INDEXED BY pieces_by_origin
		WHERE node IS NOT NULL AND type = 'piece' AND node_seq = ? AND body ->> 'node_hash' = ?`, at.seq, at.Hash()).Scan(&seq)
	return seq, err
}

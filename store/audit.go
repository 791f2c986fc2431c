package store

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"
	"strings"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
)

// auditPage is short, since a reader keeps the daemon's write-ahead log from being reused.
const auditPage = 500

// Finding is the result of an audit.
type Finding struct {
	Head Head  `json:"head"` // as far as the chain holds together
	Flaw *Flaw `json:"flaw,omitempty"`
}

// Flaw is the first thing wrong with a journal.
type Flaw struct {
	Seq    int64  `json:"seq"`
	Kind   string `json:"kind"` // changed, missing, reordered, rewritten or unreadable
	Detail string `json:"detail"`
}

func (f *Flaw) Error() string { return fmt.Sprintf("event %d is %s: %s", f.Seq, f.Kind, f.Detail) }

// Audit follows the chain in a journal or a backup, which a daemon may be
// writing, and holds it against a head that was kept elsewhere. Damage is a
// finding; an error means that there was nothing to audit.
func Audit(ctx context.Context, file string, kept Head) (found Finding, err error) {
	j, err := openUnchecked(file)
	if err != nil {
		return found, err
	}
	defer j.Close()
	version, refusal := j.check(ctx)
	switch {
	case refusal == nil && version == 0:
		return found, fault.At(file, 0, fault.Invalidf("this database is not a gaugebench journal"))
	case refusal != nil && errors.Unwrap(refusal) == nil: // foreign or newer; damage has a cause, and is for us to place
		return found, fault.At(file, 0, refusal)
	}
	for more := true; more && err == nil; {
		more, err = j.follow(ctx, &found.Head, kept)
	}
	due := found.Head.seq + 1
	switch {
	case errors.As(err, &found.Flaw):
	case isDamage(err):
		found.Flaw = &Flaw{due, "unreadable", err.Error()}
	case err != nil:
		return found, fault.At(file, 0, err)
	case kept.seq >= due:
		found.Flaw = &Flaw{due, "missing", fmt.Sprintf("the journal ends before it, but the head that was kept is event %d", kept.seq)}
	default:
		return found, fault.At(file, 0, refusal)
	}
	return found, nil
}

// openUnchecked opens a journal for reading, even one that Open would refuse.
func openUnchecked(file string) (*Journal, error) {
	if _, err := os.Stat(file); errors.Is(err, fs.ErrNotExist) {
		return nil, fault.At(file, 0, fault.New(fault.NotFound, "there is no journal here"))
	}
	db, err := openDB(file, "mode=ro&_busy_timeout=5000&_cache_size=-512")
	return &Journal{path: file, db: db}, err
}

// isDamage goes by SQLite's words, since a build without cgo lacks the driver's codes.
func isDamage(err error) bool {
	return err != nil && slices.ContainsFunc([]string{"malformed", "not a database", "no such table", "no such column"},
		func(words string) bool { return strings.Contains(err.Error(), words) })
}

// follow moves a head along one page of events, and stops short of a flaw.
func (j *Journal) follow(ctx context.Context, at *Head, kept Head) (more bool, err error) {
	start, from := at.seq, at.seq+1
	if start == 0 {
		from = math.MinInt64 // the views would show a row put in ahead of event 1
	}
	rows, err := j.db.QueryContext(ctx, `
		SELECT seq, ifnull(type, ''), ifnull(run, 0), ifnull(ordinal, 0), ifnull(key, ''), ifnull(node, ''), ifnull(node_seq, 0), body, hash
		FROM events WHERE seq >= ? ORDER BY seq LIMIT ?`, from, auditPage)
	if err != nil {
		return false, err
	}
	defer rows.Close()
	for rows.Next() {
		var row storedEvent
		if err := rows.Scan(&row.Seq, &row.Type, &row.Run, &row.Ordinal, &row.Key, &row.Node, &row.NodeSeq, &row.body, &row.hash); err != nil {
			return false, &Flaw{at.seq + 1, "unreadable", err.Error()}
		}
		next := at.Next(row.body)
		if flaw := row.flaw(next); flaw != nil {
			return false, flaw
		}
		if next.seq == kept.seq && next != kept {
			return false, &Flaw{next.seq, "rewritten", "its hash is not the one that was kept, so it or an earlier event was replaced, or this is another journal"}
		}
		*at = next
	}
	return at.seq-start == auditPage, rows.Err()
}

// storedEvent is a row of the table events.
type storedEvent struct {
	event.Header // as its columns have it
	body, hash   sql.RawBytes
}

// flaw returns what keeps the row from being the head that is due, or nil.
func (row *storedEvent) flaw(due Head) *Flaw {
	var body event.Header
	unparsed := json.Unmarshal(row.body, &body)
	switch {
	case row.Seq > due.seq:
		return &Flaw{due.seq, "missing", fmt.Sprintf("the next one stored is event %d", row.Seq)}
	case row.Seq < due.seq:
		return &Flaw{due.seq, "reordered", fmt.Sprintf("a row numbered %d comes before it", row.Seq)}
	case unparsed == nil && body.Seq != 0 && body.Seq != due.seq:
		return &Flaw{due.seq, "reordered", fmt.Sprintf("event %d stands in its place", body.Seq)}
	case !bytes.Equal(row.hash, due.hash[:]):
		return &Flaw{due.seq, "changed", "its body does not give its hash"}
	case unparsed != nil || body.Seq == 0:
		return &Flaw{due.seq, "changed", "its body is not an event"}
	case row.Type != body.Type:
		return row.disagrees("type", row.Type, body.Type)
	case row.Run != body.Run:
		return row.disagrees("run", row.Run, body.Run)
	case row.Ordinal != body.Ordinal:
		return row.disagrees("ordinal", row.Ordinal, body.Ordinal)
	case row.Key != body.Key:
		return row.disagrees("key", row.Key, body.Key)
	case row.Node != body.Node:
		return row.disagrees("node", row.Node, body.Node)
	case row.NodeSeq != body.NodeSeq:
		return row.disagrees("node_seq", row.NodeSeq, body.NodeSeq)
	}
	return nil
}

func (row *storedEvent) disagrees(name string, column, body any) *Flaw {
	return &Flaw{row.Seq, "changed", fmt.Sprintf("its %s column says %.60q, but its body says %.60q", name, fmt.Sprint(column), fmt.Sprint(body))}
}

package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/store/internal/files"
)

// Writer appends to a journal, and is its only writer. Its Journal is safe for
// concurrent use; Append and Last are not.
type Writer struct {
	*Journal
	lock *flock.Flock
	db   *sql.DB
	conn *sql.Conn
	head Head

	// A sql.Tx starts a goroutine, and waking one costs as much as the insert.
	begin, insert, commit *sql.Stmt
}

// OpenWriter opens the journal in a data folder, creating or upgrading it as needed.
func OpenWriter(dir string) (*Writer, error) {
	lock, err := lockFolder(dir)
	if err != nil {
		return nil, err
	}
	w := &Writer{lock: lock}
	if err := w.open(context.Background(), filepath.Join(dir, FileName)); err != nil {
		w.Close()
		return nil, err
	}
	return w, nil
}

// lockFolder takes a data folder for one writer, and makes it if need be.
func lockFolder(dir string) (*flock.Flock, error) {
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return nil, err
	}
	lock := flock.New(filepath.Join(dir, "gaugebench.lock"))
	if err := files.Create(lock.Path(), 0o600); err != nil {
		return nil, err
	}
	if locked, err := lock.TryLock(); err != nil {
		return nil, err
	} else if !locked {
		return nil, fault.At(dir, 0, fault.New(fault.Conflict, "another gaugebench is using this data folder"))
	}
	return lock, nil
}

func (w *Writer) open(ctx context.Context, path string) (err error) {
	if existing, _, err := inspectFile(path); err == nil {
		existing.Close()
	} else if fault.CodeOf(err) != fault.NotFound {
		return err
	} else if err := files.Create(path, 0o644); err != nil { // SQLite gives its other files this one's owner
		return err
	}
	w.db, err = openDB(path, "_journal_mode=WAL&_synchronous=FULL&_foreign_keys=on&_busy_timeout=5000&_txlock=immediate&_cache_size=-1024&_mutex=no")
	if err != nil {
		return err
	}
	w.db.SetMaxOpenConns(1)
	if err := errors.Join(migrate(ctx, w.db), w.connect(ctx)); isDenied(err) {
		return fault.At(path, 0, denied(err))
	} else if err != nil {
		return fault.At(path, 0, err)
	}
	if w.Journal, _, err = inspectFile(path); err != nil {
		return err
	}
	w.head, err = w.Journal.head(ctx)
	return err
}

func (w *Writer) connect(ctx context.Context) (err error) {
	if w.conn, err = w.db.Conn(ctx); err != nil {
		return err
	}
	// The driver ignores a misspelt option, so read them back.
	var mode string
	var synchronous int
	err = w.conn.QueryRowContext(ctx, `SELECT * FROM pragma_journal_mode, pragma_synchronous`).Scan(&mode, &synchronous)
	if err != nil {
		return err
	}
	if mode != "wal" || synchronous != 2 {
		return fmt.Errorf("got journal_mode=%s and synchronous=%d, not WAL and FULL: is this a local disk?", mode, synchronous)
	}
	// Triggers make each insert keep a statement journal, which would spill to a file.
	if _, err := w.conn.ExecContext(ctx, `PRAGMA temp_store = MEMORY; PRAGMA journal_size_limit = 8000000`); err != nil {
		return err
	}
	// SQLite opens for reading a file that it may not write, and says so only at the first write.
	if err := w.growLog(ctx); isDenied(err) {
		return err
	}
	for query, stmt := range map[string]**sql.Stmt{
		`BEGIN IMMEDIATE`: &w.begin,
		`INSERT INTO events VALUES (?, ?, nullif(?, 0), nullif(?, 0), nullif(?, ''), nullif(?, ''), nullif(?, 0), ?, ?)`: &w.insert,
		`COMMIT`: &w.commit,
	} {
		if *stmt, err = w.conn.PrepareContext(ctx, query); err != nil {
			return err
		}
	}
	return nil
}

// growLog takes the write-ahead log to its working size, since a sync is slower
// while the file grows. It is an optimisation only, so a full disk may refuse it.
func (w *Writer) growLog(ctx context.Context) error {
	_, err := w.conn.ExecContext(ctx, `BEGIN; CREATE TABLE pad (b); INSERT INTO pad VALUES (zeroblob(5500000))`)
	w.conn.ExecContext(ctx, `ROLLBACK`)
	return err
}

// Last returns the number of the last event on disk.
func (w *Writer) Last() int64 { return w.head.seq }

// Append commits events, which must be numbered on from Last, all or none.
// When it returns them they are on disk.
func (w *Writer) Append(events []event.Event) (records []Record, err error) {
	err = w.AppendAll(func(add func([]event.Event) ([]Record, error)) error {
		records, err = add(events)
		return err
	})
	if err != nil {
		return nil, err
	}
	return records, nil
}

// AppendAll is Append for more events than memory holds: all that fill adds is
// one commit. Fill must return any error of add.
func (w *Writer) AppendAll(fill func(add func([]event.Event) ([]Record, error)) error) (err error) {
	if _, err := w.begin.Exec(); err != nil {
		return err
	}
	committed := w.head
	if err = fill(w.add); err == nil {
		_, err = w.commit.Exec()
	}
	if err != nil {
		w.conn.ExecContext(context.Background(), `ROLLBACK`) // fails harmlessly where SQLite has rolled back itself
		w.head = committed
	}
	return err
}

func (w *Writer) add(events []event.Event) ([]Record, error) {
	records := make([]Record, len(events))
	for i, e := range events {
		body, err := event.Encode(e)
		if err != nil {
			return nil, err
		}
		h := e.Head()
		if w.head = w.head.Next(body); w.head.seq != h.Seq {
			return nil, fmt.Errorf("event %d came where %d was due", h.Seq, w.head.seq)
		}
		if _, err := w.insert.Exec(h.Seq, h.Type, h.Run, h.Ordinal, h.Key, h.Node, h.NodeSeq, string(body), w.head.hash[:]); err != nil {
			return nil, err
		}
		records[i] = Record{h.Seq, body}
	}
	return records, nil
}

// Close releases the file, then the data folder.
func (w *Writer) Close() error {
	var errs []error
	if w.Journal != nil {
		errs = append(errs, w.Journal.Close())
	}
	for _, stmt := range []*sql.Stmt{w.begin, w.insert, w.commit} {
		if stmt != nil {
			errs = append(errs, stmt.Close())
		}
	}
	if w.conn != nil {
		errs = append(errs, w.conn.Close())
	}
	if w.db != nil {
		errs = append(errs, w.db.Close())
	}
	return errors.Join(append(errs, w.lock.Close())...)
}

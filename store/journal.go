package store

import (
	"context"
	"database/sql"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"

	_ "github.com/mattn/go-sqlite3" // the driver

	"gaugebench/inspect/fault"
)

// FileName is the journal's name in the data folder.
const FileName = "gaugebench.db"

// maxReaders bounds the memory of page caches. Queries are short, so that none holds a reader for long.
const maxReaders = 4

// Journal reads a journal, which a daemon may be writing. It is safe for concurrent use.
type Journal struct {
	path string
	db   *sql.DB

	scratch string // the folder of an upgraded copy, which Close removes
}

// Open opens the journal in a data folder for reading, and leaves the file as it is.
// One in an older format is read through an upgraded copy, so it does not follow a daemon.
func Open(dir string) (*Journal, error) {
	j, version, err := inspectFile(filepath.Join(dir, FileName))
	if err != nil {
		return nil, err
	}
	if version < schemaVersion() {
		defer j.Close()
		upgraded, err := j.upgradedCopy(context.Background())
		if err != nil {
			return nil, fault.At(j.path, 0, fault.New(fault.Unavailable,
				"the journal is in an older format, and no upgraded copy could be made; start gaugebench serve on it once: %w", err))
		}
		return upgraded, nil
	}
	return j, nil
}

func (j *Journal) upgradedCopy(ctx context.Context) (upgraded *Journal, err error) {
	scratch, err := os.MkdirTemp("", "gaugebench-")
	if err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			os.RemoveAll(scratch)
		}
	}()
	if _, err := j.db.ExecContext(ctx, `VACUUM INTO ?`, filepath.Join(scratch, FileName)); err != nil {
		return nil, err
	}
	w, err := OpenWriter(scratch)
	if err != nil {
		return nil, err
	}
	if err := w.Close(); err != nil {
		return nil, err
	}
	if upgraded, _, err = inspectFile(filepath.Join(scratch, FileName)); err == nil {
		upgraded.scratch = scratch
	}
	return upgraded, err
}

// inspectFile opens a journal without changing it, and refuses one that this release cannot keep.
func inspectFile(path string) (j *Journal, version int64, err error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, 0, fault.At(path, 0, fault.New(fault.NotFound, "there is no journal here"))
	}
	db, err := openDB(path, "mode=ro&_busy_timeout=5000&_cache_size=-512")
	if err != nil {
		return nil, 0, err
	}
	db.SetMaxOpenConns(maxReaders)
	j = &Journal{path: path, db: db}
	if version, err = j.check(context.Background()); err != nil {
		db.Close()
		return nil, 0, fault.At(path, 0, err)
	}
	return j, version, nil
}

func openDB(path, options string) (*sql.DB, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	return sql.Open("sqlite3", "file:"+(&url.URL{Path: filepath.ToSlash(path)}).EscapedPath()+"?"+options)
}

// Close releases the file.
func (j *Journal) Close() error { return errors.Join(j.db.Close(), os.RemoveAll(j.scratch)) }

// collect runs a query and returns a T for each row. Columns names where in a T each column goes.
func collect[T any](ctx context.Context, j *Journal, columns func(*T) []any, query string, args ...any) ([]T, error) {
	rows, err := j.db.QueryContext(ctx, query, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var found []T
	for rows.Next() {
		var row T
		if err := rows.Scan(columns(&row)...); err != nil {
			return nil, err
		}
		found = append(found, row)
	}
	return found, rows.Err()
}

// only is the columns of a query that has one.
func only[T any](row *T) []any { return []any{row} }

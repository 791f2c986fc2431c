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
}

// Open opens the journal in a data folder for reading.
func Open(dir string) (*Journal, error) {
	j, version, err := inspectFile(filepath.Join(dir, FileName))
	if err != nil {
		return nil, err
	}
	if version < schemaVersion() {
		j.Close()
		return nil, fault.At(j.path, 0, fault.Invalidf("the journal is in an older format: start gaugebench serve on it once"))
	}
	return j, nil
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
	j = &Journal{path, db}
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
func (j *Journal) Close() error { return j.db.Close() }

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

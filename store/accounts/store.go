// Package accounts keeps who may use the daemon. They have a SQLite file of
// their own, which commands change while the daemon runs, and which a copy of
// the journal does not give away.
package accounts

import (
	"context"
	"database/sql"
	"embed"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
	_ "github.com/mattn/go-sqlite3" // the driver

	"gaugebench/inspect/fault"
	"gaugebench/store/internal/files"
	"gaugebench/store/internal/schema"
)

// FileName is the accounts' name in the data folder.
const FileName = "accounts.db"

//go:embed migrations/*.sql
var embedded embed.FS

// Store is the accounts of one data folder. It is safe for concurrent use, by several processes too.
type Store struct {
	db      *sql.DB
	lookup  *sql.Stmt // runs on every request
	now     func() time.Time
	watches watches
}

// Open opens the accounts in a data folder, and creates both if need be.
func Open(dir string) (*Store, error) {
	path, err := filepath.Abs(filepath.Join(dir, FileName))
	if err != nil {
		return nil, err
	}
	if err := create(path); err != nil {
		return nil, err
	}
	db, err := sql.Open("sqlite3", "file:"+(&url.URL{Path: filepath.ToSlash(path)}).EscapedPath()+
		"?mode=rw&_busy_timeout=5000&_foreign_keys=on&_synchronous=FULL&_secure_delete=on&_txlock=immediate&_cache_size=-128")
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(2)
	s := &Store{db: db, now: time.Now}
	if err = migrate(db, path); err == nil {
		s.lookup, err = db.Prepare(lookupQuery)
	}
	if err != nil {
		db.Close()
		return nil, fault.At(path, 0, err)
	}
	return s, nil
}

// create makes the lock, and the file before SQLite does, which would let everyone read it.
func create(path string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return err
	}
	if err := files.Create(path+".lock", 0o644); err != nil {
		return err
	}
	return files.Create(path, 0o600)
}

func migrate(db *sql.DB, path string) error {
	// goose does not lock SQLite, and a command may start together with the daemon.
	lock := flock.New(path + ".lock")
	if err := lock.Lock(); err != nil {
		return err
	}
	defer lock.Close()
	ctx := context.Background()
	if err := schema.Up(ctx, db, embedded); err != nil {
		return fault.Invalidf("the accounts cannot be read: %w", err)
	}
	version, err := schema.Version(ctx, db)
	if newest := schema.Newest(embedded); version > newest {
		return fault.Invalidf("the accounts are in format %d, from a newer release; this one reads up to format %d", version, newest)
	}
	return err
}

// Close releases the file.
func (s *Store) Close() error { return s.db.Close() }

// change runs a statement, and returns none if it touched no row.
func (s *Store) change(ctx context.Context, none error, statement string, args ...any) error {
	result, err := s.db.ExecContext(ctx, statement, args...)
	if err != nil {
		return err
	}
	if n, err := result.RowsAffected(); err != nil || n > 0 {
		return err
	}
	return none
}

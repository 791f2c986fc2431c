// Package schema brings a SQLite file up to its newest format. Each file has a
// folder "migrations" of goose scripts, numbered from 1 without gaps.
package schema

import (
	"context"
	"database/sql"
	"io/fs"

	"github.com/pressly/goose/v3"
)

const folder = "migrations"

// Newest returns the format that Up leads to.
func Newest(files fs.FS) int64 {
	scripts, _ := fs.ReadDir(files, folder) // Up reports a missing folder
	return int64(len(scripts))
}

// Version returns the format of a file that Up has been run on.
func Version(ctx context.Context, db *sql.DB) (version int64, err error) {
	err = db.QueryRowContext(ctx, `SELECT max(version_id) FROM goose_db_version`).Scan(&version)
	return version, err
}

// Up runs the scripts that the file lacks. It takes no lock, and it accepts a
// file from a newer release unchanged: the caller must refuse that.
func Up(ctx context.Context, db *sql.DB, files fs.FS) error {
	scripts, err := fs.Sub(files, folder)
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(goose.DialectSQLite3, db, scripts)
	if err != nil {
		return err
	}
	_, err = provider.Up(ctx)
	return err
}

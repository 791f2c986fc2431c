package store

import (
	"context"
	"database/sql"
	"embed"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/store/internal/schema"
)

//go:embed migrations/*.sql
var embedded embed.FS

// applicationID marks the file as ours; the first migration sets it.
const applicationID = 0x47424a31

// schemaVersion is the newest format.
func schemaVersion() int64 { return schema.Newest(embedded) }

func migrate(ctx context.Context, db *sql.DB) error { return schema.Up(ctx, db, embedded) }

// check returns the file's format version, 0 if it is still empty. It reads
// only the schema and the chain's last link, so its time does not grow.
func (j *Journal) check(ctx context.Context) (version int64, err error) {
	var id, tables int64
	err = j.db.QueryRowContext(ctx, `
		SELECT application_id, (SELECT count(*) FROM sqlite_schema WHERE name NOT IN ('goose_db_version', 'sqlite_sequence'))
		FROM pragma_application_id`).Scan(&id, &tables)
	switch {
	case isDenied(err):
		return 0, denied(err)
	case err != nil:
		return 0, damaged(err)
	case id == 0 && tables == 0:
		return 0, nil
	case id != applicationID:
		return 0, fault.Invalidf("this database is not a gaugebench journal")
	}
	if version, err = schema.Version(ctx, j.db); err != nil {
		return 0, damaged(err)
	}
	// goose would accept it, and we would write events that its tables do not expect.
	if version > schemaVersion() {
		return 0, fault.Invalidf("the journal is in format %d, from a newer release; this one reads up to format %d", version, schemaVersion())
	}
	if _, err := j.head(ctx); err != nil {
		return 0, damaged(err)
	}
	return version, nil
}

func damaged(cause error) error {
	return fault.Invalidf("the journal cannot be read and was left untouched; if it is damaged, restore a backup: %w", cause)
}

// isDenied goes by SQLite's words, as isDamage does.
func isDenied(err error) bool {
	return err != nil && (strings.Contains(err.Error(), "permission denied") || strings.Contains(err.Error(), "readonly database"))
}

func denied(cause error) error {
	return fault.New(fault.Forbidden, "this user has no permission to use the journal: the data folder and its files must belong to the daemon's user: %w", cause)
}

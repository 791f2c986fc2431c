package store

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/store/internal/files"
)

// stampLayout dates a file's name, in UTC.
const stampLayout = "20060102T150405Z"

// companions end the names of the files that SQLite takes to be part of a database.
var companions = []string{"-wal", "-shm", "-journal"}

// Backup copies the journal in a data folder, which a daemon may be writing, to
// a new file, and audits the copy. The file appears whole and synced, or not at
// all. A flawed journal is copied too: it may be all that there is.
func Backup(ctx context.Context, dir, file string) (Finding, error) {
	for _, suffix := range append([]string{""}, companions...) {
		if err := vacant(file + suffix); err != nil {
			return Finding{}, err
		}
	}
	draft, err := os.CreateTemp(filepath.Dir(file), "."+filepath.Base(file)+".*.partial")
	if err != nil {
		return Finding{}, fault.At(file, 0, errors.Unwrap(err))
	}
	draft.Close()
	defer os.Remove(draft.Name())
	found, err := snapshot(ctx, filepath.Join(dir, FileName), draft.Name())
	if err != nil {
		return found, err
	}
	return found, publish(draft.Name(), file)
}

// snapshot copies one moment of a journal to an empty or absent file, syncs that and audits it.
func snapshot(ctx context.Context, source, draft string) (Finding, error) {
	draft, err := filepath.Abs(draft) // so that SQLite cannot take it for a URI
	if err != nil {
		return Finding{}, err
	}
	j, err := openUnchecked(source)
	if err != nil {
		return Finding{}, err
	}
	defer j.Close()
	file, err := os.OpenFile(draft, os.O_CREATE|os.O_WRONLY, 0o600)
	if err != nil {
		return Finding{}, err
	}
	defer file.Close()
	if _, err := j.db.ExecContext(ctx, `VACUUM INTO ?`, draft); err != nil {
		return Finding{}, fault.At(source, 0, fault.New(fault.Unavailable, "the journal could not be copied: %w", err))
	}
	_ = file.Chmod(0o640) // a memory stick has no modes
	if err := file.Sync(); err != nil {
		return Finding{}, err
	}
	found, err := Audit(ctx, draft, Head{})
	if located, ok := errors.AsType[*fault.Located](err); ok {
		located.File = source
	}
	return found, err
}

// publish gives a draft its name, unless that is taken. The caller removes the draft.
func publish(draft, file string) error {
	// A link cannot overwrite. Where there are no links, look first.
	if os.Link(draft, file) != nil {
		if err := vacant(file); err != nil {
			return err
		}
		if err := os.Rename(draft, file); err != nil {
			return err
		}
	}
	return syncFolder(filepath.Dir(file))
}

func vacant(file string) error {
	if _, err := os.Lstat(file); !errors.Is(err, fs.ErrNotExist) {
		if err != nil {
			return err
		}
		return fault.At(file, 0, fault.New(fault.Conflict, "this exists already, and a backup never overwrites: name a new file"))
	}
	return nil
}

func syncFolder(dir string) error {
	folder, err := os.Open(dir)
	if err != nil {
		return err
	}
	defer folder.Close()
	// Windows and some network shares cannot.
	if err := folder.Sync(); runtime.GOOS != "windows" && !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.EINVAL) {
		return err
	}
	return nil
}

// Restore makes a backup the journal of a data folder, if it passes an audit
// against kept and is of that journal's Kind. What it replaces goes to a new
// folder, whose path it returns.
func Restore(ctx context.Context, dir, file string, kept Head) (found Finding, replaced string, err error) {
	if found, err = Audit(ctx, file, kept); err != nil || found.Flaw != nil {
		return found, "", err
	}
	lock, err := lockFolder(dir)
	if err != nil {
		return found, "", err
	}
	defer lock.Close()
	switch present, backup := kindOf(ctx, filepath.Join(dir, FileName)), kindOf(ctx, file); {
	case present == BenchJournal && backup == HubJournal:
		return found, "", fault.At(file, 0, fault.Invalidf("this is a hub's backup, and %s is a bench PC's data folder", dir))
	case present == HubJournal && backup == BenchJournal:
		return found, "", fault.At(file, 0, fault.Invalidf("this is a bench PC's backup, and %s is a hub's data folder", dir))
	}
	draft := filepath.Join(dir, ".restore.partial")
	discard(draft)
	defer discard(draft)
	if err := files.Create(draft, 0o600); err != nil {
		return found, "", err
	}
	if found, err = snapshot(ctx, file, draft); err != nil || found.Flaw != nil {
		return found, "", err
	}
	if err := checkIntegrity(ctx, draft); err != nil {
		return found, "", fault.At(file, 0, damaged(err))
	}
	if replaced, err = setAside(dir); err != nil {
		return found, replaced, err
	}
	return found, replaced, publish(draft, filepath.Join(dir, FileName))
}

// kindOf takes a journal that is missing or cannot be read for undecided, since that is when one is restored.
func kindOf(ctx context.Context, file string) Kind {
	j, err := openUnchecked(file)
	if err != nil {
		return Undecided
	}
	defer j.Close()
	kind, _ := j.Kind(ctx)
	return kind
}

// discard removes a draft, and what a crash may have left beside it.
func discard(draft string) {
	os.Remove(draft)
	os.Remove(draft + "-journal")
}

// checkIntegrity covers the indexes, which an audit does not read.
func checkIntegrity(ctx context.Context, file string) error {
	j, err := openUnchecked(file)
	if err != nil {
		return err
	}
	defer j.Close()
	var result string
	if err := j.db.QueryRowContext(ctx, `PRAGMA integrity_check(1)`).Scan(&result); err != nil || result == "ok" {
		return err
	}
	return errors.New(result)
}

// setAside moves a journal to a new folder within dir. Its write-ahead log goes
// too: it holds the last commits, and would corrupt any other database.
func setAside(dir string) (folder string, err error) {
	var present []string
	for _, suffix := range append([]string{""}, companions...) {
		if vacant(filepath.Join(dir, FileName+suffix)) != nil {
			present = append(present, FileName+suffix)
		}
	}
	if present == nil {
		return "", nil
	}
	if folder, err = os.MkdirTemp(dir, "replaced-"+time.Now().UTC().Format(stampLayout)+"-"); err != nil {
		return "", err
	}
	files.HandOverFolder(folder)
	// The database goes last: a daemon that found a log alone would delete it.
	for _, name := range slices.Backward(present) {
		if err := os.Rename(filepath.Join(dir, name), filepath.Join(folder, name)); err != nil {
			return folder, err
		}
	}
	return folder, errors.Join(syncFolder(folder), syncFolder(dir))
}

// Package files reads and replaces the files of one folder. No name or link leads out of it.
package files

import (
	"crypto/rand"
	"errors"
	"io"
	"os"

	"gaugebench/inspect/fault"
)

// Read reads a regular file, up to one byte past a limit.
func Read(dir, name string, limit int64) ([]byte, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	if info, err := root.Stat(name); err == nil && !info.Mode().IsRegular() { // opening a pipe would wait for ever
		return nil, fault.Invalidf("this is not a regular file")
	}
	return ReadBy(root.Open, name, limit)
}

// ReadBy reads whatever open gives for a name, up to one byte past a limit.
func ReadBy(open func(string) (*os.File, error), name string, limit int64) ([]byte, error) {
	file, err := open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, limit+1))
}

// Write leaves the old file or the new one, whenever the power fails. It makes the folder if need be.
func Write(dir, name string, content []byte) error {
	return WriteIf(dir, name, content, func() error { return nil })
}

// WriteIf writes the file only if check returns nil. It calls check after the slow part, so that an edit on disk has no time to slip in.
func WriteIf(dir, name string, content []byte, check func() error) error {
	if err := makeFolder(dir); err != nil {
		return err
	}
	return change(dir, func(root *os.Root) error {
		old, err := root.Lstat(name)
		exists := err == nil
		if exists && (!old.Mode().IsRegular() || old.Mode()&0o222 == 0) {
			return fault.At(name, 0, fault.New(fault.Forbidden, "this file is read-only or a link: change it on disk"))
		}
		hidden := "." + rand.Text()
		draft, err := root.OpenFile(hidden, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			return err
		}
		defer root.Remove(hidden)
		handOver(draft, dir)
		if exists {
			_ = draft.Chmod(old.Mode().Perm()) // not every file system can
		}
		_, err = draft.Write(content)
		if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
			return err
		}
		if err := check(); err != nil {
			return err
		}
		return root.Rename(hidden, name)
	})
}

// Remove deletes a file for good.
func Remove(dir, name string) error {
	return change(dir, func(root *os.Root) error { return root.Remove(name) })
}

// change makes a change to the folder's names durable.
func change(dir string, do func(*os.Root) error) error {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer root.Close()
	if err := do(root); err != nil {
		return err
	}
	if folder, err := root.Open("."); err == nil {
		_ = folder.Sync() // not every system can
		folder.Close()
	}
	return nil
}

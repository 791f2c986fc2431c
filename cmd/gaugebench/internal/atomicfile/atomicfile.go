// Package atomicfile writes files so that a failure, or a power cut, leaves the old one or the new.
package atomicfile

import (
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"

	"gaugebench/inspect/fault"
)

// Write replaces a file only once all of the new one is on the disk.
func Write(path string, write func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() { // a pipe or a device must stay one
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return cmp.Or(write(file), file.Close())
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	draft, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*.partial")
	if err != nil {
		return fault.At(path, 0, errors.Unwrap(err))
	}
	defer os.Remove(draft.Name())
	_ = draft.Chmod(0o644) // a memory stick has no modes
	if err := cmp.Or(write(draft), draft.Sync(), draft.Close()); err != nil {
		return err
	}
	if err := os.Rename(draft.Name(), path); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_ = folder.Sync() // not every system can
		folder.Close()
	}
	return nil
}

package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// What root makes in another user's folder goes to that user, whose daemon could else not use it.
// Only what was just made changes hands, and never by way of a link. Not every file system has owners.

// Create makes an empty file, unless the name is taken.
func Create(path string, mode fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	if err != nil {
		return err
	}
	handOver(file, filepath.Dir(path))
	return file.Close()
}

func handOver(file *os.File, dir string) {
	if user, group, other := otherOwner(dir); other {
		_ = file.Chown(user, group)
	}
}

// HandOverFolder gives a new folder to the owner of the one that it is in.
func HandOverFolder(path string) {
	if user, group, other := otherOwner(filepath.Dir(path)); other {
		_ = os.Lchown(path, user, group)
	}
}

// makeFolder is os.MkdirAll, with each new folder handed over.
func makeFolder(dir string) error {
	dir = filepath.Clean(dir)
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return err
	}
	if err := makeFolder(filepath.Dir(dir)); err != nil {
		return err
	}
	err := os.Mkdir(dir, 0o755)
	if err == nil {
		HandOverFolder(dir)
	} else if errors.Is(err, fs.ErrExist) {
		return nil
	}
	return err
}

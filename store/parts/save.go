package parts

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"gaugebench/inspect/charset"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/store/internal/files"
)

// Source is a part file as it stood at one moment, broken or not.
type Source struct {
	File    string // the name within the folder
	Text    string // as UTF-8
	Version string // a hash of the file; "" for one that is not there
}

// ErrChanged refuses a change to a file that is no longer at the version given.
var ErrChanged = fault.New(fault.Conflict, "someone else has changed or deleted this part since you opened it")

func versionOf(content []byte) string { return fmt.Sprintf("%.16x", sha256.Sum256(content)) }

func noFile(name string) error { return fault.New(fault.NotFound, "there is no part file %.80q", name) }

// Read returns a file of the folder.
func (f *Folder) Read(file string) (Source, error) {
	dir, name := f.dir, file
	if f.plant != nil && FromPlant(file) {
		dir, name = f.plant.dir, strings.TrimPrefix(file, plantPrefix)
	}
	if !isPartFile(name) {
		return Source{}, noFile(file)
	}
	content, err := files.Read(dir, name, plan.MaxFileSize)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return Source{}, noFile(file)
	case err != nil:
		return Source{}, unreadable(file, err)
	case len(content) > plan.MaxFileSize:
		return Source{}, fault.At(file, 0, fault.New(fault.TooLarge, "the file is larger than %d KiB", plan.MaxFileSize>>10))
	}
	return Source{file, charset.Decode(content), versionOf(content)}, nil
}

// Save writes a Text that plan.Parse takes, if the file is still at the Version,
// and returns it with its new one. With no File, the part is new.
func (f *Folder) Save(s Source) (Source, error) {
	name := s.File
	switch {
	case name == "":
		name = "part.toml"
	case FromPlant(name):
		return Source{}, errFromPlant
	case !isPartFile(name):
		return Source{}, noFile(name)
	}
	part, err := plan.Parse(name, []byte(s.Text))
	if err != nil {
		return Source{}, err
	}
	if s.File == "" {
		name = part.ID + ".toml"
	}
	f.writing.Lock()
	defer f.writing.Unlock()
	for _, other := range f.scan() {
		if other.File != s.File && (other.File == name || other.id() == part.ID) {
			return Source{}, &plan.Mistake{Feature: -1, Key: "id", Err: fault.New(fault.Conflict, "the id %q is taken by %s", part.ID, other.File)}
		}
	}
	if err := files.WriteIf(f.dir, name, []byte(part.Text), func() error { return f.expect(name, s.Version) }); err != nil {
		return Source{}, unwritable(name, err)
	}
	return Source{name, part.Text, versionOf([]byte(part.Text))}, nil
}

// Delete removes a file, if it is still at the version.
func (f *Folder) Delete(file, version string) error {
	if FromPlant(file) {
		return errFromPlant
	}
	f.writing.Lock()
	defer f.writing.Unlock()
	now, err := f.Read(file)
	if err != nil {
		return err
	}
	if now.Version != version {
		return ErrChanged
	}
	return unwritable(file, files.Remove(f.dir, file))
}

func (f *Folder) expect(file, version string) error {
	now, err := f.Read(file)
	if err != nil && fault.CodeOf(err) != fault.NotFound {
		return err
	}
	if now.Version != version {
		return ErrChanged
	}
	return nil
}

// unwritable words what the system said, and passes our own refusals on.
func unwritable(name string, err error) error {
	if err == nil || fault.CodeOf(err) != fault.Internal {
		return err
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return fault.At(name, 0, fault.New(fault.Unavailable, "the parts folder cannot be changed: %w", err))
}

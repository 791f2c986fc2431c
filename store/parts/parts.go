// Package parts keeps up with a folder of part files, and saves to it.
package parts

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/store/internal/files"
)

// Folder is safe for concurrent use. Each call sees the files as they are now.
type Folder struct {
	dir   string
	plant *Folder // nil unless this is a node's

	writing sync.Mutex // from the check of a version to the end of the change

	mu     sync.Mutex
	parsed map[string]parsed // by file name
}

// Entry is one file of a Folder. It has either a Part or an Err.
type Entry struct {
	File      string // the name within the folder; see FromPlant
	Version   string // as in Source; "" if the file cannot be read
	Part      *plan.Part
	Err       error
	Overrides []string // of a plant's plan: the folder's own files with its id, which are not listed
}

// parsed is an Entry and the state of the file that it came from.
type parsed struct {
	Entry
	info    fs.FileInfo
	settled bool
}

// clockGrain is the coarsest step of a file system's clock, FAT's. A file
// younger than this can change again and keep its modification time.
const clockGrain = 2 * time.Second

// Open returns the folder at dir, which need not exist yet.
func Open(dir string) *Folder { return &Folder{dir: dir} }

// Dir returns the path that the folder was opened with.
func (f *Folder) Dir() string { return f.dir }

// Check returns why the folder cannot be read. Unlike List, it minds one that does not exist.
func (f *Folder) Check() error {
	if _, err := os.ReadDir(f.dir); err != nil {
		return unreadable(f.dir, err)
	}
	return nil
}

// List returns the *.toml files by name. Files that share an id all get an
// error, since either could be the outdated one; so does a file with the id
// that a broken one is named after. A folder that cannot be read is one Entry,
// whose File is its path.
func (f *Folder) List() []Entry {
	entries := f.scan()
	byID := make(map[string][]int, len(entries))
	for i, entry := range entries {
		byID[entry.id()] = append(byID[entry.id()], i)
	}
	listed := slices.Clone(entries)
	for id, twins := range byID {
		for n, i := range twins {
			if entry := entries[i]; len(twins) > 1 && entry.Part != nil && !FromPlant(entry.File) {
				listed[i].Part, listed[i].Err = nil, doubled(id, entry, entries[twins[(n+1)%len(twins)]])
			}
		}
	}
	return listed
}

// id is the part's or, if the file is broken, the one that it is named after.
func (e Entry) id() string {
	if e.Part != nil {
		return e.Part.ID
	}
	return strings.TrimSuffix(strings.TrimPrefix(e.File, plantPrefix), filepath.Ext(e.File))
}

// Find returns the part with this id. If a broken file is named after it,
// the error is that file's.
func (f *Folder) Find(id string) (*plan.Part, error) {
	entry := f.Lookup(id)
	return entry.Part, entry.Err
}

// Lookup is Find with the file's name, which is empty unless one file answers to the id.
func (f *Folder) Lookup(id string) Entry {
	found := slices.DeleteFunc(f.scan(), func(e Entry) bool { return e.id() != id })
	if len(found) == 0 {
		return Entry{Err: fault.New(fault.NotFound, "there is no part %.80q", id)}
	}
	if i := slices.IndexFunc(found, func(e Entry) bool { return FromPlant(e.File) }); i >= 0 {
		return found[i]
	}
	if i := slices.IndexFunc(found, func(e Entry) bool { return e.Part == nil }); i >= 0 {
		return found[i]
	}
	if len(found) > 1 {
		return Entry{Err: doubled(id, found[0], found[1])}
	}
	return found[0]
}

func doubled(id string, entry, other Entry) error {
	if other.Part == nil {
		return fault.At(entry.File, 0, fault.New(fault.Conflict, "%s is broken, and may be a later plan of %q: mend it or remove it", other.File, id))
	}
	return fault.At(entry.File, 0, fault.New(fault.Conflict, "%s has the id %q too: change one id or remove one file", other.File, id))
}

func (f *Folder) scan() []Entry {
	if f.plant == nil {
		return f.scanOwn()
	}
	plant := f.plant.scanOwn()
	if len(plant) == 1 && plant[0].File == f.plant.dir {
		return plant // any of the folder's own files may be overridden
	}
	return overlay(f.scanOwn(), plant)
}

func (f *Folder) scanOwn() []Entry {
	f.mu.Lock()
	defer f.mu.Unlock()
	listing, err := os.ReadDir(f.dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return []Entry{{File: f.dir, Err: unreadable(f.dir, err)}}
	}
	var entries []Entry
	current := make(map[string]parsed, len(listing))
	for _, file := range listing {
		if name := file.Name(); isPartFile(name) && !file.IsDir() {
			current[name] = f.refresh(name)
			entries = append(entries, current[name].Entry)
		}
	}
	f.parsed = current
	return entries
}

// isPartFile passes over hidden names, under which editors keep their locks and drafts.
func isPartFile(name string) bool {
	return strings.EqualFold(filepath.Ext(name), ".toml") && name[0] != '.' && name[0] != '~' && filepath.Base(name) == name
}

func (f *Folder) refresh(name string) parsed {
	path := filepath.Join(f.dir, name)
	info, err := os.Stat(path)
	if err != nil {
		return parsed{Entry: Entry{File: name, Err: unreadable(name, err)}}
	}
	if !info.Mode().IsRegular() { // opening a pipe would wait for ever
		return parsed{Entry: Entry{File: name, Err: fault.At(name, 0, fault.Invalidf("this is not a regular file"))}}
	}
	old := f.parsed[name]
	if old.settled && os.SameFile(old.info, info) && old.info.Size() == info.Size() && old.info.ModTime().Equal(info.ModTime()) {
		return old
	}
	settled := time.Since(info.ModTime()).Abs() > clockGrain
	content, err := files.ReadBy(os.Open, path, plan.MaxFileSize) // a link may lead anywhere
	if err != nil {
		return parsed{Entry: Entry{File: name, Err: unreadable(name, err)}}
	}
	entry := Entry{File: name, Version: versionOf(content)}
	switch {
	case entry.Version == old.Version:
		entry = old.Entry
	case asideName.MatchString(name):
		entry.Err = setAside(name)
	default:
		entry.Part, entry.Err = plan.Parse(name, content)
	}
	return parsed{entry, info, settled}
}

// ReadFile parses one part file.
func ReadFile(path string) (*plan.Part, error) {
	content, err := files.ReadBy(os.Open, path, plan.MaxFileSize)
	if err != nil {
		return nil, unreadable(path, err)
	}
	return plan.Parse(path, content)
}

func unreadable(name string, err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return fault.At(name, 0, fault.New(fault.Unavailable, "it cannot be read: %w", err))
}

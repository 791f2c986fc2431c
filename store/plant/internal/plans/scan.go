package plans

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"

	"gaugebench/store/internal/files"
	"gaugebench/store/parts"
)

// markFile holds a random word by which a hub knows its folder again. In any
// other folder, such as an empty mount point, a missing file is no deletion.
const markFile = ".plant"

// folderScan is what a hub's folder held at one moment.
type folderScan struct {
	mark      string                 // "" if the folder could not be seen
	plans     map[string]scannedPlan // by id
	pictureOf map[string]string      // by id
	readable  map[string]bool        // by file name; false for a broken one
}

type scannedPlan struct {
	parts.Entry
	sum string
}

func (s folderScan) isBroken(file string) bool {
	readable, listed := s.readable[file]
	return listed && !readable
}

// scanFolder fills h.now.
func (h *hub) scanFolder() error {
	dir := h.folder.Dir()
	if _, err := os.Stat(dir); err != nil && !(errors.Is(err, fs.ErrNotExist) && h.isNew()) {
		return err
	}
	entries := h.folder.List()
	if len(entries) == 1 && entries[0].File == dir {
		return entries[0].Err
	}
	mark, err := markOf(dir)
	if err != nil && len(entries) == 0 {
		return err
	} else if err != nil {
		mark = dir // a folder that the hub may only read
	}
	s := folderScan{mark, make(map[string]scannedPlan, len(entries)), map[string]string{}, make(map[string]bool, len(entries))}
	for _, entry := range entries {
		s.readable[entry.File] = entry.Part != nil
		if entry.Part == nil {
			continue
		}
		id := entry.Part.ID
		f := scannedPlan{entry, h.before.plans[id].sum}
		if entry.Part != h.before.plans[id].Part {
			f.sum = sumOf(entry.Part.Text)
		}
		s.plans[id] = f
		if entry.Part.Picture != "" {
			s.pictureOf[id] = entry.Part.Picture
		}
	}
	h.now = s
	return nil
}

// isNew reports whether the hub has never had a folder, and so may make one.
func (h *hub) isNew() bool {
	for _, r := range h.records {
		if r.Base.Mark != "" {
			return false
		}
	}
	return true
}

func markOf(dir string) (string, error) {
	mark, err := files.Read(dir, markFile, 100)
	if err == nil && len(mark) > 0 || err != nil && !errors.Is(err, fs.ErrNotExist) {
		return sumOf(mark), err
	}
	mark = []byte(rand.Text() + "\n")
	return sumOf(mark), files.Write(dir, markFile, mark)
}

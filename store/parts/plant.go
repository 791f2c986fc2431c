package parts

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/store/internal/files"
)

// plantPrefix tells the name of a plant's plan from that of the folder's own file.
const plantPrefix = "plant/"

var errFromPlant = fault.New(fault.Forbidden, "this plan comes from the plant: change it at the hub")

// OpenWithPlant returns a node's folder: the one at dir, under the plant's
// plans that are kept at plantDir. Those are read-only, and win over its own
// files of the same id. Neither folder need exist yet.
func OpenWithPlant(dir, plantDir string) *Folder { return &Folder{dir: dir, plant: Open(plantDir)} }

// PlantDir returns where the plant's plans are kept; "" unless the folder is a node's.
func (f *Folder) PlantDir() string {
	if f.plant == nil {
		return ""
	}
	return f.plant.dir
}

// FromPlant reports whether a File of an Entry or a Source names a plan of the plant.
func FromPlant(file string) bool { return strings.HasPrefix(file, plantPrefix) }

// overlay puts the plant's entries among the folder's own, in place of those with their ids.
func overlay(own, plant []Entry) []Entry {
	places := make(map[string]int, len(plant))
	for i, entry := range plant {
		places[entry.id()] = i // even if it is damaged, since the folder's own may be outdated
		plant[i].File = plantPrefix + entry.File
	}
	entries := plant
	for _, entry := range own {
		if entry.Part != nil {
			if i, found := places[entry.Part.ID]; found {
				entries[i].Overrides = append(entries[i].Overrides, entry.File)
				continue
			}
		}
		entries = append(entries, entry)
	}
	slices.SortStableFunc(entries, func(a, b Entry) int {
		return strings.Compare(strings.TrimPrefix(a.File, plantPrefix), strings.TrimPrefix(b.File, plantPrefix))
	})
	return entries
}

// asideName matches what SetAside writes, and no file that is named after an id.
var asideName = regexp.MustCompile(` \(set aside [0-9a-f]{8}\)\.toml$`)

// SetAside keeps the text of a part that must give way to another hub's, and
// returns the name of its file. That is listed as broken until someone deletes it.
func (f *Folder) SetAside(id, text string) (string, error) {
	name := fmt.Sprintf("%.50s (set aside %.8s).toml", id, versionOf([]byte(text)))
	if !isPartFile(name) {
		return "", noFile(name)
	}
	return name, unwritable(name, files.Write(f.dir, name, []byte(text)))
}

func setAside(name string) error {
	return fault.At(name, 0, fault.New(fault.Conflict, "this version gave way to the plant's: take over what you need, then delete the file"))
}

package examples

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaugebench/inspect/plan"
	"gaugebench/store/parts"
	"gaugebench/store/table"
)

func TestPartsParse(t *testing.T) {
	names, _ := fs.Glob(Parts, "*.toml")
	if len(names) == 0 {
		t.Fatal("no part is embedded")
	}
	for _, name := range names {
		text, _ := fs.ReadFile(Parts, name)
		if part, err := plan.Parse(name, text); err != nil {
			t.Error(err)
		} else if part.ID+".toml" != name {
			t.Errorf("%s has the id %q", name, part.ID)
		} else if warnings := part.Warnings(); warnings != nil {
			t.Errorf("%s: %v", name, warnings)
		}
	}
}

func TestReadingsFitTheirParts(t *testing.T) {
	paths, _ := filepath.Glob("readings/*.csv")
	if len(paths) == 0 {
		t.Fatal("there are no readings")
	}
	for _, path := range paths {
		part, err := parts.Open("parts").Find(strings.TrimSuffix(filepath.Base(path), ".csv"))
		if err != nil {
			t.Fatal(err)
		}
		text, _ := os.ReadFile(path)
		if _, err := table.ReadPieces(path, strings.NewReader(string(text)), part); err != nil {
			t.Error(err)
		}
	}
}

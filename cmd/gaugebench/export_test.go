package main

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"gaugebench/cmd/gaugebench/internal/atomicfile"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/store"
)

// exported runs export on a journal of two pins, the second too large, and returns the file.
func exported(t *testing.T, name string, args ...string) ([]byte, error) {
	dir := t.TempDir()
	part, badPart := plan.Parse("pin.toml", []byte("id = 'pin'\nfeature = [{id = 'd', size = '30 f6'}]"))
	journal, err := store.OpenWriter(dir)
	if err := cmp.Or(badPart, err); err != nil {
		t.Fatal(err)
	}
	defer journal.Close()
	log, b := &event.Batch{Time: "2026-03-05T10:00:00.000Z"}, bench.New("main")
	badStep := cmp.Or(b.Start(log, part, event.Job{}), b.Enter(log, "5", ""), b.Undo(log), b.Enter(log, "29.975", ""), b.Enter(log, "29.981", ""))
	if _, err := journal.Append(log.Events); cmp.Or(badStep, err) != nil {
		t.Fatal(badStep, err)
	}
	root, out := rootCommand(), filepath.Join(dir, name)
	root.SetArgs(append([]string{"export", "--data", dir, "--out", out}, args...))
	err = root.Execute()
	file, _ := os.ReadFile(out)
	return file, err
}

func TestExportHoldsWhatStandsAndMatches(t *testing.T) {
	file, err := exported(t, "out.csv", "--verdict", "pass", "--decimal", "comma")
	if text := string(file); err != nil || strings.Count(text, "\n") != 2 || !strings.Contains(text, ";pin;;1;d;1;1;29,975;mm;29,975;29,967;29,980;mm;pass;") {
		t.Errorf("got %q, %v", file, err)
	}
	if file, err := exported(t, "out.csv", "--lot", "none"); err == nil || file != nil {
		t.Errorf("with no match, got %q, %v", file, err)
	}
}

func TestFirstArticleHasTheResultInField9(t *testing.T) {
	file, err := exported(t, "out.xlsx", "--format", "as9102", "--piece", "2")
	book, badBook := excelize.OpenReader(bytes.NewReader(file))
	if err := cmp.Or(err, badBook); err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	for cell, want := range map[string]string{"B2": "pin", "B4": "2", "E7": "9. Results", "E8": "29.981", "H8": "Rework"} {
		if got, _ := book.GetCellValue(book.GetSheetName(0), cell); got != want {
			t.Errorf("%s is %q, want %q", cell, got, want)
		}
	}
}

func TestAFailedExportLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.csv")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	err := atomicfile.Write(path, func(w io.Writer) error {
		io.WriteString(w, "half")
		return io.ErrUnexpectedEOF
	})
	text, _ := os.ReadFile(path)
	if files, _ := os.ReadDir(filepath.Dir(path)); !errors.Is(err, io.ErrUnexpectedEOF) || string(text) != "old" || len(files) != 1 {
		t.Errorf("got %v, %q, %v", err, text, files)
	}
}

package imports_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"gaugebench/store"
	"gaugebench/store/imports"
	"gaugebench/store/parts"
)

const threeDays = "K0100 1\nK1001 pin\nK2111 8\n7\x140\x143.5.2021/12:00\n9\x140\x141.5.2021/12:00\n7\x140\x142.5.2021/12:00\n"

func open(t *testing.T) (*imports.File, *store.Writer) {
	file, err := imports.Read("in/may.txt", strings.NewReader(threeDays), nil)
	if err != nil {
		t.Fatal(err)
	}
	w, err := store.OpenWriter(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { w.Close() })
	return file, w
}

func TestHistoryIsFoundByTheDayOfMeasuring(t *testing.T) {
	file, w := open(t)
	if _, err := file.Record(t.Context(), w, time.Now(), nil); err != nil {
		t.Fatal(err)
	}
	found, _, err := w.Pieces(t.Context(), store.Filter{From: "2021-05-01", To: "2021-05-01"}, 0, 10)
	if err != nil || len(found) != 1 || found[0].Piece != "2" || found[0].Verdict != "fail" || found[0].Bench != "import" {
		t.Fatalf("found %+v, %v", found, err)
	}
	record, err := w.Piece(t.Context(), found[0].Run, found[0].Ordinal)
	if err != nil || record.Run.Import != 1 {
		t.Fatalf("the run is %+v, %v", record.Run, err)
	}
	first, err := w.Records(t.Context(), 0, 1)
	if err != nil || !strings.Contains(string(first[0].Body), `"file":"may.txt"`) {
		t.Fatalf("the first event is %v, %v", first, err)
	}
}

func TestABrokenOffImportLeavesNothing(t *testing.T) {
	file, w := open(t)
	folder := parts.Open(t.TempDir())
	changes, err := file.Changes(folder, false)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	pieces := 0
	err = imports.Save(folder, changes, func() error {
		_, err := file.Record(ctx, w, time.Now(), func() {
			pieces++
			if pieces == 3 {
				cancel()
			}
		})
		return err
	})
	events, _ := w.Records(t.Context(), 0, 1)
	if !errors.Is(err, context.Canceled) || w.Last() != 0 || len(events) != 0 || len(folder.List()) != 0 {
		t.Fatalf("%v left event %d and parts %v", err, w.Last(), folder.List())
	}
	if tally, err := file.Record(t.Context(), w, time.Now(), nil); err != nil || tally.Pieces != 3 {
		t.Fatalf("the next import added %+v, %v", tally, err)
	}
}

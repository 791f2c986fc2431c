package parts

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"gaugebench/inspect/fault"
)

func save(t *testing.T, dir, name, id, size string, modified time.Time) {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, fmt.Appendf(nil, "id = %q\n[[feature]]\nid = \"d\"\nsize = %q\n", id, size), 0o644); err != nil {
		t.Fatal(err)
	}
	if err := os.Chtimes(path, modified, modified); err != nil {
		t.Fatal(err)
	}
}

func TestBadFilesDoNotStopTheOthers(t *testing.T) {
	dir, now := t.TempDir(), time.Now()
	save(t, dir, "axle.toml", "axle", "30 q6", now)
	save(t, dir, "pin copy.toml", "pin", "30 f6", now)
	save(t, dir, "pin.toml", "pin", "30 f7", now)
	save(t, dir, "ring.TOML", "ring-8", "8 H7", now)
	save(t, dir, ".#ring.toml", "ring-8", "8 H7", now)
	save(t, dir, "ring.toml.bak", "ring-8", "8 H7", now)
	folder := Open(dir)

	entries := folder.List()
	want := []string{"axle.toml:4: ", "pin copy.toml: pin.toml has the id", "pin.toml: pin copy.toml has the id", "<nil>"}
	if len(entries) != len(want) {
		t.Fatalf("got %v", entries)
	}
	for i, entry := range entries {
		if !strings.HasPrefix(fmt.Sprint(entry.Err), want[i]) || (entry.Part == nil) == (entry.Err == nil) {
			t.Errorf("got %v, want %s", entry, want[i])
		}
	}
	if part, err := folder.Find("ring-8"); err != nil || part.ID != "ring-8" {
		t.Errorf("got %v, %v", part, err)
	}
	for id, code := range map[string]fault.Code{"axle": fault.Invalid, "pin": fault.Conflict, "nut": fault.NotFound} {
		if _, err := folder.Find(id); fault.CodeOf(err) != code {
			t.Errorf("%s: got %v, want %s", id, err, code)
		}
	}
}

func TestEditsAreSeen(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "parts")
	folder := Open(dir)
	if entries := folder.List(); len(entries) != 0 {
		t.Fatalf("a missing folder holds %v", entries)
	}
	if err := os.Mkdir(dir, 0o755); err != nil {
		t.Fatal(err)
	}
	soon, old := time.Now().Add(time.Second), time.Now().Add(-time.Hour)
	// The first two edits fall in one tick of the clock and have one length.
	for i, modified := range []time.Time{soon, soon, old, old.Add(time.Minute)} {
		size := fmt.Sprintf("30 h%d", 5+i)
		save(t, dir, "pin.toml", "pin", size, modified)
		if part, err := folder.Find("pin"); err != nil || part.Features[0].Limits.Designation != size {
			t.Fatalf("after saving %s: %v, %v", size, part, err)
		}
	}
	if part, _ := folder.Find("pin"); part != folder.List()[0].Part {
		t.Error("an unchanged file was parsed again")
	}
	if err := os.RemoveAll(dir); err != nil {
		t.Fatal(err)
	}
	if _, err := folder.Find("pin"); fault.CodeOf(err) != fault.NotFound {
		t.Errorf("a removed part gives %v", err)
	}
}

func TestAnOldCopyDoesNotStandInForABrokenPlan(t *testing.T) {
	for _, copied := range []string{"old pin.toml", "saved pin.toml"} {
		dir := t.TempDir()
		save(t, dir, copied, "pin", "30 f6", time.Now())
		save(t, dir, "pin.toml", "pin", "30 q7", time.Now())
		if part, err := Open(dir).Find("pin"); !strings.HasPrefix(fmt.Sprint(err), "pin.toml:4: ") {
			t.Errorf("found %v, %v", part, err)
		}
		for _, entry := range Open(dir).List() {
			if entry.Part != nil {
				t.Errorf("%s is offered", entry.File)
			}
		}
	}
}

package parts

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"gaugebench/inspect/fault"
)

func TestThePlantsPlansLieOverTheFolder(t *testing.T) {
	own, plant, now := t.TempDir(), t.TempDir(), time.Now()
	save(t, own, "axle.toml", "axle", "20 h6", now)
	save(t, own, "old.toml", "pin", "30 f6", now)
	save(t, own, "pin.toml", "pin", "30 q6", now)
	save(t, plant, "pin.toml", "pin", "30 f7", now)
	folder := OpenWithPlant(own, plant)

	var listed string
	for _, entry := range folder.List() {
		listed += fmt.Sprintln(entry.File, entry.Part != nil, entry.Overrides)
	}
	if want := "axle.toml true []\nplant/pin.toml true [old.toml]\npin.toml false []\n"; listed != want {
		t.Errorf("listed:\n%s", listed)
	}
	if part, err := folder.Find("pin"); err != nil || part.Features[0].Limits.Designation != "30 f7" {
		t.Errorf("found %v, %v", part, err)
	}
	source, err := folder.Read("plant/pin.toml")
	if _, saved := folder.Save(source); err != nil || fault.CodeOf(saved) != fault.Forbidden || fault.CodeOf(folder.Delete(source.File, source.Version)) != fault.Forbidden {
		t.Errorf("the plant's plan is not read-only: %v, %v", err, saved)
	}
	if _, err := folder.Save(Source{File: "new.toml", Text: source.Text}); fault.CodeOf(err) != fault.Conflict {
		t.Errorf("saving a part that would not be used: %v", err)
	}
	if _, err := folder.Read("plant/../" + filepath.Base(own) + "/axle.toml"); fault.CodeOf(err) != fault.NotFound {
		t.Errorf("reading past the plant's folder: %v", err)
	}
}

func TestDamageToThePlantsPlansRevivesNoLocalOne(t *testing.T) {
	own, plant := t.TempDir(), t.TempDir()
	save(t, own, "old.toml", "pin", "30 f6", time.Now())
	save(t, plant, "pin.toml", "pin", "30 q7", time.Now())
	notAFolder := filepath.Join(t.TempDir(), "plant")
	if err := os.WriteFile(notAFolder, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	for _, dir := range []string{plant, notAFolder} {
		if part, _ := OpenWithPlant(own, dir).Find("pin"); part != nil {
			t.Errorf("with %s, found %s", dir, part.Text)
		}
	}
}

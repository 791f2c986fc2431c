package parts

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
)

func draft(id string) *plan.Draft {
	return plan.NewDraft(plan.Fields{"id": id}, plan.Fields{"id": "d", "size": "30 f6"})
}

func TestNobodyOverwritesAnother(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	folder := Open(dir)
	opened, err := folder.Save(Source{Text: draft("pin").Text()})
	if err != nil {
		t.Fatal(err)
	}
	var editors sync.WaitGroup
	var won atomic.Int32
	for i := range 8 {
		editors.Go(func() {
			if _, err := folder.Save(Source{opened.File, fmt.Sprint(opened.Text, "# ", i), opened.Version}); err == nil {
				won.Add(1)
			} else if !errors.Is(err, ErrChanged) {
				t.Error(err)
			}
		})
	}
	editors.Wait()
	if won.Load() != 1 {
		t.Errorf("%d saves of one version won", won.Load())
	}
	opened, _ = folder.Read("pin.toml")
	save(t, dir, "pin.toml", "renamed", "8 H7", time.Now())
	if _, err := folder.Save(opened); !errors.Is(err, ErrChanged) {
		t.Errorf("saving over an edit on disk: %v", err)
	}
	if err := folder.Delete(opened.File, opened.Version); !errors.Is(err, ErrChanged) {
		t.Errorf("deleting an edit on disk: %v", err)
	}
	for _, id := range []string{"pin", "renamed"} {
		if _, err := folder.Save(Source{Text: draft(id).Text()}); fault.CodeOf(err) != fault.Conflict {
			t.Errorf("creating %s: %v", id, err)
		}
	}
	if files, _ := os.ReadDir(dir); len(files) != 1 {
		t.Errorf("left behind: %v", files)
	}
}

func TestNothingLeavesTheFolder(t *testing.T) {
	outside := t.TempDir()
	dir := filepath.Join(outside, "parts")
	save(t, outside, "other.toml", "other", "8 H7", time.Now())
	if err := errors.Join(os.Mkdir(dir, 0o755), os.Symlink("../other.toml", filepath.Join(dir, "link.toml"))); err != nil {
		t.Fatal(err)
	}
	other, _ := Open(outside).Read("other.toml")
	for _, file := range []string{"../other.toml", filepath.Join(outside, "other.toml"), "link.toml"} {
		_, read := Open(dir).Read(file)
		_, saved := Open(dir).Save(Source{file, draft("other").Text(), other.Version})
		if deleted := Open(dir).Delete(file, other.Version); read == nil || saved == nil || deleted == nil {
			t.Errorf("%s: %v, %v, %v", file, read, saved, deleted)
		}
	}
}

func TestPicturesAreKnownByContent(t *testing.T) {
	encode := func(width, height int) []byte {
		var file bytes.Buffer
		if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, width, height))); err != nil {
			t.Fatal(err)
		}
		return file.Bytes()
	}
	folder, good := Open(t.TempDir()), encode(40, 30)
	name, err := folder.SavePicture(good)
	if content, kind, _ := folder.Picture(name); err != nil || kind != "image/png" || !bytes.Equal(content, good) {
		t.Errorf("%s is %q: %v", name, kind, err)
	}
	for what, c := range map[string]struct {
		content []byte
		want    fault.Code
	}{
		"SVG":    {[]byte(`<svg xmlns="http://www.w3.org/2000/svg"/>`), fault.Invalid},
		"cut":    {good[:len(good)-20], fault.Invalid},
		"pixels": {encode(4001, 4000), fault.TooLarge},
		"bytes":  {append(good, make([]byte, MaxPictureBytes)...), fault.TooLarge},
	} {
		if _, err := folder.SavePicture(c.content); fault.CodeOf(err) != c.want {
			t.Errorf("%s: %v", what, err)
		}
	}
}

package plant

import (
	"encoding/json"
	"log/slog"
	"os"
	"path/filepath"
	"time"
)

// bookmarkEvery keeps the file's writes out of the way of the journal's.
const bookmarkEvery = 5 * time.Second

// position is how far a node has forwarded its journal, or a hub has read the stream.
type position struct {
	Node string    `json:"node,omitempty"`
	Seq  int64     `json:"seq"`           // in its own journal
	Time time.Time `json:"time,omitzero"` // at a hub, the broker's time of the last page
}

// bookmark keeps a position over a restart. It only saves work: after an old or
// a lost one, pages travel again and are passed over.
type bookmark struct {
	position
	path    string
	log     *slog.Logger
	saved   position
	savedAt time.Time
}

func openBookmark(data string, log *slog.Logger) *bookmark {
	b := &bookmark{path: filepath.Join(data, "bookmark.json"), log: log}
	if content, err := os.ReadFile(b.path); err == nil && json.Unmarshal(content, &b.saved) == nil {
		b.position = b.saved
	}
	return b
}

// saveIfDue saves the position, if it is time to.
func (b *bookmark) saveIfDue() {
	if time.Since(b.savedAt) > bookmarkEvery {
		b.save()
	}
}

func (b *bookmark) save() {
	if b.position == b.saved {
		return
	}
	content, err := json.Marshal(b.position)
	if err == nil {
		err = os.WriteFile(b.path+".new", content, 0o640)
	}
	if err == nil {
		err = os.Rename(b.path+".new", b.path)
	}
	if err != nil {
		b.log.Warn("the bookmark was not saved", "cause", err)
	}
	b.saved, b.savedAt = b.position, time.Now()
}

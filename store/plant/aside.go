package plant

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/nats-io/nats.go"

	"gaugebench/store/plant/internal/wire"
)

// The latest messages are kept, so that one noisy node neither fills the disk nor hides another.
const (
	maxAsidePerNode = 20
	maxAside        = 500
	maxAsideBytes   = 2 * pageBytes // of each
)

// Aside is a message that a hub could not take. If it was a node's page, its events are still in that node's journal.
type Aside struct {
	Time    time.Time `json:"time"`
	Node    string    `json:"node,omitempty"` // empty if the subject names none
	Subject string    `json:"subject"`
	Cause   string    `json:"cause"`
	File    string    `json:"file"` // holds the message, in the folder aside of the data folder
}

// Aside returns the messages that were set aside, the latest first.
func (h *Hub) Aside() []Aside {
	h.aside.mu.Lock()
	defer h.aside.mu.Unlock()
	list := slices.Clone(h.aside.list)
	slices.Reverse(list)
	return list
}

// asideFolder is the folder of messages set aside, a JSON file each.
type asideFolder struct {
	dir string
	log *slog.Logger

	mu   sync.Mutex
	list []Aside // as they came
}

func openAsideFolder(data string, log *slog.Logger) *asideFolder {
	s := &asideFolder{dir: filepath.Join(data, "aside"), log: log}
	files, _ := os.ReadDir(s.dir) // there is none until it is needed
	for _, file := range files {
		var entry Aside
		if content, err := os.ReadFile(filepath.Join(s.dir, file.Name())); err == nil && json.Unmarshal(content, &entry) == nil {
			entry.File = file.Name()
			s.list = append(s.list, entry)
		}
	}
	return s
}

func (s *asideFolder) put(node string, message *nats.Msg, at time.Time, cause error) {
	if wire.CheckName(node) != nil {
		node = ""
	}
	entry := Aside{
		Time: at.UTC(), Node: node, Subject: fmt.Sprintf("%.200s", message.Subject), Cause: fmt.Sprintf("%.500s", cause),
		File: fmt.Sprintf("%s-%.4x.json", at.UTC().Format("20060102T150405.000000000"), sha256.Sum256(message.Data)),
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if slices.ContainsFunc(s.list, func(a Aside) bool { return a.File == entry.File }) {
		return // read again, after a restart
	}
	s.log.Warn("a message was set aside", "subject", entry.Subject, "cause", entry.Cause)
	content, err := json.MarshalIndent(struct {
		Aside
		Header nats.Header `json:"header,omitempty"`
		Data   string      `json:"data"`
	}{entry, message.Header, string(message.Data[:min(len(message.Data), maxAsideBytes)])}, "", "  ")
	if err == nil {
		err = os.MkdirAll(s.dir, 0o750)
	}
	if err == nil {
		err = os.WriteFile(filepath.Join(s.dir, entry.File), content, 0o640)
	}
	if err != nil {
		s.log.Warn("a message that was set aside is not on disk", "cause", err)
	}
	s.list = append(s.list, entry)
	s.prune(node)
}

// prune drops the oldest message of a node that has too many, or else the oldest of all.
func (s *asideFolder) prune(node string) {
	var own []int
	for i, entry := range s.list {
		if entry.Node == node {
			own = append(own, i)
		}
	}
	oldest := 0
	if len(own) > maxAsidePerNode {
		oldest = own[0]
	} else if len(s.list) <= maxAside {
		return
	}
	os.Remove(filepath.Join(s.dir, s.list[oldest].File))
	s.list = slices.Delete(s.list, oldest, oldest+1)
}

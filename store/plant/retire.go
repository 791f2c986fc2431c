package plant

import (
	"encoding/json"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"

	"gaugebench/inspect/fault"
	"gaugebench/store/internal/files"
)

const retiredFile = "retired.json"

// Retire takes a silent node out of the Overview's nodes until it is heard again. Its events stay.
func (h *Hub) Retire(node string) error {
	overview := h.Overview()
	i := slices.IndexFunc(overview.Nodes, func(s Standing) bool { return s.Node == node })
	switch {
	case slices.Contains(overview.Retired, node):
		return nil
	case i < 0:
		return fault.New(fault.NotFound, "the hub knows no node %.60q", node)
	case !overview.Nodes[i].Silent:
		return fault.New(fault.Conflict, "node %s still reports: only a silent node can be retired", node)
	}
	return h.retired.set(node, true)
}

// retiredNodes are the nodes that a hub no longer expects.
type retiredNodes struct {
	data   string
	saving sync.Mutex
	nodes  atomic.Pointer[[]string] // sorted, and replaced whole, so that no reader waits for the disk
}

type retiredJSON struct {
	Nodes []string `json:"nodes"`
}

func openRetiredNodes(data string, log *slog.Logger) *retiredNodes {
	var saved retiredJSON
	path := filepath.Join(data, retiredFile)
	content, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(content, &saved)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		log.Warn("the retired nodes cannot be read, and are shown again", "file", path, "cause", err)
	}
	slices.Sort(saved.Nodes)
	r := &retiredNodes{data: data}
	r.nodes.Store(&saved.Nodes)
	return r
}

func (r *retiredNodes) has(node string) bool {
	_, found := slices.BinarySearch(*r.nodes.Load(), node)
	return found
}

// set retires a node only if that can be saved, but brings one back even if not: a working node must never be hidden.
func (r *retiredNodes) set(node string, retired bool) error {
	r.saving.Lock()
	defer r.saving.Unlock()
	if r.has(node) == retired {
		return nil
	}
	nodes := slices.DeleteFunc(slices.Clone(*r.nodes.Load()), func(name string) bool { return name == node })
	if retired {
		nodes = append(nodes, node)
		slices.Sort(nodes)
	}
	content, _ := json.Marshal(retiredJSON{nodes}) // strings cannot fail
	err := files.Write(r.data, retiredFile, content)
	if err == nil || !retired {
		r.nodes.Store(&nodes)
	}
	return err
}

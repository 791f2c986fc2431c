package plant

import (
	"os"
	"path/filepath"
	"testing"
)

func TestANodeIsNeverHiddenByAFailedSave(t *testing.T) {
	hub, node := newPC(t), newPC(t)
	node.start(pin)
	hub.take(node.pages("a", 0)...)
	hub.must(hub.hub.Retire("a"))
	hub.must(os.Chmod(filepath.Join(hub.Data, retiredFile), 0o440))
	if err := hub.hub.retired.set("a", false); err == nil || len(hub.hub.Overview().Nodes) != 1 {
		t.Errorf("heard again: %v, %+v", err, hub.hub.Overview())
	}
	if err := hub.hub.Retire("a"); err == nil || len(hub.hub.Overview().Nodes) != 1 {
		t.Errorf("retired again: %v, %+v", err, hub.hub.Overview())
	}
}

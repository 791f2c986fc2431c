package partspage_test

import (
	"os"
	"testing"

	"gaugebench/store/plant"
	"gaugebench/ui/internal/pages/partspage"
	"gaugebench/ui/internal/uitest/pagetest"
)

func TestAHubsLostFolderIsNotCalledEmpty(t *testing.T) {
	const empty, lost = "No parts yet", "missing or unreadable"
	l := pagetest.New(t)
	partspage.Register(l.Site)
	dir := l.Parts.Dir()
	l.Must(os.Remove(dir))
	l.Says("/parts", empty, lost) // a bench PC makes its folder with its first part

	l.Hub = &plant.Hub{}
	l.Says("/parts", lost, empty)
	l.Must(os.WriteFile(dir, nil, 0o644))
	l.Says("/parts", dir+": it cannot be read", empty, "/parts/delete")
	l.Must(os.Remove(dir))
	l.Must(os.Mkdir(dir, 0o755))
	l.Says("/parts", empty, lost)
}

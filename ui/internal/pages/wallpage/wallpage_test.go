package wallpage

import (
	"strings"
	"testing"

	"gaugebench/ui/internal/uitest/pagetest"
)

func TestATileWithAnOldPlanIsMarked(t *testing.T) {
	l := pagetest.New(t)
	Register(l.Site, nil)
	l.Draw("A", "30 f6")
	l.Start("early")
	l.Draw("B", "30 h6")
	l.Start("late")
	l.Await("/live/wall", "Old plan")
	if _, late, found := strings.Cut(l.Get("/live/wall"), `data-bench="late"`); !found || strings.Contains(late, "Old plan") {
		t.Errorf("the bench with the new plan: %s", late)
	}
}

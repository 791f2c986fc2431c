package wallpage

import (
	"strings"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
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

func TestATileCountsWhatAnotherBenchAddsToItsLot(t *testing.T) {
	l := pagetest.New(t)
	Register(l.Site, nil)
	l.Write("id = 'pin'\nsample = 5\nfeature = [{id = 'd', size = '30 f6'}]")
	l.Start("idle")
	l.Start("busy")
	l.Await("/live/wall", "0 / 5")
	l.Enter("busy", "29.97", "29.97")
	l.Await("/live/wall", "2 / 5")
	l.Says("/live/wall", `data-bench="idle"`, "0 / 5")
}

func TestAFailureShowsAtOnceGoingFeatureByFeature(t *testing.T) {
	const pieces = spanPieces + 10
	l := pagetest.New(t)
	Register(l.Site, nil)
	l.Write("id = 'pin'\nfeature = [{id = 'd', size = '30 f6'}, {id = 'l', name = 'Length', size = '50 ±1'}]")
	part, err := l.Parts.Find("pin")
	l.Must(err)
	l.Recorder.Open("main")
	_, err = l.Recorder.Do("main", l.Recorder.Start(part, event.Job{ByFeature: pieces}))
	l.Must(err)
	l.Enter("main", "29.9")
	l.Await("/live/wall", `tile-verdict scrap`)
	for range pieces - 1 {
		l.Enter("main", "29.97")
	}
	l.Await("/live/wall", "Feature by feature")
	l.Says("/live/wall", "<b>1</b> <span>d: too small")

	// Ending a piece is taken back by an undo that names no feature.
	_, err = l.Recorder.Do("main", func(b *bench.Bench, log *event.Batch) error { return b.EndPiece(log, 1) })
	l.Must(err)
	l.Await("/live/wall", `tile-verdict scrap`)
	_, err = l.Recorder.Do("main", (*bench.Bench).Undo)
	l.Must(err)
	l.Await("/live/wall", "Withdrawn")
	l.Says("/live/wall", "<b>1</b> <span>d: too small", "<del>")
}

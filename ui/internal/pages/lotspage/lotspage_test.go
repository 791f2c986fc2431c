package lotspage

import (
	"fmt"
	"regexp"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/ui/internal/uitest/pagetest"
)

func newLab(t *testing.T) *pagetest.Lab {
	l := pagetest.New(t)
	Register(l.Site)
	l.Draw("A", "30 f6") // 29.967 to 29.980
	l.Start("main")
	return l
}

func TestTheListSaysWhenItsFaultsAreOfTheNewestPiecesOnly(t *testing.T) {
	l := newLab(t)
	l.Enter("main", "29.99")
	for range listedFailures - 1 {
		l.Enter("main", "29.9", "29.97")
	}
	l.Says("/lots", "<strong>1</strong> <span>d: too large", "in the newest")
	l.Enter("main", "29.9")
	l.Says("/lots", "in the newest 20 failed inspections", "too large")
	l.Says("/lot?part=pin&lot=L1", "<strong>1</strong> <span>d: too large", "in the newest")
}

func TestAWithdrawnReadingIsNoFault(t *testing.T) {
	l := newLab(t)
	l.Enter("main", "29.99")
	_, err := l.Recorder.Do("main", (*bench.Bench).Undo)
	l.Must(err)
	l.Enter("main", "29.9")
	l.Says("/lots", "d: too small", "too large")
}

func TestTheNextPageKeepsTheSearch(t *testing.T) {
	l := newLab(t)
	part, err := l.Parts.Find("pin")
	l.Must(err)
	for i := range lotsPerPage + 1 {
		_, err := l.Recorder.Do("main", l.Recorder.Start(part, event.Job{Lot: fmt.Sprintf("Ёж*%02d", i)}))
		l.Must(err)
	}
	const search = "/lots?lot=%D0%96*&part=IN" // Ж*
	l.Says(search, "Ёж*01", "Ёж*00")
	next := regexp.MustCompile(`rel="next" href="([^"]+)"`).FindStringSubmatch(l.Get(search))
	if next == nil {
		t.Fatal("there is no next page")
	}
	l.Says(next[1], "Ёж*00", "Ёж*01", ">L1<", `rel="next"`)
	l.Says("/lots?lot=L*", "No lot matches")
}

package benchpage

import (
	"errors"
	"fmt"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/store/plant"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/uitest/pagetest"
	"gaugebench/ui/lang"
)

func TestASupersededPlanIsAnnounced(t *testing.T) {
	const notice, offer = `id="superseded"`, `data-act="start" data-request="{"lot":"L1","operator":"Ann","part":"pin"}"`
	l := pagetest.New(t)
	Register(l.Site)
	l.Draw("A", "30 f6")
	l.Start("main")
	l.Draw("A1", "30 f6")
	l.Says("/", "Revision A<", notice)

	l.Draw("A", "30 f7")
	l.Says("/", "plan has changed.")
	l.Draw("B", "30 h6")
	l.Await("/live/bench", "changed to revision B.")
	l.Says("/live/bench", offer)

	// The listing that the live page has is now older than the run.
	l.Write("id = 'pin'\n[[feature]]\nid = 'd'\nsize = '30 h7'\nsections = 2\n")
	l.Start("main")
	l.Says("/live/bench", "30 h7", notice)

	l.Enter("main", "29.99")
	l.Draw("C", "30 h8")
	l.Says("/", "Finish this piece", offer)
	l.Enter("main", "29.99")
	l.Says("/", offer)

	l.Write("id = ")
	l.Says("/", "or its file is broken", offer)
	l.Must(os.Remove(l.File()))
	l.Says("/", "has been withdrawn.", offer)
}

// A tap may arrive after its piece has left the screen, and must then offer nothing of another piece.
func TestADialogIsOfThePieceThatWasTapped(t *testing.T) {
	const first = "/live/bench/feature?bench=main&feature=d&ordinal=1"
	l := pagetest.New(t)
	Register(l.Site)
	l.Draw("A", "30 f6")
	l.Recorder.Open("main")
	l.Says(first, "has moved on")
	l.Start("main")
	l.Enter("main", "29.990")
	l.Says(first, "Why is piece 1 measured again?")
	l.Says("/live/bench/feature?bench=main&feature=none&ordinal=1", "has moved on")
	l.Enter("main", "29.970")
	l.Says(first, "has moved on", "remeasure")
	l.Says("/live/bench/feature?bench=main&feature=d&ordinal=2", "Measure piece 2 again", "Why")
}

func TestAProposedLotIsNew(t *testing.T) {
	l := pagetest.New(t)
	Register(l.Site)
	l.Draw("A", "30 f6")
	l.Recorder.Open("main")
	day := strings.ReplaceAll(string(l.Recorder.Today()), "-", "")
	l.Says("/", `id="new-lot" class="button" type="button" data-fill="lot" value="`+day+`-1"`)

	part, err := l.Parts.Find("pin")
	l.Must(err)
	for _, act := range []recorder.Act{l.Recorder.Start(part, event.Job{Lot: day + "-1"}), (*bench.Bench).Stop} {
		_, err = l.Recorder.Do("main", act)
		l.Must(err)
	}
	l.Says("/", `id="new-lot" class="button" type="button" data-fill="lot" value="`+day+`-2"`)
}

func TestTheUplinksNoticeIsTrueOfARefusal(t *testing.T) {
	l := pagetest.New(t)
	l.Recorder.Open("main")
	v, err := newView(l.Site, httptest.NewRequest("GET", "/", nil))
	l.Must(err)
	v.Uplink = &plant.Uplink{Waiting: 6, Trouble: errors.New("permissions violation")}
	answer := httptest.NewRecorder()
	l.Must(screen.Render(answer, httptest.NewRequest("GET", "/", nil), lang.English, v))
	_, belowTheBar, _ := strings.Cut(answer.Body.String(), "<main")
	for _, want := range []string{"Records are not reaching the plant.", "to send: 6", "permissions violation"} {
		if !strings.Contains(belowTheBar, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

// BenchmarkRefresh is what a reading waits for, with few part files and with many.
func BenchmarkRefresh(b *testing.B) {
	for _, files := range []int{0, 5000} {
		b.Run(fmt.Sprint(files), func(b *testing.B) {
			l := pagetest.New(b)
			Register(l.Site)
			for i := range files {
				text := fmt.Appendf(nil, "id = 'p%d'\n[[feature]]\nid = 'd'\nsize = '8 h7'\n", i)
				l.Must(os.WriteFile(filepath.Join(l.Parts.Dir(), fmt.Sprintf("p%d.toml", i)), text, 0o644))
			}
			l.Draw("A", "30 f6")
			l.Start("main")
			for b.Loop() {
				l.Get("/live/bench")
			}
		})
	}
}

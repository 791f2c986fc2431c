package wallpage

import (
	"flag"
	"log/slog"
	"testing"
	"time"

	"pgregory.net/rapid"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/form"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/store/parts"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

// The seed is set before flags are parsed, so -rapid.seed overrides it.
var _ = flag.Set("rapid.seed", "286")

const drum = `id = "drum"
[[feature]]
id = "d"
size = "30 f6"
[[feature]]
id = "r"
type = "runout"
max = "0.02"
[[feature]]
id = "g"
type = "go-nogo"
size = "10 H7"
`

type noGauges struct{ web.Gauges }

func (noGauges) Status() []web.Gauge { return nil }

// A hub keeps whatever fits the bench that an event names, which need not be the bench of the run that it names.
func TestNoEventThatAHubKeepsBreaksTheWall(t *testing.T) {
	journal, err := store.OpenWriter(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	defer journal.Close()
	mirror, err := recorder.New(journal, time.Now, slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	defer mirror.Close()
	site := web.NewSite(web.Services{Recorder: mirror, Journal: journal.Journal, Gauges: noGauges{}, Parts: parts.Open(t.TempDir())})
	cache := &frameCache{builder: &snapshotBuilder{Services: site.Services, parts: page.NewPartsCache(site)}}

	rapid.Check(t, func(t *rapid.T) {
		pick := func(of ...string) string { return rapid.SampledFrom(of).Draw(t, "word") }
		run := &event.Run{Header: event.Header{Bench: "main"}, Part: "drum", Plan: drum}
		for e, i := event.Event(run), 0; i < 8; i++ {
			err := mirror.Mirror(func(last int64, add func(event.Event) error) error {
				log := &event.Batch{Last: last, Time: "2026-01-01T00:00:00.000Z"}
				log.Add(e)
				e.Head().Run, e.Head().Node, e.Head().NodeSeq = run.Seq, "mill", e.Head().Seq
				return add(e)
			})
			if err != nil && (fault.CodeOf(err) != fault.Invalid || i == 0) {
				t.Fatal(err)
			}
			cache.expires = time.Time{}
			if _, err := cache.frame(options{language: lang.Russian}); err != nil {
				t.Fatal(err)
			}
			header := event.Header{Bench: pick("main", "idle", ""), Ordinal: rapid.IntRange(-1, 2).Draw(t, "ordinal")}
			subject := event.Subject{Piece: "1", Feature: pick("d", "r", "g", "x", ""), Section: 1, Direction: 1}
			outcome := verdict.Outcome{Verdict: verdict.Verdict(pick("pass", "fail", "", "superb"))}
			value := pick("29.97", "", "+-", "12°", "1in", "9000000")
			e = rapid.SampledFrom([]event.Event{
				&event.Reading{Header: header, Subject: subject, Outcome: outcome, Value: value, Unit: size.MM},
				&event.Feature{Header: header, Subject: subject, Outcome: outcome, Value: value, Skipped: true, Exceeded: []form.Deviation{"warp"}},
				&event.Piece{Header: header, Subject: subject, Outcome: outcome},
				&event.Undo{Header: header, Subject: subject, Of: run.Seq + 1},
				&event.Signal{Header: header, Subject: subject, Chart: 1, Of: run.Seq + 1},
				&event.Verification{Header: header}, &event.Study{Header: header}, &event.Stop{Header: header},
			}).Draw(t, "event")
		}
	})
}

//go:build linux

package faults

import (
	"bytes"
	"database/sql"
	"log/slog"
	"os"
	"syscall"
	"testing"
	"time"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/store"
	"gaugebench/store/parts"
	"gaugebench/store/recorder"
)

func TestABadJournalIsRefusedUntouched(t *testing.T) {
	rewrite := func(change func([]byte) []byte) func(*lab) {
		return func(l *lab) { l.Must(os.WriteFile(l.journal(), change(l.journalBytes()), 0o644)) }
	}
	execute := func(statement string) func(*lab) {
		return func(l *lab) {
			db, err := sql.Open("sqlite3", l.journal())
			l.Must(err)
			defer db.Close()
			_, err = db.Exec(statement)
			l.Must(err)
		}
	}
	l := measuring(t, "main")
	l.stop(syscall.SIGTERM)
	good := l.journalBytes()
	for _, c := range []struct {
		name, want string
		spoil      func(*lab)
	}{
		{"header overwritten", "left untouched", rewrite(func(b []byte) []byte { clear(b[:100]); return b })},
		{"pages overwritten", "left untouched", rewrite(func(b []byte) []byte { clear(b[4096:]); return b })},
		{"cut short", "left untouched", rewrite(func(b []byte) []byte { return b[:len(b)/2] })},
		{"newer", "from a newer release", execute(`INSERT INTO goose_db_version (version_id, is_applied) VALUES (999, 1)`)},
		{"foreign", "not a gaugebench journal", execute(`PRAGMA application_id = 7`)},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := &lab{Client: daemontest.Client{T: t}, dir: t.TempDir(), args: []string{"serve"}}
			l.Must(os.Mkdir(l.path("data"), 0o755))
			l.Must(os.WriteFile(l.journal(), good, 0o644))
			c.spoil(l)
			before := l.journalBytes()
			l.refused(c.want)
			if !bytes.Equal(l.journalBytes(), before) {
				t.Error("the file was changed")
			}
		})
	}
}

func (l *lab) journalBytes() []byte {
	content, err := os.ReadFile(l.journal())
	l.Must(err)
	return content
}

func TestASecondDaemonIsRefused(t *testing.T) {
	l := measuring(t, "main")
	l.refused("another gaugebench is using this data folder")
	l.Post("/benches/main/enter", `{"value": "29.975"}`)
	expect(t, l.step("main"), stepAfter(1))
}

// The machine's clock is not a test's to set, so this one runs the recorder in its own process.
func TestAClockThatJumpsBackBreaksNoOrder(t *testing.T) {
	l := &lab{Client: daemontest.Client{T: t}, dir: t.TempDir(), args: []string{"serve"}}
	l.Must(os.Mkdir(l.path("parts"), 0o755))
	l.Must(os.WriteFile(l.path("parts", "shaft.toml"), []byte(daemontest.Shaft), 0o644))
	part, err := parts.Open(l.path("parts")).Find("shaft")
	l.Must(err)
	journal, err := store.OpenWriter(l.path("data"))
	l.Must(err)
	now := time.Date(2030, 2, 1, 0, 0, 0, 0, time.UTC) // it is read at the start, and at each of 16 commits
	r, err := recorder.New(journal, func() time.Time { now = now.AddDate(0, 0, -1); return now }, slog.New(slog.DiscardHandler))
	l.Must(err)
	r.Open("main")
	_, err = r.Do("main", r.Start(part, event.Job{}))
	l.Must(err)
	for range 15 {
		_, err = r.Do("main", func(b *bench.Bench, log *event.Batch) error { return b.Enter(log, "29.975", "") })
		l.Must(err)
	}
	l.Must(r.Close())
	l.Must(journal.Close())

	t.Cleanup(l.kill)
	l.start()
	(&ledger{readings: map[string]int{}}).check(l, nil)
	expect(t, l.Get("/benches/main").Text("last.time"), "2030-01-15T00:00:00.000Z")
	expect(t, l.step("main"), stepAfter(15))
	expect(t, l.Post("/benches/main/undo", "").List("events")[0].Text("of"), "20") // the run, 15 readings and 4 verdicts
}

// Package pagetest gives the tests of pages a site with a real journal and parts folder.
package pagetest

import (
	"html"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"gaugebench/inspect/event"
	"gaugebench/store"
	"gaugebench/store/accounts"
	"gaugebench/store/parts"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/web"
)

// Lab is a site with no gauges and no routes. It closes with its test.
type Lab struct {
	*web.Site
	t testing.TB
}

type noGauges struct{ web.Gauges }

func (noGauges) Status() []web.Gauge { return nil }

// New returns an empty Lab.
func New(t testing.TB) *Lab {
	l := &Lab{t: t}
	journal, err := store.OpenWriter(t.TempDir())
	l.Must(err)
	t.Cleanup(func() { journal.Close() })
	rec, err := recorder.New(journal, time.Now, slog.Default())
	l.Must(err)
	t.Cleanup(func() { rec.Close() })
	users, err := accounts.Open(t.TempDir())
	l.Must(err)
	t.Cleanup(func() { users.Close() })
	l.Site = web.NewSite(web.Services{
		Recorder: rec, Journal: journal.Journal, Parts: parts.Open(t.TempDir()), Gauges: noGauges{}, Accounts: users, Log: slog.Default(),
	})
	return l
}

// Must ends the test on an error.
func (l *Lab) Must(err error) {
	l.t.Helper()
	if err != nil {
		l.t.Fatal(err)
	}
}

// Draw writes pin.toml: the part pin, whose one feature is d.
func (l *Lab) Draw(revision, size string) {
	l.Write("id = 'pin'\nrevision = '" + revision + "'\n[[feature]]\nid = 'd'\nsize = '" + size + "'\n")
}

// Write replaces pin.toml in one step, since a page may be reading the folder.
func (l *Lab) Write(text string) {
	draft := filepath.Join(l.Parts.Dir(), ".draft")
	l.Must(os.WriteFile(draft, []byte(text), 0o644))
	l.Must(os.Rename(draft, l.File()))
}

// File returns the path of pin.toml.
func (l *Lab) File() string { return filepath.Join(l.Parts.Dir(), "pin.toml") }

// Start begins Ann's run of pin in lot L1.
func (l *Lab) Start(bench string) {
	l.t.Helper()
	part, err := l.Parts.Find("pin")
	l.Must(err)
	l.Recorder.Open(bench)
	_, err = l.Recorder.Do(bench, l.Recorder.Start(part, event.Job{Operator: "Ann", Lot: "L1"}))
	l.Must(err)
}

// Enter types readings.
func (l *Lab) Enter(bench string, values ...string) {
	l.t.Helper()
	for _, value := range values {
		_, err := l.Recorder.Do(bench, l.Recorder.Enter(value, ""))
		l.Must(err)
	}
}

// Get returns a page, with its entities decoded.
func (l *Lab) Get(path string) string {
	l.t.Helper()
	answer := httptest.NewRecorder()
	l.ServeHTTP(answer, httptest.NewRequest("GET", path, nil))
	if answer.Code != http.StatusOK {
		l.t.Fatalf("%s: %d %s", path, answer.Code, answer.Body)
	}
	return html.UnescapeString(answer.Body.String())
}

// Says wants a page to have one text, and to lack the others.
func (l *Lab) Says(path, has string, lacks ...string) {
	l.t.Helper()
	page := l.Get(path)
	if !strings.Contains(page, has) {
		l.t.Errorf("%s lacks %q:\n%s", path, has, page)
	}
	for _, text := range lacks {
		if strings.Contains(page, text) {
			l.t.Errorf("%s has %q", path, text)
		}
	}
}

// Await asks for a page until it has a text.
func (l *Lab) Await(path, has string) {
	l.t.Helper()
	for poll, giveUp := time.Tick(20*time.Millisecond), time.After(time.Minute); !strings.Contains(l.Get(path), has); {
		select {
		case <-poll:
		case <-giveUp:
			l.t.Fatalf("%s never had %q", path, has)
		}
	}
}

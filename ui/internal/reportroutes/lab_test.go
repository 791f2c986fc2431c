package reportroutes_test

import (
	"io/fs"
	"log/slog"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"gaugebench/examples"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/blocks"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/store"
	"gaugebench/store/accounts"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/reportroutes"
	"gaugebench/ui/internal/uitest/pdftest"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

// lab is a journal with a caliper, a micrometer and a protractor in its register.
type lab struct {
	testing.TB
	*web.Site
	run string // the latest
}

func newLab(t testing.TB) *lab {
	l := &lab{TB: t}
	journal, err := store.OpenWriter(t.TempDir())
	l.must(err)
	t.Cleanup(func() { journal.Close() })
	rec, err := recorder.New(journal, func() time.Time { return time.Date(2026, 3, 4, 12, 0, 0, 0, time.Local) }, slog.New(slog.DiscardHandler))
	l.must(err)
	rec.Open("main")
	users, err := accounts.Open(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { users.Close() })
	l.Site = web.NewSite(web.Services{Accounts: users, Recorder: rec, Journal: journal.Journal, Log: slog.Default()})
	reportroutes.Register(l.Site)
	v := size.MustParse
	for _, instrument := range []register.Instrument{
		{ID: "C-1", Kind: register.Caliper, Serial: "70211", From: v("0"), To: v("150"), Resolution: v("0.05"), MPE: v("0.05")},
		{ID: "M-1", Kind: register.Micrometer, Serial: "40417", From: v("0"), To: v("25"), Resolution: v("0.01"), MPE: v("0.004")},
		{ID: "P-1", Kind: register.Protractor, Serial: "318", From: v("0°"), To: v("180°"), Resolution: v("0°02'"), MPE: v("0°02'")},
	} {
		instrument.Interval = 12
		l.must(rec.SaveInstrument(recorder.Add, instrument))
	}
	return l
}

func (l *lab) must(err error) {
	l.Helper()
	if err != nil {
		l.Fatal(err)
	}
}

// do returns the number of the act's last event.
func (l *lab) do(act recorder.Act) string {
	l.Helper()
	records, err := l.Recorder.Do("main", act)
	l.must(err)
	return strconv.FormatInt(records[len(records)-1].Seq, 10)
}

// start takes an example's id, or the text of a part file.
func (l *lab) start(source, lot string) {
	l.Helper()
	l.startJob(source, event.Job{Operator: "Student 7", Lot: lot})
}

func (l *lab) startJob(source string, job event.Job) {
	l.Helper()
	text, err := fs.ReadFile(examples.Parts, source+".toml")
	if err != nil {
		text = []byte(source)
	}
	part, err := plan.Parse("part.toml", text)
	l.must(err)
	l.run = l.do(l.Recorder.Start(part, job))
}

func (l *lab) enter(instrument, values string) string {
	l.Helper()
	return l.do(func(b *bench.Bench, log *event.Batch) error {
		for value := range strings.FieldsSeq(values) {
			if err := b.Enter(log, value, instrument); err != nil {
				return err
			}
		}
		return nil
	})
}

func (l *lab) verify(item verify.Item, points []size.Value, readings string) string {
	set, err := blocks.Builtin("gost-83")
	l.must(err)
	procedure, err := verify.Plan(verify.Request{Item: item, Points: points, Set: set, Conditions: verify.Conditions{Temperature: new(20.5)}})
	l.must(err)
	l.do(func(b *bench.Bench, log *event.Batch) error { return b.Verify(log, procedure, "Student 7") })
	return l.enter(item.ID, readings)
}

func (l *lab) get(path string) *httptest.ResponseRecorder {
	answer := httptest.NewRecorder()
	l.ServeHTTP(answer, httptest.NewRequest("GET", path, nil))
	return answer
}

// printed is a report's text in each language, with single spaces. To look at the files, run go test -artifacts.
type printed struct {
	testing.TB
	text map[*lang.Language]string
}

func (l *lab) print(name, path string) printed {
	l.Helper()
	p, joint := printed{l.TB, map[*lang.Language]string{}}, "?"
	if strings.Contains(path, "?") {
		joint = "&"
	}
	for _, language := range lang.All() {
		answer := l.get(path + joint + "lang=" + language.Tag)
		if answer.Header().Get("Content-Type") != "application/pdf" {
			l.Fatalf("%s: %d %s", path, answer.Code, answer.Body)
		}
		l.must(os.WriteFile(filepath.Join(l.ArtifactDir(), name+"-"+language.Tag+".pdf"), answer.Body.Bytes(), 0o644))
		p.text[language] = strings.Join(strings.Fields(strings.Join(pdftest.Pages(l, answer.Body.Bytes()), " ")), " ")
	}
	return p
}

func (p printed) says(language *lang.Language, phrases ...string) printed {
	p.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(p.text[language], phrase) {
			p.Errorf("no %q in:\n%s", phrase, p.text[language])
		}
	}
	return p
}

// lacks looks at the English.
func (p printed) lacks(phrases ...string) printed {
	p.Helper()
	for _, phrase := range phrases {
		if strings.Contains(p.text[en], phrase) {
			p.Errorf("%q in:\n%s", phrase, p.text[en])
		}
	}
	return p
}

func (l *lab) refuses(path string, status int, reason string) {
	l.Helper()
	if answer := l.get(path); answer.Code != status || !strings.Contains(answer.Body.String(), reason) {
		l.Errorf("%s: got %d %.200q, want %d %q", path, answer.Code, answer.Body, status, reason)
	}
}

package report_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/store"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/uitest/pagetest"
	"gaugebench/ui/internal/uitest/pdftest"
	"gaugebench/ui/report"
)

func TestBenchesAndPlansAreToldApart(t *testing.T) {
	l := pagetest.New(t)
	for _, run := range [][3]string{{"mill", "A", "30 f6"}, {"shop", "B", "30 f7"}, {"shop", "B", "30 f8"}} {
		l.Draw(run[1], run[2])
		l.Start(run[0])
		l.Enter(run[0], "29.97")
	}
	for _, c := range []struct {
		format, bench string
		has           []string
		lacks         string
	}{
		{"pdf", "", []string{
			"more than one plan: pin.", "revision A, mm", "revision B, mm", "revision B (2), mm",
			"pin A L1 mill 1 Ann", "pin B L1 shop 1 Ann", "pin B (2) L1 shop 2 Ann",
		}, "A (2)"},
		{"pdf", "mill", []string{"Date Part Lot Piece", "pin L1 1 Ann"}, "more than one plan"},
		{"as9102", "", []string{"revision A; L1; Bench mill; Ann", "revision B; L1; Bench shop; Ann"}, "L1; Ann"},
		{"as9102", "shop", []string{"revision B; L1; Ann"}, "Bench"},
	} {
		format, err := report.ParseFormat(c.format)
		l.Must(err)
		var file bytes.Buffer
		l.Must(report.Export{Journal: l.Journal, Filter: store.Filter{Bench: c.bench}, Format: format}.Write(t.Context(), &file))
		text := strings.Join(strings.Fields(strings.Join(pdftest.Pages(t, file.Bytes()), " ")), " ")
		for _, want := range c.has {
			if !strings.Contains(text, want) || strings.Contains(text, c.lacks) {
				t.Errorf("%s of bench %q: want %q and no %q in\n%s", c.format, c.bench, want, c.lacks, text)
			}
		}
	}
}

func TestAFirstArticleSaysWhatWasDone(t *testing.T) {
	l := pagetest.New(t)
	l.Write("id = 'pin'\nfeature = [{id = 'd', size = '30 f7'}, {id = 'burr', type = 'check'}, {id = 'l', size = '9 ±0.1', every = 5}]")
	l.Start("mill")
	do := func(act recorder.Act) {
		_, err := l.Recorder.Do("mill", act)
		l.Must(err)
	}
	l.Enter("mill", "29.97", "ok", "9", "29.90")
	do((*bench.Bench).Undo)
	do(func(b *bench.Bench, log *event.Batch) error { return b.HandOver(log, "Bob") })
	do(func(b *bench.Bench, log *event.Batch) error {
		return b.Place(log, bench.Entry{Step: bench.Step{Feature: "d"}, Gauge: bench.File, Text: "29.97"})
	})
	l.Enter("mill", "nok")
	do(l.Recorder.Reinspect("2", true))
	l.Enter("mill", "ok")

	format, err := report.ParseFormat("as9102")
	l.Must(err)
	var file bytes.Buffer
	l.Must(report.Export{Journal: l.Journal, Filter: store.Filter{Piece: "2"}, Format: format}.Write(t.Context(), &file))
	l.Must(os.WriteFile(filepath.Join(t.ArtifactDir(), "first-article.pdf"), file.Bytes(), 0o644))
	pages := pdftest.Pages(t, file.Bytes())
	for page, phrases := range [][]string{
		{"L1; Bob;", "Good; measured again", "Visual or thread check ✗ Not good", "Not due", "29.90 (scrap). No reason was given."},
		{"Good; carried over", "This is a repeated inspection."},
	} {
		text := strings.Join(strings.Fields(pages[page]), " ")
		for _, want := range phrases {
			if !strings.Contains(text, want) || strings.Contains(text, "file") {
				t.Errorf("want %q and no file in\n%s", want, text)
			}
		}
	}
}

package report_test

import (
	"bytes"
	"strings"
	"testing"

	"gaugebench/store"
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

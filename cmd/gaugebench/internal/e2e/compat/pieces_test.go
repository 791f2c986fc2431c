//go:build !race

package compat

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// piece is what must be found of a judged piece. A verdict is given as its remedy, where it has one.
type piece struct {
	name, verdict string
	readings      string // the values that stand, in order; as SIZE/SHOWN where the gauge showed another
	features      string // each one's id and verdict
}

// expectPieces looks for a lot's pieces wherever a person or a program would.
func (l lab) expectPieces(want []piece) {
	listed := l.Get("/pieces?lot=" + l.lot).List("pieces")
	slices.Reverse(listed)
	if len(listed) != len(want) {
		l.T.Fatalf("history has %v, want %v", listed, want)
	}
	if len(want) == 0 {
		return
	}
	db, tables := openSQL(l.T, l.Config.Data), map[string][][]string{"CSV": l.CSV("/api/v1/export?lot=" + l.lot)}
	if !l.Config.Hub { // workbooks and reports are slow, and a hub's come from the same code
		tables["XLSX"] = l.Sheet("/api/v1/export?format=xlsx&lot=" + l.lot)
	}
	var names []string
	for i, p := range want {
		at := listed[i]
		names = append(names, p.name)
		sizes, shown := twofold.ReplaceAllString(p.readings, "$1"), twofold.ReplaceAllString(p.readings, "$2")
		expect(l.T, "history", at.Text("piece")+" "+word(at), p.name+" "+p.verdict)

		record := l.Get("/pieces/" + at.Text("run") + "/" + at.Text("ordinal"))
		undone, _ := record["undone"].([]any)
		var readings, taken, features []string
		for _, e := range record.List("events") {
			switch {
			case slices.Contains(undone, e["seq"]) || e["feature"] == nil:
			case e["type"] == "reading":
				readings = append(readings, e.Text("value"))
				if e["carried"] == nil {
					taken = append(taken, e.Text("value"))
				}
			case e["type"] == "feature":
				features = append(features, e.Text("feature")+" "+word(e))
			}
		}
		expect(l.T, "the record", []string{word(record), strings.Join(readings, " "), strings.Join(features, ", ")}, p.verdict+", "+sizes+", "+p.features)

		view := func(columns, name string) []string {
			return query(l.T, db, `SELECT `+columns+` FROM `+name+` AND run = ? AND ordinal = ? ORDER BY seq`, at.Text("run"), at.Text("ordinal"))
		}
		expect(l.T, "the view pieces", view("lot, piece, ifnull(remedy, verdict)", "pieces WHERE true"), l.lot+" "+p.name+" "+p.verdict)
		expect(l.T, "the view features", view("feature, coalesce(remedy, verdict, '-')", "features WHERE true"), p.features)
		expect(l.T, "the view readings", strings.Join(view("value", "readings WHERE feature IS NOT NULL"), " "), strings.Join(taken, " "))

		for format, rows := range tables {
			expect(l.T, format, cells(rows, at.Text("seq"), "value"), shown)
			expect(l.T, format, slices.Compact(strings.Fields(cells(rows, at.Text("seq"), "piece verdict"))), p.verdict)
		}
		if !l.Config.Hub {
			l.Download("/history/" + at.Text("run") + "/" + at.Text("ordinal"))
			l.expectPrinted("/reports/piece/"+at.Text("run")+"/"+at.Text("ordinal")+".pdf", p.name, l.lot, printed[p.verdict])
		}
	}
	if !l.Config.Hub {
		l.expectPrinted("/reports/lot.pdf?lot="+l.lot, names...)
	}
	contains(l.T, "DFQ", string(l.Download("/api/v1/export?format=dfq&lot="+l.lot)), append(names, "#"+l.lot)...)
}

var twofold = regexp.MustCompile(`(\S+)/(\S+)`)

var printed = map[string]string{"pass": "✓ good", "doubt": "doubt", "incomplete": "incomplete", "rework": "rework", "scrap": "scrap", "fail": "not good"}

func word(outcome daemontest.Document) string {
	return fmt.Sprint(cmp.Or(outcome["remedy"], outcome["verdict"], "-"))
}

// cells returns one column of a piece's rows in an export.
func cells(rows [][]string, inspection, heading string) string {
	var found []string
	for _, row := range rows[1:] {
		if row[slices.Index(rows[0], "inspection id")] == inspection {
			found = append(found, strings.Fields(strings.TrimPrefix(row[slices.Index(rows[0], heading)], "'"))...)
		}
	}
	return strings.Join(found, " ")
}

// expectPrinted looks for words in a PDF, in any case.
func (l lab) expectPrinted(path string, words ...string) {
	l.T.Helper()
	text := strings.ToLower(l.PDF(path))
	for _, word := range words {
		contains(l.T, path, text, strings.ToLower(word))
	}
}

// texts returns some fields of each document, sorted.
func texts(documents []daemontest.Document, paths ...string) (lines []string) {
	for _, document := range documents {
		lines = append(lines, document.Text(paths...))
	}
	slices.Sort(lines)
	return lines
}

func expect[T string | []string](t testing.TB, what string, got T, want string) {
	t.Helper()
	text := fmt.Sprint(got)
	if list, is := any(got).([]string); is {
		text = strings.Join(list, ", ")
	}
	if text != want {
		t.Errorf("%s:\n got %s\nwant %s", what, text, want)
	}
}

func contains(t testing.TB, what, text string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			t.Errorf("%s lacks %q:\n%.1500s", what, word, text)
		}
	}
}

package reportroutes_test

import (
	"bytes"
	"strconv"
	"strings"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/reportroutes"
	"gaugebench/ui/internal/uitest/pdftest"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
	"gaugebench/ui/report"
)

var en, ru, uz = lang.English, lang.Russian, lang.Uzbek

const (
	goodShaft = "29.975 29.975 29.975 29.975 29.975 29.975 60.0 "
	ovalShaft = "29.978 29.970 29.975 29.975 29.975 29.975 60.1 "
	pin       = "id = 'pin'\n[[feature]]\nid = 'd'\nsize = '12 h8'\n"
)

func (l *lab) form(work string) string { return "/reports/lab/" + work + ".pdf?ordinal=1&run=" + l.run }

func TestPiece(t *testing.T) {
	l := newLab(t)
	l.start("shaft-30", "<b>Партия</b>")
	l.enter("M-1", "29.971")
	l.do((*bench.Bench).Undo)
	l.enter("M-1", "29.978 29.970 29.975 29.975 29.975 29.981")
	l.enter("C-1", "60.1")
	l.do(func(b *bench.Bench, log *event.Batch) error { return b.Note(log, 1, "Burr (left end)") })
	p := l.print("piece", "/reports/piece/"+l.run+"/1.pdf").
		says(en, "✗ Rework", "Lot <b>Партия</b>", "1 29.978 29.970", "3 29.975 ✗ 29.981", "Ovality 0.004 0.003 ✗ Not good",
			"radial: half", "Micrometer M-1 M-1 40417", "Burr (left end)", "Student 7").
		says(ru, "Исправимый брак", "1 29,978 29,970").says(uz, "Ovallik 0,004")
	if strings.Contains(p.text[en], "29.971") {
		t.Error("an undone reading is printed")
	}

	l.enter("M-1", "29.975")
	l.print("unfinished", "/reports/piece/"+l.run+"/2.pdf").says(en, "⚠ Incomplete", "not finished", "1 29.975 —")
	l.do((*bench.Bench).Skip)
	l.enter("", "60")
	l.print("skipped", "/reports/piece/"+l.run+"/2.pdf").says(en, "skipped ⚠ Incomplete", "not recorded")
}

func TestPieceWithASweepOrALimitGauge(t *testing.T) {
	l := newLab(t)
	l.start("roller-lobing", "")
	l.enter("", "0 0.003 0.009 0.001 0 0.004 0.008 0.002 0 0.005 0.007 0.001")
	l.do((*bench.Bench).EndSweep)
	l.print("sweep", "/reports/piece/"+l.run+"/1.pdf").says(en, "≤ 0.004 0.003 ✓ Good", "11–12 0.007 0.001", "K = 3")
	l.start("sleeve-plug", "")
	l.enter("", "+- ++")
	l.print("plug", "/reports/piece/"+l.run+"/1.pdf").says(en, "✗ Scrap", "1 GO +, NO-GO −", "2 ✗ GO +, NO-GO +")
}

func TestAFeatureWithoutLimitsIsNotCalledIncomplete(t *testing.T) {
	l := newLab(t)
	l.start(pin+"[[feature]]\nid = 'width'\nsize = 'none'\n", "")
	l.enter("", "11.99 7.25")
	l.print("open", "/reports/piece/"+l.run+"/1.pdf").says(en, "width no limits – 7.25 Not judged")
	l.print("open-lab", l.form("1")).says(en, "✓ Good Not judged")
	l.start("id = 'p'\n[[feature]]\nid = 'width'\nsize = 'none'\n", "L-9")
	l.enter("", "7.25")
	l.print("open-lot", "/reports/lot.pdf?lot=L-9").says(en, "Not judged 1 100.0 1 100.0 In all 1")
}

// A hub has no recorder, and its register lacks the nodes' instruments.
func TestHistoryNeedsNoRegister(t *testing.T) {
	l := newLab(t)
	l.start(pin, "L-1")
	l.enter("X-9", "11.99")
	l.Site = web.NewSite(web.Services{Accounts: l.Accounts, Journal: l.Journal, Log: l.Site.Log})
	reportroutes.RegisterHistory(l.Site)
	l.print("piece", "/reports/piece/"+l.run+"/1.pdf").says(en, "X-9 X-9 — — — — d")
	l.print("lab", l.form("1")).says(en, "X-9 absolute")
	l.print("lot", "/reports/lot.pdf?instrument=X-9").says(en, "In all 1")
	l.print("customer", pinReport).says(en, "X-9 X-9 — — — — d")
	l.refuses("/reports/lab/3.pdf", 404, "not_found")
}

func TestAnImportedReadingIsNotLabelledFile(t *testing.T) {
	l := newLab(t)
	l.start(pin, "L-1")
	l.do(func(b *bench.Bench, log *event.Batch) error {
		return b.Place(log, bench.Entry{Step: bench.Step{Feature: "d"}, Gauge: bench.File, Text: "11.99"})
	})
	l.print("piece", "/reports/piece/"+l.run+"/1.pdf").says(en, "not recorded (imported)").lacks("file")
	l.print("lot", pinReport).says(en, "not recorded (imported)").lacks("file")
	l.print("lab", l.form("1")).lacks("file")
}

func TestAPieceFromANodeNamesIt(t *testing.T) {
	l := newLab(t)
	l.start(pin, "")
	l.enter("", "11.99")
	run, err := strconv.ParseInt(l.run, 10, 64)
	l.must(err)
	inspection, err := report.InspectionOf(t.Context(), l.Journal, run, 1)
	l.must(err)
	inspection.Run.Node = "line-2"
	var document bytes.Buffer
	l.must(report.Piece(&document, en, inspection))
	if text := pdftest.Pages(t, document.Bytes())[0]; !strings.Contains(text, "Bench line-2/main") {
		t.Error(text)
	}
}

func TestLot(t *testing.T) {
	l := newLab(t)
	l.start("shaft-30", "L-1")
	l.enter("C-1", strings.Repeat(goodShaft, 5)+ovalShaft+ovalShaft+strings.Replace(goodShaft, "60.0", "59.7", 1))
	l.start(pin, "L-2")
	l.enter("", "11.99")
	l.start(strings.Replace(pin, "h8", "h6", 1), "L-2")
	l.enter("", "11.98")
	l.print("lot", "/reports/lot.pdf?lot=L-1").
		says(en, "Lot: L-1", "Final yield: 62.5 %", "Good 5 62.5", "Scrap 1 12.5", "remedy unknown 2 25.0", "In all 8",
			"Bearing journal Ovality 2 25.0 shaft-30 Overall length Below the minimum size 1 12.5",
			"29.967 … 29.980 29.970 29.978 8 2", "✗ 59.7 60.1 8 1", "L-1 8 Student 7 ✗ Scrap Overall length").
		says(ru, "выход годных: 62,5 %")
	l.print("changed-limits", "/reports/lot.pdf?part=pin").says(en, "11.973 … 12.000 11.99 11.99 1 0", "11.989 … 12.000 ✗ 11.98 ✗ 11.98 1 1")
	l.print("scrap", "/reports/lot.pdf?verdict=scrap").says(en, "Verdict: Scrap", "Pieces: 2", "no yield")
	l.refuses("/reports/lot.pdf?lot=L-3", 404, "no judged piece")
	l.refuses("/reports/lot.pdf?from=yesterday", 400, "not a date")
}

func TestLotAtItsLimit(t *testing.T) {
	l := newLab(t)
	l.start(pin, "L-1")
	l.enter("", strings.Repeat("11.99 ", 4999)+"12.01")
	l.print("full", "/reports/lot.pdf").says(en, "Final yield: 99.9 %", "Rework 1 0.1", "In all 5000", "5000 Student 7 ✗ Rework")
	l.enter("", "11.99")
	l.refuses("/reports/lot.pdf", 413, "at most 5000 pieces")
	l.refuses(pinReport, 413, "at most 5000 inspections")
}

func TestBlankForms(t *testing.T) {
	l := newLab(t)
	for work, phrases := range map[string][]string{
		"1": {"Table 1.", "Maximum size Minimum size Measured size Good or not good", "Tolerance zones"},
		"2": {"Table 2.1.", "Caliper Micrometer", "1-1 2-2 3-3 4-4 Ovality Lobing", "III-III Taper Taper Saddle Saddle Barrel Barrel"},
		"3": {"0 ____ + 0.00 1 ____ + 5.12", "4 ____ + 21.50 5 ____ + 25.00", "Permissible error of indication ±0.004 mm"},
		"4": {"GO 1-1 GO 2-2 GO 3-3 NO-GO 1-1 NO-GO 2-2 NO-GO 3-3 A-A B-B", "Result GO NO-GO A-A B-B C-C"},
	} {
		l.print("blank"+work, "/reports/lab/"+work+".pdf").says(en, append(phrases, "Student Group Date Supervisor")...).
			says(ru, "Студент Группа Дата Руководитель").says(uz, "Talaba Guruh Sana Rahbar")
	}
}

func TestLab1(t *testing.T) {
	l := newLab(t)
	l.start("lab-1", "")
	l.enter("C-1", "60.10 40.05")
	l.enter("M-1", "23.98")
	l.enter("C-1", "16.05 12.10")
	l.enter("P-1", "45°10'")
	l.print("lab1", l.form("1")).says(en, "70211 0.05 0–150 ±0.05", "60.3 40.000 24.000 16.110", "60.10 40.05 23.98 16.05 12.10 45°10'",
		"✓ Good ✗ Not good ✓ Good", "T = 33", "Student 7 2026-03-04")
}

func TestLab2(t *testing.T) {
	l := newLab(t)
	l.start("lab-2", "")
	l.enter("C-1", "21.95 21.90 22.00 21.85 21.90 21.90")
	l.enter("M-1", "21.94 21.92 21.96 21.90 21.98 21.88")
	l.print("lab2", l.form("2")).says(en, "I-I 21.95 21.90 0.025 — I-I 21.94 21.92 0.01 —", "II-II 22.00 21.85 0.075 —",
		"Taper 0.025 0.00 Taper 0.02 0.02", "Saddle 0.00 0.025 Saddle", "Barrel 0.05 0.00 Barrel", "✗ 0.075", "radial: half")
}

func TestLab2PlacesAGridByItsInstrument(t *testing.T) {
	const part = "id = 'roller'\nform = 'diametral'\n[[feature]]\nid = 'step'\nsize = '20 h12'\ndirections = 2\n" +
		"[[feature]]\nid = 'lobes'\ntype = 'lobing'\nlobes = 3\nvee = 60\nmax = '0.01'\npoints = 2\n[[feature]]\nid = 'length'\nsize = '9 ±0.1'\n"
	l := newLab(t)
	l.start(part, "")
	l.enter("M-1", "19.98 19.95")
	l.enter("", "0 0.006 9.5")
	l.print("micrometer", l.form("2")).says(en, "Caliper Micrometer: 20 h12", "I-I I-I 19.98 19.95 0.03 0.002", "diametral: the whole",
		"Not on this form length: Not good")
	l.start(part, "")
	l.enter("", "19.98")
	l.print("unknown", l.form("2")).says(en, "step: 20 h12 Micrometer", "I-I 19.98 — I-I")
}

func TestLab2BreaksNoNumberWhenFull(t *testing.T) {
	const grid = "size = '120 h6'\nsections = 3\ndirections = 4\n"
	l := newLab(t)
	l.start("id = 'p'\n[[feature]]\nid = 'caliper'\n"+grid+"[[feature]]\nid = 'micrometer'\n"+grid, "")
	l.enter("", strings.Repeat("120.125 ", 24))
	if text := l.print("crowded", l.form("2")).text[ru]; strings.Count(text, "120,125") != 24 {
		t.Error(text)
	}
}

func TestLab3(t *testing.T) {
	l, v := newLab(t), size.MustParse
	seq := l.verify(verify.Item{ID: "M-1", Kind: verify.Micrometer, Serial: "40417", To: v("25"), Resolution: v("0.001")}, nil, "0.000 5.121 10.242 15.359 21.506 25.000")
	l.print("lab3", "/reports/lab/3.pdf?verification="+seq).
		says(en, "40417 0.001 0–25", "20.5", "1 5.12 1.12 + 4 5.121 +0.001", "15.359 −0.001", "21.506 ✗ +0.006", "Not fit for use")
	seq = l.verify(verify.Item{Kind: verify.Caliper, To: v("150"), MPE: v("0.05")}, []size.Value{v("50")}, "0 50")
	l.refuses("/reports/lab/3.pdf?verification="+seq, 400, "is for a micrometer")
}

func TestLab4(t *testing.T) {
	l := newLab(t)
	l.start("lab-4", "")
	l.enter("", "+- +- +- -- +- +-  +- +- ++")
	l.print("lab4", l.form("4")).says(en, "A-A + + + − − −", "B-B + − + − − −", "Shaft 25 h8: Rework", "B-B + − C-C + +", "Bush 25 H8: Scrap")
}

func TestAPieceThatDoesNotSuitIsRefused(t *testing.T) {
	const gauged = "id = 'p'\n[[feature]]\nid = 'd'\ntype = 'go-nogo'\n"
	l := newLab(t)
	for _, c := range []struct{ part, reading, work, reason string }{
		{"lab-4", "+-", "1", "lab-4 has 0"},
		{pin, "12", "2", "pin has 0"},
		{pin + "sections = 4", "12", "2", "d has 4 × 1 sections and directions"},
		{pin, "12", "3", "verification"},
		{pin, "12", "4", "pin has none"},
		{gauged + "size = '9 ±0.1'", "+-", "4", "a shaft or a hole"},
		{gauged + "size = '9 H8'\nsections = 4", "+-", "4", "d has 4 trials"},
		{gauged + "size = '9 h8'\ndirections = 3", "+-", "4", "room for 3 × 2"},
	} {
		l.start(c.part, "")
		l.enter("", c.reading)
		l.refuses(l.form(c.work), 400, c.reason)
	}
	l.refuses("/reports/lab/1.pdf?run=4", 400, "run and ordinal")
	for _, path := range []string{"lab/5.pdf", "lab/3.pdf?verification=1", "piece/" + l.run + "/9.pdf", "piece/" + l.run + "/1", "piece/x/1.pdf", "piece/1/0.pdf"} {
		l.refuses("/reports/"+path, 404, "not_found")
	}
}

func BenchmarkLot(b *testing.B) {
	l := newLab(b)
	l.start("shaft-30", "")
	l.enter("M-1", strings.Repeat(goodShaft, 5000))
	for _, c := range []struct {
		name   string
		status int
	}{{"5000 pieces", 200}, {"refused", 413}} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if got := l.get("/reports/lot.pdf").Code; got != c.status {
					b.Fatal(got)
				}
			}
		})
		l.enter("M-1", goodShaft)
	}
}

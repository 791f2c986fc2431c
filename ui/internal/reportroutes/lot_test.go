package reportroutes_test

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/store/accounts"
	"gaugebench/store/company"
	"gaugebench/store/parts"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/uitest/pdftest"
	"gaugebench/ui/lang"
)

const (
	pinReport  = "/reports/lot/report.pdf?part=pin&lot=L-1"
	twoSizePin = pin + "[[feature]]\nid = 'l'\nname = 'Length'\nsize = '40 ±0.1'\n"
)

func (l *lab) reinspect(piece string, failedOnly bool) { l.do(l.Recorder.Reinspect(piece, failedOnly)) }

func (l *lab) endPiece() {
	l.do(func(b *bench.Bench, log *event.Batch) error { return b.EndPiece(log, 0) })
}

func (l *lab) handOver(operator string) {
	l.do(func(b *bench.Bench, log *event.Batch) error { return b.HandOver(log, operator) })
}

func (l *lab) remeasure(ordinal int, feature, reason string) {
	l.do(func(b *bench.Bench, log *event.Batch) error {
		return b.RemeasureFor(log, ordinal, bench.Step{Feature: feature, Section: 1, Direction: 1}, reason)
	})
}

func (l *lab) decide(part, decision, reason string) {
	l.Helper()
	_, err := l.Recorder.Decide(accounts.Identity{Account: accounts.Account{Name: "Dilnoza", Role: accounts.Engineer}},
		event.Decision{Part: part, Lot: "L-1", Decision: decision, Reason: reason})
	l.must(err)
}

// outline returns a PNG of a stepped shaft, on clear paper.
func (l *lab) outline(width, height int) []byte {
	paper := image.NewNRGBA(image.Rect(0, 0, width, height))
	for step := range 3 {
		box := image.Rect(width*(1+2*step)/8, height*(2+step)/10, width*(3+2*step)/8, height*(8-step)/10)
		draw.Draw(paper, box, image.Black, image.Point{}, draw.Src)
		draw.Draw(paper, box.Inset(2), image.Transparent, image.Point{}, draw.Src)
	}
	var file bytes.Buffer
	l.must(png.Encode(&file, paper))
	return file.Bytes()
}

func (l *lab) workbook(path string, language *lang.Language) *excelize.File {
	l.Helper()
	answer := l.get(strings.Replace(path, ".pdf", ".xlsx", 1) + "&lang=" + language.Tag)
	l.must(os.WriteFile(filepath.Join(l.ArtifactDir(), "lot-"+language.Tag+".xlsx"), answer.Body.Bytes(), 0o644))
	book, err := excelize.OpenReader(answer.Body)
	l.must(err)
	l.Cleanup(func() { book.Close() })
	return book
}

// shown returns a workbook's text as a spreadsheet shows it, with single spaces.
func (l *lab) shown(book *excelize.File) printed {
	var cells []string
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet)
		l.must(err)
		cells = append(cells, slices.Concat(rows...)...)
	}
	return printed{l.TB, map[*lang.Language]string{en: strings.Join(strings.Fields(strings.Join(cells, " ")), " ")}}
}

// Four of nine pieces pass at once, and two more after rework.
func TestAPieceCountsOnce(t *testing.T) {
	l := newLab(t)
	l.start(pin, "L-1")
	l.enter("", "11.99 11.99 12.01 11.99 12.02 11.9 11.99 12.03 11.91")
	l.reinspect("3", false)
	l.enter("", "11.99")
	l.start(pin, "L-1")
	l.reinspect("5", false)
	l.enter("", "11.98")
	for _, path := range []string{"/reports/lot.pdf?lot=L-1", pinReport} {
		l.print("nine", path).says(en, "Pieces: 9. First-pass yield: 44.4 %. Final yield: 66.7 %", "Good 4 44.4 6 66.7",
			"Rework 3 33.3 1 11.1", "In all 9 9", "Re-inspections: 2.", "Above the maximum size 3 33.3", "3↻").says(ru, "44,4 %", "66,7 %")
	}
	l.print("sizes", "/reports/lot.pdf?lot=L-1").says(en, "✗ 11.9 ✗ 12.03 9 5")
	l.print("second-run", "/reports/lot.pdf?run="+l.run).
		says(en, "Pieces: 1. First-pass yield: —. Final yield: 100.0 %", "not in the first-pass yield: 1.")
	l.print("good", "/reports/lot.pdf?verdict=pass").says(en, "Pieces: 6", "they give no yield").lacks("yield:", "100.0")
}

func TestRunningNumbersOutsideALotAreDifferentPieces(t *testing.T) {
	l := newLab(t)
	for _, part := range []string{pin, strings.Replace(pin, "pin", "peg", 1)} {
		l.start(part, "")
		l.enter("", "11.99")
	}
	l.print("two", "/reports/lot.pdf").says(en, "Pieces: 2.").lacks("↻")
}

func TestASkippedFeatureIsNotListedAsFailed(t *testing.T) {
	l := newLab(t)
	l.start(twoSizePin, "L-1")
	l.enter("", "11.9")
	l.endPiece()
	l.print("ended", "/reports/lot.pdf").says(en, "✗ Scrap d Up to event", "39.9 … 40.1 — — 0 0").lacks("d; Length")
}

func TestWhatWasDoneToAPieceIsSaid(t *testing.T) {
	l := newLab(t)
	l.start(twoSizePin+"[[feature]]\nid = 'bore'\nsize = '5 H8'\nevery = 5\n", "L-1")
	l.enter("", "11.9")
	l.endPiece()
	l.enter("", "11.99 40.5")
	l.handOver("Bob")
	l.remeasure(2, "l", "Chip on the anvil")
	l.enter("", "40.2")
	l.reinspect("2", true)
	l.enter("", "40.05")
	const again = "Measured again: Length. The withdrawn reading: 40.5 (not good). Reason: Chip on the anvil"
	for ordinal, phrases := range map[int][]string{
		1: {"The inspection was ended early.", "Student 7"},
		2: {again, "Not due on this piece: bore.", "Bob"},
		3: {"This is a repeated inspection.", "Carried over from the earlier inspection: d.", "Bob"},
	} {
		l.print(fmt.Sprint("piece", ordinal), fmt.Sprintf("/reports/piece/%s/%d.pdf", l.run, ordinal)).says(en, phrases...).lacks("Not judged")
		l.print(fmt.Sprint("lab", ordinal), fmt.Sprintf("/reports/lab/1.pdf?run=%s&ordinal=%d", l.run, ordinal)).says(en, phrases...).lacks("Not judged")
	}
	values := []string{"1 2 2↻", "✗ 11.9 11.99 11.99 †", "? ✗ 40.2 ✱ 40.05", "? — —", "2 Bob " + again, "Student 7, Bob"}
	l.print("lot", pinReport).says(en, values...).says(en, "1 Student 7 The inspection was ended early.")
	l.shown(l.workbook(pinReport, en)).says(en, values...)
}

func TestAWithdrawnSweepOrFormSaysWhatHadFailed(t *testing.T) {
	l := newLab(t)
	l.start("form = 'radial'\n"+pin+"directions = 2\novality = '0.002'\n[[feature]]\nid = 'r'\ntype = 'runout'\nmax = '0.01'\npoints = 3\n", "L-1")
	l.enter("", "11.990 11.980")
	l.do((*bench.Bench).Undo)
	l.do((*bench.Bench).Skip)
	l.enter("", "0 0.03 0.01")
	l.remeasure(1, "r", "Loose centre")
	l.enter("", "0 0.004 0.002")
	p := l.print("voided", pinReport).says(en, "0.004 ✱", "Measured again: r. The failed result: 0.03. Reason: Loose centre",
		"Withdrawn, and not measured again: d 1-2. The withdrawn reading: 11.980. The failed result: ovality 0.005.").lacks("? ✱", "?✱")
	if n := strings.Count(p.text[en], "Loose centre"); n != 1 {
		t.Errorf("the sweep is listed %d times", n)
	}
}

func TestTheDecisionIsStatedPlainly(t *testing.T) {
	const against, changed = "goes against the sample", "has changed since"
	l := newLab(t)
	l.start("sample = 2\n"+pin, "L-1")
	l.print("empty", pinReport).says(en, "No decision has been made", "No piece of this lot has been judged.", "Sample not finished")
	l.shown(l.workbook(pinReport, en)).says(en, "No piece of this lot has been judged.")
	l.enter("", "11.99 11.99")
	l.decide("pin", "accept", "")
	l.print("accepted", pinReport).says(en, "Fixed sample 2, Ac 0, Re 1", "Sample passed", "✓ Lot accepted", "Dilnoza, 2026-03-04 12:00",
		"Inspected by Approved by Student 7 Dilnoza", "No Ppk is given").lacks(against, changed)
	l.enter("", "11.9")
	l.print("outdated", pinReport).says(en, "⚠ Lot accepted", "Then: sample passed. Now: sample failed.").lacks(against)
	l.decide("pin", "accept", "Concession 17")
	l.print("against", pinReport).says(en, "⚠ Lot accepted", against+": sample failed.", "Reason Concession 17").lacks(changed)
	l.decide("pin", "reject", "")
	l.print("rejected", pinReport).says(en, "✗ Lot rejected").lacks("Approved by", against, changed)
}

func TestALotOfTwoPlans(t *testing.T) {
	l := newLab(t)
	l.start("revision = 'A'\n"+pin, "L-1")
	l.enter("", "11.99")
	l.start("revision = 'B'\n"+twoSizePin, "L-1")
	l.enter("", "11.98 40.0")
	for _, report := range []printed{l.print("plans", pinReport), l.shown(l.workbook(pinReport, en))} {
		report.says(en, "more than one plan", "No sampling plan", "revision A, mm No. Feature As drawn Limits 1 1 d",
			"revision B, mm No. Feature As drawn Limits 2 1 d")
	}
}

func TestLongSerialNumbersBreakNoValue(t *testing.T) {
	l := newLab(t)
	l.start(pin, "L-1")
	for n := range 12 {
		l.do(l.Recorder.Name(fmt.Sprintf("%060d", n)))
		l.enter("", "11.9912")
	}
	l.enter("", strings.Repeat("11.9912 ", 12))
	if text := l.print("serials", pinReport).text[en]; strings.Count(text, "11.9912") != 24 {
		t.Error(text)
	}
}

func TestTwoBenchesPiecesOfOneNumberAreToldApart(t *testing.T) {
	l := newLab(t)
	l.start(pin, "L-1")
	l.enter("", "11.99 11.98")
	part, err := plan.Parse("pin.toml", []byte(pin))
	l.must(err)
	l.Recorder.Open("mill")
	for _, act := range []recorder.Act{l.Recorder.Start(part, event.Job{Lot: "L-1"}), l.Recorder.Enter("11.9", "")} {
		_, err := l.Recorder.Do("mill", act)
		l.must(err)
	}
	l.shown(l.workbook(pinReport, en)).says(en, "Pieces: 3.", "Limits 1 (main) 2 1 (mill)", "Inspected by Student 7, not recorded")
}

// Fifteen pieces at 11.980 and fifteen at 11.990 have s = 0.005 × √(30/29) = 0.005085,
// and lie 0.012 above the lower limit, so Ppk is 0.012 / 3s = 0.787.
func TestPpkRestsOnThirtyFirstInspections(t *testing.T) {
	l := newLab(t)
	l.start(pin, "L-1")
	l.enter("", strings.Repeat("11.980 11.990 ", 14)+"11.980")
	l.reinspect("1", false)
	l.enter("", "11.999")
	l.print("few", pinReport).says(en, "No Ppk is given", "30 pieces or more")
	l.enter("", "11.990")
	l.print("enough", pinReport).says(en, "d 30 11.98500 0.00509 0.79", "Too few pieces for a firm estimate")

	l.start(pin, "L-2")
	l.enter("", strings.Repeat("11.99 ", 30))
	l.print("equal", "/reports/lot/report.pdf?part=pin&lot=L-2").says(en, "d 30 — — — —")
}

func TestUsersTextStaysTextInTheWorkbook(t *testing.T) {
	l := newLab(t)
	l.start(pin+"name = '=1+1'\n", "L-1")
	l.do(l.Recorder.Name("007"))
	l.enter("", "12.010")
	_, err := l.Recorder.SetOrder("", event.Order{Part: "pin", Lot: "L-1", Customer: "=SUM(A1)", Order: "0012"})
	l.must(err)
	for _, language := range lang.All() {
		book := l.workbook(pinReport, language)
		for _, c := range []struct {
			sheet       int
			cell, value string
			number      bool
		}{{0, "B2", "=SUM(A1)", false}, {0, "B3", "0012", false}, {1, "E2", "007", false}, {1, "B3", "=1+1", false}, {1, "E3", "12.01", true}} {
			sheet := book.GetSheetName(c.sheet)
			value, _ := book.GetCellValue(sheet, c.cell, excelize.Options{RawCellValue: true})
			kind, _ := book.GetCellType(sheet, c.cell)
			if formula, _ := book.GetCellFormula(sheet, c.cell); value != c.value || formula != "" || (kind == excelize.CellTypeUnset) != c.number {
				t.Errorf("%s!%s holds %q of type %d and the formula %q", sheet, c.cell, value, kind, formula)
			}
		}
	}
}

func TestAMissingDrawingStopsNothing(t *testing.T) {
	l := newLab(t)
	l.start("picture = 'pin.png'\n"+pin, "L-1")
	l.enter("", "11.99")
	const missing = "The picture pin.png is missing, or cannot be read."
	l.print("no-folder", pinReport).says(en, missing)
	l.Parts = parts.Open(t.TempDir())
	l.print("gone", pinReport).says(en, missing)
	l.must(os.WriteFile(filepath.Join(l.Parts.Dir(), "pin.png"), l.outline(400, 200)[:100], 0o644))
	l.print("cut-short", pinReport).says(en, missing)
}

func TestALotReportNeedsItsLot(t *testing.T) {
	l := newLab(t)
	l.refuses("/reports/lot/report.pdf?part=pin", 400, "give its part and lot")
	l.refuses("/reports/lot/report.xlsx?part=pin&lot=L-1", 404, "has no lot")
	l.start(pin, `Вал "7"/3`)
	got := l.get("/reports/lot/report.xlsx?part=pin&lot=Вал+%227%22/3").Header().Get("Content-Disposition")
	if got != `inline; filename="lot-pin-7-3.xlsx"` {
		t.Error(got)
	}
	for revision := range 21 {
		l.start(fmt.Sprintf("revision = 'r%d'\n%s", revision, pin), "L-1")
		l.enter("", "11.99")
	}
	l.refuses(pinReport, 413, "20 plans")
}

// spindle has twelve features, of every kind.
const spindle = `id = 'spindle'
name = 'Шпиндель привода'
revision = 'C'
picture = 'spindle.png'
aql = '2.5'
form = 'radial'
feature = [
  {id = 'journal', name = 'Шейка под подшипник', size = '25 h8', sections = 2, directions = 2, ovality = '0.004', balloon = [25, 14]},
  {id = 'seat', name = 'Посадочный диаметр', size = '20 h8', balloon = [50, 24]},
  {id = 'length', name = 'Общая длина', size = '120 ±0.2', balloon = [50, 92]},
  {id = 'step', name = 'Длина ступени', size = '40 ±0.1', balloon = [75, 70]},
  {id = 'rest', name = 'Замыкающий размер', type = 'derived', formula = 'length - step', size = '80 ±0.3'},
  {id = 'runout', name = 'Биение шейки', type = 'runout', max = '0.02', points = 2, balloon = [0, 0]},
  {id = 'thread', name = 'Резьба M16×1.5', type = 'check', balloon = [90, 50]},
  {id = 'bore', name = 'Отверстие', type = 'go-nogo', size = '8 H8'},
  {id = 'chamfer', name = 'Угол фаски', size = '45° ±1°', every = 10},
  {id = 'groove', name = 'Ширина канавки', size = '3 H12'},
  {id = 'key', name = 'Шпоночный паз', size = '6 ±0.03', balloon = [36, 50]},
  {id = 'collar', name = 'Диаметр бурта', size = '24 h11', balloon = [100, 100]},
]
`

func (l *lab) measureSpindle(n int, seat string) {
	near := func(centre float64, salt int) string {
		return fmt.Sprintf("%.3f ", centre+float64((n*n*7+n*salt+salt)%11-5)/2000)
	}
	l.enter("M-1", near(24.985, 1)+near(24.985, 2)+near(24.985, 3)+near(24.985, 4)+strings.Replace(seat, "good", near(19.984, 5), 1))
	l.enter("C-1", near(120, 6)+near(40, 7))
	l.enter("", "0 "+near(0.008, 8)+"ok +-")
	if n%10 == 1 {
		l.enter("P-1", "45°10'")
	}
	l.enter("C-1", near(3.05, 9)+near(6, 10)+near(23.93, 12))
}

func TestALotAsItsCustomerGetsIt(t *testing.T) {
	l := newLab(t)
	l.Parts, l.Company = parts.Open(t.TempDir()), company.Open(t.TempDir())
	l.must(os.WriteFile(filepath.Join(l.Parts.Dir(), "spindle.png"), l.outline(1200, 500), 0o644))
	l.must(l.Company.Save(company.Company{Name: "АО «Точмаш»", Logo: l.outline(120, 60)}))
	l.startJob(spindle, event.Job{Operator: "Анна Каримова", Lot: "L-1", LotSize: 500})
	for n := 1; n <= 50; n++ {
		seat := "good"
		switch n {
		case 4:
			seat = "20.012"
		case 7:
			l.enter("M-1", "24.901")
			l.remeasure(n, "journal", "Стружка на пятке")
		case 9:
			l.enter("M-1", "24.890")
			l.endPiece()
			continue
		case 31:
			l.handOver("Bobur Aliyev")
		}
		l.measureSpindle(n, seat)
	}
	l.reinspect("4", true)
	l.enter("M-1", "19.991")
	_, err := l.Recorder.SetOrder("", event.Order{Part: "spindle", Lot: "L-1", Customer: "Pump Works", Order: "PO-2026/114"})
	l.must(err)
	l.decide("spindle", "accept", "")

	const path = "/reports/lot/report.pdf?part=spindle&lot=L-1"
	book := l.workbook(path, en)
	for _, report := range []printed{l.print("spindle", path).says(ru, "Протокол контроля партии", "✗ 20,012 19,991"), l.shown(book)} {
		report.says(en, "АО «Точмаш»", "Customer Pump Works", "order PO-2026/114", "revision C", "Lot size 500",
			"letter H, sample 50, Ac 3, Re 4", "Nonconforming: 2.", "First-pass yield: 96.0 %. Final yield: 98.0 %",
			"4 4↻ 5", "✗ 20.012 19.991", "1.5 Шейка под подшипник Ovality ≤ 0.004",
			`45°10'00" — —`, "Micrometer M-1 M-1 40417", "Посадочный диаметр 49", "Bobur Aliyev main 21")
	}
	l.shown(book).says(en, "Not verified")
	l.workbook(path, ru)
	l.print("spindle-summary", "/reports/lot.pdf?lot=L-1")
	l.print("spindle-piece", "/reports/piece/"+l.run+"/51.pdf").says(en, "carried over")

	file := l.get(path).Body.Bytes()
	if listed := string(pdftest.Poppler(t, file, "pdfimages", "-list", "-")); strings.Count(listed, " rgb ") != 2 {
		t.Error("want the logo and the drawing:\n", listed)
	}
	if cells, err := book.GetPictureCells("Report"); len(cells) != 2 {
		t.Error("want the logo and the drawing:", cells, err)
	}
	var pieces []string
	for _, page := range pdftest.Pages(t, file) {
		for line := range strings.Lines(page) {
			if names, isHeader := strings.CutPrefix(line, "No. Feature As drawn Limits"); isHeader {
				pieces = append(pieces, strings.Fields(names)...)
			}
		}
	}
	if len(pieces) != 51 || pieces[4] != "4↻" || pieces[50] != "50" {
		t.Error("each inspection has one column:", pieces)
	}
}

func BenchmarkLotReport(b *testing.B) {
	l := newLab(b)
	l.start(pin+"sections = 10\ndirections = 10\n", "L-1")
	for range 50 {
		l.enter("M-1", strings.Repeat("11.990 ", 100*100))
	}
	for _, format := range []string{"pdf", "xlsx"} {
		b.Run("500000 values as "+format, func(b *testing.B) {
			for b.Loop() {
				if answer := l.get(strings.Replace(pinReport, "pdf", format, 1)); answer.Code != 200 {
					b.Fatal(answer.Body)
				}
			}
		})
	}
}

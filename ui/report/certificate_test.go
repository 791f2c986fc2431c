package report_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/uitest/pdftest"
	"gaugebench/ui/lang"
	"gaugebench/ui/report"
)

var mm = size.MustParse

func micrometer(t testing.TB) verify.Request {
	set, err := blocks.Builtin("gost-83")
	if err != nil {
		t.Fatal(err)
	}
	set.Certificate = "GB-2291"
	return verify.Request{
		Item: verify.Item{Kind: verify.Micrometer, Name: "MK-25", Serial: "A 40417", From: mm("0"), To: mm("25"), Resolution: mm("0.001")},
		Set:  set, Lab: "Oʻlchov laboratoriyasi, Fargʻona", Customer: "Machine shop 2", Approver: "Head of laboratory",
		Conditions: verify.Conditions{Temperature: new(20.4), SoakHours: new(3.5)},
	}
}

// verified takes a reading for each point; "-" is one not read.
func verified(t testing.TB, request verify.Request, readings string) report.Verification {
	t.Helper()
	procedure, err := verify.Plan(request)
	if err != nil {
		t.Fatal(err)
	}
	var values []*size.Value
	for text := range strings.FieldsSeq(readings) {
		if text == "-" {
			values = append(values, nil)
		} else {
			values = append(values, new(mm(text)))
		}
	}
	day := time.Date(2026, 3, 4, 10, 0, 0, 0, time.UTC)
	return report.Verification{Number: "2026-0042", Date: day, Due: day.AddDate(1, 0, 0), Operator: "Inspector 7",
		Procedure: procedure, Result: procedure.Judge(values)}
}

// printed returns a certificate's text as one line, having checked each page's header and footer.
// To look at the files, run go test -artifacts.
func printed(t *testing.T, v report.Verification, title string) string {
	t.Helper()
	var file bytes.Buffer
	if err := report.Certificate(&file, lang.English, v); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(t.ArtifactDir(), "certificate.pdf"), file.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
	pages := pdftest.Pages(t, file.Bytes())
	for i, page := range pages {
		if !strings.HasPrefix(page, title+" No. 2026-0042\n") || !strings.HasSuffix(page, fmt.Sprintf("Page %d of %d", i+1, len(pages))) {
			t.Errorf("page %d is not marked:\n%s", i+1, page)
		}
	}
	return strings.Join(strings.Fields(strings.Join(pages, " ")), " ")
}

func says(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("no %q", phrase)
		}
	}
	if t.Failed() {
		t.Log(text)
	}
}

func isNoPass(t *testing.T, text string) {
	t.Helper()
	for _, phrase := range []string{"Verification certificate", "Fit for use", "2027-03-04"} {
		if strings.Contains(text, phrase) {
			t.Errorf("it says %q", phrase)
		}
	}
}

const good = "0.000 5.121 10.242 15.359 21.503 25.004"

func TestPass(t *testing.T) {
	says(t, printed(t, verified(t, micrometer(t), good), "Verification certificate"),
		"✓ Fit for use", "Laboratory Oʻlchov laboratoriyasi, Fargʻona", "Customer Machine shop 2",
		"Date of verification 2026-03-04", "Next verification due 2027-03-04",
		"Micrometer, MK-25", "Serial number A 40417", "0 to 25 mm", "Error of indication ±4 µm the program's default −1 to +4 µm ✓ within", "five-point", "gost-83", "GB-2291", "by class",
		"Temperature 20.4 °C", "Relative humidity not recorded", "Soak time 3.5 h",
		"5.12 1.12 + 4 5.120 5.121 +1", "15.360 15.359 −1", "−1 to +4 µm", "Size, mm",
		"Resolution rectangular 0.500 √3 0.289", "k = 2", "Simple acceptance", "Not tested: flatness of the faces; parallelism of the faces; measuring force.",
		"Inspector 7", "Head of laboratory", "End of the document", "Page 2 of 2")
}

func TestFailInCyrillic(t *testing.T) {
	request := micrometer(t)
	request.Lab, request.Item.Name, request.Approver = "Лаборатория линейных измерений, Қўқон", "МК-25 «гладкий» ⌀6", "Заведующий лабораторией"
	for i, block := range request.Set.Blocks {
		request.Set.Blocks[i].Actual = block.Nominal.Add(mm("0.00005"))
	}
	text := printed(t, verified(t, request, "0.000 5.121 10.243 15.366 21.507 24.995"), "Notice of unfitness")
	isNoPass(t, text)
	says(t, text, "✗ Not fit for use", request.Lab, "МК-25 «гладкий» Ø6", request.Approver,
		"beyond ±0.004 mm", "5.12010 5.121 +0.9", "✗ outside", "by certificate", "1.12 1.12005")
}

func TestUnfinished(t *testing.T) {
	text := printed(t, verified(t, micrometer(t), "- 5.121 10.242 - 21.503"), "Record of an incomplete verification")
	isNoPass(t, text)
	says(t, text, "fitness is not established", "3 of 5 points", "15.360 — — — ±4 ⚠ not read")
}

func TestHotRoom(t *testing.T) {
	request := micrometer(t)
	request.Conditions.Temperature = new(27.0)
	text := printed(t, verified(t, request, good), "Record of an incomplete verification")
	isNoPass(t, text)
	says(t, text, "27 °C, outside 20 ± 6 °C")
}

func TestIndicator(t *testing.T) {
	request := micrometer(t)
	request.Item = verify.Item{Kind: verify.Indicator, Name: "ИЧ-10", From: mm("0"), To: mm("10"), Resolution: mm("0.001"), MPE: mm("0.015")}
	request.Points, request.HysteresisLimit = []size.Value{mm("2.5"), mm("5"), mm("7.5"), mm("10")}, mm("0.005")
	v := verified(t, request, "")
	var readings []*size.Value
	for i, p := range v.Procedure.Points {
		off := p.Nominal.Scale(1, 1000)
		if p.Direction == verify.Down {
			off = off.Add(mm("0.004"))
		}
		if i == len(v.Procedure.Points)-2 {
			off = off.Add(mm("0.003"))
		}
		readings = append(readings, new(p.Reference.Add(off)))
	}
	v.Result = v.Procedure.Judge(readings)
	text := printed(t, v, "Notice of unfitness")
	isNoPass(t, text)
	says(t, text, "Dial indicator, ИЧ-10", "Serial number not recorded", "7.5 rising", "7.5 falling", "Hysteresis 5 µm the laboratory 7 µm ✗ outside", "The hysteresis at")
}

func TestAStandardsFiguresAreNamedBesideTheLabsOwn(t *testing.T) {
	request := micrometer(t)
	request.Method = verify.Method{Standard: "din-863", Limits: verify.Limits{verify.Flatness: mm("0.0006")}}
	request.Faces.Flatness, request.SetExpired = new(mm("0.0003")), "2026-01-31"
	says(t, printed(t, verified(t, request, good), "Verification certificate"),
		"Error of indication ±4 µm DIN 863 −1 to +4 µm ✓ within", "Error once zero is set ±4 µm DIN 863 +4 µm ✓ within", "Span of the errors — — 5 µm",
		"Flatness of the faces 0.6 µm the laboratory 0.3 µm ✓ within", "Parallelism of the faces 2 µm DIN 863 — ⚠ not tested",
		"from a secondary source", "Not tested: parallelism of the faces; measuring force.", "GB-2291; ⚠ ran out on 2026-01-31")
}

func TestAFailedPointSaysWhichRuleItBroke(t *testing.T) {
	// The errors are −2, +1, −2, −2, −2 and +3 µm. From zero that is +3 µm at 5.12, and +5 µm at 25.
	const readings = "-0.002 5.121 10.238 15.358 21.498 25.003"
	request := micrometer(t)
	request.Method.MPE = verify.Bands{{UpTo: mm("10"), MPE: mm("0.002")}, {UpTo: mm("25"), MPE: mm("0.006")}}
	says(t, printed(t, verified(t, request, readings), "Notice of unfitness"), "outside once zeroed", "+3 µm ✗ outside")

	request.Method = verify.Method{MPE: verify.Bands{{MPE: mm("0.006")}}, Limits: verify.Limits{verify.Span: mm("0.004")}}
	text := printed(t, verified(t, request, readings), "Notice of unfitness")
	says(t, text, "ends a span")
	if strings.Contains(text, "outside once zeroed") {
		t.Errorf("a span's end is blamed on the zero:\n%s", text)
	}
}

func TestItSaysNoMoreThanWasShown(t *testing.T) {
	request := micrometer(t)
	request.Item.Resolution = size.Value{}
	for i, block := range request.Set.Blocks {
		if block.Nominal.Cmp(mm("1.12")) == 0 {
			request.Set.Blocks[i].Actual = mm("1.12037")
		}
	}
	text := printed(t, verified(t, request, good), "Verification certificate")
	// U is a few µm with two digits, so the error of 5.121 − 5.12037 has one decimal.
	says(t, text, "Resolution not recorded", "No resolution was given", "partly by certificate and partly by class", "1.12 1.12037", "4 by class", "5.121 +0.6 ")

	request.Item.Resolution = mm("0.01")
	says(t, printed(t, verified(t, request, good), "Verification certificate"), "over a third of the limit of 0.004 mm")
}

func TestAnInchInstrumentIsShownInInches(t *testing.T) {
	request := micrometer(t)
	request.Set, _ = blocks.Builtin("inch-81")
	// As the register keeps an indicator of 0 to 0.5 in.
	request.Item = verify.Item{Kind: verify.Indicator, To: mm("12.7"), Resolution: mm("0.00254")}
	request.Method = verify.Method{
		Points: []size.Value{mm("0.1in"), mm("0.25in"), mm("0.5in")}, Limits: verify.Limits{verify.Span: mm("0.0005in")}, HysteresisLimit: mm("0.0002in"),
	}
	text := printed(t, verified(t, request, "0in 0.1001in 0.2503in 0.5006in 0.5006in 0.2504in 0.1001in 0in"), "Notice of unfitness")
	says(t, text, "0 to 0.5 in", "Resolution 0.0001 in", "zeroed on a stack of 0.1 in", "The errors span 0.0006 in, over 0.0005 in.", "0.25 rising 0.35 0.2500 0.2503 +0.0003")
	if strings.Contains(text, "mm") || strings.Contains(text, "µm") {
		t.Errorf("it has millimetres: %s", text)
	}
}

func TestNothingToCertify(t *testing.T) {
	unnumbered := verified(t, micrometer(t), good)
	unjudged := unnumbered
	unnumbered.Number, unjudged.Result = " ", verify.Result{}
	for _, v := range []report.Verification{{Number: "1"}, unnumbered, unjudged} {
		var file bytes.Buffer
		if err := report.Certificate(&file, lang.English, v); err == nil || file.Len() > 0 {
			t.Errorf("wrote %d bytes, with error %v", file.Len(), err)
		}
	}
}

func BenchmarkCertificate(b *testing.B) {
	v := verified(b, micrometer(b), good)
	b.ReportAllocs()
	for b.Loop() {
		if err := report.Certificate(io.Discard, lang.English, v); err != nil {
			b.Fatal(err)
		}
	}
}

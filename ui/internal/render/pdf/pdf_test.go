package pdf_test

import (
	"bytes"
	"fmt"
	"image/png"
	"slices"
	"strings"
	"testing"

	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/uitest/pdftest"
	"gaugebench/ui/lang"
)

func write(t *testing.T, landscape bool, fill func(*pdf.Document)) []byte {
	t.Helper()
	d := pdf.New(lang.English, pdf.Setup{Title: "Report", Number: "7-A", Landscape: landscape})
	fill(d)
	var file bytes.Buffer
	if err := d.Write(&file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestTextStaysText(t *testing.T) {
	cases := [][2]string{
		{"Поверка Ўзбек Қҳғ oʻlchov gʻisht o‘ Δσα µ ± ° ′ ″ − ≤ √3 №"},
		{`) Tj ET (\ {nb} %d <b> =A1`},
		{"⌀30 H7", "Ø30 H7"},
		{"и\u0306од", "йод"},
		{"a尺b😀c\xffd\uffffe", "a�b�c�d�e"},
		{"tab\there\x00and\u202ethere", "tab here andthere"},
	}
	page := pdftest.Pages(t, write(t, false, func(d *pdf.Document) {
		for _, c := range cases {
			d.Paragraph(c[0])
			d.Heading(c[0])
		}
	}))[0]
	for _, c := range cases {
		want := c[1]
		if want == "" {
			want = c[0]
		}
		// Poppler leaves out the sign of a missing character.
		strip := strings.NewReplacer("�", "", " ", "").Replace
		if strings.Count(strip(page), strip(want)) != 2 {
			t.Errorf("no %q, plain and bold, in\n%s", want, page)
		}
	}
}

func longTable(d *pdf.Document) {
	table := pdf.Table{
		Groups:  []pdf.Cell{{Text: "Shaft", Span: 2}},
		Columns: []pdf.Column{{Title: "Piece"}, {Title: "Size", Align: pdf.Right}, {Title: "Verdict"}},
	}
	for i := range 120 {
		table.Rows = append(table.Rows, append(pdf.Cells(fmt.Sprint("P", i), "29.975"), pdf.Cell{Text: "scrap", Verdict: verdict.Fail}))
	}
	d.Table(table)
}

func TestTableRepeatsItsHeaderAndLosesNoRow(t *testing.T) {
	for _, landscape := range []bool{false, true} {
		pages := pdftest.Pages(t, write(t, landscape, longTable))
		if len(pages) < 3 {
			t.Fatalf("120 rows took %d pages", len(pages))
		}
		for i, page := range pages {
			if !strings.HasPrefix(page, "Report 7-A\nShaft\nPiece Size Verdict\n") || !strings.HasSuffix(page, fmt.Sprintf("Page %d of %d", i+1, len(pages))) {
				t.Errorf("page %d is\n%s", i+1, page)
			}
		}
		for i := range 120 {
			if row := fmt.Sprintf("\nP%d 29.975 ✗ scrap\n", i); strings.Count(strings.Join(pages, ""), row) != 1 {
				t.Errorf("not once: %q", row)
			}
		}
	}
}

func TestLongTextStaysOnThePaper(t *testing.T) {
	text := strings.Repeat("Ж", 3000) + strings.Repeat(" ЖЖЖЖЖ", 1000)
	pages := pdftest.Pages(t, write(t, false, func(d *pdf.Document) {
		d.Paragraph(text)
		d.Fields(pdf.Field{Label: "Remark", Value: text})
		d.Table(pdf.Table{Columns: make([]pdf.Column, 2), Rows: [][]pdf.Cell{pdf.Cells("1", text)}})
	}))
	if got := strings.Count(strings.Join(pages, ""), "Ж"); got != 3*8000 {
		t.Errorf("%d letters are on the paper, want %d", got, 3*8000)
	}
}

func TestHeadingStaysWithItsTable(t *testing.T) {
	pages := pdftest.Pages(t, write(t, false, func(d *pdf.Document) {
		for height := 225.0; height < 255; height += 2 {
			d.Frames(height, "")
			d.Heading("Results")
			d.Table(pdf.Table{Columns: []pdf.Column{{Title: "Size"}}, Rows: [][]pdf.Cell{pdf.Cells("5.12")}})
			d.NewPage()
		}
	}))
	if got := strings.Count(strings.Join(pages, ""), "Results\nSize\n5.12\n"); got != 15 {
		t.Errorf("%d of 15 sections are whole", got)
	}
}

func TestRowWiderThanItsTableWritesNothing(t *testing.T) {
	d := pdf.New(lang.English, pdf.Setup{})
	d.Table(pdf.Table{Columns: make([]pdf.Column, 1), Rows: [][]pdf.Cell{pdf.Cells("a", "b")}})
	var file bytes.Buffer
	if err := d.Write(&file); err == nil || file.Len() > 0 {
		t.Errorf("wrote %d bytes, with error %v", file.Len(), err)
	}
}

func figure(d *pdf.Document) {
	d.Scenes(&drawing.Scene{Width: 400, Height: 400, Shapes: []drawing.Shape{
		drawing.Rect{From: drawing.Pt(200, 200), To: drawing.Pt(0, 0), Style: drawing.Style{Fill: drawing.Good, Tint: true}},
		drawing.Circle{Centre: drawing.Pt(200, 300), Radius: 50, Style: drawing.Style{Fill: drawing.Bad}},
		drawing.Polygon{Points: []drawing.Point{{X: 300}, {X: 400}, {X: 400, Y: 100}}, Style: drawing.Style{Fill: drawing.Hole}},
		drawing.Text{At: drawing.Pt(380, 380), Text: "Ошибка", Vertical: true},
	}})
}

func TestSceneIsDrawnInPlace(t *testing.T) {
	file := write(t, false, figure)
	if page := pdftest.Pages(t, file)[0]; !strings.Contains(page, "Ошибка") {
		t.Errorf("the label is not in\n%s", page)
	}
	paper, err := png.Decode(bytes.NewReader(pdftest.Poppler(t, file, "pdftoppm", "-png", "-r", "25.4", "-")))
	if err != nil {
		t.Fatal(err)
	}
	// A dot is a millimetre. The scene is 96 square, centred, 22 from the top.
	for at, want := range map[[2]int][]int{
		{81, 46}:  {223, 236, 227}, // 14 % of #177538 on white
		{105, 94}: {0xc2, 0x1f, 0x2b},
		{148, 27}: {0x0b, 0x5c, 0xad},
		{133, 42}: {255, 255, 255},
	} {
		r, g, b, _ := paper.At(at[0], at[1]).RGBA()
		got := []int{int(r >> 8), int(g >> 8), int(b >> 8)}
		if !slices.EqualFunc(got, want, func(a, b int) bool { return max(a-b, b-a) <= 2 }) {
			t.Errorf("at %v mm the colour is %v, want %v", at, got, want)
		}
	}
}

func TestSameInputGivesSameBytes(t *testing.T) {
	fill := func(d *pdf.Document) { figure(d); longTable(d) }
	first := write(t, false, fill)
	if !bytes.Contains(first, []byte("/CreationDate (D:19700101000000)")) {
		t.Error("the file is dated by the clock")
	}
	for range 5 {
		if !bytes.Equal(write(t, false, fill), first) {
			t.Fatal("two runs differ")
		}
	}
}

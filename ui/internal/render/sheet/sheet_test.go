package sheet_test

import (
	"testing"

	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/internal/render/sheet"
)

func TestText(t *testing.T) {
	s := sheet.Sheet{Title: "Stack"}
	s.Add(sheet.Heading("Блоки"), sheet.Figure{Scene: &drawing.Scene{}},
		sheet.Table{Columns: []sheet.Column{{Title: "мм", Number: true}, {Title: "Known"}}, Rows: [][]string{{"1.005", "no"}, {"50", "yes"}}},
		sheet.Facts{{Label: "Sum", Value: "51.005"}, {Label: "Blocks", Value: "2"}}, sheet.Warning("Wipe them."), sheet.Note("At 20 °C."))
	const want = `Stack

Блоки
-----

   мм  Known
1.005  no
   50  yes

Sum     51.005
Blocks  2

! Wipe them.

At 20 °C.
`
	if got := s.Text(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestPart(t *testing.T) {
	const name = `"Bore" <a> \ [[feature]]`
	part, err := sheet.Sheet{Features: []sheet.Feature{{"id": "bore", "name": name, "size": "30 H7", "sections": 2}}}.Part("bush")
	if err != nil {
		t.Fatal(err)
	}
	if f := part.Features[0]; f.Name != name || f.Sections != 2 || f.Limits.Max.String() != "30.021" {
		t.Errorf("the feature is %+v", f)
	}
}

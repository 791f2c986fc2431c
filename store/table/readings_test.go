package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

func shaft(t testing.TB) *plan.Part {
	part, err := plan.Parse("p", []byte(`id = "shaft"
feature = [{id = "journal", name = "Шейка", size = "30 f6", sections = 2, directions = 2}, {id = "length", size = "60 ±0.2"}]`))
	if err != nil {
		t.Fatal(err)
	}
	return part
}

func TestReadingsFindTheirCells(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"in order, pieces mixed", "piece,feature,value\nB,length,5\nA,journal,9\nB,journal,1\nB,journal,2", "B: 1 2 - - 5 A: 9 - - - -"},
		{"by cell", "piece,feature,section,direction,value\nA,journal,2,1.0,3\nA,journal,1,2,2\nA,length,,,5", "A: - 2 3 - 5"},
		{"by section", "piece,feature,section,value\nA,journal,2,3\nA,journal,2,4", "A: - - 3 4 -"},
		{"by direction", "piece,feature,direction,value\nA,journal,2,2\nA,journal,2,4", "A: - 2 - 4 -"},
		{"a blank keeps its turn", "piece,feature,value\nA,journal,1\nA,journal,\nA,journal,3", "A: 1 - 3 - -"},
		{"Russian", "№;Деталь;Параметр;Сечение;Значение, мм;Результат\n1;A;ШЕЙКА;2;3;годен", "A: - - 3 - -"},
		{"Uzbek", "Detal;Oʻlcham;Kesim;Yo‘nalish;Qiymat\nA;journal;2;2;4", "A: - - - 4 -"},
		{"wide", "piece;note;length, mm;journal 2 1;Journal 1–2\nA;x;5;3;2\nB;;;;", "A: - 2 3 - 5 B: - - - - -"},
		{"wide, in order", "piece;journal;journal;journal;journal\nA;1;;3;4", "A: 1 - 3 4 -"},
		{"wide, a row a section", "piece;section;journal;journal;length\nA;2;3;4;\nA;1;1;2;5", "A: 1 2 3 4 5"},
	} {
		pieces, err := ReadPieces("t", strings.NewReader(c.text), shaft(t))
		var got []string
		for i := 0; err == nil && i < pieces.Len(); i++ {
			got = append(got, pieces.name(i)+":")
			for _, reading := range slices.Concat(pieces.grid(i, 0), pieces.grid(i, 1)) {
				got = append(got, cmp.Or(pieces.at(reading.text), "-"))
			}
		}
		if err != nil || strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %v, %v, want %s", c.name, got, err, c.want)
		}
	}
}

func TestUnclearReadingsAreRefused(t *testing.T) {
	const long = "piece,feature,section,direction,value\n"
	for text, want := range map[string]string{
		long:                      "t: the table has a header but no readings",
		long + "1,jornal,1,1,30":  `t:2: the part has no feature "jornal": did you mean "journal"?`,
		long + "1,journal,3,1,30": "t:2: journal has no section 3",
		long + "1,journal,1,0,30": `t:2: "0" is not the number`,
		long + ",journal,1,1,30":  "t:2: the row does not say which piece",
		long + "1,length,,,n/a":   "t:2: ",
		long + "1,length,,,60°":   `t:2: 60°00'00" is an angle`,
		long + "1,journal,1,1,30\n2,length,,,60\n1,journal,1,1,30": "t:4: piece 1 already has a reading of journal in section 1, direction 1, on line 2",
		long + strings.Repeat("1,journal,,,30\n", 5):               "t:6: piece 1 has more readings",
		long + "Total":                             "t:2: the row does not say which feature",
		"piece,length\n1,60\n1,60":                 "t:3: piece 1 already has a reading of length, on line 2",
		"piece,journal 1-1,lenght\n1,30,60":        `t:1: the column "lenght"`,
		"piece,length,journal A\n1,60,30":          `t:1: the column "journal A"`,
		"piece,length,bore 1-1\n1,60,30":           `t:1: the part has no feature "bore"`,
		"piece,journal 1-3\n1,30":                  "t:1: journal has no direction 3",
		"piece,length (mm),unit\n1,60,in":          "t:2: the row says in",
		"piece,part,length\n1,shaft,60\n2,pin,60":  "t:3: the table mixes",
		"Report\npiece,feature,valeu\n1,length,60": "t:2: the header needs these columns: value",
	} {
		if _, err := ReadPieces("t", strings.NewReader(text), shaft(t)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestReadingsThatWouldBeMisjudgedAreRefused(t *testing.T) {
	part, err := plan.Parse("p", []byte(`id = "rail"
feature = [{id = "edge", type = "straightness", max = "0.01"}, {id = "rz", size = "6.3 max", other_unit = "µm"}]`))
	if err != nil {
		t.Fatal(err)
	}
	const long = "piece,feature,point,value\n"
	for text, want := range map[string]string{
		long + "1,edge,10,0\n1,edge,30,0.2\n1,edge,20,0.1": "<nil>",
		long + "1,edge,1,0\n1,edge,2,0.1\n1,edge,4,0.2":    "t:4: piece 1 leaves out or repeats a point of edge",
		long + "1,edge,1,0\n1,edge,2,0.1\n1,edge,2,0.2":    "t:4: piece 1 leaves out or repeats a point of edge",
		"piece,edge 1,edge 2,edge 4\n1,0,0.1,0.2":          "t:2: piece 1 leaves out or repeats a point of edge",
		"piece,rz (mm)\n1,0.01":                            `t:2: rz is measured in µm, not "mm"`,
		"piece,rz,\n1,6,9":                                 "t:2: 6,9 may be one number",
		"piece,rz\n1,6E+00":                                `t:2: "6E+00" has an exponent`,
	} {
		if _, err := ReadPieces("t", strings.NewReader(text), part); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

// A table that was read must be judged to its end: check prints as it goes.
func FuzzReadPieces(f *testing.F) {
	f.Add("piece,feature,section,direction,value,unit\n1,journal,1,2,\"1,18\",in\n1,length,,,60,")
	f.Add("Title\r\npiece;journal 1-1;journal 2;length (mm)\r\n1;29,975;;60\r\n2;;;")
	f.Add("piece;date;time;lot;length\n1;2024-03-25 00:00:00;0.5;L7;60")
	part := shaft(f)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := ReadHistory("t", strings.NewReader(text), part); err != nil && !strings.HasPrefix(err.Error(), "t:") {
			t.Fatalf("the refusal names no file: %v", err)
		}
		pieces, err := ReadPieces("t", strings.NewReader(text), part)
		if err != nil {
			return
		}
		judged := 0
		err = bench.JudgeAll(part, pieces.All(), func(piece *bench.Piece, _ []event.Event) error {
			read := slices.Concat(pieces.grid(judged, 0), pieces.grid(judged, 1))
			for i, cell := range slices.Concat(piece.Features[0].Cells, piece.Features[1].Cells) {
				value, _ := size.Parse(pieces.at(read[i].text), read[i].unit) // zero for a missing reading
				if piece.Name != pieces.name(judged) || cell.Value.Cmp(value) != 0 {
					t.Fatalf("read %v, judged %v", read, piece)
				}
			}
			judged++
			return nil
		})
		if err != nil || judged != pieces.Len() {
			t.Fatalf("judged %d of %d: %v", judged, pieces.Len(), err)
		}
	})
}

func BenchmarkMillionRows(b *testing.B) {
	var text strings.Builder
	text.WriteString("piece,feature,section,direction,value\n")
	for i := range 1_000_000 {
		fmt.Fprintf(&text, "%d,journal,%d,%d,29.9%d\n", i/4, i%4/2+1, i%2+1, 60+i%23)
	}
	part := shaft(b)
	for b.Loop() {
		if _, err := ReadPieces("t", strings.NewReader(text.String()), part); err != nil {
			b.Fatal(err)
		}
	}
}

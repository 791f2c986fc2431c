package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/plan"
)

// contents reads a table of a pin with one diameter, and returns its pieces or its refusal.
func contents(t testing.TB, file []byte) string {
	part, err := plan.Parse("pin.toml", []byte("id = 'pin'\nfeature = [{id = 'd', size = '30 f6'}]"))
	if err != nil {
		t.Fatal(err)
	}
	pieces, err := ReadPieces("t", bytes.NewReader(file), part)
	if err != nil {
		return err.Error()
	}
	var all []string
	for piece := range pieces.All() {
		entry := append(piece.Entries, bench.Entry{})[0]
		all = append(all, fmt.Sprintf("%s=%s%s", piece.Name, entry.Text, entry.Unit))
	}
	return strings.Join(all, " ")
}

// workbook has a cover, and then a sheet whose one value is stored and shown as given.
func workbook(t testing.TB, stored, format string) []byte {
	book := excelize.NewFile()
	defer book.Close()
	_, badSheet := book.NewSheet("Data")
	style, badStyle := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
	err := cmp.Or(badSheet, badStyle, book.SetCellStr("Sheet1", "A1", "Cover"), book.SetSheetRow("Data", "B3", &[]any{"Piece", "d"}),
		book.SetSheetRow("Data", "B5", &[]any{"007", nil, nil, "a remark"}), book.SetCellDefault("Data", "C5", stored), book.SetCellStyle("Data", "C5", "C5", style))
	file, badFile := book.WriteToBuffer()
	if err := cmp.Or(err, badFile); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestAWorkbookGivesNumbersAsTyped(t *testing.T) {
	for _, c := range [][3]string{
		{"29.975000000000001", "0.0", "007=29.975mm"},
		{"29.979999999999997", "0", "007=29.98mm"},
		{"5.0000000000000001E-3", "0.00E+00", "007=0.005mm"},
		{"-2.4999999999998579E-2", "General", "007=-0.025mm"},
		{"25000", "#,##0.00", "007=25000mm"},
		{"46143", "d-mmm", `t:5: "2026-05-01 00:00:00"`},
		{"46143", "dd.mm.yyyy", `t:5: "2026-05-01 00:00:00"`},
		{"46143", "mmm-yy", `t:5: "2026-05-01 00:00:00"`},
	} {
		if got := contents(t, workbook(t, c[0], c[1])); !strings.HasPrefix(got, c[2]) {
			t.Errorf("%s shown as %s: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func archive(t *testing.T, name string, size uint64) []byte {
	var file bytes.Buffer
	out := zip.NewWriter(&file)
	_, err := out.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: size})
	if err := cmp.Or(err, out.Close()); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestOtherFilesAreRefusedByName(t *testing.T) {
	for want, file := range map[string][]byte{
		"(.xls)": []byte("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"), "(.ods)": archive(t, "content.xml", 0), "not a table": archive(t, "word/document.xml", 0),
		"absurd size": archive(t, "xl/worksheets/sheet1.xml", 1<<30), "damaged": workbook(t, "1", "0")[:2000],
	} {
		if got := contents(t, file); !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestTrimmingsAreNoPieces(t *testing.T) {
	for text, want := range map[string]string{
		"```csv\npiece,d\n1,29.975\n```\n":                   "1=29.975mm",
		"| piece | d |\n|---|--:|\n| 1 | 29.975 |\n":         "1=29.975mm",
		"piece;d\nNo.;[in]\n1;1,18\n":                        "1=1,18in",
		"piece;d\n1;29,975\nChecked by: Ivanov\nPage 1 of 1": "1=29,975mm",
		"piece,feature,value\n1,d,29.975\nEnd of report,,\n": "1=29.975mm",
		"piece;d\n1;29,975\nИтого;1\nmax;29,975\n":           "1=29,975mm",
		"piece;d\n1;29,975\n2;\nSN-3;\n":                     "1=29,975mm 2= SN-3=",
		"piece;d\nleft;29,975\nright;\nmean;29,97\n":         "left=29,975mm right= mean=29,97mm",
		"piece;d\nSN 1;29,975\nSN 22\n":                      "SN 1=29,975mm SN 22=",
		"piece;d (mm)\n;in\n1;1,18\n":                        "t:2: the row says in, and its column's heading mm",
		"piece;d;other\n;µm;mm\n1;29975;1\n":                 `t:2: unknown unit "µm": use mm or in`,
		"piece,feature,value,unit\nA,d,,mm\nB,d,29.975,mm\n": "A= B=29.975mm",
	} {
		if got := contents(t, []byte(text)); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func FuzzWorkbookCell(f *testing.F) {
	f.Add("2.9975000000000001E-1", "0.0")
	f.Add("46143.5", "d-mmm")
	f.Fuzz(func(t *testing.T, stored, format string) {
		if format == "" || len(format) > 100 {
			t.Skip()
		}
		if got := contents(t, workbook(t, stored, format)); !strings.HasPrefix(got, "007=") && !strings.HasPrefix(got, "t:") {
			t.Fatalf("neither the piece nor a placed refusal: %s", got)
		}
	})
}

package imports_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/store/imports"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectSize(t *testing.T, of string, got size.Value, want string) {
	t.Helper()
	if got.Cmp(size.MustParse(want)) != 0 {
		t.Errorf("%q gives %s, want %s", of, got.WithUnit(), want)
	}
}

func TestAHeadingGivesItsUnit(t *testing.T) {
	for _, sheet := range []string{
		"Feature;Size (in)\nd;1 ±0.01\n",
		"Feature;Size\n;in\nd;1 ±0.01\n",
		"Feature;Nominal (in);Upper;Lower\nd;1;0.01;-0.01\n",
		"Feature;Nominal (in);Upper (mm);Lower (mm)\nd;1;0.254;-0.254\n",
		"Feature;Size (in);Type;Max (mm)\nd;;runout;25.654\n",
	} {
		file, err := imports.Read("pin.csv", strings.NewReader(sheet), nil)
		must(t, err)
		expectSize(t, sheet, file.Plans[0].Features[0].Limits.Max, "25.654 mm")
	}
	file, err := imports.Read("pin.csv", strings.NewReader("Feature;Size (mm);Guard (in)\nd;20 ±0.1;0.001\n"), nil)
	must(t, err)
	expectSize(t, "the guard", file.Plans[0].Features[0].Guard, "0.0254 mm")

	_, err = imports.Read("pin.csv", strings.NewReader("Feature;Size (in);Unit\nd;1 ±0.01;mm\n"), nil)
	if err == nil || !strings.Contains(err.Error(), "pin.csv:2: the row says mm") {
		t.Errorf("a row against its heading gives %v", err)
	}
}

func expectVerdicts(t *testing.T, file *imports.File, want string) {
	t.Helper()
	tally, err := file.Rehearse(t.Context(), nil, nil)
	must(t, err)
	if fmt.Sprint(tally.Verdicts) != want {
		t.Errorf("the verdicts are %v, want %s", tally.Verdicts, want)
	}
}

func TestASweepGivenUpDoesNotPassItsNamesake(t *testing.T) {
	part, err := plan.Parse("disc.toml", []byte(`id = "disc"
feature = [{id = "rim", type = "runout", max = "0.05"}, {id = "d", size = "20 ±0.1"}]`))
	must(t, err)
	file, err := imports.Read("disc.csv", strings.NewReader(`piece,feature,value,inspection id,sweep skipped
A,rim,0.00,7,yes
A,rim,0.01,7,yes
A,d,20.0,7,
A,rim,0.00,9,
A,rim,0.01,9,
A,d,20.0,9,
`), part)
	must(t, err)
	expectVerdicts(t, file, "map[incomplete:1 pass:1]")
}

func workbook(t *testing.T, rows ...[]any) *bytes.Reader {
	book := excelize.NewFile()
	for i, row := range rows {
		must(t, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	content, err := book.WriteToBuffer()
	must(t, err)
	return bytes.NewReader(content.Bytes())
}

func TestWorkbooksBringAPlanAndItsHistory(t *testing.T) {
	plans, err := imports.Read("pin.xlsx", workbook(t, []any{"Feature", "Min (in)", "Max (in)"}, []any{"d", 0.99, 1.01}), nil)
	must(t, err)
	file, err := imports.Read("may.xlsx", workbook(t,
		[]any{"Serial", "Lot", "Time", "d (mm)"},
		[]any{1, "L7", "2021-05-01 08:15", 25.654},
		[]any{2, "L7", time.Date(2021, 5, 2, 8, 15, 0, 0, time.UTC), 25.655},
	), plans.Plans[0])
	must(t, err)
	expectVerdicts(t, file, "map[fail:1 pass:1]")
	for piece := range file.Histories[0].Pieces {
		if at, _ := piece.Span(); piece.Lot != "L7" || at.Format(time.DateTime) != "2021-05-0"+piece.Name+" 08:15:00" {
			t.Errorf("piece %s is of lot %q, at %v", piece.Name, piece.Lot, at)
		}
	}
}

func TestDeviationsInOtherUnitsAreNotPassedOver(t *testing.T) {
	for _, unit := range []string{"µm", "microns", "inches"} {
		sheet := fmt.Sprintf("feature,nominal,general,Upper (%s),Lower (%[1]s)\nd,30,ISO 2768-m,21,0\n", unit)
		if _, err := imports.Read("pin.csv", strings.NewReader(sheet), nil); err == nil || !strings.Contains(err.Error(), `pin.csv:1: the column "Upper (`+unit) {
			t.Errorf("%s: got %v", unit, err)
		}
	}
}

func TestASizeTakesTheLimitsBesideIt(t *testing.T) {
	for row, want := range map[string]string{
		"30;0,021;0;;": "30.021", "30;;;29,9;30,05": "30.05", "30;;;;": "30.2", "30 f7;;;29,9;30,05": "29.980",
	} {
		file, err := imports.Read("pin.csv", strings.NewReader("Параметр;General;Размер;Верхнее отклонение;Нижнее отклонение;Мин;Макс\nd;ISO 2768-m;"+row), nil)
		must(t, err)
		expectSize(t, row, file.Plans[0].Features[0].Limits.Max, want)
	}
}

func TestDeviationsAreNotTakenForLimits(t *testing.T) {
	_, err := imports.Read("pin.csv", strings.NewReader("feature,nominal,min,max\nd,30,-0.1,0.1\n"), nil)
	if err == nil || !strings.Contains(err.Error(), "pin.csv:2: the limit 0.1 is far from the size 30") {
		t.Errorf("got %v", err)
	}
}

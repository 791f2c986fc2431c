package daemon_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func TestOpenLimitsAndOtherUnitsShowAsWritten(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("clip.toml", `id = "clip"
feature = [{id = "burr", size = "0.02 max"}, {id = "pull", size = "50 min", other_unit = "N"}, {id = "width", size = "none"}]`)
	lab.Post("/benches/main/start", `{"part": "clip"}`)
	shows := func(path, want string) {
		t.Helper()
		_, body := lab.Fetch("GET", path, nil)
		if !strings.Contains(string(body), want) {
			t.Errorf("%s lacks %q", path, want)
		}
		for _, wrong := range []string{"1000000", "NO-GO enters"} {
			if strings.Contains(string(body), wrong) {
				t.Errorf("%s shows %q", path, wrong)
			}
		}
	}
	// The needle is halfway from 0 to 0.02, and a quarter of the way from 50 to 100, on a scale from 20% to 80%.
	for _, step := range [][2]string{{"0.01", `class="needle" x="50.00%"`}, {"62.5", `class="needle" x="35.00%"`}, {"7.25", "<output>7.25"}} {
		lab.Post("/benches/main/enter", `{"value": "`+step[0]+`"}`)
		shows("/", step[1])
	}
	shows("/wall", "clip")
	shows("/history/1/1", "62.5 N")
	shows("/api/v1/parts/clip", `"other_unit":"N"`)
	shows("/api/v1/export", "62.5,N,62.5,50,,N")

	_, body := lab.Fetch("GET", "/api/v1/export?format=as9102-xlsx", nil)
	book, err := excelize.OpenReader(bytes.NewReader(body))
	lab.Must(err)
	rows, err := book.GetRows(book.GetSheetName(0))
	lab.Must(err)
	if text := fmt.Sprint(rows); !strings.Contains(text, "Not judged") || strings.Contains(text, "1000000") {
		t.Errorf("the first-article report is %s", text)
	}
}

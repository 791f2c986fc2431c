package daemon_test

import (
	"fmt"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func enterFrom(lab *daemontest.Lab, instrument, values string) (last daemontest.Document) {
	for value := range strings.FieldsSeq(values) {
		last = lab.Post("/benches/main/enter", fmt.Sprintf(`{"value": %q, "instrument": %q}`, value, instrument)).List("events")[0]
	}
	return last
}

func TestAReadingRecordsHowItsInstrumentStood(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("pin.toml", "id = 'pin'\n[[feature]]\nid = 'd'\nsize = '25 ±0.1'\n")
	measure := func(value, want string) {
		t.Helper()
		lab.Post("/benches/main/start", `{"part": "pin"}`)
		if got := enterFrom(lab, "MK-1", value).Text("verdict", "instrument_status", "out_of_range"); got != want {
			t.Errorf("%s: got %s, want %s", value, got, want)
		}
	}
	verify := func(values string) {
		lab.Post("/benches/main/verify", `{"instrument": "MK-1", "set": "gost-87"}`)
		enterFrom(lab, "MK-1", values)
	}
	const right, wrong = "0 5.12 10.24 15.36 21.5 25", "0 5.12 10.246 15.366 21.5 25"

	lab.Post("/instruments", mk1)
	measure("25", "pass unverified -")
	measure("25.001", "pass unverified true")
	lab.Call("PUT", "/instruments/MK-1", strings.Replace(mk1, "{", `{"certified": "2020-01-01", `, 1))
	measure("25", "pass overdue -")
	verify(wrong)
	lab.Post("/benches/main/undo", "")
	lab.Post("/benches/main/undo", "")
	lab.Post("/benches/main/undo", "")
	lab.Post("/benches/main/undo", "")
	measure("25", "pass overdue -")
	verify(wrong)
	measure("25", "pass failed -")
	lab.Restart()
	measure("25.001", "pass failed true")
	verify(right)
	measure("25", "pass valid -")

	var cautions []string
	for _, piece := range lab.Get("/pieces").List("pieces") {
		cautions = append(cautions, piece.Text("caution"))
	}
	if got, want := strings.Join(cautions, " "), "- failed failed overdue overdue out_of_range -"; got != want {
		t.Errorf("history has %s, want %s", got, want)
	}
}

func TestNoPageOrReportShowsACleanGoodFromADoubtfulInstrument(t *testing.T) {
	lab := daemontest.Measuring(t)
	lab.Post("/instruments", strings.Replace(mk1, "{", `{"certified": "2020-01-01", `, 1))
	if page := string(lab.Download("/?instrument=MK-1")); !strings.Contains(page, "the next size is outside the range of MK-1, 0 to 25 mm") {
		t.Error("the bench does not warn before the first reading")
	}
	run := enterFrom(lab, "MK-1", strings.Repeat("29.970 ", 6)).Text("run")
	if page := string(lab.Download("/")); !strings.Contains(page, "the last reading is outside the range of MK-1") {
		t.Error("the bench does not warn of the reading")
	}
	// What was recorded must outlast the mending of the register.
	lab.Call("PUT", "/instruments/MK-1", strings.Replace(mk1, `"25"`, `"50"`, 1))

	const overdue, outside = "Read with an overdue instrument", "Read outside the instrument’s range"
	page := func(path string) string { return string(lab.Download(path)) }
	sheet := func(path string) string { return fmt.Sprint(lab.Sheet(path)) }
	for _, c := range []struct {
		path string
		read func(string) string
		want []string
	}{
		{"/", page, []string{overdue, outside}},
		{"/history", page, []string{overdue}},
		{"/history/" + run + "/1", page, []string{overdue, outside, "MK-1: Overdue"}},
		{"/reports/piece/" + run + "/1.pdf", lab.PDF, []string{overdue, outside, "Overdue"}},
		{"/reports/lot.pdf?lot=L7", lab.PDF, []string{overdue + " (MK-1). Pieces: 1", outside}},
		{"/reports/lab/2.pdf?ordinal=1&run=" + run, lab.PDF, []string{overdue, outside}},
		{"/api/v1/export?format=as9102", lab.PDF, []string{overdue, outside}},
		{"/api/v1/export?format=as9102-xlsx", sheet, []string{overdue, outside}},
		{"/api/v1/export?format=csv", page, []string{",overdue,yes"}},
		{"/api/v1/export?format=xlsx", sheet, []string{"overdue yes"}},
		{"/api/v1/export?format=dfq", page, []string{"K0009/1 instrument: [overdue out_of_range]"}},
	} {
		text := c.read(c.path)
		for _, want := range c.want {
			if !strings.Contains(text, want) {
				t.Errorf("%s does not say %q", c.path, want)
			}
		}
	}
}

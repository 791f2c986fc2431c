package browser_test

import (
	"fmt"
	"math"
	"net/http"
	"strconv"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// wantFigure checks a field of the instrument's latest study, and returns the study's number.
func wantFigure(t *testing.T, lab *daemontest.Lab, field string, want float64) (seq string) {
	t.Helper()
	seq = lab.Get("/instruments/MK-1/studies").List("studies")[0].Text("seq")
	text := lab.Get("/studies/" + seq).Text("study." + field)
	if got, err := strconv.ParseFloat(text, 64); err != nil || math.Abs(got/want-1) > 1e-6 {
		t.Errorf("%s is %s, want %g", field, text, want)
	}
	return seq
}

func TestStudyRepeatability(t *testing.T) {
	lab := calibrationLab(t)
	tab := browser.Open(t, lab.Base+"/instruments/history?id=MK-1")
	tab.ExpectFailedLoads()
	tab.Click("#new-study")
	tab.See("#setup", "Appraisers")
	retype(tab, "appraisers", "Ada, Bek")
	retype(tab, "parts", "3")
	retype(tab, "trials", "1\r")
	tab.See("[name=trials][aria-invalid=true]", "1")
	tab.See("[name=appraisers]", "Ada, Bek")
	photograph(t, tab, "study-form")
	retype(tab, "trials", "2\r")
	tab.See("#obstacles", "number of parts is 3, under 5")
	photograph(t, tab, "study-obstacles")
	tab.Click("#setup button.primary")
	tab.See(".link-state", "Live")

	// Piece n is 17.n00 in the first trial and 17.n02 in the second.
	measure := func(i int) {
		tab.See("#task", fmt.Sprintf("READING %d OF 12", i+1))
		tab.See("#appraiser", []string{"Ada", "Bek"}[i/3%2])
		lab.Press("micrometer", fmt.Sprintf("17.%s0%d", strings.TrimPrefix(tab.Text("#piece"), "Piece "), i/6*2))
	}
	for i := range 7 {
		measure(i)
	}
	lab.Press("micrometer", "17.999")
	tab.See("#task", "READING 9 OF 12")
	tab.See("#receipt", "Taken")
	for _, path := range []string{"/", "/wall", "/study?bench=main", "/history", "/instruments"} {
		if _, body := lab.Fetch("GET", path, nil); strings.Contains(string(body), "17.999") {
			t.Errorf("%s shows a hidden value", path)
		}
	}
	photograph(t, tab, "study-guide")
	tab.Click("#undo")
	tab.See("#task", "READING 8 OF 12")
	lab.Must(lab.Close())
	tab.See("#offline", "not live")
	lab.Restart()
	tab.SeeNothing("#offline")
	for i := 7; i < 12; i++ {
		measure(i)
	}

	tab.See("#outcome", "PDF")
	photograph(t, tab, "study-result")
	// Six cells have 2 µm² each about their means; pooled, that is over 6 + 2 degrees of freedom.
	seq := wantFigure(t, lab, "anova.ev", math.Sqrt(12.0/8)/1000)
	report := tab.Eval(`document.getElementById("report").pathname`)
	if answer, body := lab.Fetch("GET", report, nil); !strings.HasPrefix(string(body), "%PDF-") {
		t.Errorf("%s: %s %.100q", report, answer.Status, body)
	}
	tab.Click("#undo")
	tab.See("#task", "READING 12 OF 12")
	for _, path := range []string{report, "/studies/" + seq} {
		if answer, _ := lab.Fetch("GET", path, nil); answer.StatusCode != http.StatusNotFound {
			t.Errorf("%s of an undone study: %s", path, answer.Status)
		}
	}

	tab.Visit(lab.Base + "/instruments")
	tab.See("html[data-link=live] #gauge-list", "micrometer")
	lab.Press("micrometer", "17.202")
	tab.See("[data-heard]", "•••")
}

func TestStudyType1(t *testing.T) {
	lab := calibrationLab(t)
	tab := browser.Open(t, lab.Base+"/study?instrument=MK-1&kind=type1")
	tab.ExpectFailedLoads()
	retype(tab, "reference", "10")
	retype(tab, "readings", "25\r")
	tab.See("#form-refusal", "tolerance")
	retype(tab, "tolerance", "0,009\r")
	tab.See("#obstacles", "a tenth of the tolerance is 0.0009")
	retype(tab, "tolerance", "0,008\r") // another obstacle is shown in its turn
	tab.See("#obstacles", "a tenth of the tolerance is 0.0008")
	retype(tab, "tolerance", "0,1\r")
	tab.See(".link-state", "Live")
	lab.Press("micrometer", "10.001")
	tab.See("#receipt", "10.001")
	photograph(t, tab, "study-type1")
	for range 12 {
		lab.Press("micrometer", "10.000", "10.002")
	}
	tab.See("#outcome", "0.001 mm (from the register)")
	// The bias and s are both 1 µm.
	seq := wantFigure(t, lab, "cgk", (10-1)/3.0)

	tab.Visit(lab.Base + "/instruments/history?id=MK-1")
	tab.See("#studies", "Type 1")
	photograph(t, tab, "study-list")
	tab.Click("#studies tbody a")
	tab.See("#outcome", "Cgk")
	tab.Visit(lab.Base + "/studies/" + seq + "?lang=ru")
	photograph(t, tab, "study-kept-ru")
}

func TestStudyRoutes(t *testing.T) {
	lab := calibrationLab(t)
	for body, want := range map[string]string{
		`{"kind": "grr"}`:                         "choose an instrument",
		`{"kind": "grr", "instrument": "MK-9"}`:   "no instrument",
		`{"kind": "grr", "instrument": "MK-1"}`:   "appraisers",
		`{"kind": "type1", "instrument": "MK-1"}`: "reference",
		`{"kind": "grr", "resolution": "0.0001"}`: "resolution",
	} {
		if status, answer := lab.Call("POST", "/benches/main/study", body); status/100 != 4 || !strings.Contains(answer.Text("error.message"), want) {
			t.Errorf("%s: %d %v, want a refusal with %q", body, status, answer, want)
		}
	}
	lab.Post("/benches/main/study", `{"kind": "grr", "instrument": "MK-1", "appraisers": ["Ada"]}`)
	lab.Post("/benches/main/enter", `{"value": "10"}`)
	lab.Post("/benches/main/stop", `{}`)
	listed := lab.Get("/instruments/MK-1/studies").List("studies")[0]
	if got := listed.Text("kind", "verdict"); got != "grr incomplete" {
		t.Errorf("a stopped study is listed as %s", got)
	}
	for _, path := range []string{"/studies/%s", "/reports/study/%s.pdf"} {
		if answer, _ := lab.Fetch("GET", fmt.Sprintf(path, listed.Text("seq")), nil); answer.StatusCode != http.StatusOK {
			t.Errorf("%s of a stopped study: %s", path, answer.Status)
		}
	}
}

func TestStudyPagesAreAccessible(t *testing.T) {
	lab := calibrationLab(t)
	tab := browser.Open(t, lab.Base+"/study")
	audit := func() {
		for _, scheme := range []string{"light", "dark"} {
			tab.Prefer(scheme)
			tab.Audit()
		}
	}
	audit()
	lab.Post("/benches/main/study", `{"kind": "grr", "instrument": "MK-1", "appraisers": ["Ada"], "parts": 2, "trials": 2}`)
	tab.Visit(lab.Base + "/study?bench=main")
	lab.Press("micrometer", "10.001")
	tab.See("#receipt", "Taken")
	audit()
	lab.Press("micrometer", "10.002", "10.004", "10.008")
	tab.See("#outcome", "PDF")
	audit()
	tab.Visit(lab.Base + "/studies/" + lab.Get("/instruments/MK-1/studies").List("studies")[0].Text("seq"))
	audit()
}

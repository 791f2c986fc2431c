package report_test

import (
	"bytes"
	"strings"
	"testing"

	"gaugebench/inspect/msa"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/uitest/pdftest"
	"gaugebench/ui/lang"
	"gaugebench/ui/report"
)

func TestStudyReport(t *testing.T) {
	grr := msa.Request{Kind: msa.GRR, Instrument: "MK-25", Appraisers: []string{"A"}, Parts: 10, Tolerance: mm("0.1")}
	type1 := msa.Request{Kind: msa.Type1, Trials: 3, Reference: new(mm("10")), Tolerance: mm("0.03")}
	for _, c := range []struct {
		request msa.Request
		missing int
		want    []string
	}{
		{grr, 0, []string{"The gauge is acceptable", "MK-25", "0.001 mm (from the readings)", "R&R (GRR) 0.00100 0.00 0.00 6.00", "Ranges by appraiser", "A 2 20.001 20.002 20.003"}},
		{grr, 1, []string{"Incomplete", "29 of 30 readings"}},
		{type1, 0, []string{"not acceptable", "Bias 0.00200 mm", "Cg 1.00", "Cgk 0.33", "Run chart", "10.001 10.002 10.003"}},
	} {
		study, err := msa.Plan(c.request)
		if err != nil {
			t.Fatal(err)
		}
		var readings []*size.Value // 10 mm a part and 1 µm a trial, so σ is 1 µm
		for _, step := range study.Steps[c.missing:] {
			readings = append(readings, new(mm("10").Times(int64(step.Part)).Add(mm("0.001").Times(int64(step.Trial)))))
		}
		var file bytes.Buffer
		if err := report.Study(&file, lang.English, report.GaugeStudy{Study: study, Result: study.Judge(readings)}); err != nil {
			t.Fatal(err)
		}
		text := strings.Join(pdftest.Pages(t, file.Bytes()), "\n")
		for _, want := range c.want {
			if !strings.Contains(text, want) {
				t.Errorf("no %q in:\n%s", want, text)
			}
		}
	}
}

// A result that was stored before steps were judged keeps its verdict, and is not given today's rules.
func TestAStoredStudyIsNotJudgedAnew(t *testing.T) {
	study, err := msa.Plan(msa.Request{Kind: msa.Type1, Trials: 2, Reference: new(mm("20")), Tolerance: mm("0.06")})
	if err != nil {
		t.Fatal(err)
	}
	stored := msa.Result{Verdict: verdict.Pass, Capability: &msa.Capability{Readings: []size.Value{mm("20"), mm("20.01")}, Mean: 20, S: 0.001}}
	text := report.StudyText(lang.English, study, stored)
	if !strings.Contains(text, "The gauge is acceptable") || strings.Contains(strings.ToLower(text), "resolution") {
		t.Error(text)
	}
}

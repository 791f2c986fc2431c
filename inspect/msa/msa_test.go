package msa_test

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gaugebench/inspect/msa"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

var mm = size.MustParse

// written reads "1 3, 5 7 | 2 4, 6 8": bars part the appraisers, and commas the parts.
func written(text string) (sheet msa.Sheet) {
	for a, appraiser := range strings.Split(text, "|") {
		for p, part := range strings.Split(appraiser, ",") {
			for _, value := range strings.Fields(part) {
				sheet.Rows = append(sheet.Rows, msa.Row{Appraiser: string(rune('A' + a)), Part: strconv.Itoa(p + 1), Value: mm(value)})
			}
		}
	}
	return sheet
}

func judged(t *testing.T, r msa.Request, text string) msa.Result {
	t.Helper()
	study, readings, err := written(text).Plan(r)
	if err != nil {
		t.Fatal(err)
	}
	return study.Judge(readings)
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-4*math.Abs(want)) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

var grr = msa.Request{Kind: msa.GRR}

// Cell means 2, 12 | 4, 14 give SS of 200 for parts, 8 for appraisers, 0 for
// interaction and 8 within, which pooled has 5 degrees of freedom.
func TestPooledInteraction(t *testing.T) {
	r := judged(t, grr, "1 3, 11 13 | 3 5, 13 15")
	if !r.ANOVA.Pooled {
		t.Error("the interaction is not pooled")
	}
	near(t, "EV", r.ANOVA.EV, math.Sqrt(1.6))
	near(t, "AV", r.ANOVA.AV, math.Sqrt((8-1.6)/4))
	near(t, "PV", r.ANOVA.PV, math.Sqrt((200-1.6)/4))
	near(t, "%GRR", r.ANOVA.PercentGRR, 100*math.Sqrt(3.2/52.8))
	// For two values d₂ = 2/√π and d₂* = √2.
	near(t, "EV by ranges", r.Ranges.EV, math.Sqrt(math.Pi))
	near(t, "AV by ranges", r.Ranges.AV, math.Sqrt(2-math.Pi/4))
	near(t, "PV by ranges", r.Ranges.PV, math.Sqrt(50))
	near(t, "the limit of ranges", r.RangeLimit, 2*3.2665)
	if r.ANOVA.NDC != 5 || r.Verdict != verdict.Incomplete {
		t.Errorf("ndc %d and %s, want 5, and incomplete for a study so small", r.ANOVA.NDC, r.Verdict)
	}
}

// Cell means 2, 22 | 8, 16 give SS of 392, 0, 72 and 8. F(1, 4) = 36 is t = 6, whose p is 0.0038825.
func TestKeptInteraction(t *testing.T) {
	r := judged(t, grr, "1 3, 21 23 | 7 9, 15 17")
	near(t, "p", *r.ANOVA.InteractionP, 0.0038825)
	near(t, "EV", r.ANOVA.EV, math.Sqrt2)
	near(t, "AV, its negative part set to 0", r.ANOVA.AV, math.Sqrt(35))
	near(t, "PV", r.ANOVA.PV, math.Sqrt(80))
}

func TestTrialsKeepTheirNumbers(t *testing.T) {
	sheet := written("2 1, 6 5")
	for i := range sheet.Rows {
		sheet.Rows[i].Trial = strconv.Itoa(2 - i%2)
	}
	study, readings, err := sheet.Plan(grr)
	if err != nil {
		t.Fatal(err)
	}
	if first := study.Judge(readings).Cells[0][1].Readings[0]; first.Cmp(mm("5")) != 0 {
		t.Errorf("trial 1 of part 2 is %s, want 5", first)
	}
}

func TestType1(t *testing.T) {
	r := judged(t, msa.Request{Kind: msa.Type1, Reference: new(mm("1000")), Tolerance: mm("0.06")}, "999.998 999.999 1000.000")
	near(t, "bias", r.Bias, -0.001)
	near(t, "Cg", r.Cg, 2)
	near(t, "Cgk", r.Cgk, 5.0/3)
	near(t, "p", r.BiasP, 1-math.Sqrt(3.0/5)) // t = √3 with two degrees of freedom
}

func TestVerdicts(t *testing.T) {
	within := func(tolerance string) msa.Request { return msa.Request{Kind: msa.GRR, Tolerance: mm(tolerance)} }
	type1 := func(reference, tolerance string) msa.Request {
		return msa.Request{Kind: msa.Type1, Reference: new(mm(reference)), Tolerance: mm(tolerance)}
	}
	tenth := strings.Repeat("0.1 0.2 0.3, 9.1 9.2 9.3,", 5) // 6σ = 0.6
	series := strings.Repeat("4.9 5.1 ", 12) + "5"          // s = 0.1
	for _, c := range []struct {
		request  msa.Request
		readings string
		want     verdict.Verdict
		because  string
	}{
		{within("6"), tenth, verdict.Pass, ""},
		{within("5.999"), tenth, verdict.Doubt, "10.002 % of the tolerance, over 10 %"},
		{within("2"), tenth, verdict.Doubt, "30 % of the tolerance"},
		{within("1.99"), tenth, verdict.Fail, "over 30 %"},
		{within("100"), strings.Repeat("1 2,", 20), verdict.Doubt, "categories is 0"},
		{grr, "1 2, 1 2", verdict.Fail, "100 % of the total"},
		{grr, "0.1 0.1, 0.7 0.7 | 0.1 0.1, 0.7 0.7", verdict.Incomplete, "all equal"},
		{grr, strings.Repeat("1 1, 90 90,", 5) + "|" + strings.Repeat("1.1 1.1, 90.1 90.1,", 5), verdict.Doubt, "agree exactly"},
		{type1("5", "3.99"), series, verdict.Pass, ""},
		{type1("5", "3.98"), series, verdict.Fail, "Cg is 1.327, under 1.33"},
		{type1("5.2", "5"), series, verdict.Fail, "Cgk is 1,"},
		{type1("5", "50"), strings.Repeat("4.9 5.1 ", 5), verdict.Doubt, "readings is 10"},
		{type1("5", "50"), "4.9 5.1", verdict.Incomplete, "too small"},
		{within("100"), "1 1.1, 9 9.1", verdict.Incomplete, "too small"},
		{type1("5", "1"), "5.1 5.10 5.1", verdict.Incomplete, "all equal"},
	} {
		r, because := judged(t, c.request, c.readings), ""
		if len(r.Reasons) > 0 {
			because = r.Reasons[0].Err().Error()
		}
		if r.Verdict != c.want || !strings.Contains(because, c.because) {
			t.Errorf("%s within %s: %s (%s), want %s (%s)", c.readings, c.request.Tolerance, r.Verdict, because, c.want, c.because)
		}
	}
}

func TestPlanShufflesEachRound(t *testing.T) {
	request := msa.Request{Kind: msa.GRR, Appraisers: []string{"A", "B"}, Seed: 7}
	study, err := msa.Plan(request)
	if err != nil {
		t.Fatal(err)
	}
	orders := map[[10]int]bool{}
	for round := range slices.Chunk(study.Steps, 10) {
		var order [10]int
		for i, step := range round {
			if step.Appraiser != request.Appraisers[len(orders)%2] || step.Trial != len(orders)/2+1 || slices.Contains(order[:], step.Part) {
				t.Fatalf("round %v", round)
			}
			order[i] = step.Part
		}
		orders[order] = true
	}
	if again, _ := msa.Plan(request); len(orders) != 6 || !reflect.DeepEqual(again, study) {
		t.Errorf("%d orders in 6 rounds, or the seed does not fix them", len(orders))
	}
	if part, err := study.Part(); err != nil || part.Index(study.Steps[59].ID) != 59 || part.Features[59].Cells() != 1 {
		t.Error("the part does not follow the steps")
	}
	r := study.Judge([]*size.Value{nil, new(mm("1"))})
	if r.Verdict != verdict.Incomplete || !strings.Contains(r.Reasons[0].Err().Error(), "1 of 60") {
		t.Errorf("an unfinished study: %+v", r)
	}
}

func TestPlanRefuses(t *testing.T) {
	one := []string{"A"}
	for want, r := range map[string]msa.Request{
		"grr or type1":   {},
		"appraisers":     {Kind: msa.GRR},
		"different name": {Kind: msa.GRR, Appraisers: []string{"A", " a"}},
		"parts":          {Kind: msa.GRR, Appraisers: one, Parts: 1},
		"trials":         {Kind: msa.GRR, Appraisers: one, Trials: -1},
		"at most 1000":   {Kind: msa.GRR, Appraisers: []string{"A", "B", "C"}, Parts: 50, Trials: 10},
		"width":          {Kind: msa.GRR, Appraisers: one, Tolerance: mm("-1")},
		"reference":      {Kind: msa.Type1, Tolerance: mm("1")},
	} {
		if _, err := msa.Plan(r); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: %v, want %q", r, err, want)
		}
	}
}

// Few distinct values make the studies with no spread of one sort or another.
func TestAnyStudySurvivesJSON(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		request := msa.Request{Kind: msa.Type1, Trials: rapid.IntRange(2, 3).Draw(t, "trials"), Reference: new(mm("0")), Tolerance: mm("0.1")}
		if n := rapid.IntRange(0, 3).Draw(t, "appraisers"); n > 0 {
			request.Kind, request.Parts, request.Appraisers = msa.GRR, 2, []string{"A", "B", "C"}[:n]
		}
		study, err := msa.Plan(request)
		if err != nil {
			t.Fatal(err)
		}
		var readings []*size.Value
		for range study.Steps {
			readings = append(readings, new(mm(rapid.SampledFrom([]string{"0.1", "0.7"}).Draw(t, "reading"))))
		}
		type record struct {
			Study  *msa.Study
			Result msa.Result
		}
		var back record
		text, err := json.Marshal(record{study, study.Judge(readings)}) // refuses NaN
		if err != nil || json.Unmarshal(text, &back) != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if !reflect.DeepEqual(back.Study.Judge(readings), back.Result) {
			t.Fatalf("changed by JSON: %s", text)
		}
	})
}

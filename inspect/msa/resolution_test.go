package msa_test

import (
	"fmt"
	"strings"
	"testing"

	"gaugebench/inspect/msa"
	"gaugebench/inspect/size"
)

// summary gives reasons as "code arg arg; code".
func summary(reasons []msa.Reason) string {
	var each []string
	for _, reason := range reasons {
		text := string(reason.Code)
		for _, arg := range reason.Args {
			text += " " + arg.String()
		}
		each = append(each, text)
	}
	return strings.Join(each, "; ")
}

// judgedWith returns the verdict, the resolution and the reasons of a gauge whose step the register states, unless that is empty.
func judgedWith(t *testing.T, r msa.Request, stated, text string) string {
	t.Helper()
	study, readings, err := written(text).Plan(r)
	if err != nil {
		t.Fatal(err)
	}
	if stated != "" {
		study.Resolution = msa.Resolution{Step: mm(stated), Origin: msa.FromRegister}
	}
	found := study.Judge(readings)
	return fmt.Sprintf("%s, %s %s, [%s]", found.Verdict, found.Resolution.Step, found.Resolution.Origin, summary(found.Reasons))
}

// In every case Cg and Cgk are over 1.33, or there are none, so the step alone decides.
func TestResolutionOfType1(t *testing.T) {
	for name, c := range map[string]struct{ tolerance, stated, others, want string }{
		"a sixth":             {"0.06", "", "20.01", "fail, 0.01 readings, [coarse_for_tolerance 0.01 0.006]"},
		"padded with zeros":   {"0.06", "", "20.0100", "fail, 0.01 readings, [coarse_for_tolerance 0.01 0.006]"},
		"exactly a tenth":     {"0.1", "", "20.01", "pass, 0.01 readings, []"},
		"just over a tenth":   {"0.099999999", "", "20.01", "fail, 0.01 readings, [coarse_for_tolerance 0.01 0.009999999]"},
		"a vernier":           {"0.45", "", "19.95 20.05", "fail, 0.05 readings, [coarse_for_tolerance 0.05 0.045]"},
		"no two a step apart": {"0.42", "", "19.96 20.06", "pass, 0.02 readings, []"},
		"inches in mm":        {"0.12", "", "19.9873 20.0127", "fail, 0.0127 readings, [coarse_for_tolerance 0.0127 0.012]"},
		"inches, rounded":     {"0.11", "", "19.987 20.012", "doubt, 0.001 readings, [wide_gaps 0.012 0.011]"},
		"stated coarse":       {"0.06", "0.01", "20.001", "fail, 0.01 register, [coarse_for_tolerance 0.01 0.006]"},
		"stated, no spread":   {"0.06", "0.01", "", "fail, 0.01 register, [no_spread; coarse_for_tolerance 0.01 0.006]"},
		"unknown, no spread":  {"0.06", "", "", "incomplete, 0 , [no_spread]"},
		"stated fine":         {"0.06", "0.001", "20.002", "pass, 0.001 register, []"},
		// A fine gauge puts a second value on a grid of ten steps once in 10, and three more once in 1000.
		"two on a grid":         {"0.06", "0.001", "20.01", "doubt, 0.001 register, [wide_gaps 0.01 0.006]"},
		"four on a grid":        {"0.2", "0.001", "19.99 20.01 20.02", "pass, 0.01 readings, []"},
		"four on a finer grid":  {"0.2", "0.001", "19.995 20.005 20.01", "pass, 0.001 register, []"},
		"four on a coarse grid": {"0.09", "0.001", strings.Repeat("20 ", 100) + "19.99 20.01 20.02", "fail, 0.01 readings, [coarse_for_tolerance 0.01 0.009]"},
	} {
		request := msa.Request{Kind: msa.Type1, Reference: new(mm("20")), Tolerance: mm(c.tolerance)}
		if got := judgedWith(t, request, c.stated, strings.Repeat("20.000 ", 49)+c.others); got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}

func TestResolutionOfRR(t *testing.T) {
	// Of ten parts, five are 1 and five are 2. One reading of 100 is a step off, so EV = 0.1 step.
	ones, twos := strings.Repeat("1 ", 10)+",", strings.Repeat("2 ", 10)+","
	study := func(odd string) string {
		return strings.Repeat(ones, 5) + strings.Repeat(twos, 4) + strings.Repeat("2 ", 9) + odd
	}
	for _, c := range []struct{ tolerance, odd, want string }{
		{"1", "2.1", "pass, 0.1 readings, []"},
		{"0.7", "2.1", "fail, 0.1 readings, [coarse_for_tolerance 0.1 0.07]"},
		// With the odd reading at 2 + e, the means give TV² = (2.5 + 0.1·e + 0.009·e²)/9 + 0.009·e².
		{"0", "2.25", "pass, 0.25 readings, []"},
		{"0", "2.5", "fail, 0.5 readings, [coarse_for_variation 0.5 0.3208]"},
	} {
		request := msa.Request{Kind: msa.GRR, Tolerance: mm(c.tolerance)}
		if got := judgedWith(t, request, "", study(c.odd)); got != c.want {
			t.Errorf("%s within %s: %s, want %s", c.odd, c.tolerance, got, c.want)
		}
	}
}

func TestObstacles(t *testing.T) {
	design := func(parts, appraisers, trials int) msa.Request {
		return msa.Request{Kind: msa.GRR, Parts: parts, Appraisers: []string{"A", "B", "C"}[:appraisers], Trials: trials}
	}
	type1 := func(readings int, tolerance string) msa.Request {
		return msa.Request{Kind: msa.Type1, Trials: readings, Reference: new(size.Value), Tolerance: mm(tolerance)}
	}
	for _, c := range []struct {
		request msa.Request
		want    string
	}{
		{design(10, 3, 3), ""}, {design(10, 3, 2), ""}, {design(10, 2, 3), ""}, {design(5, 2, 3), ""},
		{design(19, 1, 2), "few_repeats 19 20"},
		{design(5, 2, 2), "few_repeats 10 20"},
		{design(9, 1, 2), "too_small; few_repeats 9 20"},
		{design(4, 3, 10), "few_parts 4 5"},
		{design(2, 1, 2), "too_small; few_repeats 2 20; few_parts 2 5"},
		{type1(25, "0.1"), ""},
		{type1(10, "0.1"), "few_readings 10 25"},
		{type1(9, "0.1"), "too_small; few_readings 9 25"},
		{type1(50, "0.06"), "coarse_for_tolerance 0.01 0.006"},
	} {
		study, err := msa.Plan(c.request)
		if err != nil {
			t.Fatal(err)
		}
		study.Resolution = msa.Resolution{Step: mm("0.01"), Origin: msa.FromRegister}
		if got := summary(study.Obstacles()); got != c.want {
			t.Errorf("%+v: %q, want %q", c.request, got, c.want)
		}
	}
}

package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gaugebench/inspect/bench"
)

// findings says why a feature did not pass, or else gives its verdict.
func findings(f *bench.Feature) string {
	if f.Waived() {
		return "not due"
	}
	var clauses []string
	var cells []int
	found := f.Findings()
	for i, finding := range found {
		text := findingText(f, finding)
		cells = append(cells, finding.Cells...)
		if i+1 < len(found) && findingText(f, found[i+1]) == text {
			continue // two answers with one wording share a clause
		}
		clauses, cells = append(clauses, text+atCells(f, cells)), nil
	}
	return cmp.Or(strings.Join(clauses, "; "), string(f.Outcome().Verdict), "no limits")
}

// atCells names the cells of a finding, unless it is about all of them.
func atCells(f *bench.Feature, cells []int) string {
	if len(cells) == 0 || len(cells) == len(f.Cells) {
		return ""
	}
	slices.Sort(cells)
	names := make([]string, len(cells))
	for i, cell := range cells {
		names[i] = f.Plan.CellName(cell)
	}
	return " at " + strings.Join(names, " ")
}

var badAnswers = map[string]string{"--": "GO stops", "++": "NO-GO enters", "-+": "NO-GO enters", "nok": "failed the check"}

func findingText(f *bench.Feature, finding bench.Finding) string {
	switch finding.Cause {
	case bench.OverLimit:
		return fmt.Sprintf("%s over %s", f.Plan.Type, f.Plan.Limits.Max)
	case bench.InGuardBand:
		return "in a guard band"
	case bench.BadAnswer:
		return cmp.Or(badAnswers[finding.Answer], finding.Answer)
	case bench.TooFewPoints:
		return fmt.Sprintf("only %d of %d readings", len(f.Cells), f.Plan.LeastPoints())
	case bench.NotEnded:
		return fmt.Sprintf("given up after %d readings", len(f.Cells))
	case bench.TermMissing:
		return "a term is not measured"
	case bench.FormExceeded:
		deviation := finding.Deviation
		return fmt.Sprintf("%s %s over %s", deviation, f.Result.Form[deviation], f.Plan.FormLimits[deviation])
	}
	return string(finding.Cause) // which is plain English
}

package bench_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
)

func describe(findings []bench.Finding) string {
	var lines []string
	for _, f := range findings {
		line := fmt.Sprintf("%s: %s %s%s", f.Outcome.Word(), f.Cause, f.Deviation, f.Answer)
		if f.Cells != nil {
			line += fmt.Sprint(" ", f.Cells)
		}
		if f.By.Sign() != 0 {
			line += " by " + f.By.String()
		}
		lines = append(lines, strings.Join(strings.Fields(line), " "))
	}
	return strings.Join(lines, "; ")
}

// finished enters values into a piece's features, gives up those that are still due, and returns the piece.
func finished(t *testing.T, features, values string) (place, *bench.Piece) {
	p := start(t, "form = 'radial'\n"+features)
	p.enter(values)
	for p.Previous() == nil {
		p.must(p.Skip(p.log))
	}
	return p, p.Previous()
}

func TestFindings(t *testing.T) {
	const (
		runout   = "[[feature]]\nid = 'r'\ntype = 'runout'\nmax = '0.02'\n"
		straight = "[[feature]]\nid = 's'\ntype = 'straightness'\nmax = '0.01'\n"
		plug     = "[[feature]]\nid = 'g'\ntype = 'go-nogo'\nsize = '10 H7'\nsections = 5\n"
		link     = length + "[[feature]]\nid = 'gap'\ntype = 'derived'\nformula = '2 * length'\nsize = '120 ±0.1'\n"
	)
	for _, c := range []struct{ name, features, values, want string }{
		{"good", journal, "29.967 29.980 29.97 29.97 29.97 29.97", ""},
		{"no limits", "[[feature]]\nid = 'd'\nsize = 'none'\n", "7", ""},
		{"both sides, each by its worst", journal, "29.982 29.960 29.985 29.97 29.966 29.97",
			"scrap: too small [1 4] by 0.007; rework: too large [0 2] by 0.005"},
		{"an unfinished grid", journal, "29.97 29.981 29.97 29.97", "rework: too large [1] by 0.001; incomplete: not measured [4 5]"},
		{"form alone", journal + "ovality = '0.003'\ntaper = '0.003'\n", "29.968 29.978 29.968 29.978 29.968 29.978",
			"fail: form exceeded ovality by 0.002"},
		{"form of a surface to rework", journal + "ovality = '0.003'\n", "29.97 29.99 29.97 29.97 29.97 29.97",
			"rework: too large [1] by 0.010; rework: form exceeded ovality by 0.007"},
		{"form of an unfinished grid", journal + "ovality = '0.001'\ntaper = '0.001'\n", "29.968 29.978",
			"incomplete: not measured [2 3 4 5]; fail: form exceeded ovality by 0.004"},
		{"past the limit, but in the guard band", length + "guard = '0.05'\n", "60.22", "doubt: in guard band [0]"},
		{"one limit", "[[feature]]\nid = 'd'\nsize = 'min 5'\n", "4.5", "fail: too small [0] by 0.5"},
		{"a good sweep", runout + "points = 2\n", "0 0.02", ""},
		{"a bad sweep", runout + "points = 3\n", "0 0.02 -0.01", "fail: over the limit by 0.01"},
		{"a sweep in the guard band", runout + "points = 2\nguard = '0.005'\n", "0 0.018", "doubt: in guard band"},
		{"a sweep that failed before it was given up", runout + "points = 9\n", "0 0.05", "fail: over the limit by 0.03"},
		{"a sweep that was not begun", runout, "", "incomplete: not measured"},
		{"a sweep that was given up", runout, "0 0.01 0", "incomplete: not ended"},
		{"two points of a line", straight, "0 0.5", "incomplete: too few points"},
		{"a line that a later point could still tilt", straight, "0 0.5 0", "incomplete: not ended"},
		{"a limit gauge", plug, "-+ +- -- ++ --", "rework: bad answer -- [2 4]; scrap: bad answer ++ [3]; scrap: bad answer -+ [0]"},
		{"a closing link", link, "59.9", "fail: too small by 0.1"},
		{"a closing link without its term", link, "", "incomplete: term missing"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p, piece := finished(t, c.features, c.values)
			feature := &piece.Features[len(piece.Features)-1]
			p.expect(describe(feature.Findings()), c.want)

			// A reader of the journal must come to the same failures as a reader of the piece.
			var followed []bench.Finding
			for _, e := range p.log.Events {
				if about, ok := e.(interface{ About() event.Subject }); ok && about.About().Feature == feature.Plan.ID {
					followed = append(followed, bench.FindingsIn(e, feature.Plan)...)
				}
			}
			p.expect(failures(followed), fmt.Sprint(failures(feature.Findings())))
		})
	}
}

func failures(findings []bench.Finding) (causes []string) {
	for _, f := range findings {
		if f.Outcome.Verdict == verdict.Fail {
			causes = append(causes, fmt.Sprint(f.Cause, f.Deviation, f.Answer))
		}
	}
	slices.Sort(causes)
	return slices.Compact(causes)
}

func TestTheWorstFindingIsTheOneBehindTheVerdict(t *testing.T) {
	for values, want := range map[string]string{
		"60 29.97 29.97 29.97 29.97 29.97 29.97":   "",
		"60.3 29.97 29.97 29.97 29.97 29.97 29.97": "length too large",
		"60.3 29.99 29.96 29.97 29.97 29.97 29.97": "journal too small",
		"60.3 29.97": "length too large",
		"60 29.97":   "journal not measured",
	} {
		p, piece := finished(t, length+journal, values)
		got := ""
		if feature, worst := piece.WorstFinding(); feature != nil {
			got = feature.Plan.ID + " " + string(worst.Cause)
			p.expect(worst.Outcome, fmt.Sprint(piece.Result.Outcome))
		}
		p.expect(got, want)
	}
}

// An older release may have judged by other rules, and its verdict is the one to explain.
func TestFindingsFollowTheStoredVerdict(t *testing.T) {
	p, piece := finished(t, journal+"ovality = '0.003'\n", "29.99 29.99 29.97 29.97 29.97 29.97")
	feature := &piece.Features[0]
	for _, cell := range feature.Cells {
		cell.Reading.Outcome = verdict.Outcome{Verdict: verdict.Pass}
	}
	feature.Result.Remedy = ""
	feature.Result.Exceeded, feature.Result.Form[form.Ovality] = []form.Deviation{form.Ovality}, "0.004"
	p.expect(describe(feature.Findings()), "fail: form exceeded ovality by 0.001")
}

func TestEachTypeIsJudgedInOneWay(t *testing.T) {
	for _, kind := range plan.Types() {
		ways := slices.DeleteFunc([]bool{kind.Grid(), kind.Sweep(), kind.Computed()}, func(is bool) bool { return !is })
		if len(ways) != 1 || kind.Attribute() != (len(kind.Answers()) > 1) {
			t.Errorf("%s is judged in %d ways, and has the answers %v", kind, len(ways), kind.Answers())
		}
	}
}

package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"html"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/inspect/plan"
)

// typeCase is a piece whose feature "f" fails, and what each reader of the verdict must be told.
type typeCase struct {
	keys   string // of the feature, besides its id, name and type
	terms  string // the features before it, whose id is "a"
	values string // as they are typed

	outcome  string // as exports write it
	result   string // what is held against the limits, or an attribute's answer
	check    string // the last two columns of the feature's line
	prompt   string // on the bench page, before the first reading
	bench    string // on its plate
	wall     string // the cause
	history  string
	piece    string // in the piece report: from the column "As drawn" on
	lot      string // the fault in the lot report
	article  string // in the first-article report: the requirement and the result
	transfer string // the value in a DFQ file
	labs     []int  // the laboratory forms that take it
}

// The results follow from the readings, not from the code. 30 f6 is 29.967 to 29.980, and a V of 60° shows three lobes three times as high.
var typeCases = map[plan.Type]typeCase{
	plan.Size: {
		keys: "size = '30 f6'\ndirections = 2", values: "29.975 29.984",
		outcome: "rework", result: "29.984", check: "29.975 to 29.984 too large at 1-2",
		prompt: "Direction 1 30 f6", bench: "too large by 4 µm", wall: "too large", history: "29.975 Good 29.984 Rework",
		piece: "30 f6 29.967 … 29.980 29.975 … 29.984", lot: "Above the maximum size",
		article: "30 f6 (29.967 … 29.980 mm) ✗ 29.984", transfer: "29.984", labs: []int{1, 2},
	},
	plan.Runout: {
		keys: "max = '0.020'\npoints = 3", values: "0.001 0.021 -0.004",
		outcome: "fail", result: "0.025", check: "0.025 runout over 0.020",
		prompt: "Turn the part once round", bench: "too large by 5 µm", wall: "over the limit", history: "Points: 3 0.025 mm",
		piece: "Radial runout ≤ 0.020 0.025", lot: "Radial runout",
		article: "Radial runout (≤ 0.020 mm) ✗ 0.025", transfer: "0.025",
	},
	plan.FaceRunout: {
		keys: "max = '0.010'\npoints = 2", values: "0.002 0.018",
		outcome: "fail", result: "0.016", check: "0.016 face-runout over 0.010",
		prompt: "Turn the part once round", bench: "too large by 6 µm", wall: "over the limit", history: "Points: 2 0.016 mm",
		piece: "Face runout ≤ 0.010 0.016", lot: "Face runout",
		article: "Face runout (≤ 0.010 mm) ✗ 0.016", transfer: "0.016",
	},
	plan.Straightness: {
		keys: "max = '0.010'\npoints = 3", values: "0.000 0.027 0.020",
		outcome: "fail", result: "0.017", check: "0.017 convex straightness over 0.010",
		prompt: "Read in equal steps", bench: "too large by 7 µm", wall: "over the limit", history: "Points: 3 0.017 mm",
		piece: "Straightness ≤ 0.010 0.017", lot: "Straightness",
		article: "Straightness (≤ 0.010 mm) ✗ 0.017", transfer: "0.017",
	},
	plan.Flatness: {
		keys: "max = '0.010'\npoints = 3", values: "0.003 -0.009 0.009",
		outcome: "fail", result: "0.018", check: "0.018 flatness over 0.010",
		prompt: "Level the part", bench: "too large by 8 µm", wall: "over the limit", history: "Points: 3 0.018 mm",
		piece: "Flatness ≤ 0.010 0.018", lot: "Flatness",
		article: "Flatness (≤ 0.010 mm) ✗ 0.018", transfer: "0.018",
	},
	plan.Lobing: {
		keys: "max = '0.004'\npoints = 2\nlobes = 3\nvee = 60", values: "0.000 0.021",
		outcome: "fail", result: "0.007", check: "0.007 lobing over 0.004",
		prompt: "in a V-block of 60°", bench: "too large by 3 µm", wall: "over the limit", history: "Points: 2 0.007 mm",
		piece: "Lobing ≤ 0.004 0.007", lot: "Lobing",
		article: "Lobing (≤ 0.004 mm) ✗ 0.007", transfer: "0.007",
	},
	plan.GoNoGo: {
		keys: "size = '10 H7'", values: "++",
		outcome: "scrap", result: "++", check: "++ NO-GO enters",
		prompt: "Try GO first", bench: "Both enter", wall: "failed the limit gauge", history: "Both enter Scrap",
		piece: "10 H7 10.000 … 10.015 Limit gauge", lot: "Limit gauge",
		article: "10 H7 (10.000 … 10.015 mm) ✗ Scrap Limit gauge", transfer: "1", labs: []int{4},
	},
	plan.Check: {
		values: "NOK", outcome: "fail", result: "nok", check: "nok failed the check",
		prompt: "answer OK or Not OK", bench: "Not OK", wall: "failed the check", history: "Seat Fail Not OK",
		piece: "Visual or thread check", lot: "Visual or thread check",
		article: "Visual or thread check ✗ Not good", transfer: "1",
	},
	plan.Derived: {
		keys: "size = '20 ±0.1'\nformula = '2 * a'", terms: "[[feature]]\nid = 'a'\nsize = '10 ±0.2'\n", values: "9.85",
		outcome: "fail", result: "19.7", check: "19.7 too small",
		prompt: "10 ±0.2", bench: "too small by 200 µm", wall: "too small", history: "= 2 * a 19.7 mm",
		piece: "20 ±0.1 19.9 … 20.1 19.7", lot: "Below the minimum size",
		article: "20 ±0.1 (19.9 … 20.1 mm) ✗ 19.7", transfer: "19.7", labs: []int{1},
	},
}

// A new type fails here until it has a case, and the case shows each place that does not serve it yet.
func TestEveryFeatureTypeReachesEveryReader(t *testing.T) {
	for _, kind := range plan.Types() {
		t.Run(string(kind), func(t *testing.T) {
			t.Parallel()
			c, listed := typeCases[kind]
			if !listed {
				t.Fatal("add this type to typeCases")
			}
			lab := daemontest.Start(t)
			lab.WritePart("p.toml", fmt.Sprintf("id = 'p'\n%s[[feature]]\nid = 'f'\nname = 'Seat'\ntype = '%s'\n%s\n", c.terms, kind, c.keys))
			run := lab.Post("/benches/main/start", `{"part": "p"}`).List("events")[0].Text("seq")
			expectText(t, "the bench's prompt", pageText(lab, "/"), c.prompt)
			for value := range strings.FieldsSeq(c.values) {
				lab.Post("/benches/main/enter", fmt.Sprintf(`{"value": %q}`, value))
			}
			c.expectPages(t, lab, run)
			c.expectExports(t, lab)
			c.expectReports(t, lab, run) // last, since it skips the test where no PDF can be read
		})
	}
}

func (c typeCase) expectPages(t *testing.T, lab *daemontest.Lab, run string) {
	expectText(t, "the bench", pageText(lab, "/"), "Seat: "+c.bench)
	wall := pageText(lab, "/wall")
	expectText(t, "the wall's tile", strings.ToLower(wall), strings.ToLower(c.outcome+" Seat: "+c.wall))
	expectText(t, "the wall's faults", wall, "1 Seat: "+c.wall)
	expectText(t, "the history", pageText(lab, "/history/"+run+"/1"), c.history)
	expectText(t, "the piece's events", pageText(lab, "/history/"+run+"/1"), "Feature Seat judged")
}

func (c typeCase) expectReports(t *testing.T, lab *daemontest.Lab, run string) {
	expectText(t, "the piece report", lab.PDF("/reports/piece/"+run+"/1.pdf"), "Seat "+c.piece)
	for _, path := range []string{"/reports/lot.pdf", "/api/v1/export?format=pdf"} {
		expectText(t, path, lab.PDF(path), "p Seat "+c.lot+" 1 100.0")
	}
	expectText(t, "the first-article report", lab.PDF("/api/v1/export?format=as9102"), c.article)
	sheet := slices.Concat(lab.Sheet("/api/v1/export?format=as9102-xlsx")...)
	expectText(t, "the first-article workbook", strings.Join(sheet, " "), strings.Replace(c.article, "✗ ", "", 1))

	for _, form := range []int{1, 2, 4} { // the third is about a micrometer
		path := fmt.Sprintf("/reports/lab/%d.pdf?run=%s&ordinal=1", form, run)
		if !slices.Contains(c.labs, form) {
			if answer, _ := lab.Fetch("GET", path, nil); answer.StatusCode != http.StatusBadRequest {
				t.Errorf("%s: %s, want a refusal", path, answer.Status)
			}
		} else if c.terms == "" { // else the form has only the terms
			expectText(t, path, lab.PDF(path), strings.Join(strings.Fields(c.piece)[:2], " "))
		}
	}
}

func (c typeCase) expectExports(t *testing.T, lab *daemontest.Lab) {
	for name, rows := range map[string][][]string{"CSV": lab.CSV("/api/v1/export"), "XLSX": lab.Sheet("/api/v1/export?format=xlsx")} {
		cell := func(heading string) string {
			return strings.TrimPrefix(rows[len(rows)-1][slices.Index(rows[0], heading)], "'")
		}
		got := []string{cell("feature"), cell("feature name"), cell("feature verdict"), cmp.Or(cell("size"), cell("value"))}
		if want := []string{"f", "Seat", c.outcome, c.result}; !slices.Equal(got, want) {
			t.Errorf("the last row of the %s has %q, want %q", name, got, want)
		}
	}

	// Both files go through check, which so reads back what was written.
	saved := func(name, query string) string {
		path := filepath.Join(t.TempDir(), name)
		lab.Must(os.WriteFile(path, lab.Download("/api/v1/export?format="+query), 0o644))
		return path
	}
	part := filepath.Join(lab.Config.Parts, "p.toml")
	expectText(t, "check", checkOutput(t, part, saved("p.csv", "csv")), "Seat "+c.check)
	transferred := checkOutput(t, saved("p.dfq", "dfq"))
	if !regexp.MustCompile(` Seat .* ` + regexp.QuoteMeta(c.transfer) + ` \S+ too (large|small)`).MatchString(transferred) {
		t.Errorf("the DFQ file has no %s out of its limits: %s", c.transfer, transferred)
	}
}

// checkOutput runs check on a piece that must not pass.
func checkOutput(t *testing.T, files ...string) string {
	t.Helper()
	var out bytes.Buffer
	root := rootCommand()
	root.SetArgs(append([]string{"check"}, files...))
	root.SetOut(&out)
	if err := root.ExecuteContext(t.Context()); !errors.Is(err, errNotPassed) {
		t.Errorf("check %s: %v", files, err)
	}
	return singleSpaced(out.String())
}

var markup = regexp.MustCompile(`(?s)<svg.*?</svg>|<[^>]*>`)

func pageText(lab *daemontest.Lab, path string) string {
	return html.UnescapeString(markup.ReplaceAllString(string(lab.Download(path)), " "))
}

func singleSpaced(text string) string { return strings.Join(strings.Fields(text), " ") }

func expectText(t *testing.T, where, text, want string) {
	t.Helper()
	if text = singleSpaced(text); !strings.Contains(text, want) {
		t.Errorf("%s lacks %q: %s", where, want, text)
	}
}

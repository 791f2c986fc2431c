package calc_test

import (
	"net/url"
	"slices"
	"strings"
	"testing"

	"gaugebench/ui/calc"
	"gaugebench/ui/lang"
)

// journalWarnings returns those with a word in them. The query comes before the defaults, and so overrides them.
func journalWarnings(t *testing.T, query, word string) string {
	t.Helper()
	values, err := url.ParseQuery(query + "&diameter=100&speed=1000&load=10000&oil=motor-T")
	if err != nil {
		t.Fatal(err)
	}
	tools := calc.All(lang.English)
	tool := tools[slices.IndexFunc(tools, func(tool calc.Tool) bool { return tool.Path == "journal" })]
	result := tool.Run(t.Context(), calc.Lab{}, values)
	if result.Err != nil {
		t.Fatalf("%s: %v", query, result.Err)
	}
	return strings.Join(slices.DeleteFunc(result.Warnings(), func(w string) bool { return !strings.Contains(w, word) }), "\n")
}

func TestJournalNamesTheCorrectionsThatItUsed(t *testing.T) {
	for query, want := range map[string]string{
		"length=100&oil=separator-L":       "μ = 0.0585 Pa·s. This result takes 0.0073 Pa·s",
		"length=100&oil=separator-T":       "",
		"length=100&oil=&viscosity=0.0073": "",
		"length=110":                       "",
		"length=115":                       "K = 1.085. This result takes 1.075.",
		"length=120":                       "K = 1.12. This result takes 1.1.",
		"length=125":                       "K = 1.13. This result takes 1.12.",
		"length=120&arc=360":               "",
		"length=130":                       "",
		"length=140":                       "K = 1.21. This result takes 1.175.",
		"length=150&arc=360":               "K = 1.43. This result takes 1.25.",
		"length=140&arc=120":               "K = 0.985. This result takes 0.965.",
		"length=150&arc=120":               "no K for this bearing. This result takes 0.985.",
		"length=200":                       "no K for this bearing. This result takes 1.32.",
	} {
		if got := journalWarnings(t, query, "manual"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: %q, want %q", query, got, want)
		}
	}
}

func TestJournalWarnsWhenNoFitIsNearTheAim(t *testing.T) {
	for query, want := range map[string]string{
		// The worked example has a mean of 197 µm for an aim of 231.
		"diameter=75&length=60&speed=2500&load=4500": "",
		// S = 0.293·√(0.018·300/2e6)·20 mm, and H6/f6 runs from 20 to 46 µm.
		"diameter=20&length=20&speed=300&load=800&oil=industrial-20": "aim of 9.6 µm: the best, 20 H6/f6, has a mean clearance of 33 µm",
		// S = 0.293·√(0.0585·1000/4e6)·50 mm, and the runout asks for 11 µm of film.
		"diameter=50&length=50&runout=0.022": "No standard fit near the aim of 56 µm keeps fluid friction",
		// S = 0.293·√(0.0585·10000/1e5)·100 mm.
		"length=100&speed=10000&load=1000": "No standard running fit is near the aim of 2241 µm",
	} {
		if got := journalWarnings(t, query, "aim"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: %q, want %q", query, got, want)
		}
	}
}

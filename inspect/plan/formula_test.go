package plan_test

import (
	"fmt"
	"strings"
	"testing"

	"gaugebench/inspect/plan"
)

// withFormula puts the formula on line 15.
func withFormula(formula string) (*plan.Part, error) {
	return plan.Parse("p.toml", fmt.Appendf(nil, `id = "p"
[[feature]]
id = "a"
size = "30 H7"
[[feature]]
id = "a-2"
size = "30 f6"
[[feature]]
id = "run"
type = "runout"
max = "0.1"
[[feature]]
id = "gap"
type = "derived"
formula = %q
size = "0..1"
`, formula))
}

func TestFormulas(t *testing.T) {
	for formula, want := range map[string]string{
		"a - a-2":        "[{0 1/1} {1 -1/1}]",
		"−a+0.5×a-2":     "[{0 -1/1} {1 1/2}]",
		"2 a - 1,5 * a ": "[{0 2/1} {0 -3/2}]",
		"a - b":          `p.toml:15: the formula names "b"`,
		"a - gap":        "p.toml:15: the formula is circular",
		"a + run":        "run is not one",
		"a -":            "a sum of features",
		"":               "a sum of features",
		"a a":            "no feature",
		"a + 3":          "no feature",
		"5000 a":         "1000 at most",
		"a - a":          "a counts for nothing",
		"a + 0 a-2":      "a-2 counts for nothing",

		strings.Repeat("+a", 101): "at most 100 terms",
	} {
		part, err := withFormula(formula)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(part.Features[3].Terms)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", formula, got, want)
		}
	}
}

func FuzzFormula(f *testing.F) {
	f.Add("2 a - 1,5 * a-2")
	f.Fuzz(func(t *testing.T, formula string) {
		if part, err := withFormula(formula); err == nil && (len(part.Features[3].Terms) == 0 || part.RestsOn(3, 3)) {
			t.Errorf("%q was taken", formula)
		}
	})
}

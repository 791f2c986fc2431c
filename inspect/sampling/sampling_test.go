package sampling

import (
	"slices"
	"strings"
	"testing"
)

func z14(aql string) Rule { return Rule{Scheme: Z14, AQL: aql, Level: "II"} }

func TestPlans(t *testing.T) {
	for _, c := range []struct {
		rule       Rule
		lotSize    int
		inspection Inspection
		want       Plan
	}{
		{z14("1.0"), 1000, "", Plan{Z14, "1.0", "II", Normal, "J", 80, 2, 3}},
		{z14("1.0"), 1000, Tightened, Plan{Z14, "1.0", "II", Tightened, "J", 80, 1, 2}},
		{z14("1.0"), 1000, Reduced, Plan{Z14, "1.0", "II", Reduced, "J", 32, 1, 3}},
		{z14("0.65"), 60, Normal, Plan{Z14, "0.65", "II", Normal, "E", 20, 0, 1}},
		{z14("0.65"), 10, Normal, Plan{Z14, "0.65", "II", Normal, "B", 10, 0, 1}},
		{z14("10"), 4, Normal, Plan{Z14, "10", "II", Normal, "A", 4, 1, 2}},
		{z14("10"), 1, Normal, Plan{Z14, "10", "II", Normal, "A", 1, 0, 1}},
		{Rule{Fixed: 20}, 0, "", Plan{Sample: 20, Re: 1}},
		{Rule{Fixed: 20}, 7, Normal, Plan{Sample: 7, Re: 1}},
		{Rule{}, 7, Normal, Plan{}},
	} {
		if got, err := c.rule.Plan(c.lotSize, c.inspection); err != nil || got != c.want {
			t.Errorf("%+v for %d: got %+v, %v, want %+v", c.rule, c.lotSize, got, err, c.want)
		}
	}
}

func TestEverySampleFitsItsLotAndCanReject(t *testing.T) {
	for _, level := range levels {
		for _, aql := range aqls {
			for inspection := range singlePlans {
				for lotSize := 1; lotSize <= 30; lotSize++ {
					p, err := Rule{Scheme: Z14, AQL: aql, Level: level}.Plan(lotSize, inspection)
					if err != nil || p.Ac < 0 || p.Re <= p.Ac || p.Sample < p.Re || lotSize < p.Sample {
						t.Fatalf("a lot of %d: %+v, %v", lotSize, p, err)
					}
				}
			}
		}
	}
}

func TestRefusedPlans(t *testing.T) {
	for _, c := range []struct {
		rule       Rule
		lotSize    int
		inspection Inspection
		cause      string
	}{
		{z14("1.0"), 0, "", "say how many pieces"},
		{z14("1.0"), -5, "", "not -5"},
		{Rule{Fixed: 5}, MaxLotSize + 1, "", "from 1 to 100000000"},
		{z14("1.0"), 10, "strict", "normal, tightened, reduced"},
		{z14("2"), 10, "", "1.0, 1.5, 2.5"},
		{Rule{Scheme: Z14, AQL: "1.0", Level: "IV"}, 10, "", "S-4, I, II, III"},
		{Rule{Scheme: C0, AQL: "1.0", Level: "II"}, 10, "", "no inspection levels"},
		{Rule{Scheme: C0, AQL: "1.0"}, 10, Tightened, "only ANSI Z1.4"},
		{Rule{Fixed: 5}, 10, Reduced, "only ANSI Z1.4"},
	} {
		if _, err := c.rule.Plan(c.lotSize, c.inspection); err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%+v: got %v, want %q", c, err, c.cause)
		}
	}
}

func TestAnAQLIsItsNumber(t *testing.T) {
	for text, want := range map[string]string{
		"1": "1.0", "1,0": "1.0", "0.650": "0.65", ".65": "0.65", "0.01": "0.010", "0.1": "0.10", "10.0": "10", " 2,5 %": "2.5",
		"": "", "0": "", ".": "", "-1": "", "1e0": "", "0.66": "", "65": "", "NaN": "", "1.0.0": "",
	} {
		if got, err := ParseAQL(text); got != want || (err == nil) != (want != "") {
			t.Errorf("%q: got %q, %v, want %q", text, got, err, want)
		}
	}
}

func FuzzRuleGivesAPlan(f *testing.F) {
	f.Add("Z1.4", "1,0", "s3", 1000)
	f.Add("c=0", ".65", "", 1)
	f.Fuzz(func(t *testing.T, scheme, aql, level string, lotSize int) {
		rule, err := NewRule(Scheme(scheme), aql, level)
		if err != nil || CheckLotSize(lotSize) != nil {
			return
		}
		if p, err := rule.Plan(lotSize, Normal); err != nil || !slices.Contains(aqls, p.AQL) || p.Sample < 1 || p.Sample > lotSize {
			t.Fatalf("%+v for %d: %+v, %v", rule, lotSize, p, err)
		}
	})
}

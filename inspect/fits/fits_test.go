package fits

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gaugebench/inspect/internal/seeded"
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
)

var mm = size.MustParse

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func fitOf(text string) limits.Fit { return must(limits.ParseFit(text, limits.Options{})) }

func clearances(fit limits.Fit) string {
	return fit.MinClearance().Microns() + " " + fit.MaxClearance().Microns()
}

func TestSelect(t *testing.T) {
	for _, c := range []struct {
		nominal, least, greatest string
		system                   System
		want                     string
	}{
		{"40", "0.025", "0.089", HoleSystem, "40 H8/f7"},
		{"40", "0.025", "0.089", ShaftSystem, "40 F8/h7"},
		{"40", "-0.059", "-0.018", HoleSystem, "40 H7/s6"},
		{"40", "-0.018", "0.023", HoleSystem, "40 H7/k6"},
	} {
		best := must(Select(must(Standard(mm(c.nominal), c.system, iso286.ISO)), mm(c.least), mm(c.greatest)))[0]
		if best.Fit.Designation() != c.want || !best.Preferred {
			t.Errorf("%v: got %s, preferred %v", c, best.Fit.Designation(), best.Preferred)
		}
	}
}

func TestSelectSaysByHowMuchItMisses(t *testing.T) {
	// 40 H5/g4 has 9 to 27 µm.
	_, err := Select(must(Standard(mm("40"), HoleSystem, iso286.ISO)), mm("0.010"), mm("0.025"))
	if err == nil || !strings.Contains(err.Error(), "40 H5/g4, is 0.001 mm too tight at its tightest and 0.002 mm too loose") {
		t.Error(err)
	}
}

func TestEveryPreferredFitIsStandard(t *testing.T) {
	for standard, names := range preferred {
		all := slices.Concat(must(Standard(mm("40"), HoleSystem, standard)), must(Standard(mm("40"), ShaftSystem, standard)))
		for _, name := range names {
			if !slices.ContainsFunc(all, func(c Candidate) bool { return c.Preferred && c.Fit.Designation() == "40 "+name }) {
				t.Errorf("%s lacks %s", standard, name)
			}
		}
	}
}

func TestShares(t *testing.T) {
	// Mean 15 − 11.5 = 3.5 µm, σ = √(30² + 19²)/6 = 5.918 µm, Φ(0.591) = 0.7228.
	if got := must(SharesOf(fitOf("65 H7/k6"))); math.Abs(got.Clearance-0.7228) > 2e-4 || got.Sigma.Microns() != "5.918" {
		t.Errorf("%+v", got)
	}
	if _, err := SharesOf(fitOf("30 H7/h6")); err == nil {
		t.Error("a clearance fit has shares")
	}
}

func TestWarm(t *testing.T) {
	// 50·(17.8·60 − 11.6·80)·10⁻⁶ mm = 7 µm, on 25 to 75.
	if got := clearances(must(Warm(fitOf("50 H7/f7"), Heat{17.8, 80}, Heat{11.6, 100}))); got != "32 82" {
		t.Error(got)
	}
}

func TestGroups(t *testing.T) {
	fit := fitOf("30 H8/f8") // +33/0 and −20/−53
	for _, group := range must(Groups(fit, 3)) {
		if got := clearances(group); got != "42 64" {
			t.Error(got)
		}
	}
	for tolerance, want := range map[string]int{"0.022": 3, "0.0219": 4} {
		if got := must(GroupsFor(fit, mm(tolerance))); got != want {
			t.Errorf("%s takes %d groups, want %d", tolerance, got, want)
		}
	}
}

func TestGroupsTileBothZones(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		nominal := size.Picometres(rapid.Int64Range(1, 3150).Draw(t, "mm") * size.Millimetre)
		fit := rapid.SampledFrom(must(Standard(nominal, HoleSystem, iso286.ISO))).Draw(t, "fit").Fit
		hole, shaft := fit.Hole.Min, fit.Shaft.Min
		for _, group := range must(Groups(fit, rapid.IntRange(2, maxGroups).Draw(t, "n"))) {
			if group.Hole.Min.Cmp(hole) != 0 || group.Shaft.Min.Cmp(shaft) != 0 {
				t.Fatalf("a gap before %s", group.Designation())
			}
			hole, shaft = group.Hole.Max, group.Shaft.Max
		}
		if hole.Cmp(fit.Hole.Max) != 0 || shaft.Cmp(fit.Shaft.Max) != 0 {
			t.Fatalf("the groups end at %s and %s", hole, shaft)
		}
	})
}

func TestClearanceFor(t *testing.T) {
	for by, want := range map[Roughness]string{Rz: "35.2", Ra: "20"} {
		if got := must(ClearanceFor(mm("0.02"), by, mm("0.004"))).Microns(); got != want {
			t.Errorf("%s: %s, want %s", by, got, want)
		}
	}
	if _, err := ClearanceFor(mm("0.005"), Ra, mm("0.004")); err == nil || !strings.Contains(err.Error(), "by 0.010 mm") {
		t.Error(err)
	}
}

func BenchmarkSelect(b *testing.B) {
	for b.Loop() {
		for _, system := range []System{HoleSystem, ShaftSystem} {
			must(Select(must(Standard(mm("400"), system, iso286.ISO)), mm("-1"), mm("3")))
		}
	}
}

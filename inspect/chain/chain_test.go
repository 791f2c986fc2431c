package chain

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gaugebench/inspect/size"
)

// file writes a chain. A link is its sign and size, then any other lines after semicolons.
func file(closing string, links ...string) []byte {
	var text strings.Builder
	if closing != "" {
		fmt.Fprintf(&text, "closing = %q\n", closing)
	}
	for i, link := range links {
		drawn, more, _ := strings.Cut(link[1:], ";")
		effect := map[byte]string{'+': "increasing", '-': "decreasing"}[link[0]]
		fmt.Fprintf(&text, "[[link]]\nid = \"A%d\"\nsize = %q\neffect = %q\n%s\n", i+1, drawn, effect, strings.ReplaceAll(more, ";", "\n"))
	}
	return []byte(text.String())
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func chainOf(closing string, links ...string) Chain {
	return must(Parse("c.toml", file(closing, links...)))
}

func wantSpan(t *testing.T, what string, low, high size.Value, want string) {
	t.Helper()
	if got := low.WithDecimals(0).String() + ".." + high.WithDecimals(0).String(); got != want {
		t.Errorf("%s is %s, want %s", what, got, want)
	}
}

func wantNear(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestCheck(t *testing.T) {
	c := chainOf("32 ±0.34", "+60 ±0.2", "-28 ±0.14")
	worst, rss := c.Span(Worst), c.Span(RSS)
	wantSpan(t, "the worst case", worst.Min, worst.Max, "31.66..32.34")
	wantNear(t, "the nominal", c.Nominal().Float(), 32, 0)
	wantNear(t, "the RSS tolerance", rss.Tolerance.Float(), 0.488, 0.0005)
	wantNear(t, "the RSS middle", rss.Middle().Float(), 32, 0)
	wantNear(t, "A1's share", c.Shares(Worst)[0], 40./68, 1e-9)
	wantNear(t, "A1's share of the square", c.Shares(RSS)[0], 1600./2384, 1e-9)
	if !worst.Within(*c.Closing) {
		t.Error("a closing link on its limits is good")
	}

	c = chainOf("", "-10 +0.2", "+20 -0.2;angle = 60")
	worst = c.Span(Worst)
	wantSpan(t, "an inclined, negative chain", worst.Min, worst.Max, "-0.3..0")
	if got := c.Formula(); got != "- A1 + 0.5 * A2" {
		t.Errorf("the formula is %q", got)
	}
}

func TestUnknownLink(t *testing.T) {
	for _, test := range []struct {
		basis Basis
		chain Chain
		want  string
	}{
		{Worst, chainOf("32 ±0.34", "+60 ±0.2", "-?"), "27.86..28.14"},
		{Worst, chainOf("32 +0.5", "+60 +0.2", "-?;factor = 0.5"), "55.4..56"},
		{RSS, chainOf("32 ±0.25", "+60 +0.3", "-?"), "27.95..28.35"}, // 3, 4, 5
	} {
		solved, link, err := test.chain.Solve(test.basis)
		if err != nil {
			t.Fatal(err)
		}
		wantSpan(t, "A2", solved.Links[link].Size.Min, solved.Links[link].Size.Max, test.want)
	}
}

func TestDesign(t *testing.T) {
	c := chainOf("1 +0.75", `+101;kind = "hole"`, `+50;kind = "hole"`, `-5;kind = "shaft"`, "-140;compensator = true", `-5;kind = "shaft"`)
	wantNear(t, "a", must(c.EqualGrade(Worst)).Accuracy, 750/7.71, 0.2)
	for want, d := range map[string]Design{
		"101 H10, 50 H10, 5 h10, 140 -0.414, 5 h10":        must(c.EqualGrade(Worst)), // IT11 sums to 780 µm
		"101 H12, 50 H12, 5 h12, 140 +0.340 -0.250, 5 h12": must(c.EqualGrade(RSS)),   // 590 µm about +45
		"101 H10, 50 H10, 5 h12, 140 -0.270, 5 h12":        must(c.EqualTolerances(Worst)),
	} {
		for i, drawn := range strings.Split(want, ", ") {
			got, of := d.Links[i].Size, must(c.parseLimits(drawn))
			if got.Min.Cmp(of.Min) != 0 || got.Max.Cmp(of.Max) != 0 {
				t.Errorf("got %s in %s", got.Designation, want)
			}
		}
	}
}

func TestCompensation(t *testing.T) {
	k := must(chainOf("0.1..0.3", "+50 +0.3", "-48 -0.2", "-2 -0.05;compensator = true").Compensation())
	wantNear(t, "the compensation", k.Needed.Float(), 0.35, 0)
	travel := must(k.Range())
	wantSpan(t, "the range", travel.Min, travel.Max, "1.9..2.2")
	shims, _, err := k.Shims()
	if err != nil || len(shims) != 4 {
		t.Fatal(shims, err)
	}
	for i, want := range []string{"1.85..1.9", "2..2.05", "2.15..2.2", "2.2..2.25"} {
		wantSpan(t, "a shim", shims[i].Size.Min, shims[i].Size.Max, want)
	}
	blank := must(k.Fitted()).Links[2].Size
	wantSpan(t, "a spacer to grind", blank.Min, blank.Max, "2.2..2.25")

	k = must(chainOf("0.1..0.3", "+50 +0.1;compensator = true;kind = 'hole'", "-50 -0.4").Compensation())
	blank = must(k.Fitted()).Links[0].Size
	wantSpan(t, "a pocket to deepen", blank.Min, blank.Max, "49.8..49.9")
}

func TestPredict(t *testing.T) {
	c := chainOf("0.01..0.03", "+30 +0.02", "-30 -0.02")
	wantNear(t, "the drawing's rejects", c.Predict(nil).Rejects.Above, 0.01695, 1e-5) // z = 3/√2

	// The six gaps are 0, 10, 20, 20, 30 and 40 µm, and one on a limit is good.
	p := c.Predict(map[string][]float64{"A1": {30.02, 30, 30.01}, "A2": {30, 29.98}})
	wantNear(t, "the mean", p.Mean.Float(), 0.02, 0)
	wantNear(t, "σ", p.Sigma.Float(), 0.01*math.Sqrt(3), 1e-6)
	wantNear(t, "too small", p.Rejects.Below, 1./6, 1e-9)
	wantNear(t, "too large", p.Rejects.Above, 1./6, 1e-9)

	p = c.Predict(map[string][]float64{"A1": {30.02, 30.02}})
	wantNear(t, "too large, with A2 as drawn", p.Rejects.Above, 0.5, 1e-6)
}

func TestRefusals(t *testing.T) {
	solve := func(c Chain) error { _, _, err := c.Solve(Worst); return err }
	grade := func(c Chain) error { _, err := c.EqualGrade(Worst); return err }
	shims := func(c Chain) error { _, _, err := must(c.Compensation()).Shims(); return err }
	parse := func(links ...string) error { _, err := Parse("c.toml", file("", links...)); return err }
	for want, err := range map[string]error{
		"c.toml:6: A1 and A2 both have no size":    parse("+?", "-?"),
		"c.toml:5: angle: ":                        parse("+5 h7;angle = 90"),
		"c.toml:3: size: 30°00'00\" is an angle":   parse("+30° ±1°"),
		"at most 100000 mm":                        parse("+100001"),
		"does not name a part":                     parse("+5 h7;measured = 'pin'"),
		"needs the required closing link":          solve(chainOf("", "+60 ±0.2", "-?")),
		"tighten them by more than 0.2 mm":         solve(chainOf("32 ±0.1", "+60 ±0.2", "-?")),
		"A2 would be 28 mm below zero":             solve(chainOf("32 ±0.3", "+60 ±0.2", "+?")),
		"c.toml:2: A1 has no tolerance":            solve(chainOf("32 ±0.3", "+60", "-28")),
		"IT5 needs 0.022 mm, which is 0.012 mm":    grade(chainOf("32 +0.01", "+60", "-28")),
		"tighten A2 by more than 0.1 mm":           shims(chainOf("32 +0.1", "+60 ±0.2", "-28 -0.2;compensator = true")),
		"takes 400 shims, and a set may have at m": shims(chainOf("32 +0.002", "+60 ±0.2", "-28 -0.001;compensator = true")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(file("32 ±0.34", "+60 ±0.2;measured = 'a/b'", "-?;angle = 30"))
	f.Add(file("0..0.5", "+50;factor = 2", "-98 h9", "-2;kind = 'hole'"))
	f.Add(file("0.1..0.3", "+50 +0.3", "-48 -0.2", "-2 -0.05;compensator = true"))
	f.Fuzz(func(t *testing.T, text []byte) {
		c, err := Parse("c.toml", text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "c.toml") {
				t.Fatalf("%q does not name the file", err)
			}
			return
		}
		for _, b := range []Basis{Worst, RSS} {
			if d, err := c.EqualGrade(b); err == nil && !d.Span(b).Within(*c.Closing) {
				t.Fatalf("the design gives %v", d.Span(b))
			}
		}
		if k, err := c.Compensation(); err == nil {
			if shims, _, err := k.Shims(); err == nil && len(shims) == 0 {
				t.Fatal("the set of shims is empty")
			}
		}
	})
}

func BenchmarkDesign50Links(b *testing.B) {
	var links []string
	for i := range 25 {
		links = append(links, fmt.Sprint("+", 20+7*i), fmt.Sprint("-", 19+7*i))
	}
	text := file("25 ±2", links...)
	for b.Loop() {
		must(must(Parse("c.toml", text)).EqualGrade(RSS))
	}
}

// Fitting would take stock off the wrong side.
func TestAKindMustAgreeWithItsClass(t *testing.T) {
	_, err := Parse("c", []byte("[[link]]\nid = 'A'\nsize = '30 h7'\nkind = 'hole'\neffect = 'increasing'"))
	if err == nil || !strings.HasPrefix(err.Error(), `c:4: kind is "hole", but 30 h7 is a shaft`) {
		t.Errorf("got %v", err)
	}
}

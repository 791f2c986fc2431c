package verify

import (
	"fmt"
	"strings"
	"testing"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/size"
)

func item(kind Kind, from, to, resolution string) Item {
	i := Item{Kind: kind, From: mm(from), To: mm(to)}
	if resolution != "" {
		i.Resolution = mm(resolution)
	}
	return i
}

// limitsOf lists a method's limits in µm.
func limitsOf(m Method, i Item) string {
	var words []string
	for _, band := range m.MPE.Over(i.From, i.To) {
		words = append(words, strings.TrimSuffix("±"+band.MPE.Microns()+"@"+band.UpTo.String(), "@0"))
	}
	for _, figure := range i.Kind.Figures() {
		if limit, limited := m.Limits[figure]; limited {
			words = append(words, string(figure)+" "+limit.Microns())
		}
	}
	if m.HysteresisLimit.Sign() > 0 {
		words = append(words, "hysteresis "+m.HysteresisLimit.Microns())
	}
	return strings.Join(words, ", ")
}

func TestLimitsOfTheStandards(t *testing.T) {
	for _, c := range []struct {
		standard Standard
		item     Item
		want     string
	}{
		{"din-863", micrometer("25", "50"), "±4, parallelism 2"},
		{"din-863", micrometer("50", "75"), "±5, parallelism 3"},
		{"din-863", micrometer("100", "125"), "±6, parallelism 3"},
		{"din-863", micrometer("475", "500"), "±13, parallelism 7"},
		{"din-863", micrometer("500", "525"), ""},
		{"din-862", item(Caliper, "0", "300", "0.05"), "±50"},
		{"din-862", item(Caliper, "0", "450", "0.1"), "±50@300, ±60@400, ±70@450"},
		{"din-862", item(Caliper, "950", "2000", "0.1"), "±120@1000, ±140@1200, ±160@1400, ±180@1600, ±200@1800, ±220@2000"},
		{"din-862", item(Caliper, "0", "150", "0.02"), ""},
		{"jis-b-7503", dial, "span 15, turn_span 10, half_turn_span 9, tenth_turn_span 5, repeatability 3, hysteresis 3"},
		{"jis-b-7503", item(Indicator, "0", "10.1", "0.01"), "span 25, turn_span 15, half_turn_span 10, tenth_turn_span 8, repeatability 4, hysteresis 5"},
		{"jis-b-7503", item(Indicator, "0", "1", "0.001"), "span 5, turn_span 4, half_turn_span 3.5, tenth_turn_span 2, repeatability 0.5, hysteresis 2"},
		{"jis-b-7503-small", dial, "span 20, turn_span 14, half_turn_span 12, tenth_turn_span 9, repeatability 3, hysteresis 5"},
		{"gost-577-0", dial, "span 15, turn_span 8, repeatability 3, hysteresis 2"},
		{"gost-577-1", dial, "span 20, turn_span 10, repeatability 3, hysteresis 3"},
		{"gost-577-2", dial, "span 25, turn_span 12, repeatability 4, hysteresis 5"},
		{"gost-577-1", item(Indicator, "0", "5", "0.01"), ""},
	} {
		expect(t, fmt.Sprint(c.standard, " to ", c.item.To), limitsOf(Method{Standard: c.standard}.For(c.item), c.item), c.want)
	}
}

func TestPointsOfTheStandards(t *testing.T) {
	points := func(m Method, i Item) string { return strings.Trim(fmt.Sprint(m.For(i).Points), "[]") }
	expect(t, "JIS", points(Method{Standard: "jis-b-7503"}, item(Indicator, "0", "22", "0.01")),
		"0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1 1.1 1.2 1.3 1.4 1.5 1.6 1.7 1.8 1.9 2 2.5 3 3.5 4 4.5 5 6 7 8 9 10 15 20 22")
	expect(t, "JIS, 0.2 mm a turn", points(Method{Standard: "jis-b-7503", Turn: mm("0.2")}, item(Indicator, "0", "0.1", "0.001")), "0.02 0.04 0.06 0.08 0.1")
	expect(t, "GOST", len(Method{Standard: "gost-577-1"}.For(dial).Points), "50")
	expect(t, "DIN 862", points(Method{Standard: "din-862"}, item(Caliper, "0", "150", "0.05")), "31.1 61.2 91.3 121.4 150")

	for _, name := range []string{"gost-83", "din-87", "din-32", "metric-112"} {
		set, _ := blocks.Builtin(name)
		for standard, instrument := range map[Standard]Item{"jis-b-7503": dial, "gost-577-1": dial, "din-862": item(Caliper, "0", "125", "0.1")} {
			p, err := Plan(Request{Item: instrument, Set: set, Method: Method{Standard: standard}})
			if err != nil || len(p.Obstacles()) > 0 {
				t.Errorf("%s from %s: %v", standard, name, err)
			}
		}
	}
}

func TestACalipersLimitGrowsWithTheMeasuredLength(t *testing.T) {
	p := mustPlan(t, Request{Item: item(Caliper, "0", "500", "0.05"), Method: Method{Standard: "din-862", Points: sizes("300 301.1 500")}})
	expect(t, "on the limits", codes(judgeErrors(p, "50 50 60 70")), "pass")
	bySpanToo := mustPlan(t, Request{Item: item(Caliper, "0", "150", "0.05"), Method: Method{Standard: "din-862", Limits: Limits{Span: mm("0.05")}}})
	expect(t, "an even error", codes(judgeCurve(bySpanToo, func(Point) int { return 300 })), "fail error")
	expect(t, "the end's limit at 300", codes(judgeErrors(p, "0 60 0 0")), "fail error")
}

func TestALimitOfYourOwnWins(t *testing.T) {
	registered := micrometer("100", "125")
	registered.MPE = mm("0.005")
	for want, m := range map[string]Method{
		"0.005 []":                  {},
		"0.006 [error parallelism]": {Standard: "din-863"},
		"0.007 [parallelism]":       {Standard: "din-863", MPE: Bands{{MPE: mm("0.007")}}},
		"0 []":                      {Limits: Limits{Span: mm("0.007")}},
		"0.006 [error]":             {Standard: "din-863", Limits: Limits{Parallelism: mm("0.001")}},
	} {
		p := mustPlan(t, Request{Item: registered, Method: m})
		expect(t, fmt.Sprint(m), fmt.Sprint(p.Item.MPE, p.FromStandard), want)
	}
}

func TestAFigureThatIsNotKnownIsAskedFor(t *testing.T) {
	set, _ := blocks.Builtin("gost-87")
	by := func(standard Standard) Method { return Method{Standard: standard} }
	digital := item(Caliper, "0", "150", "0.01")
	digital.MPE = mm("0.03") // the register's figure is not the standard's
	for want, r := range map[string]Request{
		"give the permissible error from your copy": {Item: digital, Method: by("din-862")},
		"not 0.01 mm: give the permissible error":   {Item: digital, Method: Method{Standard: "din-862", Limits: Limits{Span: mm("0.03")}}},
		"depend on the resolution":                  {Item: item(Caliper, "0", "150", ""), Method: by("din-862")},
		"for a range to 525 mm":                     {Item: micrometer("500", "525"), Method: by("din-863")},
		"give the limits of the span":               {Item: item(Indicator, "0", "5", "0.01"), Method: by("gost-577-1")},
		"travel in one turn":                        {Item: item(Indicator, "0", "1", "0.001"), Method: by("jis-b-7503")},
		"are din-863, not":                          {Item: micrometer("0", "25"), Method: by("din-862")},
		`give the limit "flatness"`:                 {Item: micrometer("0", "25"), Method: by("din-863"), Faces: Faces{Flatness: new(mm("0.0003"))}},
		"from 0 to 0.1 mm, not 2 mm":                {Item: micrometer("0", "25"), Method: by("din-863"), Faces: Faces{Parallelism: new(mm("2"))}},
		"end before the range does":                 {Item: digital, Points: sizes("150"), Method: Method{MPE: Bands{{mm("100"), mm("0.02")}}}},
		"has no limit":                              {Item: micrometer("0", "25"), Method: Method{Limits: Limits{TurnSpan: mm("0.01")}}},
		"a tenth of its resolution":                 {Item: micrometer("0", "25"), Method: Method{ReadTo: mm("0.00001")}},
	} {
		r.Set = set
		if _, err := Plan(r); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestParseBands(t *testing.T) {
	for text, want := range map[string]string{
		"±0,03":                 "0.03",
		"0.001 in":              "0.0254",
		"100=0.02 600=±0.03":    "100=0.02 600=0.03",
		"100=0,02; 600=0,03":    "100=0.02 600=0.03",
		"100=0,02, 600=0,03":    "100=0.02 600=0.03",
		"600=0.03 100=0.02":     "",
		"100=0.02 0.03":         "",
		"0=0.02":                "",
		"30":                    "",
		"0":                     "",
		"100=0.02 600=0.03 1=1": "",
	} {
		bands, err := ParseBands(text, size.MM)
		if got := bands.In(size.MM).String(); (err != nil) != (want == "") || err == nil && got != want {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	}
}

func FuzzParseBands(f *testing.F) {
	f.Add("100=0,02; 600=±0.03")
	f.Add("0.001 in")
	f.Fuzz(func(t *testing.T, text string) {
		bands, err := ParseBands(text, size.MM)
		if err != nil {
			return
		}
		stored, _ := bands.MarshalText()
		var back Bands
		if err := back.UnmarshalText(stored); err != nil || back.String() != string(stored) {
			t.Errorf("%q is stored as %q, which reads back as %q, %v", text, stored, back, err)
		}
	})
}

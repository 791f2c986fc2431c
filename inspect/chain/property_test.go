package chain

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	_ "gaugebench/inspect/internal/seeded"
	"gaugebench/inspect/size"
)

// The check here is in floats, and shares no code with Span.
func TestDesignMeetsItsClosingLimits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var links []string
		for range rapid.IntRange(0, 20).Draw(t, "links") {
			pick := func(from ...string) string { return rapid.SampledFrom(from).Draw(t, "word") }
			links = append(links, fmt.Sprint(pick("+", "-"), rapid.IntRange(10, 400).Draw(t, "nominal"),
				pick("", " f5", ";kind = 'hole'", ";kind = 'shaft'"), pick("", ";angle = 37", ";factor = 1.5")))
		}
		links = append(links, rapid.SampledFrom([]string{"+100", "-100", "+100;angle = 41", "-100;factor = 2"}).Draw(t, "rest"))
		low := chainOf("", links...).Nominal().Float() + float64(rapid.IntRange(-900, 900).Draw(t, "offset"))/1000
		high := low + float64(len(links)*rapid.IntRange(70, 400).Draw(t, "µm a link"))/1000
		c := chainOf(fmt.Sprintf("%.3f..%.3f", low, high), links...)

		for _, b := range []Basis{Worst, RSS} {
			for _, design := range []func(Basis) (Design, error){c.EqualTolerances, c.EqualGrade} {
				d, err := design(b)
				if err != nil {
					t.Fatal(err)
				}
				var middle, sum, squares float64
				for _, l := range d.Links {
					tolerance := l.Factor.Abs().Float() * l.Size.Tolerance().Float()
					middle += l.Factor.Float() * (l.Size.Min.Float() + l.Size.Max.Float()) / 2
					sum, squares = sum+tolerance, squares+tolerance*tolerance
				}
				if b == RSS {
					sum = math.Sqrt(squares)
				}
				const rounding = 1e-5
				spare := min(middle-sum/2-c.Closing.Min.Float(), c.Closing.Max.Float()-middle-sum/2)
				if !d.Span(b).Within(*c.Closing) || spare < -rounding || spare > 0.01 {
					t.Fatalf("%s: %v has %v to spare in %s", b, d.Span(b), spare, c.Closing.Designation)
				}
			}
		}
	})
}

func TestAShimClosesEveryAssembly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		spread := rapid.Int64Range(1, 999).Draw(t, "spread")
		links := rapid.SampledFrom([][2]string{{"+60", "-10"}, {"+40", "+10"}}).Draw(t, "links")
		c := chainOf(fmt.Sprintf("50 +0.%03d", rapid.IntRange(40, 300).Draw(t, "closing")),
			fmt.Sprintf("%s +0.%03d", links[0], spread), links[1]+" -0.02;compensator = true")
		shims, _, err := must(c.Compensation()).Shims()
		if err != nil {
			t.Fatal(err)
		}
		piece := c.Links[0].Size.Min.Add(size.Picometres(size.Micrometre * rapid.Int64Range(0, spread).Draw(t, "piece")))
		for _, shim := range shims {
			c.Links[1].Size = shim.Size
			if p := c.Links[1].projected(); c.Closing.Contains(piece.Add(p.Min)) && c.Closing.Contains(piece.Add(p.Max)) {
				return
			}
		}
		t.Fatalf("no shim serves %s", piece)
	})
}

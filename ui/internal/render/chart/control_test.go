package chart_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gaugebench/inspect/size"
	"gaugebench/inspect/spc"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

func individuals(t *testing.T, values []float64, o spc.Options) *spc.Study {
	t.Helper()
	o.Kind, o.Rules = spc.Individuals, spc.AllRules
	s, err := spc.Analyze([][]float64{values}, o)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestControlChartNamesItsSignals(t *testing.T) {
	s := individuals(t, []float64{0, 2.5, 2.6}, spc.Options{Limits: &spc.Limits{Kind: spc.Individuals, Sigma: 1}})
	svg := string(chart.Control(lang.Russian, s, size.MM).SVG())
	for _, want := range []string{">5</text>", "ВКГ 3,00", "НКГ −3,00", "С сигналами: 1."} {
		if !strings.Contains(svg, want) {
			t.Errorf("the chart lacks %q", want)
		}
	}
}

func TestStatisticalChartsStaySmallAndFinite(t *testing.T) {
	random, long := rand.New(rand.NewPCG(1, 1)), make([]float64, 100_000)
	for i := range long {
		long[i] = random.NormFloat64()
	}
	given := spc.Options{Limits: &spc.Limits{Kind: spc.Individuals, Sigma: 1}}
	for _, s := range []*spc.Study{
		individuals(t, long, spc.Options{Spec: spc.Spec{Lower: new(-4.0), Upper: new(4.0)}}),
		individuals(t, []float64{3000, 3000.000000001}, spc.Options{}),
		individuals(t, []float64{1}, given),
		individuals(t, []float64{1, 1}, given),
	} {
		for _, block := range chart.ControlSheet(lang.English, s, size.MM).Blocks {
			if figure, ok := block.(sheet.Figure); ok {
				if svg := string(figure.SVG()); len(svg) > 100_000 || strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
					t.Errorf("%s has %d bytes, or a number that is none", figure.Title, len(svg))
				}
			}
		}
	}
}

func TestHistogramOfEvenReadingsIsLevel(t *testing.T) {
	var values []float64
	for microns := range 12 {
		values = append(values, slices.Repeat([]float64{float64(29_960+microns) / 1000}, 5)...)
	}
	var heights []float64
	for _, shape := range chart.Histogram(lang.English, individuals(t, values, spc.Options{}).Capability, size.MM).Shapes {
		if bar, ok := shape.(drawing.Rect); ok && bar.Tint {
			_, _, height := bar.Bounds()
			heights = append(heights, height)
		}
	}
	if len(heights) < 2 || slices.Min(heights) != slices.Max(heights) {
		t.Errorf("bars of %v", heights)
	}
}

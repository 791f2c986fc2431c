package chart

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gaugebench/inspect/limits"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/lang"
)

func zonesOf(t *testing.T, text string) *drawing.Scene {
	t.Helper()
	if fit, err := limits.ParseFit(text, limits.Options{}); err == nil {
		return Zones(lang.English, fit)
	}
	one, err := limits.Parse(text, limits.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return Zone(lang.English, one)
}

func TestZonesAreLabelled(t *testing.T) {
	for text, labels := range map[string]string{
		"30 H7/f6":  "Clearance fit, deviations in µm|Hole H7|Shaft f6|+21|−20|−33|Smax = 54|Smin = 20|29.967 … 29.980",
		"115 H7/k7": "Transition fit, deviations in µm|+35|+38|+3|Smax = 32|Nmax = 38",
		"250 S7/h7": "Interference fit, deviations in µm|−123|−169|−46|Nmin = 77|Nmax = 169",
		"25 js7":    "25 js7|+10.5|−10.5|T = 21",
		"120° ±20'": `Tolerance zone|+0°20'00"|T = 0°40'00"`,
	} {
		scene := zonesOf(t, text)
		var drawn []string
		for _, shape := range scene.Shapes {
			if label, ok := shape.(drawing.Text); ok {
				drawn = append(drawn, label.Text)
				if label.At.Y < drawing.TextSize || label.At.Y > scene.Height {
					t.Errorf("%s: %q is off the paper", text, label.Text)
				}
			}
		}
		for want := range strings.SplitSeq(labels, "|") {
			if !slices.Contains(drawn, want) {
				t.Errorf("%s: no %q in %q", text, want, drawn)
			}
		}
	}
}

func TestZonesAreToScale(t *testing.T) {
	var edges []float64
	for _, shape := range zonesOf(t, "30 H7/f6").Shapes {
		if zone, ok := shape.(drawing.Rect); ok {
			edges = append(edges, zone.From.Y, zone.To.Y)
		}
	}
	zero, perMicron := edges[1], (edges[1]-edges[0])/21
	for i, want := range []float64{21, 0, -20, -33} {
		if got := (zero - edges[i]) / perMicron; perMicron <= 0 || math.Abs(got-want) > 1e-9 {
			t.Errorf("an edge is at %g µm, want %g", got, want)
		}
	}
}

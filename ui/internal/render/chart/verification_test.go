package chart_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/lang"
)

// errorPlot is what a chart shows above its legend.
type errorPlot struct {
	band          drawing.Rect
	dots, rings   []drawing.Point
	unread, joins int
	labels        []string
}

// errorsOf charts a 0 to 25 micrometer read at 0, 5, ... 25; "-" is not read.
func errorsOf(t *testing.T, readings string) (plot errorPlot) {
	mm := size.MustParse
	p := &verify.Procedure{Item: verify.Item{Kind: verify.Micrometer, From: mm("0"), To: mm("25"), MPE: mm("0.004")}}
	values := make([]*size.Value, 6)
	for i := range int64(6) {
		p.Points = append(p.Points, verify.Point{Nominal: mm("5").Times(i), Reference: mm("5").Times(i)})
	}
	for i, text := range strings.Fields(readings) {
		if text != "-" {
			values[i] = new(mm(text))
		}
	}
	scene := chart.Errors(lang.English, p, p.Judge(values))
	legend := scene.Height - 30
	for _, shape := range scene.Shapes {
		switch s := shape.(type) {
		case drawing.Rect:
			if s.From.Y < legend && s.Tint {
				plot.band = s
			} else if s.From.Y < legend && s.Fill == drawing.Paper {
				plot.unread++
			}
		case drawing.Circle:
			if s.Centre.Y < legend && s.Fill != 0 {
				plot.dots = append(plot.dots, s.Centre)
			} else if s.Centre.Y < legend {
				plot.rings = append(plot.rings, s.Centre)
			}
		case drawing.Line:
			if s.Stroke == drawing.Hole {
				plot.joins++
			}
		case drawing.Text:
			plot.labels = append(plot.labels, s.Text)
			if s.At.X < 0 || s.At.X > scene.Width || s.At.Y < 10 || s.At.Y > scene.Height {
				t.Errorf("%q is off the paper", s.Text)
			}
		}
	}
	return plot
}

func TestErrorsAreToScale(t *testing.T) {
	plot := errorsOf(t, "0 5.004 9.998 - 20.007 25.001")
	if len(plot.dots) != 5 || plot.unread != 1 || plot.joins != 3 {
		t.Fatalf("%d dots, %d unread and %d joins; want 5, 1 and 3", len(plot.dots), plot.unread, plot.joins)
	}
	zero, perMicron := (plot.band.From.Y+plot.band.To.Y)/2, (plot.band.To.Y-plot.band.From.Y)/8
	perMM := (plot.dots[4].X - plot.dots[0].X) / 25
	for i, want := range []drawing.Point{{X: 0, Y: 0}, {X: 5, Y: 4}, {X: 10, Y: -2}, {X: 20, Y: 7}, {X: 25, Y: 1}} {
		mm, microns := (plot.dots[i].X-plot.dots[0].X)/perMM, (zero-plot.dots[i].Y)/perMicron
		if !(math.Hypot(mm-want.X, microns-want.Y) < 1e-9) {
			t.Errorf("a dot is at %g mm, %g µm; want %v", mm, microns, want)
		}
	}
	if !slices.Equal(plot.rings, plot.dots[3:4]) || !slices.Contains(plot.labels, "+7") {
		t.Errorf("only +7 is outside, but the rings are %v and the labels %q", plot.rings, plot.labels)
	}
}

func TestErrorsBandHoldsStillAsReadingsArrive(t *testing.T) {
	empty, full := errorsOf(t, ""), errorsOf(t, "0 5.004 9.996 15 20 25")
	if empty.unread != 6 || len(empty.dots) > 0 || empty.band != full.band {
		t.Errorf("before: %+v\nafter: %+v", empty, full)
	}
}

func TestGrossErrorLeavesTheBandVisible(t *testing.T) {
	plot := errorsOf(t, "0 5.5 10 15 20 24")
	if _, _, height := plot.band.Bounds(); height < 30 || !slices.Contains(plot.labels, "+500") || !slices.Contains(plot.labels, "−1000") {
		t.Errorf("the band is %g high, with labels %q", height, plot.labels)
	}
}

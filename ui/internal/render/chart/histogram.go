package chart

import (
	"math"
	"slices"
	"strconv"

	"gaugebench/inspect/size"
	"gaugebench/inspect/spc"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/lang"
)

const mostBins = 40

var (
	overallStyle = drawing.Style{Stroke: drawing.Ink, Width: 1.5}
	withinStyle  = drawing.Style{Stroke: drawing.Shaft, Width: 1.5, Dash: drawing.Dashed}
)

// Histogram draws a baseline's values between their limits, under the normal curves of both σ.
func Histogram(l *lang.Language, c *spc.Capability, unit size.Unit) *drawing.Scene {
	scene := &drawing.Scene{Width: statisticsWidth, Height: 320, Title: l.T("Histogram. Values: %d. Outside the limits: %d.", len(c.Values), c.Outside)}
	f := frame{Scene: scene, l: l, left: statisticsLeft, right: statisticsWidth - 32, top: 24, bottom: 248}
	start, width, counts := bins(c.Values)
	reach := 3.5 * max(c.Within.Sigma, c.Overall.Sigma)
	f.x = interval{c.Mean - reach, c.Mean + reach}
	f.x.cover(start, start+width*float64(len(counts)))
	for _, limit := range []*float64{c.Spec.Lower, c.Spec.Upper} {
		if limit != nil {
			f.x.cover(*limit)
		}
	}
	f.x = f.x.padded(0.04)
	peak := func(sigma float64) float64 { return float64(len(c.Values)) * width / sigma / math.Sqrt(2*math.Pi) }
	tallest := float64(slices.Max(counts))
	f.y.to = 1.08 * min(max(tallest, peak(c.Within.Sigma), peak(c.Overall.Sigma)), 3*tallest)

	for i, count := range counts {
		from := start + width*float64(i)
		if count > 0 {
			f.Add(drawing.Rect{From: f.at(from, 0), To: f.at(from+width, float64(count)), Style: drawing.Style{Stroke: drawing.Hole, Fill: drawing.Hole, Tint: true}})
		}
	}
	curve := func(sigma float64, style drawing.Style) {
		line := drawing.Polyline{Style: style}
		for tenths := -35; tenths <= 35; tenths++ {
			z := float64(tenths) / 10
			line.Points = append(line.Points, f.at(c.Mean+z*sigma, min(peak(sigma)*math.Exp(-z*z/2), f.y.to)))
		}
		f.Add(line)
	}
	curve(c.Overall.Sigma, overallStyle)
	curve(c.Within.Sigma, withinStyle)
	f.specification(c.Spec)
	f.border(l.T("Number of values"))
	f.axisY(1)
	f.axisX(0, titleIn(l, l.T("Single value"), unit))
	f.key(f.key(12, l.T("normal, overall σ"), strokeKey(overallStyle)), l.T("normal, σ within"), strokeKey(withinStyle))
	return scene
}

// bins gives each bin a whole number of the gauge's steps, or the bars would form a comb.
func bins(values []float64) (start, width float64, counts []int) {
	sorted := slices.Sorted(slices.Values(values))
	least, spread := sorted[0], sorted[len(sorted)-1]-sorted[0]
	step := spread
	for i, v := range sorted[1:] {
		if gap := v - sorted[i]; gap > 0 {
			step = min(step, gap)
		}
	}
	wanted := min(math.Ceil(math.Sqrt(float64(len(values)))), mostBins)
	start, width = least-step/2, step*math.Ceil(spread/wanted/step)
	bin := func(v float64) int { return int((v - start) / width) }
	counts = make([]int, bin(sorted[len(sorted)-1])+1)
	for _, v := range sorted {
		counts[bin(v)]++
	}
	return start, width, counts
}

// specification draws the limits. Their labels lean apart where they are close.
func (f frame) specification(spec spc.Spec) {
	limit := func(value *float64, name string, lean float64) {
		if value == nil {
			return
		}
		x, label := f.at(*value, 0).X, name+" "+asGiven(f.l, *value)
		half := textWidth(label) / 2
		f.Add(
			drawing.Line{From: drawing.Pt(x, f.top-4), To: drawing.Pt(x, f.bottom), Style: drawing.Style{Stroke: drawing.Bad, Width: 2}},
			drawing.Text{At: drawing.Pt(max(half, min(x+lean*(half+2), f.Width-half-2)), f.top-9), Text: label, Anchor: drawing.Middle, Size: 12, Colour: drawing.Bad},
		)
	}
	lean, lower := 0.0, f.l.T("LSL")
	if spec.Lower != nil && spec.Upper != nil && f.at(*spec.Upper, 0).X-f.at(*spec.Lower, 0).X < 110 {
		lean = 1
	}
	if spec.Natural {
		lower = f.l.T("bound")
	}
	limit(spec.Lower, lower, -lean)
	limit(spec.Upper, f.l.T("USL"), lean)
}

// asGiven prints a limit, to the picometre that a size can hold.
func asGiven(l *lang.Language, limit float64) string {
	return l.Number(strconv.FormatFloat(math.Round(limit*1e9)/1e9, 'f', -1, 64))
}

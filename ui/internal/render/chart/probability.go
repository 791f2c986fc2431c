package chart

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"gaugebench/inspect/size"
	"gaugebench/inspect/spc"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/lang"
)

// Probability draws a baseline's values on normal probability paper, where normal ones follow the line.
func Probability(l *lang.Language, c *spc.Capability, unit size.Unit) *drawing.Scene {
	scene := &drawing.Scene{Width: statisticsWidth, Height: 320, Title: l.T("Normal probability plot. Values: %d.", len(c.Values))}
	f := frame{Scene: scene, l: l, left: statisticsLeft, right: statisticsWidth - 32, top: 12, bottom: 248}
	sorted := slices.Sorted(slices.Values(c.Values))
	// Benard's median ranks.
	score := func(i int) float64 { return mathext.NormalQuantile((float64(i) + 0.7) / (float64(len(sorted)) + 0.4)) }
	reach, sigma := max(-score(0), 2.4)+0.2, c.Overall.Sigma
	f.y, f.x = interval{-reach, reach}, interval{c.Mean - reach*sigma, c.Mean + reach*sigma}
	f.x.cover(sorted[0], sorted[len(sorted)-1])
	f.x = f.x.padded(0.03)

	for _, percent := range []float64{0.01, 0.1, 1, 10, 25, 50, 75, 90, 99, 99.9, 99.99} {
		if z := mathext.NormalQuantile(percent / 100); math.Abs(z) < reach {
			f.Add(drawing.Line{From: f.at(f.x.from, z), To: f.at(f.x.to, z), Style: drawing.Style{Stroke: drawing.Grid}})
			f.tickY(z, l.Number(percent))
		}
	}
	f.Add(drawing.Line{From: f.at(c.Mean-reach*sigma, -reach), To: f.at(c.Mean+reach*sigma, reach), Style: overallStyle})
	dot := func(at drawing.Point) drawing.Shape {
		return drawing.Circle{Centre: at, Radius: 2.5, Style: drawing.Style{Fill: drawing.Hole}}
	}
	var last drawing.Point
	for i, value := range sorted {
		// A dot that its neighbour would hide is left out.
		if at := f.at(value, score(i)); at.X-last.X+last.Y-at.Y > 2 || i == 0 {
			f.Add(dot(at))
			last = at
		}
	}
	f.border(l.T("Share of values below, %%"))
	f.axisX(0, titleIn(l, l.T("Single value"), unit))
	f.key(f.key(12, l.T("measured value"), dot), l.T("normal, overall σ"), strokeKey(overallStyle))
	return scene
}

package chart

import (
	"gaugebench/inspect/sampling"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/lang"
)

// OperatingCurve draws a plan's chance of accepting a lot, as far as that is worth seeing, with a dot on each marked point.
func OperatingCurve(l *lang.Language, curve sampling.Curve, marked ...sampling.Point) *drawing.Scene {
	const steps = 120
	scene := &drawing.Scene{Width: statisticsWidth, Height: 320, Title: l.T("Operating curve")}
	f := frame{Scene: scene, l: l, left: statisticsLeft, right: statisticsWidth - 32, top: 12, bottom: 272}
	f.x, f.y = interval{0, curve.DownTo(0.01).Percent}, interval{0, 100}
	for _, point := range marked {
		f.x.cover(point.Percent)
	}
	f.x.to = min(1.1*f.x.to, 100)
	place := func(p sampling.Point) drawing.Point { return f.at(p.Percent, 100*p.Chance) }

	for chance := 10.0; chance < 100; chance += 10 {
		f.Add(drawing.Line{From: f.at(0, chance), To: f.at(f.x.to, chance), Style: drawing.Style{Stroke: drawing.Grid}})
	}
	line := drawing.Polyline{Style: drawing.Style{Stroke: drawing.Hole, Width: 2}}
	for i := range steps + 1 {
		// In one lot, a point moves to a whole number of pieces, which may lie beyond the frame.
		if point := curve.At(f.x.to * float64(i) / steps); point.Percent <= f.x.to {
			line.Points = append(line.Points, place(point))
		}
	}
	f.border(l.T("Chance of acceptance, %%"))
	f.Add(line)
	for _, point := range marked {
		f.Add(drawing.Circle{Centre: place(point), Radius: 4, Style: drawing.Style{Fill: drawing.Ink}})
	}
	f.axisY(20)
	f.axisX(0, l.T("Bad pieces, %%"))
	return scene
}

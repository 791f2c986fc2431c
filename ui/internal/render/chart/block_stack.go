package chart

import (
	"math"

	"gaugebench/inspect/blocks"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/lang"
)

// Stack draws gauge blocks wrung side by side, and their length. Widths follow
// the root of each size, so that the thinnest has room for its marking.
func Stack(l *lang.Language, stack blocks.Stack) *drawing.Scene {
	const margin, thinnest, spread, top, bottom, dimension = 20.0, 24.0, 440.0, 56.0, 146.0, 34.0
	weight := func(b blocks.Block) float64 { return math.Sqrt(b.Nominal.Float()) }
	var total float64
	for _, block := range stack {
		total += weight(block)
	}
	scene := &drawing.Scene{Height: bottom + 12, Title: l.Number(stack.String() + " = " + stack.Nominal().String())}
	x := margin
	for _, block := range stack {
		width := thinnest + spread*weight(block)/total
		colour := drawing.Hole
		if block.Wear {
			colour = drawing.Shaft
		}
		scene.Add(
			drawing.Rect{From: drawing.Pt(x, top), To: drawing.Pt(x+width, bottom),
				Style: drawing.Style{Stroke: drawing.Ink, Width: 1.5, Fill: colour, Tint: true}},
			drawing.Text{At: drawing.Pt(x+width/2+5, (top+bottom)/2), Text: l.Number(block.Nominal),
				Anchor: drawing.Middle, Size: 15, Bold: true, Vertical: true},
		)
		x += width
	}
	scene.Width = x + margin
	left, right := drawing.Pt(margin, dimension), drawing.Pt(x, dimension)
	for _, end := range []drawing.Point{left, right} {
		scene.Add(drawing.Line{From: drawing.Pt(end.X, dimension-6), To: drawing.Pt(end.X, top), Style: drawing.Style{Stroke: drawing.Muted, Width: 0.7}})
	}
	scene.Add(
		drawing.Line{From: left, To: right, Style: drawing.Style{Stroke: drawing.Ink}},
		drawing.Arrowhead(right, left, drawing.Ink), drawing.Arrowhead(left, right, drawing.Ink),
		drawing.Text{At: drawing.Pt(scene.Width/2, dimension-8), Text: l.Number(stack.Nominal()), Anchor: drawing.Middle, Size: 18, Bold: true},
	)
	return scene
}

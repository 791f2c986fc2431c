package pdf

import (
	"cmp"
	"math"

	"gaugebench/ui/internal/render/drawing"
)

// pixel is a scene's unit on paper, where its words then match the report's.
const pixel = 0.24

// Scenes draws pictures side by side as vectors, shrunk if they would not fit.
func (d *Document) Scenes(scenes ...*drawing.Scene) {
	const headingRoom = 15
	d.ScenesWithin(d.room()-headingRoom, scenes...)
}

// ScenesWithin is Scenes in no more than a given height.
func (d *Document) ScenesWithin(most float64, scenes ...*drawing.Scene) {
	var width, height float64
	for _, s := range scenes {
		width, height = width+s.Width, max(height, s.Height)
	}
	scale := min(pixel, d.width/width, most/height)
	d.reserve(height * scale)
	x := margin + (d.width-width*scale)/2
	for _, s := range scenes {
		c := canvas{d, x, d.y, scale}
		d.out.ClipRect(x, d.y, s.Width*scale, s.Height*scale, false)
		for _, shape := range s.Shapes {
			c.shape(shape)
		}
		d.out.ClipEnd()
		x += s.Width * scale
	}
	d.y += height*scale + blockGap
}

// canvas is where on the page a scene lies.
type canvas struct {
	*Document
	left, top, scale float64
}

// length converts pixels. As in SVG, what is not a number counts as 0.
func (c canvas) length(pixels float64) float64 {
	if math.IsNaN(pixels) || math.IsInf(pixels, 0) {
		return 0
	}
	return pixels * c.scale
}

func (c canvas) at(p drawing.Point) (x, y float64) {
	return c.left + c.length(p.X), c.top + c.length(p.Y)
}

func (c canvas) shape(shape drawing.Shape) {
	switch s := shape.(type) {
	case drawing.Line:
		c.path(s.Style, false, s.From, s.To)
	case drawing.Rect:
		c.path(s.Style, true, s.From, drawing.Pt(s.To.X, s.From.Y), s.To, drawing.Pt(s.From.X, s.To.Y))
	case drawing.Polyline:
		c.path(s.Style, false, s.Points...)
	case drawing.Polygon:
		c.path(s.Style, true, s.Points...)
	case drawing.Circle:
		x, y := c.at(s.Centre)
		c.paint(s.Style, func(operator string) { c.out.Circle(x, y, c.length(s.Radius), operator) })
	case drawing.Text:
		c.text(s)
	}
}

func (c canvas) path(style drawing.Style, closed bool, points ...drawing.Point) {
	if len(points) < 2 {
		return
	}
	c.paint(style, func(operator string) {
		c.out.MoveTo(c.at(points[0]))
		for _, p := range points[1:] {
			c.out.LineTo(c.at(p))
		}
		if closed {
			c.out.ClosePath()
		}
		c.out.DrawPath(operator)
	})
}

// paint fills an outline, then strokes it: a tint thins the fill alone.
func (c canvas) paint(s drawing.Style, outline func(operator string)) {
	if s.Fill != 0 {
		c.out.SetFillColor(rgb(s.Fill, 1))
		if s.Tint {
			c.out.SetAlpha(drawing.TintOpacity, "Normal")
		}
		outline("F")
		if s.Tint {
			c.out.SetAlpha(1, "Normal")
		}
	}
	if s.Stroke != 0 {
		c.stroke(s.Stroke, c.length(cmp.Or(s.Width, 1)))
		var dashes []float64
		for _, dash := range s.Dash.Pattern() {
			dashes = append(dashes, c.length(dash))
		}
		c.out.SetDashPattern(dashes, 0)
		outline("D")
		c.out.SetDashPattern(nil, 0)
	}
}

func (c canvas) text(t drawing.Text) {
	f := font{c.length(cmp.Or(t.Size, drawing.TextSize)) / point, t.Bold, cmp.Or(t.Colour, drawing.Ink)}
	text := c.printable(t.Text, f)
	x, y := c.at(t.At)
	if t.Vertical {
		c.out.TransformBegin()
		defer c.out.TransformEnd()
		c.out.TransformRotate(90, x, y)
	}
	c.put(text, f, x-c.measure(text, f)*float64(t.Anchor)/2, y)
}

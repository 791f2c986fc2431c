package drawing

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// SVG returns the scene as a file of its own that is also safe to put inline in
// a page. It has no style attribute for a content security policy to block, and
// no id to clash with another chart's. Colours are presentation attributes, which
// any CSS rule overrides: each shape has classes such as stroke-good and fill-hole.
func (s *Scene) SVG() []byte {
	var w svgWriter
	w.open("svg")
	w.attr("xmlns", "http://www.w3.org/2000/svg")
	w.attr("class", "drawing")
	w.attr("role", "img")
	w.attr("viewBox", numbers(0, 0, s.Width, s.Height))
	w.number("width", s.Width)
	w.number("height", s.Height)
	w.attr("font-family", "system-ui, sans-serif")
	w.number("font-size", TextSize)
	w.attr("fill", "none")
	w.attr("stroke-linejoin", "round")
	w.WriteString(">\n<title")
	w.content("title", s.Title)
	w.shape(Rect{To: Point{s.Width, s.Height}, Style: Style{Fill: Paper}})
	for _, shape := range s.Shapes {
		w.shape(shape)
	}
	w.WriteString("</svg>\n")
	return w.Bytes()
}

type svgWriter struct{ bytes.Buffer }

func (w *svgWriter) shape(shape Shape) {
	switch s := shape.(type) {
	case Line:
		w.open("line")
		w.point("x1", "y1", s.From)
		w.point("x2", "y2", s.To)
		w.finish(s.Style)
	case Rect:
		corner, width, height := s.Bounds()
		w.open("rect")
		w.point("x", "y", corner)
		w.number("width", width)
		w.number("height", height)
		w.finish(s.Style)
	case Circle:
		w.open("circle")
		w.point("cx", "cy", s.Centre)
		w.number("r", s.Radius)
		w.finish(s.Style)
	case Polyline:
		w.path("polyline", s.Points, s.Style)
	case Polygon:
		w.path("polygon", s.Points, s.Style)
	case Text:
		w.text(s)
	}
}

func (w *svgWriter) path(element string, points []Point, style Style) {
	coordinates := make([]float64, 0, 2*len(points))
	for _, p := range points {
		coordinates = append(coordinates, p.X, p.Y)
	}
	w.open(element)
	w.attr("points", numbers(coordinates...))
	w.finish(style)
}

func (w *svgWriter) text(t Text) {
	w.open("text")
	w.point("x", "y", t.At)
	if t.Anchor != Start {
		w.attr("text-anchor", [...]string{Middle: "middle", End: "end"}[t.Anchor])
	}
	if t.Size != 0 {
		w.number("font-size", t.Size)
	}
	if t.Bold {
		w.attr("font-weight", "bold")
	}
	if t.Vertical {
		w.attr("transform", "rotate("+numbers(-90, t.At.X, t.At.Y)+")")
	}
	w.style(Style{Fill: cmp.Or(t.Colour, Ink)})
	w.content("text", t.Text)
}

func (w *svgWriter) style(s Style) {
	var classes []string
	paint := func(property string, c Colour) {
		if c != 0 {
			r, g, b := c.RGB()
			w.attr(property, fmt.Sprintf("#%02x%02x%02x", r, g, b))
			classes = append(classes, property+"-"+c.String())
		}
	}
	paint("stroke", s.Stroke)
	paint("fill", s.Fill)
	w.attr("class", strings.Join(classes, " "))
	if s.Width != 0 {
		w.number("stroke-width", s.Width)
	}
	if s.Dash != Solid {
		w.attr("stroke-dasharray", numbers(s.Dash.Pattern()...))
	}
	if s.Tint {
		w.number("fill-opacity", TintOpacity)
	}
}

func (w *svgWriter) open(element string) { w.WriteString("<" + element) }

// attr takes only the package's own words and numbers, which need no escaping.
func (w *svgWriter) attr(name, value string) { w.WriteString(" " + name + `="` + value + `"`) }

func (w *svgWriter) number(name string, value float64) { w.attr(name, numbers(value)) }

func (w *svgWriter) point(x, y string, p Point) {
	w.number(x, p.X)
	w.number(y, p.Y)
}

// finish ends an element that has no content.
func (w *svgWriter) finish(s Style) {
	w.style(s)
	w.WriteString("/>\n")
}

// content ends an element with its text.
func (w *svgWriter) content(element, text string) {
	w.WriteByte('>')
	_ = xml.EscapeText(w, []byte(text)) // a Buffer takes everything
	w.WriteString("</" + element + ">\n")
}

// numbers prints to a hundredth of a pixel. SVG has no NaN or infinity, so they print as 0.
func numbers(values ...float64) string {
	var text []byte
	for i, v := range values {
		if i > 0 {
			text = append(text, ' ')
		}
		if v = math.Round(v*100) / 100; v == 0 || math.IsNaN(v) || math.IsInf(v, 0) {
			v = 0
		}
		text = strconv.AppendFloat(text, v, 'f', -1, 64)
	}
	return string(text)
}

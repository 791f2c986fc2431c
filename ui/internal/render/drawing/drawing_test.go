package drawing

import (
	"encoding/xml"
	"math"
	"strings"
	"testing"
)

func TestSVGShapes(t *testing.T) {
	for want, shape := range map[string]Shape{
		`<line x1="0" y1="1.23" x2="0" y2="0" stroke="#d5dae0" class="stroke-grid" stroke-width="2" stroke-dasharray="6 4"/>`: Line{
			Pt(-0.001, 1.234), Pt(math.NaN(), math.Inf(1)), Style{Stroke: Grid, Width: 2, Dash: Dashed}},
		`<rect x="1" y="2" width="4" height="6" stroke="#c21f2b" fill="#177538" class="stroke-bad fill-good" fill-opacity="0.14"/>`: Rect{
			Pt(5, 2), Pt(1, 8), Style{Stroke: Bad, Fill: Good, Tint: true}},
		`<circle cx="1" cy="2" r="3" fill=`:   Circle{Pt(1, 2), 3, Style{Fill: Warn}},
		`<polyline points="1 2 3 4" stroke=`:  Polyline{[]Point{{1, 2}, {3, 4}}, Style{Stroke: Ink}},
		`<polygon points="10 0 2 2.5 2 -2.5"`: Arrowhead(Pt(0, 0), Pt(10, 0), Ink),
		`<text x="1" y="2" text-anchor="end" font-size="9" font-weight="bold" transform="rotate(-90 1 2)" fill="#1b1f24" class="fill-ink">µm</text>`: Text{
			At: Pt(1, 2), Text: "µm", Anchor: End, Size: 9, Bold: true, Vertical: true},
	} {
		scene := Scene{Shapes: []Shape{shape}}
		if got := string(scene.SVG()); !strings.Contains(got, want) || strings.Contains(got, "style") {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	const typed = `</text></title><script>"R&D"</script>`
	scene := Scene{Title: typed, Shapes: []Shape{Text{Text: typed + "\x00\xff"}}}
	var got struct {
		Title string `xml:"title"`
		Text  string `xml:"text"`
	}
	if err := xml.Unmarshal(scene.SVG(), &got); err != nil || got.Title != typed || got.Text != typed+"\ufffd\ufffd" {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestHatchStaysInside(t *testing.T) {
	for rising, slope := range map[bool]float64{true: -1, false: 1} {
		lines := Hatch(Rect{From: Pt(100, 50), To: Pt(10, 20)}, rising)
		if len(lines) != 12 { // (90 + 30) / 10
			t.Errorf("got %d lines", len(lines))
		}
		for _, shape := range lines {
			a, b := shape.(Line).From, shape.(Line).To
			if (b.Y-a.Y)/(b.X-a.X) != slope || min(a.X, b.X) < 10 || max(a.X, b.X) > 100 || min(a.Y, b.Y) < 20 || max(a.Y, b.Y) > 50 {
				t.Errorf("line from %v to %v", a, b)
			}
		}
	}
}

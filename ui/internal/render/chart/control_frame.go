package chart

import (
	"fmt"
	"math"

	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

const (
	statisticsWidth = 720
	statisticsLeft  = 88
)

// interval is a stretch of an axis.
type interval struct{ from, to float64 }

func (i *interval) cover(values ...float64) {
	for _, v := range values {
		i.from, i.to = min(i.from, v), max(i.to, v)
	}
}

func (i interval) padded(share float64) interval {
	room := share * (i.to - i.from)
	return interval{i.from - room, i.to + room}
}

// onto carries a value from one interval to another.
func (i interval) onto(other interval, v float64) float64 {
	return other.from + (v-i.from)/(i.to-i.from)*(other.to-other.from)
}

// ticks returns at most so many round values, at least finest apart, and the decimals that they need.
func (i interval) ticks(most int, finest float64) (values []float64, decimals int) {
	least := max((i.to-i.from)/float64(most), finest, 1e-12)
	power := math.Pow(10, math.Floor(math.Log10(least)))
	step := 10 * power
	for _, factor := range []float64{5, 2, 1} {
		if factor*power >= least {
			step = factor * power
		}
	}
	first := math.Ceil(i.from / step)
	for n := range most + 1 {
		if v := (first + float64(n)) * step; v <= i.to {
			values = append(values, v)
		}
	}
	return values, -int(math.Floor(math.Log10(step) + 1e-9))
}

// frame is a rectangle of a scene with linear axes.
type frame struct {
	*drawing.Scene
	l                        *lang.Language
	left, right, top, bottom float64
	x, y                     interval
}

func (f frame) at(x, y float64) drawing.Point {
	return drawing.Pt(f.x.onto(interval{f.left, f.right}, x), f.y.onto(interval{f.bottom, f.top}, y))
}

func (f frame) border(title string) {
	f.Add(
		drawing.Rect{From: drawing.Pt(f.left, f.top), To: drawing.Pt(f.right, f.bottom), Style: drawing.Style{Stroke: drawing.Muted}},
		drawing.Text{At: drawing.Pt(16, (f.top+f.bottom)/2), Text: title, Anchor: drawing.Middle, Size: 12, Colour: drawing.Muted, Vertical: true},
	)
}

func (f frame) tickY(v float64, label string) {
	y := f.at(0, v).Y
	f.Add(
		drawing.Line{From: drawing.Pt(f.left-4, y), To: drawing.Pt(f.left, y), Style: drawing.Style{Stroke: drawing.Muted}},
		drawing.Text{At: drawing.Pt(f.left-7, y+4), Text: label, Anchor: drawing.End, Size: 12},
	)
}

func (f frame) axisY(finest float64) {
	values, decimals := f.y.ticks(int(f.bottom-f.top)/26, finest)
	for _, v := range values {
		f.tickY(v, words.Fixed(f.l, v, decimals))
	}
}

func (f frame) axisX(finest float64, title string) {
	values, decimals := f.x.ticks(int(f.right-f.left)/72, finest)
	for _, v := range values {
		x := f.at(v, 0).X
		f.Add(
			drawing.Line{From: drawing.Pt(x, f.bottom), To: drawing.Pt(x, f.bottom+4), Style: drawing.Style{Stroke: drawing.Muted}},
			drawing.Text{At: drawing.Pt(x, f.bottom+18), Text: words.Fixed(f.l, v, decimals), Anchor: drawing.Middle, Size: 12},
		)
	}
	f.Add(drawing.Text{At: drawing.Pt((f.left+f.right)/2, f.bottom+37), Text: title, Anchor: drawing.Middle, Size: 12, Colour: drawing.Muted})
}

// key explains a mark in the legend at the foot of the scene, and returns where the next may stand.
func (f frame) key(x float64, label string, mark func(drawing.Point) drawing.Shape) float64 {
	at := drawing.Pt(x+12, f.Height-14)
	f.Add(mark(at), drawing.Text{At: drawing.Pt(at.X+18, at.Y+4), Text: label, Size: 12})
	return x + textWidth(label) + 46
}

func strokeKey(style drawing.Style) func(drawing.Point) drawing.Shape {
	return func(at drawing.Point) drawing.Shape {
		return drawing.Line{From: drawing.Pt(at.X-12, at.Y), To: drawing.Pt(at.X+12, at.Y), Style: style}
	}
}

func titleIn(l *lang.Language, title string, unit size.Unit) string {
	if unit == size.None {
		return title
	}
	return title + ", " + l.Unit(unit)
}

// OneSVG returns charts as one file, each below the last.
func OneSVG(scenes ...*drawing.Scene) []byte {
	var body []byte
	var width, height float64
	for _, scene := range scenes {
		body = fmt.Appendf(body, `<g transform="translate(0 %g)">%s</g>`, height, scene.SVG())
		width, height = max(width, scene.Width), height+scene.Height
	}
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %g %g" width="%[1]g" height="%[2]g">%s</svg>`+"\n", width, height, body)
}

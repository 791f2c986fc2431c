package chart

import (
	"slices"

	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// The layout of a study's charts.
const (
	studyWidth  = 720
	studyHeight = 240
	studyLeft   = 88
	studyRight  = studyWidth - 12
	studyTop    = 32
	studyBottom = 196
)

// studyPlot is a framed scene with a scale of values up its side, and equal slots along it.
type studyPlot struct {
	*drawing.Scene
	scale     interval
	slots     int
	legendEnd float64
}

// newStudyPlot draws a round scale that spans the values.
func newStudyPlot(l *lang.Language, title, axis string, slots int, values []float64) *studyPlot {
	low, high := slices.Min(values), slices.Max(values)
	if high == low {
		high += 0.001
	}
	margin := (high - low) / 20
	high += margin
	if low != 0 {
		low -= margin
	}
	p := &studyPlot{&drawing.Scene{Width: studyWidth, Height: studyHeight, Title: title}, interval{low, high}, slots, studyRight}
	ticks, decimals := p.scale.ticks(7, 0)
	for _, v := range ticks {
		p.level(v, drawing.Style{Stroke: drawing.Grid})
		p.Add(drawing.Text{At: drawing.Pt(studyLeft-7, p.y(v)+4), Text: words.Fixed(l, v, decimals), Anchor: drawing.End, Size: 12})
	}
	p.Add(
		drawing.Rect{From: drawing.Pt(studyLeft, studyTop), To: drawing.Pt(studyRight, studyBottom), Style: drawing.Style{Stroke: drawing.Muted}},
		drawing.Text{At: drawing.Pt(4, 18), Text: title, Bold: true},
		drawing.Text{At: drawing.Pt(16, (studyTop+studyBottom)/2), Text: axis, Anchor: drawing.Middle, Colour: drawing.Muted, Vertical: true},
	)
	return p
}

// x counts slots from the frame: the middle of the first is 0.5.
func (p *studyPlot) x(slot float64) float64 {
	return studyLeft + slot/float64(p.slots)*(studyRight-studyLeft)
}

func (p *studyPlot) y(v float64) float64 {
	return p.scale.onto(interval{studyBottom, studyTop}, v)
}

func (p *studyPlot) at(slot int, v float64) drawing.Point {
	return drawing.Pt(p.x(float64(slot)+0.5), p.y(v))
}

func (p *studyPlot) level(v float64, style drawing.Style) {
	p.Add(drawing.Line{From: drawing.Pt(studyLeft, p.y(v)), To: drawing.Pt(studyRight, p.y(v)), Style: style})
}

// series joins values, a slot each from the first.
func (p *studyPlot) series(first int, values []float64) {
	line := drawing.Polyline{Style: drawing.Style{Stroke: drawing.Hole, Width: 1.5}}
	for i, v := range values {
		line.Points = append(line.Points, p.at(first+i, v))
		if p.slots <= 150 {
			p.Add(studyDot(line.Points[i]))
		}
	}
	p.Add(line)
}

func studyDot(at drawing.Point) drawing.Shape {
	return drawing.Circle{Centre: at, Radius: 3, Style: drawing.Style{Fill: drawing.Hole}}
}

func studyRing(at drawing.Point) drawing.Shape {
	return drawing.Circle{Centre: at, Radius: 3, Style: drawing.Style{Stroke: drawing.Muted}}
}

// names writes under equal shares of the width, as many names as there is room for.
func (p *studyPlot) names(axis string, names []string) {
	share, free := float64(studyRight-studyLeft)/float64(len(names)), 0.0
	for i, name := range names {
		if letters, most := []rune(name), max(8, int(share/letterWidth)-1); len(letters) > most {
			name = string(letters[:most-1]) + "…"
		}
		x, half := studyLeft+(float64(i)+0.5)*share, textWidth(name)/2+3
		if name != "" && x-half >= free && x+half <= studyWidth+3 {
			p.Add(drawing.Text{At: drawing.Pt(x, studyBottom+17), Text: name, Anchor: drawing.Middle, Size: 12})
			free = x + half
		}
	}
	p.Add(drawing.Text{At: drawing.Pt((studyLeft+studyRight)/2, studyBottom+36), Text: axis, Anchor: drawing.Middle, Colour: drawing.Muted})
}

// key adds to the legend, which grows leftwards above the frame.
func (p *studyPlot) key(label string, mark func(drawing.Point) drawing.Shape) {
	start := p.legendEnd - textWidth(label)
	p.Add(mark(drawing.Pt(start-14, 14)), drawing.Text{At: drawing.Pt(start, 18), Text: label, Size: 12})
	p.legendEnd = start - 42
}

// keyedLevels draws horizontal lines with one entry in the legend.
func (p *studyPlot) keyedLevels(label string, style drawing.Style, values ...float64) {
	for _, v := range values {
		p.level(v, style)
	}
	p.key(label, func(at drawing.Point) drawing.Shape {
		return drawing.Line{From: drawing.Pt(at.X-10, at.Y), To: drawing.Pt(at.X+10, at.Y), Style: style}
	})
}

package chart

import (
	"math"

	"gaugebench/inspect/limits"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

const (
	featureWidth  = 320
	featureHeight = 140
	featureAxis   = 64
	featureRadius = 36
	featureWall   = 54 // the outer radius of a part with a hole
	sideLeft      = 14
	sideRight     = 178
	endCentre     = 250
	mostNumbered  = 8 // sections or directions
)

var (
	metal      = drawing.Style{Stroke: drawing.Ink, Width: 1.5, Fill: drawing.Muted, Tint: true}
	bore       = drawing.Style{Stroke: drawing.Ink, Width: 1.5, Fill: drawing.Paper}
	centreLine = drawing.Style{Stroke: drawing.Muted, Width: 0.7, Dash: drawing.DashDot}
	unmarked   = drawing.Style{Stroke: drawing.Muted, Dash: drawing.Dotted}
)

// Feature draws where a feature is measured. A diameter has a side view and an
// end view, with the next section and direction marked (0 for none) and the
// shape of its cells exaggerated. Cells lie as on the bench, nil where unread.
func Feature(l *lang.Language, feature *plan.Feature, cells []*size.Value, section, direction int) *drawing.Scene {
	d := featureSketch{
		&drawing.Scene{Width: featureWidth, Height: featureHeight, Title: l.T("Where to measure %s", feature.Label())},
		l, feature,
	}
	switch {
	case feature.Type.Sweep():
		d.sweep()
	case feature.Type == plan.Check:
		d.check()
	case feature.Limits.Max.Unit() == size.Degree:
		d.angle()
	case feature.Cells() == 1 && feature.Type == plan.Size && feature.Limits.Class == (limits.Limits{}).Class:
		d.length()
	default:
		shape := exaggerate(feature, cells)
		d.sideView(shape.profile(), section)
		d.endView(shape.crossSection(), direction)
	}
	return d.Scene
}

type featureSketch struct {
	*drawing.Scene
	l       *lang.Language
	feature *plan.Feature
}

func (d featureSketch) hole() bool { return d.feature.Limits.Kind == limits.Hole }

func (d featureSketch) sideView(radii []float64, next int) {
	const steps, inset = 32, 14.0
	first, pitch := (sideLeft+sideRight)/2.0, 1.0
	if len(radii) > 1 {
		first, pitch = sideLeft+inset, (sideRight-sideLeft-2*inset)/float64(len(radii)-1)
	}
	outline := make([]drawing.Point, 2*(steps+1))
	for i := range steps + 1 {
		x := sideLeft + (sideRight-sideLeft)*float64(i)/steps
		radius := spline(radii, (x-first)/pitch)
		outline[i], outline[len(outline)-1-i] = drawing.Pt(x, featureAxis-radius), drawing.Pt(x, featureAxis+radius)
	}
	d.body(drawing.Rect{From: drawing.Pt(sideLeft, featureAxis-featureWall), To: drawing.Pt(sideRight, featureAxis+featureWall), Style: metal}, outline)
	d.Add(drawing.Line{From: drawing.Pt(sideLeft-8, featureAxis), To: drawing.Pt(sideRight+8, featureAxis), Style: centreLine})
	for i, radius := range radii {
		x := first + pitch*float64(i)
		d.place(drawing.Pt(x, featureAxis-radius), drawing.Pt(x, featureAxis+radius), drawing.Pt(x, featureHeight-5), i+1, next, len(radii))
	}
}

func (d featureSketch) endView(radii []float64, next int) {
	// Direction 1 is upright, and the others follow clockwise through half a turn.
	at := func(halfTurns, radius float64) drawing.Point {
		sin, cos := math.Sincos(halfTurns * math.Pi)
		return drawing.Pt(endCentre+radius*sin, featureAxis-radius*cos)
	}
	outline := make([]drawing.Point, 48)
	for i := range outline {
		halfTurns := 2 * float64(i) / float64(len(outline))
		outline[i] = at(halfTurns, around(radii, halfTurns))
	}
	d.body(drawing.Circle{Centre: at(0, 0), Radius: featureWall, Style: metal}, outline)
	for i, radius := range radii {
		halfTurns := float64(i) / float64(len(radii))
		label := at(halfTurns, featureWall+9)
		label.Y += 5
		if i == 0 {
			label.Y = featureHeight - 5 // in line with the sections' numbers
		}
		d.place(at(halfTurns, radius), at(halfTurns, -radius), label, i+1, next, len(radii))
	}
}

// body draws a shaft's outline, or a hole's within its wall.
func (d featureSketch) body(wall drawing.Shape, outline []drawing.Point) {
	if d.hole() {
		d.Add(wall, drawing.Polygon{Points: outline, Style: bore})
	} else {
		d.Add(drawing.Polygon{Points: outline, Style: metal})
	}
}

// place draws the nth of so many sections or directions.
func (d featureSketch) place(from, to, label drawing.Point, n, next, of int) {
	number := drawing.Text{At: label, Text: d.l.Number(n), Anchor: drawing.Middle, Colour: drawing.Muted}
	if n == next {
		d.arrow(from, to)
		d.arrow(to, from)
		number.Colour, number.Bold, number.Size = drawing.Hole, true, 17
	} else {
		d.Add(drawing.Line{From: from, To: to, Style: unmarked})
	}
	if of > 1 && (n == next || of <= mostNumbered) {
		d.Add(number)
	}
}

func (d featureSketch) arrow(from, tip drawing.Point) {
	head := drawing.Arrowhead(from, tip, drawing.Hole)
	head.Stroke, head.Width = drawing.Hole, 3
	d.Add(drawing.Line{From: from, To: tip, Style: drawing.Style{Stroke: drawing.Hole, Width: 3}}, head)
}

func (d featureSketch) caption(text string) {
	d.Add(drawing.Text{At: drawing.Pt(featureWidth/2, featureHeight-5), Text: text, Anchor: drawing.Middle, Size: 15, Bold: true})
}

func (d featureSketch) length() {
	from, to := drawing.Pt(80, featureAxis), drawing.Pt(240, featureAxis)
	top, bottom := float64(featureAxis-featureRadius), float64(featureAxis+featureRadius)
	outline := []drawing.Point{{X: from.X, Y: top}, {X: to.X, Y: top}, {X: to.X, Y: bottom}, {X: from.X, Y: bottom}}
	d.body(drawing.Rect{From: drawing.Pt(from.X-30, top), To: drawing.Pt(to.X+30, bottom+14), Style: metal}, outline)
	d.arrow(from, to)
	d.arrow(to, from)
	d.caption(words.Drawn(d.l, d.feature))
}

// check shows a magnifying glass, since no size is taken anywhere.
func (d featureSketch) check() {
	lens := drawing.Pt(featureWidth/2-8, featureAxis-12)
	d.Add(drawing.Line{From: lens, To: drawing.Pt(lens.X+50, lens.Y+50), Style: drawing.Style{Stroke: drawing.Hole, Width: 7}},
		drawing.Circle{Centre: lens, Radius: 30, Style: drawing.Style{Stroke: drawing.Hole, Width: 3, Fill: drawing.Paper}})
	d.caption(words.Drawn(d.l, d.feature))
}

func (d featureSketch) angle() {
	const arm, steps = 56, 16
	sweep := float64(d.feature.Limits.Nominal.Steps()) / float64(size.MustParse("180°").Steps()) * math.Pi
	at := func(share, radius float64) drawing.Point { // the angle opens upwards
		sin, cos := math.Sincos((share - 0.5) * sweep)
		return drawing.Pt(featureWidth/2+radius*sin, featureAxis+8-radius*cos)
	}
	arc := drawing.Polyline{Style: drawing.Style{Stroke: drawing.Hole, Width: 3}}
	for i := range steps + 1 {
		arc.Points = append(arc.Points, at(float64(i)/steps, arm*0.7))
	}
	d.Add(arc, drawing.Polyline{Points: []drawing.Point{at(0, arm), at(0, 0), at(1, arm)}, Style: drawing.Style{Stroke: drawing.Ink, Width: 2}})
	d.caption(words.Drawn(d.l, d.feature))
}

// sweep shows where the indicator's tip rests.
func (d featureSketch) sweep() {
	const middle, top, axis, bottom = featureWidth / 2, 48, 78, 108
	dial, tip := drawing.Pt(middle, 14), drawing.Pt(middle, top)
	switch d.feature.Type {
	case plan.Lobing:
		d.Add(drawing.Circle{Centre: drawing.Pt(middle, axis), Radius: axis - top, Style: metal}, drawing.Polyline{
			Points: []drawing.Point{{X: middle - 42, Y: axis}, {X: middle, Y: axis + 42}, {X: middle + 42, Y: axis}},
			Style:  drawing.Style{Stroke: drawing.Ink, Width: 2},
		})
	case plan.Straightness, plan.Flatness:
		d.Add(drawing.Rect{From: drawing.Pt(50, top), To: drawing.Pt(270, axis+10), Style: metal})
		d.arrow(drawing.Pt(middle+24, 30), drawing.Pt(middle+80, 30))
	case plan.FaceRunout:
		dial, tip = drawing.Pt(276, top+10), drawing.Pt(240, top+10)
		fallthrough
	default:
		d.Add(drawing.Rect{From: drawing.Pt(80, top), To: drawing.Pt(240, bottom), Style: metal},
			drawing.Line{From: drawing.Pt(64, axis), To: drawing.Pt(256, axis), Style: centreLine})
	}
	d.arrow(dial, tip)
	d.Add(drawing.Circle{Centre: dial, Radius: 11, Style: drawing.Style{Stroke: drawing.Hole, Width: 2, Fill: drawing.Paper}},
		drawing.Line{From: dial, To: drawing.Pt(dial.X+5, dial.Y-6), Style: drawing.Style{Stroke: drawing.Hole, Width: 2}})
	d.caption("≤ " + d.l.Number(d.feature.Limits.Max))
}

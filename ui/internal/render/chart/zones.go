// Package chart draws the diagrams that screens and printed reports share.
package chart

import (
	"math"
	"slices"
	"strings"

	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// The layout of a tolerance-zone diagram.
const (
	zonesHeight = 400
	zonesTop    = 90
	zonesBottom = 300
	zoneLeft    = 160
	zoneWidth   = 90
	zoneGap     = 230 // between a hole and its shaft, for the two dimensions
	zoneMargin  = 100
	labelHeight = 16
)

// Zones draws the tolerance zones of a fit about their zero line, with its
// loosest and tightest clearance or interference.
func Zones(l *lang.Language, fit limits.Fit) *drawing.Scene {
	return NamedZones(l, fit.Designation(), fit, zoneName(l, fit.Hole), zoneName(l, fit.Shaft))
}

// NamedZones is Zones for parts with names of their own, such as a ring and its housing.
func NamedZones(l *lang.Language, title string, fit limits.Fit, hole, shaft string) *drawing.Scene {
	const gapLeft, gapRight = zoneLeft + zoneWidth, zoneLeft + zoneWidth + zoneGap
	d := newZoneDiagram(l, gapRight+zoneWidth+zoneMargin, fit.Hole, fit.Shaft)
	loosest, tightest := fit.Extremes()
	d.heading(title, fitName(l, fit.Kind()), d.extreme(loosest), d.extreme(tightest))
	d.zone(hole, fit.Hole, zoneLeft, drawing.End)
	d.zone(shaft, fit.Shaft, gapRight, drawing.Start)

	taken := []float64{d.y(d.nominal), d.y(fit.Hole.Max), d.y(fit.Hole.Min), d.y(fit.Shaft.Max), d.y(fit.Shaft.Min)}
	between := func(x float64, hole, shaft size.Value, e limits.Extreme) {
		d.extension(gapLeft, x+6, hole)
		d.extension(x-6, gapRight, shaft)
		d.dimension(x, hole, shaft, d.extreme(e), taken)
	}
	between(gapLeft+16, fit.Hole.Max, fit.Shaft.Min, loosest)
	between(gapLeft+zoneGap/2+8, fit.Hole.Min, fit.Shaft.Max, tightest)
	return d.Scene
}

// Zone draws the tolerance zone of one size about its zero line.
func Zone(l *lang.Language, of limits.Limits) *drawing.Scene {
	const right = zoneLeft + zoneWidth
	d := newZoneDiagram(l, right+2*zoneMargin, of)
	tolerance := "T = " + d.amount(of.Tolerance())
	d.heading(of.Designation, l.T("Tolerance zone"), tolerance)
	d.zone(zoneName(l, of), of, zoneLeft, drawing.End)
	d.extension(right, right+36, of.Max)
	d.extension(right, right+36, of.Min)
	d.dimension(right+30, of.Max, of.Min, tolerance, []float64{d.y(d.nominal)})
	return d.Scene
}

func zoneName(l *lang.Language, of limits.Limits) string {
	name := l.T("Limits")
	switch of.Kind {
	case limits.Hole:
		name = l.T("Hole")
	case limits.Shaft:
		name = l.T("Shaft")
	}
	return strings.TrimSpace(name + " " + of.Class.String())
}

func fitName(l *lang.Language, kind limits.FitKind) string {
	switch kind {
	case limits.Clearance:
		return l.T("Clearance fit")
	case limits.Interference:
		return l.T("Interference fit")
	}
	return l.T("Transition fit")
}

// zoneDiagram is a scene whose height spans the sizes from low to high.
type zoneDiagram struct {
	*drawing.Scene
	l                  *lang.Language
	nominal, low, high size.Value
	guides             []float64 // the heights of lines that labels avoid, besides the zero line
}

// newZoneDiagram draws the zero line, and the nominal size that ends on it.
func newZoneDiagram(l *lang.Language, width float64, sizes ...limits.Limits) zoneDiagram {
	nominal := sizes[0].Nominal
	d := zoneDiagram{&drawing.Scene{Width: width, Height: zonesHeight}, l, nominal, nominal, nominal, nil}
	for _, s := range sizes {
		d.low, d.high = size.Min(d.low, s.Min), size.Max(d.high, s.Max)
	}
	zero := d.y(nominal)
	foot, tip := drawing.Pt(76, zonesHeight-16), drawing.Pt(76, zero)
	d.Add(
		drawing.Line{From: drawing.Pt(36, zero), To: drawing.Pt(width-20, zero), Style: drawing.Style{Stroke: drawing.Ink, Width: 1.5}},
		drawing.Text{At: drawing.Pt(25, zero+4.5), Text: "0", Anchor: drawing.Middle},
		drawing.Text{At: drawing.Pt(44, zero-6), Text: "+", Anchor: drawing.Middle},
		drawing.Text{At: drawing.Pt(44, zero+15), Text: "−", Anchor: drawing.Middle},
		drawing.Line{From: foot, To: tip, Style: drawing.Style{Stroke: drawing.Ink}},
		drawing.Arrowhead(foot, tip, drawing.Ink),
		drawing.Text{At: drawing.Pt(foot.X-6, foot.Y), Text: l.Number(nominal), Vertical: true},
	)
	return d
}

func (d zoneDiagram) y(v size.Value) float64 {
	span := max(d.high.Sub(d.low).Steps(), 1)
	return zonesTop + (zonesBottom-zonesTop)*float64(d.high.Sub(v).Steps())/float64(span)
}

// heading names the diagram. The figures are for those who cannot see it.
func (d zoneDiagram) heading(designation, kind string, figures ...string) {
	designation = d.l.Number(designation)
	if d.nominal.Unit() == size.MM {
		kind = d.l.T("%s, deviations in µm", kind)
	}
	d.Title = designation + ": " + strings.Join(append([]string{kind}, figures...), "; ")
	d.Add(
		drawing.Text{At: drawing.Pt(20, 30), Text: designation, Size: 18, Bold: true},
		drawing.Text{At: drawing.Pt(20, 50), Text: kind, Colour: drawing.Muted},
	)
}

// zone draws a size's zone, its deviations on one side and its limits below.
func (d zoneDiagram) zone(name string, of limits.Limits, left float64, side drawing.Anchor) {
	colour := drawing.Ink
	switch of.Kind {
	case limits.Hole:
		colour = drawing.Hole
	case limits.Shaft:
		colour = drawing.Shaft
	}
	top, bottom, middle := d.y(of.Max), d.y(of.Min), left+zoneWidth/2
	box := drawing.Rect{From: drawing.Pt(left, top), To: drawing.Pt(left+zoneWidth, bottom),
		Style: drawing.Style{Stroke: colour, Width: 1.5, Fill: colour, Tint: true}}
	d.Add(drawing.Hatch(box, of.Kind != limits.Shaft)...)
	d.Add(box,
		drawing.Text{At: drawing.Pt(middle, zonesHeight-44), Text: name,
			Anchor: drawing.Middle, Size: 15, Colour: colour, Bold: true},
		drawing.Text{At: drawing.Pt(middle, zonesHeight-24), Text: d.l.Number(of.Min) + " … " + d.l.Number(of.Max), Anchor: drawing.Middle},
	)

	x := left - 6
	if side == drawing.Start {
		x = left + zoneWidth + 6
	}
	lines := append(d.guides, d.y(d.nominal))
	upper := clearOf(min(top, (top+bottom-labelHeight)/2), -1, lines...)
	lower := clearOf(max(bottom, (top+bottom+labelHeight)/2), +1, lines...)
	d.Add(
		drawing.Text{At: drawing.Pt(x, upper+4.5), Text: d.deviation(of.Upper()), Anchor: side, Colour: colour},
		drawing.Text{At: drawing.Pt(x, lower+4.5), Text: d.deviation(of.Lower()), Anchor: side, Colour: colour},
	)
}

func (d zoneDiagram) extension(from, to float64, at size.Value) {
	if at.Cmp(d.nominal) != 0 { // the zero line is there already
		d.Add(drawing.Line{From: drawing.Pt(from, d.y(at)), To: drawing.Pt(to, d.y(at)), Style: drawing.Style{Stroke: drawing.Muted, Width: 0.7}})
	}
}

// dimension draws an upright dimension line, and its label clear of the lines at the taken heights.
func (d zoneDiagram) dimension(x float64, a, b size.Value, label string, taken []float64) {
	top, bottom := drawing.Pt(x, min(d.y(a), d.y(b))), drawing.Pt(x, max(d.y(a), d.y(b)))
	line := drawing.Line{From: top, To: bottom, Style: drawing.Style{Stroke: drawing.Ink}}
	beforeTop, beforeBottom := bottom, top
	if bottom.Y-top.Y < 2.5*drawing.ArrowLength { // no room inside: the arrows point in from outside
		line.From.Y -= 2 * drawing.ArrowLength
		line.To.Y += 2 * drawing.ArrowLength
		beforeTop, beforeBottom = line.From, line.To
	}
	middle := (top.Y + bottom.Y) / 2
	y := clearOf(middle, -1, taken...)
	if below := clearOf(middle, +1, taken...); below-middle < middle-y {
		y = below
	}
	d.Add(line,
		drawing.Arrowhead(beforeTop, top, drawing.Ink),
		drawing.Arrowhead(beforeBottom, bottom, drawing.Ink),
		drawing.Text{At: drawing.Pt(x+7, y+4.5), Text: label},
	)
}

// clearOf moves the middle of a label by steps until no line runs through it.
func clearOf(y, step float64, lines ...float64) float64 {
	for slices.ContainsFunc(lines, func(line float64) bool { return math.Abs(line-y) <= labelHeight/2+1 }) {
		y += step
	}
	return y
}

func (d zoneDiagram) extreme(e limits.Extreme) string { return e.Symbol() + " = " + d.amount(e.Value) }

// amount prints millimetres as µm, and inches and angles as they are.
func (d zoneDiagram) amount(v size.Value) string {
	if v.Unit() == size.MM {
		return d.l.Number(v.Microns())
	}
	return d.l.Number(v)
}

func (d zoneDiagram) deviation(v size.Value) string {
	return words.Sign(v) + d.amount(v.Abs())
}

package chart

import (
	"strconv"

	"gaugebench/inspect/limits"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/lang"
)

// GroupZones draws the zones of a fit cut into the numbered bands of selective assembly.
func GroupZones(l *lang.Language, fit limits.Fit, groups []limits.Fit) *drawing.Scene {
	const shaftLeft = zoneLeft + zoneWidth + zoneGap/2
	d := newZoneDiagram(l, shaftLeft+zoneWidth+zoneMargin, fit.Hole, fit.Shaft)
	d.heading(fit.Designation(), l.T("Selective assembly of a fit"), "n = "+strconv.Itoa(len(groups)))
	d.zone(zoneName(l, fit.Hole), fit.Hole, zoneLeft, drawing.End)
	d.zone(zoneName(l, fit.Shaft), fit.Shaft, shaftLeft, drawing.Start)
	for i, group := range groups {
		band := func(of limits.Limits, left, labelX float64) {
			top, bottom := d.y(of.Max), d.y(of.Min)
			if i > 0 {
				d.Add(drawing.Line{From: drawing.Pt(left, bottom), To: drawing.Pt(left+zoneWidth, bottom), Style: drawing.Style{Stroke: drawing.Ink}})
			}
			if bottom-top >= labelHeight-4 { // thinner bands are left to the table
				d.Add(drawing.Text{At: drawing.Pt(labelX, (top+bottom)/2+4.5), Text: strconv.Itoa(i + 1), Anchor: drawing.Middle})
			}
		}
		band(group.Hole, zoneLeft, zoneLeft+zoneWidth+14)
		band(group.Shaft, shaftLeft, shaftLeft-14)
	}
	return d.Scene
}

package chart

import (
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/lang"
)

const zonePitch = 190

// NamedZone is one zone of a row.
type NamedZone struct {
	Name string
	limits.Limits
	Worn *size.Value // how far a gauge may wear
}

// ZoneRow draws zones side by side about the nominal size of the first, whose
// limits run on behind the others.
func ZoneRow(l *lang.Language, title string, zones ...NamedZone) *drawing.Scene {
	var spanned []limits.Limits
	var figures []string
	for _, z := range zones {
		spanned = append(spanned, z.Limits)
		figures = append(figures, z.Name+" "+l.Number(z.Min)+" … "+l.Number(z.Max))
		if z.Worn != nil {
			spanned = append(spanned, limits.Limits{Min: *z.Worn, Max: *z.Worn})
		}
	}
	right := float64(zoneLeft + zonePitch*(len(zones)-1) + zoneWidth)
	d := newZoneDiagram(l, right+zoneMargin, spanned...)
	d.heading(title, l.T("Tolerance zones"), figures...)
	d.guides = []float64{d.y(zones[0].Min), d.y(zones[0].Max)}
	d.extension(zoneLeft+zoneWidth, right+10, zones[0].Min)
	d.extension(zoneLeft+zoneWidth, right+10, zones[0].Max)
	for i, z := range zones {
		left := float64(zoneLeft + zonePitch*i)
		z.Nominal = d.nominal
		d.zone(z.Name, z.Limits, left, drawing.End)
		if z.Worn != nil {
			d.worn(z, left)
		}
	}
	return d.Scene
}

// worn draws the limit of wear, and its label on the side away from the zone.
func (d zoneDiagram) worn(z NamedZone, left float64) {
	y, away := d.y(*z.Worn), 1.0
	if z.Worn.Cmp(z.Min) > 0 {
		away = -1
	}
	label := clearOf(y, away, append(d.guides, y, d.y(d.nominal), d.y(z.Min), d.y(z.Max))...)
	d.Add(
		drawing.Line{From: drawing.Pt(left, y), To: drawing.Pt(left+zoneWidth, y), Style: drawing.Style{Stroke: drawing.Bad, Width: 2, Dash: drawing.Dashed}},
		drawing.Text{At: drawing.Pt(left+zoneWidth/2, label+4.5), Text: d.l.T("worn %s", d.deviation(z.Worn.Sub(d.nominal))), Anchor: drawing.Middle, Colour: drawing.Bad},
	)
}

package chart

import (
	"slices"

	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// ChainZone is a tolerance zone, as deviations from a nominal.
type ChainZone struct {
	Label        string
	Lower, Upper size.Value
	Closing      bool
}

// ChainZones draws the zones of a chain's links to one scale, a row each, about a common zero line.
func ChainZones(l *lang.Language, zones []ChainZone) *drawing.Scene {
	const width, left, right, top, row, bar = 720, 270, 650, 62, 26, 16
	var low, high size.Value
	for _, z := range zones {
		low, high = size.Min(low, z.Lower), size.Max(high, z.Upper)
	}
	x := func(v size.Value) float64 {
		return left + (right-left)*float64(v.Sub(low).Steps())/float64(max(high.Sub(low).Steps(), 1))
	}
	bottom, zero := float64(top+row*len(zones)), x(size.Value{})
	s := &drawing.Scene{Width: width, Height: bottom + 8, Title: l.T("%s, deviations in µm", l.T("Tolerance zones of the links"))}
	s.Add(
		drawing.Text{At: drawing.Pt(20, 26), Text: s.Title, Size: 15, Bold: true},
		drawing.Text{At: drawing.Pt(zero, top-14), Text: "0", Anchor: drawing.Middle},
	)
	for i, z := range zones {
		y, colour := float64(top+row*i), drawing.Shaft
		if z.Closing {
			colour = drawing.Hole
		}
		box := drawing.Rect{From: drawing.Pt(x(z.Lower), y), To: drawing.Pt(x(z.Upper), y+bar),
			Style: drawing.Style{Stroke: colour, Width: 1.5, Fill: colour, Tint: true}}
		before, after := box.From.X, box.To.X
		// The zero line breaks where it would run through a label.
		const labelWidth = 56
		if gap := max(before-zero, zero-after); gap <= 2 || gap >= labelWidth {
			s.Add(drawing.Line{From: drawing.Pt(zero, y-(row-bar)/2), To: drawing.Pt(zero, y+(row+bar)/2), Style: drawing.Style{Stroke: drawing.Ink, Width: 1.5}})
		}
		s.Add(drawing.Hatch(box, z.Closing)...)
		s.Add(box,
			drawing.Text{At: drawing.Pt(20, y+12.5), Text: z.Label, Bold: z.Closing},
			drawing.Text{At: drawing.Pt(before-6, y+12.5), Text: words.Microns(l, z.Lower), Anchor: drawing.End, Colour: colour},
			drawing.Text{At: drawing.Pt(after+6, y+12.5), Text: words.Microns(l, z.Upper), Colour: colour},
		)
	}
	if first := slices.IndexFunc(zones, func(z ChainZone) bool { return z.Closing }); first > 0 {
		y := float64(top+row*first) - (row-bar)/2
		s.Add(drawing.Line{From: drawing.Pt(20, y), To: drawing.Pt(width-20, y), Style: drawing.Style{Stroke: drawing.Muted, Width: 0.7}})
	}
	return s
}

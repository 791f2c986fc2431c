package chart

import (
	"math"
	"slices"

	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// The layout of a chart of errors.
const (
	errorsWidth  = 720
	errorsHeight = 300
	errorsLeft   = 92
	errorsRight  = errorsWidth - 12
	errorsTop    = 14
	errorsBottom = 214
	errorsInset  = 28 // from the frame to the first and the last size
	letterWidth  = 7  // a generous mean, since a scene cannot measure its text
)

// Errors draws the error of indication against size, in its permissible band.
// The result may be of an unfinished series: sizes and band stay in place as
// readings arrive, unless an error outgrows the scale.
func Errors(l *lang.Language, p *verify.Procedure, r verify.Result) *drawing.Scene {
	d := errorDiagram{
		Scene:   &drawing.Scene{Width: errorsWidth, Height: errorsHeight},
		Lengths: words.LengthsOf(l, p.Item), l: l, from: p.Item.From, to: p.Item.To,
	}
	bySpan := p.Item.MPE.Sign() == 0
	limit, bandName := p.Item.MPE, l.T("permissible error")
	if bySpan {
		limit, bandName = p.Limits[verify.Span], l.T("permissible span")
	}
	scale := float64(max(limit.Steps(), 1))
	d.reach = 1.5 * scale
	read, outside := 0, 0
	for _, point := range r.Points {
		d.from, d.to = size.Min(d.from, point.Nominal), size.Max(d.to, point.Nominal)
		if point.Error != nil {
			read++
			d.reach = max(d.reach, 1.4*float64(point.Error.Abs().Steps()))
		}
		if point.Verdict == verdict.Fail {
			outside++
		}
	}
	d.reach = min(d.reach, 6*scale) // or one gross error would flatten the band
	d.Title = l.T("Error of indication against size. Points read: %d of %d. Outside a limit: %d.", read, len(r.Points), outside)

	d.grid(limit, !bySpan)
	if bySpan { // the band may lie anywhere, so it is drawn where it suits the errors best
		middle := r.MinError.Add(r.MaxError).Half()
		d.band(errorsLeft, errorsRight, middle.Sub(limit.Half()), middle.Add(limit.Half()))
	} else {
		d.bands(p)
	}
	d.sizes(r.Points)
	d.curves(r.Points)
	d.hysteresis(r)
	for _, point := range r.Points {
		d.point(point, r.Points)
	}
	d.legend(bandName, p.Item.Kind, r.Reasons, read < len(r.Points), outside > 0)
	return d.Scene
}

// errorDiagram is a scene that spans the sizes from..to, and errors of ±reach picometres.
type errorDiagram struct {
	*drawing.Scene
	words.Lengths
	l        *lang.Language
	from, to size.Value
	reach    float64
}

func (d errorDiagram) x(v size.Value) float64 {
	share := float64(v.Sub(d.from).Steps()) / float64(max(d.to.Sub(d.from).Steps(), 1))
	return errorsLeft + errorsInset + share*(errorsRight-errorsLeft-2*errorsInset)
}

// y stops at the frame.
func (d errorDiagram) y(v size.Value) float64 {
	share := max(-1, min(float64(v.Steps())/d.reach, 1))
	return (errorsTop+errorsBottom)/2 - share*(errorsBottom-errorsTop)/2
}

// bands draws the permissible error, in steps if it grows with the size.
func (d errorDiagram) bands(p *verify.Procedure) {
	left := float64(errorsLeft)
	for _, band := range p.MPEByLength[:max(len(p.MPEByLength)-1, 0)] {
		d.band(left, d.x(band.UpTo), band.MPE.Neg(), band.MPE)
		left = d.x(band.UpTo)
	}
	d.band(left, errorsRight, p.Item.MPE.Neg(), p.Item.MPE)
}

func (d errorDiagram) band(left, right float64, low, high size.Value) {
	d.Add(drawing.Rect{From: drawing.Pt(left, d.y(high)), To: drawing.Pt(right, d.y(low)),
		Style: drawing.Style{Fill: drawing.Good, Tint: true}})
	for _, edge := range []size.Value{low, high} {
		d.Add(drawing.Line{From: drawing.Pt(left, d.y(edge)), To: drawing.Pt(right, d.y(edge)),
			Style: drawing.Style{Stroke: drawing.Good, Width: 1.5, Dash: drawing.Dashed}})
	}
}

// grid draws the frame, and levels at multiples of a limit or of its half. That limit's figure may be in bold.
func (d errorDiagram) grid(limit size.Value, boldLimit bool) {
	level := func(v size.Value, colour drawing.Colour) {
		d.Add(
			drawing.Line{From: drawing.Pt(errorsLeft, d.y(v)), To: drawing.Pt(errorsRight, d.y(v)), Style: drawing.Style{Stroke: colour}},
			drawing.Text{At: drawing.Pt(errorsLeft-7, d.y(v)+4.5), Text: d.Signed(v), Anchor: drawing.End,
				Bold: boldLimit && v.Abs().Cmp(limit) == 0},
		)
	}
	level(size.Value{}, drawing.Muted)
	step := limit
	if d.reach < 3*float64(limit.Steps()) {
		step = limit.Half()
	}
	for v := step; v.Sign() > 0 && float64(v.Steps()) < d.reach; v = v.Add(step) {
		level(v, drawing.Grid)
		level(v.Neg(), drawing.Grid)
	}
	d.Add(
		drawing.Rect{From: drawing.Pt(errorsLeft, errorsTop), To: drawing.Pt(errorsRight, errorsBottom), Style: drawing.Style{Stroke: drawing.Muted}},
		drawing.Text{At: drawing.Pt(12, (errorsTop+errorsBottom)/2), Text: d.l.T("Error, %s", d.SmallUnitName()),
			Anchor: drawing.Middle, Colour: drawing.Muted, Vertical: true},
	)
}

// sizes marks each size on the axis, and names as many as there is room for.
func (d errorDiagram) sizes(points []verify.PointResult) {
	var sizes []size.Value
	for _, p := range points {
		sizes = append(sizes, p.Nominal.WithDecimals(0))
	}
	slices.SortFunc(sizes, size.Value.Cmp)
	free := 0.0
	for _, v := range slices.Compact(sizes) {
		x, label := d.x(v), d.Size(v)
		d.Add(drawing.Line{From: drawing.Pt(x, errorsBottom), To: drawing.Pt(x, errorsBottom+5), Style: drawing.Style{Stroke: drawing.Muted}})
		if half := textWidth(label)/2 + 4; x-half >= free {
			d.Add(drawing.Text{At: drawing.Pt(x, errorsBottom+20), Text: label, Anchor: drawing.Middle})
			free = x + half
		}
	}
	d.Add(drawing.Text{At: drawing.Pt((errorsLeft+errorsRight)/2, errorsBottom+41), Text: d.l.T("Size, %s", d.UnitName()),
		Anchor: drawing.Middle, Colour: drawing.Muted})
}

func textWidth(text string) float64 { return letterWidth * float64(len([]rune(text))) }

// curves joins each reading to the one before it, but never across an unread point or a reversal.
func (d errorDiagram) curves(points []verify.PointResult) {
	points = slices.DeleteFunc(slices.Clone(points), func(p verify.PointResult) bool { return p.Repeat })
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		if a.Error != nil && b.Error != nil && (a.Direction == verify.Down) == (b.Direction == verify.Down) {
			d.Add(drawing.Line{From: d.place(a), To: d.place(b), Style: curveStyle(b.Direction)})
		}
	}
}

// hysteresis bars the gap between two readings that differ too much, since both may lie in the band.
func (d errorDiagram) hysteresis(r verify.Result) {
	for _, reason := range r.Reasons {
		if reason.Code != verify.HysteresisTooLarge || len(reason.Args) == 0 {
			continue
		}
		var ends []drawing.Point
		for _, p := range r.Points {
			if p.Error != nil && p.Nominal.String() == reason.Args[0] {
				ends = append(ends, d.place(p))
			}
		}
		d.Add(hysteresisMark(ends...))
	}
}

func hysteresisMark(ends ...drawing.Point) drawing.Shape {
	return drawing.Polyline{Points: ends, Style: drawing.Style{Stroke: drawing.Bad, Width: 4}}
}

func (d errorDiagram) place(p verify.PointResult) drawing.Point {
	return drawing.Pt(d.x(p.Nominal), d.y(*p.Error))
}

func curveStyle(direction verify.Direction) drawing.Style {
	if direction == verify.Down {
		return drawing.Style{Stroke: drawing.Shaft, Width: 1.5, Dash: drawing.Dashed}
	}
	return drawing.Style{Stroke: drawing.Hole, Width: 1.5}
}

func (d errorDiagram) point(p verify.PointResult, all []verify.PointResult) {
	if p.Error == nil { // by the axis: on the zero line it would look like a perfect reading
		shift := map[verify.Direction]float64{verify.Up: -5, verify.Down: 5}[p.Direction]
		d.Add(unreadMark(drawing.Pt(d.x(p.Nominal)+shift, errorsBottom-5)))
		return
	}
	at := d.place(p)
	d.Add(readMark(at, p.Direction))
	if p.Verdict != verdict.Fail {
		return
	}
	d.Add(outsideMark(at))
	// Only the worst of close neighbours has its figure, so that no two overprint.
	label := d.Signed(*p.Error)
	if slices.ContainsFunc(all, func(q verify.PointResult) bool {
		return q.Verdict == verdict.Fail && q.Error.Abs().Cmp(p.Error.Abs()) > 0 &&
			math.Abs(d.place(q).X-at.X) < textWidth(label)+10 && math.Abs(d.place(q).Y-at.Y) < 2*labelHeight
	}) {
		return
	}
	text := drawing.Text{At: drawing.Pt(at.X, at.Y-13), Text: label, Anchor: drawing.Middle, Colour: drawing.Bad, Bold: true}
	if p.Error.Sign() < 0 {
		text.At.Y = at.Y + 22
	}
	if text.At.Y < errorsTop+9 || text.At.Y > errorsBottom { // no room beyond it
		text.At, text.Anchor = drawing.Pt(at.X-13, max(errorsTop+14, min(at.Y, errorsBottom-5))), drawing.End
		if at.X < errorsWidth/2 {
			text.At.X, text.Anchor = at.X+13, drawing.Start
		}
	}
	d.Add(text)
}

// readMark is a dot, or for an indicator a triangle that points the way it travelled.
func readMark(at drawing.Point, direction verify.Direction) drawing.Shape {
	colour := curveStyle(direction).Stroke
	tip, style := -1.0, drawing.Style{Fill: colour}
	switch direction {
	case "":
		return drawing.Circle{Centre: at, Radius: 4, Style: style}
	case verify.Down:
		tip, style = 1, drawing.Style{Stroke: colour, Width: 1.5}
	}
	return drawing.Polygon{Style: style, Points: []drawing.Point{
		drawing.Pt(at.X, at.Y+6*tip), drawing.Pt(at.X-5.2, at.Y-3*tip), drawing.Pt(at.X+5.2, at.Y-3*tip),
	}}
}

func outsideMark(at drawing.Point) drawing.Shape {
	return drawing.Circle{Centre: at, Radius: 9, Style: drawing.Style{Stroke: drawing.Bad, Width: 2}}
}

func unreadMark(at drawing.Point) drawing.Shape {
	return drawing.Rect{From: drawing.Pt(at.X-4, at.Y-4), To: drawing.Pt(at.X+4, at.Y+4),
		Style: drawing.Style{Stroke: drawing.Muted, Width: 1.2, Fill: drawing.Paper}}
}

func (d errorDiagram) legend(bandName string, kind verify.Kind, reasons []verify.Reason, unread, outside bool) {
	at := drawing.Pt(24, errorsHeight-18)
	entry := func(label string, marks ...drawing.Shape) {
		d.Add(marks...)
		d.Add(drawing.Text{At: drawing.Pt(at.X+16, at.Y+4.5), Text: label, Size: 12})
		at.X += textWidth(label) + 42
	}
	entry(bandName, drawing.Rect{From: drawing.Pt(at.X-11, at.Y-6), To: drawing.Pt(at.X+11, at.Y+6),
		Style: drawing.Style{Stroke: drawing.Good, Dash: drawing.Dashed, Fill: drawing.Good, Tint: true}})
	if kind == verify.Indicator {
		entry(words.Direction(d.l, verify.Up), readMark(at, verify.Up))
		entry(words.Direction(d.l, verify.Down), readMark(at, verify.Down))
	} else {
		entry(d.l.T("error of indication"), readMark(at, ""))
	}
	if outside {
		entry(words.Point(d.l, verdict.Fail), outsideMark(at))
	}
	if slices.ContainsFunc(reasons, func(r verify.Reason) bool { return r.Code == verify.HysteresisTooLarge }) {
		entry(d.l.T("hysteresis"), hysteresisMark(drawing.Pt(at.X, at.Y-7), drawing.Pt(at.X, at.Y+7)))
	}
	if unread {
		entry(words.Point(d.l, verdict.Incomplete), unreadMark(at))
	}
}

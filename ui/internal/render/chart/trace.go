package chart

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/lang"
)

const (
	traceHeight = 170
	traceLeft   = 70 // at the least: longer labels take more
	traceRight  = 16
	traceTop    = 10
	traceBottom = 24

	labelGap   = 10
	digitWidth = 0.65 * drawing.TextSize // in a wide sans-serif

	leastSlots = 12 // so that the first readings do not leap about as more arrive
	mostDots   = 60
)

// Trace draws a sweep's readings in their order, over a band as wide as the
// spread that the feature allows. A good trace stays inside it. For
// straightness the band slopes with the line through the end readings.
func Trace(l *lang.Language, feature *plan.Feature, readings []size.Value, width float64) *drawing.Scene {
	scene := &drawing.Scene{Width: width, Height: traceHeight, Title: l.T("The trace of %s", feature.Label())}
	if len(readings) == 0 {
		return scene
	}
	allowed, rise := float64(feature.GaugeTolerance().Steps()), 0.0
	last := len(readings) - 1
	if feature.Type == plan.Straightness {
		rise = float64(readings[last].Sub(readings[0]).Steps())
	}
	heights, departures := make([]float64, len(readings)), make([]float64, len(readings))
	for i, reading := range readings {
		heights[i] = float64(reading.Steps())
		departures[i] = heights[i] - rise*float64(i)/float64(max(last, 1))
	}
	floor := (slices.Min(departures) + slices.Max(departures) - allowed) / 2
	low := min(slices.Min(heights), floor+min(rise, 0))
	high := max(slices.Max(heights), floor+allowed+max(rise, 0))
	slots := cmp.Or(feature.Points, max(len(readings), leastSlots)) - 1
	extremes := []size.Value{slices.MinFunc(readings, size.Value.Cmp), slices.MaxFunc(readings, size.Value.Cmp)}
	left := float64(traceLeft)
	for _, extreme := range extremes {
		left = max(left, labelGap+digitWidth*float64(utf8.RuneCountInString(l.Number(extreme))))
	}
	at := func(i int, height float64) drawing.Point {
		return drawing.Pt(left+(width-left-traceRight)*float64(i)/float64(slots),
			traceTop+(traceHeight-traceTop-traceBottom)*(high-height)/(high-low))
	}

	end := slots
	if rise != 0 {
		end = last
	}
	scene.Add(drawing.Polygon{
		Points: []drawing.Point{at(0, floor), at(end, floor+rise), at(end, floor+rise+allowed), at(0, floor+allowed)},
		Style:  drawing.Style{Stroke: drawing.Good, Fill: drawing.Good, Tint: true},
	})
	labelled := float64(2 * traceHeight)
	for _, extreme := range extremes {
		from, to := at(0, float64(extreme.Steps())), at(slots, float64(extreme.Steps()))
		scene.Add(drawing.Line{From: from, To: to, Style: drawing.Style{Stroke: drawing.Muted, Dash: drawing.Dotted}})
		y := min(from.Y+4, labelled-drawing.TextSize)
		if labelled != from.Y+4 {
			scene.Add(drawing.Text{At: drawing.Pt(from.X-labelGap, y), Text: l.Number(extreme), Anchor: drawing.End})
			labelled = y
		}
	}
	for _, i := range slices.Compact([]int{0, last, cmp.Or(feature.Points-1, last)}) {
		if x := at(i, 0).X; i == 0 || i == last && x > left+20 || i > last && x > at(last, 0).X+30 {
			scene.Add(drawing.Text{At: drawing.Pt(x, traceHeight-4), Text: l.Number(i + 1), Anchor: drawing.Middle, Colour: drawing.Muted})
		}
	}

	line := drawing.Polyline{Style: drawing.Style{Stroke: drawing.Ink, Width: 2}}
	var dots []drawing.Shape
	for _, i := range outline(heights, int(width)/2) {
		line.Points = append(line.Points, at(i, heights[i]))
		dot := drawing.Circle{Centre: at(i, heights[i]), Radius: 4, Style: drawing.Style{Fill: drawing.Ink}}
		// Half a step forgives floating point a reading that lies on the band's edge.
		if departures[i] < floor-0.5 || departures[i] > floor+allowed+0.5 {
			dot.Fill, dot.Radius = drawing.Bad, 5.5
		}
		if len(readings) <= mostDots || i == last {
			dots = append(dots, dot)
		}
	}
	scene.Add(line)
	scene.Add(dots...)
	return scene
}

// outline thins a long trace to the lowest and highest point of each column, so that no peak is lost.
func outline(heights []float64, columns int) (kept []int) {
	first := 0
	for column := range slices.Chunk(heights, len(heights)/columns+1) {
		low, high := slices.Index(column, slices.Min(column)), slices.Index(column, slices.Max(column))
		kept = append(kept, first+min(low, high), first+max(low, high))
		first += len(column)
	}
	return slices.Compact(append(kept, len(heights)-1))
}

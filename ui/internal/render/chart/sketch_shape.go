package chart

import (
	"math"
	"slices"

	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

// fullSwell is how far the drawn radius moves, from the smallest reading to the largest, at most.
const fullSwell = 18

// measuredShape holds a drawn radius for each section and direction, NaN where there is no reading.
type measuredShape [][]float64

// exaggerate gives the full swell to a spread of half the tolerance or more,
// so that a last digit's flicker does not look like a fault.
func exaggerate(feature *plan.Feature, cells []*size.Value) measuredShape {
	low, high := math.Inf(1), math.Inf(-1)
	for _, cell := range cells {
		if cell != nil {
			low, high = min(low, float64(cell.Steps())), max(high, float64(cell.Steps()))
		}
	}
	scale := fullSwell / max(high-low, float64(feature.Limits.Tolerance().Steps())/2, 1)
	radii := slices.Repeat([]float64{math.NaN()}, feature.Cells())
	for i, cell := range cells {
		if cell != nil {
			radii[i] = featureRadius + scale*(float64(cell.Steps())-(low+high)/2)
		}
	}
	return slices.Collect(slices.Chunk(radii, feature.Directions))
}

// crossSection returns the radii of the section that is least round.
func (s measuredShape) crossSection() []float64 { return mostUneven(s) }

// profile returns the radii along the axis, in the direction that is least straight.
func (s measuredShape) profile() []float64 {
	directions := make([][]float64, len(s[0]))
	for _, section := range s {
		for i, radius := range section {
			directions[i] = append(directions[i], radius)
		}
	}
	return mostUneven(directions)
}

// mostUneven picks the row with the widest spread. An unread place repeats the one before it.
func mostUneven(rows [][]float64) (picked []float64) {
	widest := -1.0
	for _, row := range rows {
		row, last := slices.Clone(row), float64(featureRadius)
		if first := slices.IndexFunc(row, func(r float64) bool { return !math.IsNaN(r) }); first >= 0 {
			last = row[first]
		}
		for i := range row {
			if math.IsNaN(row[i]) {
				row[i] = last
			}
			last = row[i]
		}
		if spread := slices.Max(row) - slices.Min(row); spread > widest {
			picked, widest = row, spread
		}
	}
	return picked
}

// spline passes smoothly through values at 0, 1, 2, ... and runs on straight beyond them.
func spline(values []float64, at float64) float64 {
	last := len(values) - 1
	if last == 0 {
		return values[0]
	}
	slope := func(i int) float64 {
		before, after := max(i-1, 0), min(i+1, last)
		return (values[after] - values[before]) / float64(after-before)
	}
	if end := min(max(at, 0), float64(last)); end != at {
		return values[int(end)] + slope(int(end))*min(max(at-end, -0.25), 0.25)
	}
	i := min(int(at), last-1)
	t, rise := at-float64(i), values[i+1]-values[i]
	return values[i] + t*rise + t*(1-t)*((1-t)*(slope(i)-rise)-t*(slope(i+1)-rise))
}

// around passes smoothly through radii spaced evenly over half a turn, which then repeats. Two make an ellipse.
func around(radii []float64, halfTurns float64) float64 {
	whole, t := math.Modf(halfTurns * float64(len(radii)))
	from, to := radii[int(whole)%len(radii)], radii[(int(whole)+1)%len(radii)]
	sin, cos := math.Sincos(t * math.Pi / 2)
	return from * to / math.Hypot(to*cos, from*sin)
}

package drawing

import "math"

// ArrowLength is the length of an arrowhead.
const ArrowLength = 8

// Arrowhead returns a head whose tip is at one point, pointing away from another.
func Arrowhead(from, tip Point, colour Colour) Polygon {
	sin, cos := math.Sincos(math.Atan2(tip.Y-from.Y, tip.X-from.X))
	base := Point{tip.X - ArrowLength*cos, tip.Y - ArrowLength*sin}
	const wing = 2.5
	return Polygon{
		Points: []Point{tip, {base.X - wing*sin, base.Y + wing*cos}, {base.X + wing*sin, base.Y - wing*cos}},
		Style:  Style{Fill: colour},
	}
}

// Hatch returns lines at 45° across r in the colour of its stroke, rising or
// falling to the right. They tell two parts apart on a monochrome print.
func Hatch(r Rect, rising bool) []Shape {
	const pitch = 10
	corner, width, height := r.Bounds()
	at := func(x, y float64) Point {
		if !rising {
			x = width - x
		}
		return Point{corner.X + x, corner.Y + y}
	}
	var lines []Shape
	for sum := pitch / 2.0; sum < width+height; sum += pitch { // along each line, x + y = sum
		x, y := min(sum, width), min(sum, height)
		lines = append(lines, Line{at(sum-y, y), at(x, sum-x), Style{Stroke: r.Stroke, Width: 0.6}})
	}
	return lines
}

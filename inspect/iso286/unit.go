package iso286

import (
	"math"

	"gaugebench/inspect/size"
)

// mainRanges bound the main ranges of sizes, in mm. The first counts as from 1.
var mainRanges = [...]int64{1, 3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150}

// Unit is the tolerance unit of a main range of sizes, with its working.
type Unit struct {
	From, To int64   // the range, in mm
	Mean     float64 // its geometric mean D, in mm
	Microns  float64 // i
}

// Large reports whether the range is over 500 mm, where i = 0.004·D + 2.1.
func (u Unit) Large() bool { return u.To > 500 }

// UnitOf returns the tolerance unit of the main range that holds a nominal size.
// Standard tolerances come from the tables, not from it.
func UnitOf(nominal size.Value) (Unit, error) {
	if err := covered(nominal); err != nil {
		return Unit{}, err
	}
	end := 1
	for !within(nominal, 0, mainRanges[end]) {
		end++
	}
	u := Unit{From: mainRanges[end-1], To: mainRanges[end]}
	u.Mean = math.Sqrt(float64(u.From * u.To))
	u.Microns = 0.45*math.Cbrt(u.Mean) + 0.001*u.Mean
	if u.Large() {
		u.Microns = 0.004*u.Mean + 2.1
	}
	return u, nil
}

// Factor returns a, the number of tolerance units in a grade. Grades finer than IT5 have none: 0.
func (g Grade) Factor() int {
	if g < 5 || g > IT18 {
		return 0
	}
	return [...]int{7, 10, 16, 25, 40, 64, 100, 160, 250, 400, 640, 1000, 1600, 2500}[g-5]
}

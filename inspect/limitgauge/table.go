package limitgauge

import (
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
)

// The grades that GOST 24853 covers, and the last whose figures two sources confirm.
const finest, lastConfirmed, coarsest iso286.Grade = 6, 7, 17

// ranges are the upper ends of the ranges of sizes, in mm.
var ranges = []int64{3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500}

// series has a figure in µm for each range. A grade without one takes that of the next finer grade.
type series [13]float64

// offsets are Z.
var offsets = map[iso286.Grade]series{
	6:  {1, 1.5, 1.5, 2, 2, 2.5, 2.5, 3, 4, 5, 6, 7, 8},
	7:  {1.5, 2, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 10, 11},
	8:  {2, 3, 3, 4, 5, 6, 7, 8, 9, 12, 14, 16, 18},
	9:  {5, 6, 7, 8, 9, 11, 13, 15, 18, 21, 24, 28, 32},
	10: {5, 6, 7, 8, 9, 11, 13, 15, 18, 24, 27, 32, 37},
	11: {10, 12, 14, 16, 19, 22, 25, 28, 32, 40, 45, 50, 55},
	12: {10, 12, 14, 16, 19, 22, 25, 28, 32, 45, 50, 65, 70},
	13: {20, 24, 28, 32, 36, 42, 48, 54, 60, 80, 90, 100, 110},
	14: {20, 24, 28, 32, 36, 42, 48, 54, 60, 100, 110, 125, 145},
	15: {40, 48, 56, 64, 72, 80, 90, 100, 110, 170, 190, 210, 240},
	16: {40, 48, 56, 64, 72, 80, 90, 100, 110, 210, 240, 280, 320},
}

// wears are Y.
var wears = map[iso286.Grade]series{
	6: {1, 1, 1, 1.5, 1.5, 2, 2, 3, 3, 4, 5, 6, 7},
	7: {1.5, 1.5, 1.5, 2, 3, 3, 3, 4, 4, 6, 7, 8, 9},
	8: {3, 3, 3, 4, 4, 5, 5, 6, 6, 7, 9, 9, 11},
	9: {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},
}

// safeties are α, and α1 too.
var safeties = map[iso286.Grade]series{
	6:  {0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 3, 4, 5},
	7:  {0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 4, 6, 7},
	8:  {0, 0, 0, 0, 0, 0, 0, 0, 0, 4, 6, 7, 9},
	10: {0, 0, 0, 0, 0, 0, 0, 0, 0, 7, 9, 11, 14},
	11: {0, 0, 0, 0, 0, 0, 0, 0, 0, 10, 15, 15, 20},
	12: {0, 0, 0, 0, 0, 0, 0, 0, 0, 15, 20, 30, 35},
	13: {0, 0, 0, 0, 0, 0, 0, 0, 0, 25, 35, 45, 55},
	14: {0, 0, 0, 0, 0, 0, 0, 0, 0, 45, 55, 70, 90},
	15: {0, 0, 0, 0, 0, 0, 0, 0, 0, 70, 90, 110, 140},
	16: {0, 0, 0, 0, 0, 0, 0, 0, 0, 110, 140, 180, 220},
}

// plugTolerances are H.
var plugTolerances = map[iso286.Grade]series{
	6:  {1.2, 1.5, 1.5, 2, 2.5, 2.5, 3, 4, 5, 7, 8, 9, 10},
	7:  {2, 2.5, 2.5, 3, 4, 4, 5, 6, 8, 10, 12, 13, 15},
	11: {4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27},
	13: {10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63},
}

// snapTolerances are H1.
var snapTolerances = map[iso286.Grade]series{
	6:  {2, 2.5, 2.5, 3, 4, 4, 5, 6, 8, 10, 12, 13, 15},
	8:  {3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20},
	11: {4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27},
	13: {10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63},
}

// Z1 and Y1 differ from Z and Y in IT6 alone.
var (
	finestSnapOffsets = series{1.5, 2, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 10, 11}
	finestSnapWears   = series{1.5, 1.5, 1.5, 2, 3, 3, 3, 4, 4, 5, 6, 6, 7}
)

func rangeOf(nominal size.Value) (int, error) {
	i := slices.IndexFunc(ranges, func(upTo int64) bool { return nominal.Steps() <= upTo*size.Millimetre })
	if i < 0 || nominal.Sign() <= 0 || nominal.Unit() == size.Degree {
		return 0, fault.Invalidf("the table of limit gauges covers sizes over 0 up to 500 mm, not %s", nominal.WithUnit())
	}
	return i, nil
}

func tabulated(work limits.Kind, grade iso286.Grade, column int) Allowances {
	cell := func(s series) size.Value { return size.FromFloat(s[column] / 1000) }
	of := func(table map[iso286.Grade]series) size.Value {
		for g := grade; ; g-- {
			if s, ok := table[g]; ok {
				return cell(s)
			}
		}
	}
	a := Allowances{Z: of(offsets), Y: of(wears), Alpha: of(safeties), H: of(plugTolerances)}
	if work == limits.Shaft {
		a.H = of(snapTolerances)
		if grade == finest {
			a.Z, a.Y = cell(finestSnapOffsets), cell(finestSnapWears)
		}
	}
	return a
}

package demo

import (
	"cmp"
	"math"
	"math/rand/v2"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

// A shape gives a diameter's distance from the middle of its tolerance, as a
// share of the tolerance. Along the axis and around it run from -1 to 1.
type shape func(along, around float64) float64

func good(_, _ float64) float64 { return 0 }

// shapes come off the machine in this order, again and again.
var shapes = []shape{
	good,
	func(_, around float64) float64 { return 0.36 * around },          // oval
	func(along, _ float64) float64 { return 0.36 * along },            // tapered
	func(along, _ float64) float64 { return 0.36 - 0.72*along*along }, // barrelled
	func(along, _ float64) float64 { return 0.72*along*along - 0.36 }, // saddled
	good,
	func(_, _ float64) float64 { return 0.75 }, // too large
	good,
	good,
	func(_, _ float64) float64 { return -0.75 }, // too small
	good,
}

// sweepLength is how many readings the inspector takes where the part leaves it open.
const sweepLength = 12

// indication returns what a gauge shows at a step of the nth piece.
func indication(feature *plan.Feature, piece int, step bench.Step) size.Value {
	switch {
	case feature.Type.Sweep():
		return sweptHeight(feature, piece, step.Point)
	case feature.Master != nil:
		return trueSize(feature, piece, step).Sub(*feature.Master).Times(int64(feature.Sense))
	}
	return trueSize(feature, piece, step)
}

// sweptHeight is a wave within the limit, and on every fourth piece beyond it.
func sweptHeight(feature *plan.Feature, piece, point int) size.Value {
	spread, waves := []float64{1.3, 0.5, 0.7, 0.4}[piece%4], 1.0
	switch feature.Type {
	case plan.Lobing:
		spread, waves = spread*float64(feature.K)/1000, float64(feature.Lobes)
	case plan.Straightness:
		spread, waves = 2*spread, 0.5
	}
	turn := float64(point-1) / float64(cmp.Or(feature.Points, sweepLength))
	return feature.Limits.Max.Scale(int64(500*spread*math.Sin(2*math.Pi*waves*turn)), 1000)
}

// signs returns what a limit gauge does at a true size: whether GO enters, then whether NO-GO does.
func signs(feature *plan.Feature, value size.Value) string {
	switch tooLarge := value.Cmp(feature.Limits.Max) > 0; {
	case feature.Limits.Contains(value):
		return "+-"
	case tooLarge == (feature.Limits.Kind == limits.Hole):
		return "++"
	}
	return "--"
}

// appearance returns the answer to a check of the nth piece.
func appearance(piece int) string {
	if piece%9 == 0 {
		return "nok"
	}
	return "ok"
}

// trueSize returns the size at a step of the nth piece.
func trueSize(feature *plan.Feature, piece int, step bench.Step) size.Value {
	scatter := rand.New(rand.NewPCG(uint64(piece), uint64(step.Section*100+step.Direction))).Float64() - 0.5
	share := scatter / 2
	if feature.Groups > 0 {
		share = scatter * 0.9 // so that the outer bins fill too
	}
	if feature.Cells() > 1 {
		along, around := position(step.Section, feature.Sections), position(step.Direction, feature.Directions)
		share = shapes[(piece-1)%len(shapes)](along, around) + scatter/8
	}
	least, width := band(feature)
	return least.Add(width.Scale(int64(1000*(0.5+share)), 1000))
}

// band returns the tolerance that the machine works to. Where a side is open, it is a tenth of the size.
func band(feature *plan.Feature) (least, width size.Value) {
	l := feature.Limits
	if !feature.NoMin && !feature.NoMax {
		return l.Min, l.Tolerance()
	}
	if width = l.Nominal.Scale(1, 10); width.Steps() <= 0 {
		width = l.Tolerance().Scale(1, 10_000_000) // an open side lies a million millimetres away
	}
	if feature.NoMax {
		return l.Nominal, width
	}
	return l.Nominal.Sub(width), width
}

func position(n, of int) float64 {
	if of == 1 {
		return 0
	}
	return 2*float64(n-1)/float64(of-1) - 1
}

// displayed rounds a size as a gauge's display does.
func displayed(value size.Value, decimals int) size.Value {
	digits := int64(math.Round(value.Float() * math.Pow10(decimals)))
	shown, _ := size.Number{Digits: digits, Decimals: decimals}.In(value.Unit()) // no larger than value was
	return shown
}

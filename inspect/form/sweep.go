package form

import (
	"math"
	"math/big"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// The shapes of a line that is not straight.
const (
	Convex  Shape = "convex"
	Concave Shape = "concave"
)

// Straightness returns the spread of equally spaced readings about the line
// through the first and the last, to a nanometre. The line is convex or concave
// when it departs to that side at least twice as far as to the other.
func Straightness(readings []size.Value) (size.Value, Shape) {
	// Departures are kept times the number of gaps, so that only the result is rounded.
	gaps := big.NewInt(int64(max(len(readings)-1, 1)))
	first := readings[0]
	rise := big.NewInt(readings[len(readings)-1].Sub(first).Steps())
	var above, below, line, departure big.Int
	for _, reading := range readings {
		departure.SetInt64(reading.Sub(first).Steps())
		departure.Sub(departure.Mul(&departure, gaps), &line)
		if departure.Cmp(&above) > 0 {
			above.Set(&departure)
		}
		if departure.Neg(&departure).Cmp(&below) > 0 {
			below.Set(&departure)
		}
		line.Add(&line, rise)
	}

	spread := new(big.Int).Add(&above, &below)
	value := first.Times(0).Add(size.Picometres(spread.Quo(spread, gaps).Int64())).Scale(1, 1)
	switch {
	case value.Sign() == 0:
		return value, ""
	case above.Cmp(new(big.Int).Lsh(&below, 1)) >= 0:
		return value, Convex
	case below.Cmp(new(big.Int).Lsh(&above, 1)) >= 0:
		return value, Concave
	}
	return value, ""
}

// leastFactor is in thousandths. Below it a V-block hides more than it shows.
const leastFactor = 500

// narrowestVee is in degrees. K grows without bound below it, so a slip such as 6 for 60 could pass any piece.
const narrowestVee = 30

// usualVees are the angles in which V-blocks are made, the commonest first.
var usualVees = []float64{90, 60, 120, 108, 72}

// VeeFactor returns K in thousandths: how many times an indicator over a
// V-block magnifies so many lobes. It refuses a block that is blind to them,
// and names one that is not.
func VeeFactor(lobes int, vee size.Value) (int64, error) {
	if vee.Unit() != size.Degree || vee.Float() < narrowestVee || vee.Float() >= 180 {
		return 0, fault.Invalidf("a V-block's angle lies between 30° and 180°, such as 60 or 90")
	}
	k := factor(lobes, vee.Float())
	if k >= leastFactor {
		return k, nil
	}
	better := betterVee(lobes)
	return 0, fault.Invalidf("a V-block of %g° is blind to %d lobes (K = %s, under 0.5): use one of %g° (K = %s)",
		vee.Float(), lobes, Factor(k), better, Factor(factor(lobes, better)))
}

// Factor prints a K that is given in thousandths.
func Factor(k int64) string { return size.Picometres(k * size.Micrometre).String() }

func factor(lobes int, degrees float64) int64 {
	half := degrees / 2 * math.Pi / 180
	return int64(math.Round(1000 * math.Abs(1+math.Cos(float64(lobes)*(math.Pi/2+half))/math.Sin(half))))
}

// betterVee prefers a usual block that shows the lobes at least at their true height.
func betterVee(lobes int) float64 {
	for _, degrees := range usualVees {
		if factor(lobes, degrees) >= 1000 {
			return degrees
		}
	}
	best := 60.0
	for degrees := best; degrees <= 150; degrees++ {
		if factor(lobes, degrees) > factor(lobes, best) {
			best = degrees
		}
	}
	return best
}

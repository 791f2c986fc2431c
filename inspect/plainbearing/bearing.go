// Package plainbearing finds the best clearance of a journal bearing, ranks
// standard fits for it, and checks that a fit keeps a film of oil.
package plainbearing

import (
	"cmp"
	"math"
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/fits"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
)

// Bearing is a journal in its bush. Lengths are in mm.
type Bearing struct {
	Diameter, Length size.Value
	Arc              int     // of the bush, in degrees
	Speed            float64 // rpm
	Load             float64 // N
	Viscosity        float64 // Pa·s
	Bush, Shaft      fits.Heat

	Roughness size.Value // Rz of both surfaces together
	Runout    size.Value
	Taper     float64 // of both surfaces together, mm per mm
	Tilt      float64 // mm per mm
}

// Design is a bearing with the clearance that suits it.
type Design struct {
	Bearing   `json:"-"`
	Pressure  float64    `json:"pressure"` // Pa
	Ratio     float64    `json:"length_ratio"`
	K         float64    `json:"k"`
	Best      size.Value `json:"optimal_clearance"`
	MaxFilm   size.Value `json:"max_film"`
	Thermal   size.Value `json:"thermal_clearance"`
	Target    size.Value `json:"target_clearance"` // the mean at 20 °C
	LeastFilm size.Value `json:"required_film"`    // what the surfaces need to stay apart
}

// Design finds the clearance that gives the thickest film.
func (b Bearing) Design() (Design, error) {
	if b.Diameter.Sign() <= 0 || b.Length.Sign() <= 0 || b.Speed <= 0 || b.Load <= 0 || b.Viscosity <= 0 {
		return Design{}, fault.Invalidf("the diameter, length, speed, load and viscosity must be above zero")
	}
	if b.Roughness.Sign() < 0 || b.Runout.Sign() < 0 || min(b.Taper, b.Tilt) < 0 || max(b.Taper, b.Tilt) > 1 {
		return Design{}, fault.Invalidf("roughness and runout cannot be negative, and taper and tilt run from 0 to 1 mm per mm")
	}
	diameter, length := b.Diameter.Float(), b.Length.Float()
	d := Design{Bearing: b, Pressure: b.Load / (diameter * length) * 1e6, Ratio: float64(b.Length.Steps()) / float64(b.Diameter.Steps())}
	var err error
	if d.K, err = clearanceFactor(b.Arc, d.Ratio); err != nil {
		return Design{}, err
	}
	relative := 0.293 * d.K * math.Sqrt(b.Viscosity*b.Speed/d.Pressure)
	if relative > 0.1 {
		return Design{}, fault.Invalidf("the best clearance would be over a tenth of the diameter: check that the load is in N and the viscosity in Pa·s")
	}
	bush, err := b.Bush.Growth(b.Diameter)
	if err != nil {
		return Design{}, err
	}
	shaft, err := b.Shaft.Growth(b.Diameter)
	if err != nil {
		return Design{}, err
	}
	d.Best, d.MaxFilm = size.FromFloat(relative*diameter), size.FromFloat(0.252*relative*diameter)
	d.Thermal = bush.Sub(shaft)
	d.Target = d.Best.Sub(d.Thermal)
	d.LeastFilm = size.FromFloat(b.Taper*length/4 + b.Tilt*length/2).Add(b.Roughness).Add(b.Runout.Half())
	return d, nil
}

// Regime says where a load coefficient falls.
type Regime string

const (
	Tabled     Regime = "tabled"
	Light      Regime = "light"      // below the table: the eccentricity is an estimate
	Overloaded Regime = "overloaded" // above it: no film can be vouched for
	Seized     Regime = "seized"     // no clearance is left
)

// Running is the bearing at one end of its fit. It has no film when Overloaded or Seized.
type Running struct {
	Clearance    size.Value `json:"working_clearance"`
	Coefficient  float64    `json:"load_coefficient"`
	Eccentricity float64    `json:"eccentricity,omitempty"`
	Film         size.Value `json:"film,omitzero"`
	Regime       Regime     `json:"regime"`
}

// Check is a fit tried in the bearing.
type Check struct {
	fits.Candidate
	Offset   size.Value `json:"offset"`   // of the mean clearance from the target
	Accuracy float64    `json:"accuracy"` // mean clearance over fit tolerance; must exceed 1
	Tightest Running    `json:"tightest"`
	Loosest  Running    `json:"loosest"`
	Margin   size.Value `json:"-"` // of the thinnest film over the one required
}

// Film returns the thinner of the films at both ends of the fit.
func (c Check) Film() size.Value { return size.Min(c.Tightest.Film, c.Loosest.Film) }

// Fluid reports whether oil keeps the surfaces apart throughout the fit.
func (c Check) Fluid() bool { return c.Margin.Sign() > 0 }

// Check tries a fit at both its ends.
func (d Design) Check(fit limits.Fit) (Check, error) {
	if fit.Hole.Nominal.Cmp(d.Diameter) != 0 {
		return Check{}, fault.Invalidf("%s is not a fit for a diameter of %s", fit.Designation(), d.Diameter.WithUnit())
	}
	return d.check(fits.Candidate{Fit: fit}), nil
}

func (d Design) check(candidate fits.Candidate) Check {
	fit := candidate.Fit
	c := Check{
		Candidate: candidate,
		Offset:    fit.MeanClearance().Sub(d.Target),
		Accuracy:  float64(fit.MeanClearance().Steps()) / float64(max(fit.Tolerance().Steps(), 1)),
		Tightest:  d.running(fit.MinClearance()),
		Loosest:   d.running(fit.MaxClearance()),
	}
	c.Margin = c.Film().Sub(d.LeastFilm)
	return c
}

// Loads returns the least and the greatest load coefficient that the table has for this bearing.
func (d Design) Loads() (least, greatest float64) {
	loads := loadsAt(d.Ratio)
	return loads[0], loads[len(loads)-1]
}

// Doubtful reports whether a result leans on the table's 1.079 at l/d 0.4 and χ 0.8, which looks too low.
func (d Design) Doubtful(r Running) bool {
	return 0.3 < d.Ratio && d.Ratio < 0.5 && 0.75 < r.Eccentricity && r.Eccentricity < 0.85
}

func (d Design) running(clearance size.Value) Running {
	warm := clearance.Add(d.Thermal)
	r := Running{Clearance: warm.Add(d.Roughness.Times(2)), Regime: Seized}
	if warm.Sign() <= 0 { // the peaks touch, whatever room there is between them
		return r
	}
	relative := r.Clearance.Float() / d.Diameter.Float()
	r.Coefficient = 9.4 * d.Pressure * relative * relative / (d.Viscosity * d.Speed)
	switch least, greatest := d.Loads(); {
	case r.Coefficient > greatest:
		r.Regime = Overloaded
		return r
	case r.Coefficient < least:
		r.Regime, r.Eccentricity = Light, eccentricities[0]*r.Coefficient/least
	default:
		r.Regime, r.Eccentricity = Tabled, interpolate(loadsAt(d.Ratio), eccentricities, r.Coefficient)
	}
	r.Film = size.FromFloat(r.Clearance.Float() * (1 - r.Eccentricity) / 2)
	return r
}

// Near reports whether a fit's mean clearance misses the target by at most a quarter of the best clearance.
func (d Design) Near(c Check) bool { return c.Offset.Abs().Times(4).Cmp(d.Best) <= 0 }

// Rank checks the fits whose mean clearance exceeds their tolerance. Those that keep fluid
// friction come first, then the nearest to the target, then the most accurate.
func (d Design) Rank(among []fits.Candidate) []Check {
	var fluid, dry []Check
	for _, candidate := range among {
		switch c := d.check(candidate); {
		case c.Accuracy <= 1:
		case c.Fluid():
			fluid = append(fluid, c)
		default:
			dry = append(dry, c)
		}
	}
	better := func(a, b Check) int {
		return cmp.Or(a.Offset.Abs().Cmp(b.Offset.Abs()), cmp.Compare(b.Accuracy, a.Accuracy))
	}
	slices.SortStableFunc(fluid, better)
	slices.SortStableFunc(dry, better)
	return append(fluid, dry...)
}

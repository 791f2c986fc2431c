package fits

import (
	"math"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
)

// Shares say how parts taken at random assemble, if each size is normal, centred,
// and fills its tolerance with ±3σ.
type Shares struct {
	Sigma        size.Value `json:"sigma"`
	Z            float64    `json:"z"` // the mean clearance in σ
	Clearance    float64    `json:"clearance_share"`
	Interference float64    `json:"interference_share"`
	Least        size.Value `json:"probable_min_clearance"`
	Greatest     size.Value `json:"probable_max_clearance"`
}

// SharesOf returns the shares of clearance and interference in a transition fit.
func SharesOf(fit limits.Fit) (Shares, error) {
	if fit.Kind() != limits.Transition {
		return Shares{}, fault.Invalidf("%s is not a transition fit: its joints are all of one kind", fit.Designation())
	}
	sigma := math.Hypot(fit.Hole.Tolerance().Float(), fit.Shaft.Tolerance().Float()) / 6
	mean, reach := fit.MeanClearance(), size.FromFloat(3*sigma)
	z := mean.Float() / sigma
	loose := math.Erfc(-z/math.Sqrt2) / 2
	return Shares{size.FromFloat(sigma), z, loose, 1 - loose, mean.Sub(reach), mean.Add(reach)}, nil
}

// UsualGroups is the most groups that parts are sorted into outside bearing plants.
const UsualGroups = 5

const maxGroups = 50

// Groups cuts both tolerances into n equal bands, to the nanometre, and pairs them from the smallest sizes up.
func Groups(fit limits.Fit, n int) ([]limits.Fit, error) {
	if n < 2 || n > maxGroups {
		return nil, fault.Invalidf("parts are sorted into 2 to %d groups", maxGroups)
	}
	groups := make([]limits.Fit, n)
	for i := range groups {
		groups[i] = limits.Fit{Hole: band(fit.Hole, i, n), Shaft: band(fit.Shaft, i, n)}
	}
	return groups, nil
}

func band(of limits.Limits, i, n int) limits.Limits {
	edge := func(i int) size.Value { return of.Lower().Add(of.Tolerance().Scale(int64(i), int64(n))) }
	part := limits.OfDeviations(of.Nominal, edge(i), edge(i+1))
	part.Kind = of.Kind
	return part
}

// GroupsFor returns the fewest groups whose fit tolerance is within the one required.
func GroupsFor(fit limits.Fit, tolerance size.Value) (int, error) {
	for n := 2; n <= maxGroups; n++ {
		if fit.Tolerance().Cmp(tolerance.Times(int64(n))) <= 0 {
			return n, nil
		}
	}
	return 0, fault.Invalidf("even %d groups miss this fit tolerance by %s", maxGroups, fit.Tolerance().Scale(1, maxGroups).Sub(tolerance).WithUnit())
}

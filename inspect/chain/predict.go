package chain

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"gaugebench/inspect/size"
)

// maxBins bounds the work of combining the links' distributions.
const maxBins = 20_000

// Prediction is the closing link of assemblies made from pieces taken at random.
type Prediction struct {
	Mean  size.Value `json:"mean"`
	Sigma size.Value `json:"sigma"`
	Span             // the mean ± 3σ

	// These are nil where no closing link is required.
	Rejects *Rejects `json:"rejects,omitempty"`        // over every combination of the measured pieces
	Normal  *Rejects `json:"normal_rejects,omitempty"` // by a normal curve, which has the tails that few pieces lack
}

// Rejects are the fractions of assemblies outside the required closing link.
type Rejects struct {
	Below float64 `json:"below"`
	Above float64 `json:"above"`
}

// Predict takes the measured sizes of links, in mm and by id. A link with fewer
// than two is as drawn: normal about its middle, with 6σ across its tolerance.
func (c Chain) Predict(measured map[string][]float64) Prediction {
	var (
		samples        [][]float64 // projected
		drawn          distuv.Normal
		mean, variance float64
	)
	for _, l := range c.Links {
		sample := slices.Clone(measured[l.ID])
		if len(sample) < 2 {
			p := l.projected()
			drawn.Mu, drawn.Sigma = drawn.Mu+p.Middle().Float(), math.Hypot(drawn.Sigma, p.Tolerance.Float()/6)
			continue
		}
		for i := range sample {
			sample[i] *= l.Factor.Float()
		}
		slices.Sort(sample)
		m, v := stat.MeanVariance(sample, nil)
		samples, mean, variance = append(samples, sample), mean+m, variance+max(v, 0)
	}
	whole := distuv.Normal{Mu: mean + drawn.Mu, Sigma: math.Hypot(math.Sqrt(variance), drawn.Sigma)}
	p := Prediction{Mean: size.FromFloat(whole.Mu), Sigma: size.FromFloat(whole.Sigma),
		Span: between(size.FromFloat(whole.Mu-3*whole.Sigma), size.FromFloat(whole.Mu+3*whole.Sigma))}
	if c.Closing == nil {
		return p
	}
	p.Normal, p.Rejects = new(c.rejects(whole)), &Rejects{}
	least, step, shares := convolve(samples)
	for i, share := range shares {
		r := c.rejects(distuv.Normal{Mu: drawn.Mu + least + float64(i)*step, Sigma: drawn.Sigma})
		p.Rejects.Below += share * r.Below
		p.Rejects.Above += share * r.Above
	}
	return p
}

func (c Chain) rejects(n distuv.Normal) (r Rejects) {
	switch exact := size.FromFloat(n.Mu); {
	case size.FromFloat(n.Sigma).Sign() > 0:
		return Rejects{n.CDF(c.Closing.Min.Float()), n.Survival(c.Closing.Max.Float())}
	case exact.Cmp(c.Closing.Min) < 0:
		r.Below = 1
	case exact.Cmp(c.Closing.Max) > 0:
		r.Above = 1
	}
	return r
}

// convolve returns the distribution of the sum of one value from each sorted
// sample. Its step is a power of ten, so a gauge's readings fall on it exactly.
func convolve(samples [][]float64) (least, step float64, shares []float64) {
	var width float64
	for _, sample := range samples {
		least, width = least+sample[0], width+sample[len(sample)-1]-sample[0]
	}
	step, shares = math.Pow10(int(math.Ceil(math.Log10(max(width/maxBins, 1e-6))))), []float64{1}
	for _, sample := range samples {
		bin := func(v float64) int { return int(math.Round((v - sample[0]) / step)) }
		counts := make([]float64, bin(sample[len(sample)-1])+1)
		for _, v := range sample {
			counts[bin(v)]++
		}
		sums := make([]float64, len(shares)+len(counts)-1)
		for offset, count := range counts {
			if count > 0 {
				floats.AddScaled(sums[offset:offset+len(shares)], count/float64(len(sample)), shares)
			}
		}
		shares = sums
	}
	return least, step, shares
}

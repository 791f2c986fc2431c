package msa

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"gaugebench/inspect/form"
	"gaugebench/inspect/size"
	"gaugebench/inspect/spc"
)

// poolAbove is the p-value over which the interaction counts as repeatability.
const poolAbove = 0.05

// grid is a finished R&R study. Its means are counted from the first reading.
type grid struct {
	appraisers, parts, trials int
	cells                     [][]Cell
	cellMeans                 [][]float64
	appraiserMeans, partMeans []float64
	mean, meanRange           float64
	withinSS                  float64
}

func (s *Study) grid(values []size.Value) *grid {
	g := &grid{appraisers: len(s.Appraisers), parts: s.Parts, trials: s.Trials, partMeans: make([]float64, s.Parts)}
	for range g.appraisers {
		g.cells = append(g.cells, make([]Cell, g.parts))
	}
	for i, step := range s.Steps {
		cell := &g.cells[slices.Index(s.Appraisers, step.Appraiser)][step.Part-1]
		cell.Readings = append(cell.Readings, values[i])
	}
	for _, row := range g.cells {
		means := make([]float64, g.parts)
		for p := range row {
			cell := &row[p]
			means[p] = stat.Mean(offsets(cell.Readings, values[0]), nil)
			cell.Mean, cell.Range = values[0].Float()+means[p], form.Spread(cell.Readings).Float()
			g.partMeans[p] += means[p] / float64(g.appraisers)
			g.meanRange += cell.Range / float64(g.appraisers*g.parts)
			g.withinSS += squares(offsets(cell.Readings, cell.Readings[0]))
		}
		g.cellMeans, g.appraiserMeans = append(g.cellMeans, means), append(g.appraiserMeans, stat.Mean(means, nil))
	}
	g.mean = stat.Mean(g.appraiserMeans, nil)
	return g
}

// squares returns the sum of squares about the mean.
func squares(xs []float64) float64 { return stat.PopVariance(xs, nil) * float64(len(xs)) }

// gaugeVaries reports whether any part was ever read differently.
func (g *grid) gaugeVaries() bool {
	for _, row := range g.cells {
		for p, cell := range row {
			if cell.Range > 0 || cell.Readings[0].Cmp(g.cells[0][p].Readings[0]) != 0 {
				return true
			}
		}
	}
	return false
}

func (g *grid) variation(tolerance float64) *Variation {
	return &Variation{
		ANOVA: g.anova(tolerance), Ranges: g.ranges(tolerance), Cells: g.cells,
		MeanRange: g.meanRange, RangeLimit: g.meanRange * (1 + 3*spc.D3(g.trials)/spc.D2(g.trials)),
	}
}

// negligible reports whether a difference of means is only the rounding of floats.
func (g *grid) negligible(x float64) bool {
	scale := 0.0
	for _, mean := range g.partMeans {
		scale = max(scale, math.Abs(mean))
	}
	return math.Abs(x) <= 1e-13*scale
}

func (g *grid) interactionSS() (ss float64) {
	for a, means := range g.cellMeans {
		for p, mean := range means {
			if rest := mean - g.appraiserMeans[a] - g.partMeans[p] + g.mean; !g.negligible(rest) {
				ss += rest * rest
			}
		}
	}
	return ss * float64(g.trials)
}

func (g *grid) anova(tolerance float64) (found ANOVA) {
	a, p, r := float64(g.appraisers), float64(g.parts), float64(g.trials)
	parts := effect(SourceParts, g.parts-1, a*r*squares(g.partMeans))
	within := effect(SourceRepeatability, g.appraisers*g.parts*(g.trials-1), g.withinSS)
	against, reproducibility := within, 0.0 // the main effects are tested against the interaction, if there is one
	if g.appraisers == 1 {
		found.Table = []Effect{parts.test(within), within}
	} else {
		appraisers := effect(SourceAppraisers, g.appraisers-1, p*r*squares(g.appraiserMeans))
		interaction := effect(SourceInteraction, parts.DF*appraisers.DF, g.interactionSS()).test(within)
		found.InteractionP = interaction.P
		found.Pooled = interaction.SS == 0 || interaction.P != nil && *interaction.P > poolAbove
		if found.Pooled {
			within = effect(SourceRepeatability, within.DF+interaction.DF, within.SS+interaction.SS)
			against, found.Table = within, []Effect{within}
		} else {
			against, found.Table = interaction, []Effect{interaction, within}
			found.Interaction = root((interaction.MS - within.MS) / r)
		}
		found.Table = append([]Effect{parts.test(against), appraisers.test(against)}, found.Table...)
		reproducibility = math.Hypot(root((appraisers.MS-against.MS)/(p*r)), found.Interaction)
	}
	found.Components = components(root(within.MS), reproducibility, root((parts.MS-against.MS)/(a*r)), tolerance)
	return found
}

func effect(source Source, df int, ss float64) Effect {
	return Effect{Source: source, DF: df, SS: ss, MS: ss / float64(df)}
}

func (e Effect) test(against Effect) Effect {
	if against.MS > 0 {
		e.F = new(e.MS / against.MS)
		e.P = new(distuv.F{D1: float64(e.DF), D2: float64(against.DF)}.Survival(*e.F))
	}
	return e
}

// ranges is the method of average and range.
func (g *grid) ranges(tolerance float64) *Components {
	sigma := func(means []float64) float64 {
		width := slices.Max(means) - slices.Min(means)
		if g.negligible(width) {
			return 0
		}
		return width / spc.D2Star(len(means), 1)
	}
	ev, between := g.meanRange/spc.D2(g.trials), sigma(g.appraiserMeans)
	if ev == 0 && between == 0 {
		return nil
	}
	return new(components(ev, root(between*between-ev*ev/float64(g.parts*g.trials)), sigma(g.partMeans), tolerance))
}

// root takes a negative estimate of a variance for zero.
func root(variance float64) float64 { return math.Sqrt(max(variance, 0)) }

func components(ev, av, pv, tolerance float64) Components {
	c := Components{EV: ev, AV: av, GRR: math.Hypot(ev, av), PV: pv}
	c.TV = math.Hypot(c.GRR, pv)
	if c.GRR > 0 {
		c.PercentGRR, c.NDC = 100*c.GRR/c.TV, int(min(1.41*pv/c.GRR+slack, math.MaxInt32))
	}
	if tolerance > 0 {
		c.PercentTolerance = new(600 * c.GRR / tolerance)
	}
	return c
}

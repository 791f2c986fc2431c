package bench

import (
	"math/big"

	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// judgeLinks judges each closing link whose terms have all been settled.
func (b *Bench) judgeLinks(log *event.Batch, piece *Piece) {
	for i := 0; i < len(piece.Features); i++ {
		link := &piece.Features[i]
		if !link.Plan.Type.Computed() || link.Result != nil {
			continue
		}
		value, settled, complete := piece.sum(link)
		if !settled {
			continue
		}
		result := &event.Feature{Header: b.header(piece), Subject: b.run.subject(piece, link.Plan.ID), Outcome: link.Outcome()}
		if complete {
			result.Outcome, result.Value = judgeSize(link.Plan, value), value.String()
			result.Min, result.Max = link.Plan.Bounds()
			result.Group = group(link.Plan, result.Outcome, []size.Value{value})
		}
		b.emit(log, result)
		i = -1 // an earlier link may rest on this one
	}
}

// sum works out a closing link. It is settled once every term has a verdict, and complete if no term was skipped.
func (p *Piece) sum(link *Feature) (value size.Value, settled, complete bool) {
	sum, complete := new(big.Rat), true
	for _, term := range link.Plan.Terms {
		switch feature := &p.Features[term.Feature]; {
		case feature.Result == nil:
			return value, false, false
		case feature.skipped() || len(feature.Values()) == 0:
			complete = false
		default:
			sum.Add(sum, new(big.Rat).Mul(term.Factor, mean(feature.Values())))
		}
	}
	value, fits := size.FromRat(sum)
	return value.In(link.unit()).WithDecimals(link.Plan.Limits.Max.Decimals()), true, complete && fits
}

// mean returns the exact mean, in the steps of size.Value.
func mean(values []size.Value) *big.Rat {
	var sum int64
	for _, value := range values {
		sum += value.Steps()
	}
	return big.NewRat(sum, int64(len(values)))
}

// group returns the bin of a good feature, from 1 for the smallest sizes; else 0.
// A boundary belongs to the lower group.
func group(feature *plan.Feature, outcome verdict.Outcome, values []size.Value) int {
	if feature.Groups == 0 || outcome.Verdict != verdict.Pass {
		return 0
	}
	above := mean(values)
	above.Sub(above, big.NewRat(feature.Limits.Min.Steps(), 1))
	bands := above.Mul(above, big.NewRat(int64(feature.Groups), feature.Limits.Tolerance().Steps()))
	n := 1
	for bands.Cmp(big.NewRat(int64(n), 1)) > 0 {
		n++
	}
	return n
}

// dependentVerdicts returns the verdicts of the closing links that depend on a feature.
func (r *run) dependentVerdicts(piece *Piece, feature string) (verdicts []int64) {
	for i, link := range piece.Features {
		if link.Plan.Type.Computed() && link.Result != nil && r.part.RestsOn(i, r.part.Index(feature)) {
			verdicts = append(verdicts, link.Result.Seq)
		}
	}
	return verdicts
}

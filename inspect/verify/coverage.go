package verify

import (
	"slices"

	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

const leastPoints = 3 // besides zero

func (p *Procedure) judgeCoverage(r *Result) {
	read, needed := 0, 0
	for _, point := range r.Points {
		if !point.Zero {
			needed++
			if point.Reading != nil {
				read++
			}
		}
	}
	if read < needed || needed == 0 {
		r.because(verdict.Incomplete, p.reason(Unfinished, read, needed))
	}
	distinct, highest := map[int64]bool{}, p.Item.From
	for _, point := range p.Points {
		// A row that a sheet adds in one direction only is judged, but shows nothing of hysteresis.
		bothWays := slices.ContainsFunc(p.Points, func(other Point) bool {
			return equal(other.Nominal, point.Nominal) && other.Direction != point.Direction
		})
		if !point.Zero && (bothWays || p.Item.Kind != Indicator) {
			distinct[point.Nominal.Steps()], highest = true, size.Max(highest, point.Nominal)
		}
	}
	if len(distinct) < leastPoints {
		r.because(verdict.Incomplete, p.reason(FewPoints, len(distinct), leastPoints))
	}
	if topFifth := p.Item.To.Sub(p.Item.To.Sub(p.Item.From).Scale(1, 5)); highest.Cmp(topFifth) < 0 {
		r.because(verdict.Incomplete, p.reason(TopUnread, topFifth, p.Item.To))
	}
}

// Obstacles lists why the procedure cannot end in a pass whatever is read, so that a page can say so before the first stack.
func (p *Procedure) Obstacles() []Reason {
	return slices.DeleteFunc(p.Judge(nil).Reasons, func(r Reason) bool { return r.Code == Unfinished })
}

// untested lists what the standards for the kind ask about, or the procedure limits, and the result has not judged.
func (p *Procedure) untested(r Result) (figures []Figure) {
	usual := map[Kind][]Figure{
		Micrometer: {Error, Zeroed, Flatness, Parallelism},
		Caliper:    {Error, Flatness, Parallelism},
		Indicator:  {Span, TurnSpan, TenthTurnSpan, Repeatability},
	}[p.Item.Kind]
	for _, figure := range append([]Figure{Error, Zeroed}, p.Item.Kind.Figures()...) {
		found, _ := r.Found(figure)
		judged := found.Verdict != "" || figure == Error && p.Item.MPE.Sign() > 0
		if !judged && (slices.Contains(usual, figure) || p.Limits[figure].Sign() > 0) {
			figures = append(figures, figure)
		}
	}
	return figures
}

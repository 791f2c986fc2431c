package verify

import (
	"slices"
	"strconv"

	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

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
	for _, gap := range p.CoverageFaults() {
		r.because(verdict.Incomplete, gap)
	}
}

const leastPoints = 3 // besides zero

// CoverageFaults lists why the points cannot show an instrument fit over its range, even when all are read.
func (p *Procedure) CoverageFaults() (faults []Reason) {
	distinct, highest := map[int64]bool{}, p.Item.From
	for _, point := range p.Points {
		if !point.Zero {
			distinct[point.Nominal.Steps()], highest = true, size.Max(highest, point.Nominal)
		}
	}
	if len(distinct) < leastPoints {
		faults = append(faults, p.reason(FewPoints, len(distinct), leastPoints))
	}
	if topFifth := p.Item.To.Sub(p.Item.To.Sub(p.Item.From).Scale(1, 5)); highest.Cmp(topFifth) < 0 {
		faults = append(faults, p.reason(TopUnread, topFifth, p.Item.To))
	}
	return faults
}

// untested lists what the standards for the kind ask about, or the procedure limits, and the result has not judged.
func (p *Procedure) untested(r Result) (figures []Figure) {
	usual := []Figure{Flatness, Parallelism}
	if p.Item.Kind == Indicator {
		usual = []Figure{Span, TurnSpan, TenthTurnSpan, Repeatability}
	}
	for _, figure := range p.Item.Kind.Figures() {
		found, _ := r.Found(figure)
		if found.Verdict == "" && (slices.Contains(usual, figure) || p.Limits[figure].Sign() > 0) {
			figures = append(figures, figure)
		}
	}
	return figures
}

const leastSoakHours = 3

// ConditionFaults lists the stated conditions that rule out a pass, so that a page can warn before the first stack.
func (p *Procedure) ConditionFaults() (faults []Reason) {
	decimal := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	band := 4.0
	if p.Item.To.Cmp(size.MustParse("50")) <= 0 {
		band = 6
	}
	if t := p.Conditions.Temperature; t != nil && (*t < 20-band || *t > 20+band) {
		faults = append(faults, p.reason(RoomTemperature, decimal(*t), decimal(band)))
	}
	if h := p.Conditions.SoakHours; h != nil && *h < leastSoakHours {
		faults = append(faults, p.reason(ShortSoak, decimal(*h), leastSoakHours))
	}
	return faults
}

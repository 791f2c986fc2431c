package report

import (
	"strconv"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/figure"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/spc"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
)

// leastForPpk is where the interval of a Ppk of 1.33 narrows to about ±0.35.
const leastForPpk = 30

// series is one figure of the pieces that a plan judged, in the order of their first inspections.
type series struct {
	figure.Figure
	spec   spc.Spec
	values [][]float64 // each piece is a subgroup
}

// seriesOf returns one for each figure that has a limit. Of a grid it takes the smallest and
// the largest size, since the limits hold for each size and the mean would flatter the process.
func seriesOf(part *plan.Part) (all []*series) {
	for _, f := range figure.All(part) {
		lower, upper := f.Limits(part)
		if (lower != nil || upper != nil) && (f.Name != figure.Mean || f.Drawn().Cells() <= 1) {
			all = append(all, &series{Figure: f, spec: spc.Spec{Lower: lower, Upper: upper}})
		}
	}
	return all
}

func (s *series) add(part *plan.Part, piece *bench.Piece) {
	if value, ok := s.Of(part, piece); ok {
		s.values = append(s.values, []float64{value})
	}
}

func (r *LotRecord) capability(out layout, judgedBy *lotPlan) {
	l := r.l
	table := pdf.Table{Columns: []pdf.Column{
		{Title: l.T("Feature")}, figures(l.T("Pieces")), figures(l.T("Mean")), figures(l.T("Standard deviation")), figures("Ppk"),
		{Title: l.T("95 %% interval of Ppk")},
	}}
	var warnings []string
	warned := map[string][]string{}
	for _, s := range r.series[judgedBy] {
		if len(s.values) < leastForPpk {
			continue
		}
		name := s.Drawn().Label()
		if s.Name != figure.Mean && s.Name != figure.Swept {
			name = words.Figure(l, name, s.Name)
		}
		cells, causes := r.estimate(s)
		table.Rows = append(table.Rows, append(pdf.Cells(name, strconv.Itoa(len(s.values))), cells...))
		for _, cause := range causes {
			text := words.Sentence(l, cause)
			warnings, warned[text] = withOnce(warnings, text), append(warned[text], name)
		}
	}
	out.Heading(l.T("Process performance") + ": " + judgedBy.title(l))
	if table.Rows == nil {
		out.Note(l.T("No Ppk is given: it needs a size with a limit, measured on %d pieces or more at their first inspection.", leastForPpk))
		return
	}
	out.Table(table)
	notes := []string{l.T("Ppk is given from %d pieces on. It rests on first inspections alone, and on a normal distribution.", leastForPpk)}
	for _, text := range warnings {
		if names := warned[text]; len(names) < len(table.Rows) {
			text = strings.Join(names, "; ") + " – " + text
		}
		notes = append(notes, text)
	}
	out.Note(strings.Join(notes, "\n"))
}

// estimate returns the cells from the mean on, and the reasons to doubt them or to leave them out.
func (r *LotRecord) estimate(s *series) (cells []pdf.Cell, warnings []error) {
	l, none := r.l, pdf.Cells(absent, absent, absent, absent)
	study, err := spc.Analyze(s.values, spc.Options{Spec: s.spec})
	if err != nil {
		return none, []error{err}
	}
	if study.Capability == nil {
		return none, study.Warnings
	}
	sigma, ppk := study.Capability.Overall.Sigma, study.Capability.Overall.Actual
	return pdf.Cells(words.Statistic(l, study.Capability.Mean, sigma), words.Statistic(l, sigma, sigma),
		words.Fixed(l, ppk.Value, 2), words.Fixed(l, ppk.Low, 2)+" … "+words.Fixed(l, ppk.High, 2)), study.Warnings
}

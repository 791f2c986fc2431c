package benchpage

import (
	"html/template"
	"net/url"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/lang"
)

// sketch shows where to measure: on the part's own picture, or else on a drawing of one feature.
type sketch struct {
	Picture  string // its URL
	Balloons []balloon

	Name        string
	Drawing     template.HTML
	Exaggerated bool
}

type balloon struct {
	featureRow
	X, Y string // SVG lengths
}

func newSketch(l *lang.Language, state bench.State, w work) (s sketch) {
	if state.Part.Picture != "" {
		s.Picture = "/pictures/" + url.PathEscape(state.Part.Picture)
		for _, row := range w.Rows {
			if at := row.Balloon; at != nil {
				row.Due = row.ID == state.Next.Feature // on the next piece too
				s.Balloons = append(s.Balloons, balloon{row, percent(at[0]), percent(at[1])})
			}
		}
		return s
	}
	// A shape just finished stays until the next reading, unless another grid needs its place.
	feature, next := w.Due, state.Next
	if r := w.Readout; r != nil && r.Judged != nil && len(w.Due.Values()) == 0 {
		finished := r.Judged.feature
		if finished.Result != nil && finished.Plan.ShowsForm() && (w.Due.Plan.Cells() == 1 || w.Due.Plan == finished.Plan) {
			feature = finished
		}
	}
	if feature.Plan != w.Due.Plan {
		next = bench.Step{}
	}
	var cells []*size.Value
	if feature.Plan.ShowsForm() {
		cells, s.Exaggerated = make([]*size.Value, len(feature.Cells)), len(feature.Values()) > 1
		for i, cell := range feature.Cells {
			if cell.Reading != nil {
				cells[i] = &cell.Value
			}
		}
	}
	s.Name = feature.Plan.Label()
	s.Drawing = template.HTML(chart.Feature(l, feature.Plan, cells, next.Section, next.Direction).SVG()) // which escapes its text
	return s
}

package studypage

import (
	"net/http"
	"net/url"

	"gaugebench/inspect/event"
	"gaugebench/inspect/msa"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/pages/page"
)

// guide is what the guided screen sees. Unless the bench has a study, it has no Instrument.
type guide struct {
	page.Station
	Bench             string
	Elsewhere         bool // the bench has a run of another sort
	BenchURL, FormURL string

	Instrument   string
	Reference    *size.Value
	Taken, Total int
	Due          *step          // nil after the last reading
	Last         *event.Reading // nil before the first, and after an undo
	Answered     *step          // the step that Last answered, or that an undo has emptied
	Result       *result        // nil before the last reading
}

type step struct {
	msa.Step
	Number int
}

func (s server) newGuide(r *http.Request) (*guide, error) {
	state, err := s.Recorder.State(r.Context(), r.URL.Query().Get("bench"))
	if err != nil {
		return nil, err
	}
	g := &guide{
		Station: page.StationAt(s.Site, state.State), Bench: state.Bench, Elsewhere: state.Run != nil && state.Run.Study == nil,
		BenchURL: page.URL(r, "/", url.Values{"bench": {state.Bench}}), FormURL: page.URL(r, "/study", url.Values{}),
	}
	if state.Run == nil || g.Elsewhere {
		return g, nil
	}
	study := state.Run.Study
	g.Instrument, g.Reference, g.Total = study.Instrument, study.Reference, len(study.Steps)
	if g.Undone == nil {
		g.Last = state.Last
	}
	for i, planned := range study.Steps {
		g.Taken += len(state.Piece.Features[i].Values())
		if planned.ID == state.Next.Feature {
			g.Due = &step{planned, i + 1}
		}
		if g.Last != nil && planned.ID == g.Last.Feature || g.Undone != nil && planned.ID == g.Undone.Feature {
			g.Answered = &step{planned, i + 1}
		}
	}
	if concluded, ok := state.Piece.Conclusion.(*event.Study); ok {
		g.Result = s.result(r, study, concluded)
	}
	return g, nil
}

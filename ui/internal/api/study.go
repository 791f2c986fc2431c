package api

import (
	"net/http"

	"gaugebench/inspect/msa"
	"gaugebench/store"
	"gaugebench/ui/internal/examine"
	"gaugebench/ui/internal/web"
)

func (a api) registerStudies() {
	a.Handle("POST /api/v1/benches/{bench}/study", a.beginStudy)
	a.Handle("GET /api/v1/instruments/{id}/studies", a.studies)
	a.Handle("GET /api/v1/studies/{seq}", a.study)
}

func (a api) beginStudy(w http.ResponseWriter, r *http.Request) error {
	var asked struct {
		msa.Request
		Operator string `json:"operator"`
	}
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	study, err := examine.PlanStudy(r.Context(), a.Journal, asked.Request)
	if err != nil {
		return err
	}
	return a.do(w, r, examine.BeginStudy(study, asked.Operator))
}

func (a api) studies(w http.ResponseWriter, r *http.Request) error {
	instrument, err := a.Journal.Instrument(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	studies, err := a.Journal.Studies(r.Context(), instrument.ID)
	if err != nil {
		return err
	}
	return web.WriteJSON(w, map[string]any{"studies": append([]store.Studied{}, studies...)})
}

func (a api) study(w http.ResponseWriter, r *http.Request) error {
	seq, err := web.PathCount(r, "seq")
	if err != nil {
		return err
	}
	study, run, err := a.Journal.Study(r.Context(), seq)
	if err != nil {
		return err
	}
	return web.WriteJSON(w, map[string]any{"study": study, "run": run})
}

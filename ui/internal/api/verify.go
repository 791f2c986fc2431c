package api

import (
	"net/http"

	"gaugebench/inspect/register"
	"gaugebench/ui/internal/examine"
	"gaugebench/ui/internal/web"
)

func (a api) registerVerification() {
	a.Handle("POST /api/v1/benches/{bench}/verify", a.verify)
	a.Handle("GET /api/v1/procedures", a.procedures)
	a.Handle("POST /api/v1/procedures", a.saveProcedure)
	a.Handle("GET /api/v1/procedures/{id}", a.procedure)
	a.Handle("PUT /api/v1/procedures/{id}", a.saveProcedure)
}

func (a api) verify(w http.ResponseWriter, r *http.Request) error {
	var asked examine.Verification
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	procedure, err := asked.Plan(r.Context(), a.Journal, a.Recorder.Today())
	if err != nil {
		return err
	}
	return a.do(w, r, examine.BeginVerification(procedure, asked.Operator))
}

func (a api) procedures(w http.ResponseWriter, r *http.Request) error {
	found, err := a.Journal.Procedures(r.Context())
	if err != nil {
		return err
	}
	return web.WriteJSON(w, map[string]any{"procedures": append([]register.Procedure{}, found...)})
}

func (a api) procedure(w http.ResponseWriter, r *http.Request) error {
	found, err := a.Journal.Procedure(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	return web.WriteJSON(w, found)
}

func (a api) saveProcedure(w http.ResponseWriter, r *http.Request) error {
	var asked register.Procedure
	change, err := readRecord(w, r, &asked, &asked.ID)
	if err != nil {
		return err
	}
	if err := a.Recorder.SaveProcedure(change.By(web.Who(r).Name), asked); err != nil {
		return err
	}
	return a.procedure(w, r)
}

package api

import (
	"net/http"

	"gaugebench/ui/internal/examine"
	"gaugebench/ui/internal/web"
)

func (a api) registerVerification() {
	a.Handle("POST /api/v1/benches/{bench}/verify", a.verify)
}

func (a api) verify(w http.ResponseWriter, r *http.Request) error {
	var asked examine.Verification
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	procedure, err := asked.Plan(r.Context(), a.Journal)
	if err != nil {
		return err
	}
	return a.do(w, r, examine.BeginVerification(procedure, asked.Operator))
}

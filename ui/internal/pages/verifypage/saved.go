package verifypage

import (
	"net/http"
	"net/url"
	"strings"

	"gaugebench/inspect/register"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
)

// save keeps the form's method under a name, or retires the chosen procedure, and leads back to the form.
func (s server) save(w http.ResponseWriter, r *http.Request) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	typed, change := form.Values, s.saveProcedure
	if typed.Has("retire") {
		change = s.retireProcedure
	}
	if err := change(r, typed); err != nil {
		return s.showForm(w, r, typed, err)
	}
	http.Redirect(w, r, page.URL(r, "/verify", typed), http.StatusSeeOther)
	return nil
}

// saveProcedure replaces only the procedure that is chosen, and leaves the new one chosen in typed.
func (s server) saveProcedure(r *http.Request, typed url.Values) error {
	d, err := s.checkedPlan(r.Context(), typed)
	if err != nil {
		return err
	}
	id, change := strings.TrimSpace(typed.Get("id")), recorder.Add
	if chosen, saved := strings.CutPrefix(typed.Get("by"), savedPrefix); saved && (id == "" || id == chosen) {
		id, change = chosen, recorder.Replace
	}
	procedure := register.Procedure{ID: id, Kind: d.item.Kind, From: d.item.From, To: d.item.To, Method: d.method}
	if err := s.Recorder.SaveProcedure(change.By(web.Who(r).Name), procedure); err != nil {
		return err
	}
	for _, field := range append(methodFields(d.item.Kind), "id") {
		typed.Del(field)
	}
	typed.Set("by", savedPrefix+id)
	return nil
}

func (s server) retireProcedure(r *http.Request, typed url.Values) error {
	procedure, err := s.Journal.Procedure(r.Context(), typed.Get("retire"))
	if err != nil {
		return err
	}
	procedure.Retired = true
	typed.Del("retire")
	typed.Del("id")
	return s.Recorder.SaveProcedure(recorder.Replace.By(web.Who(r).Name), procedure)
}

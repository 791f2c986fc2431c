// Package verifypage guides the verification of an instrument: a form, then stack after stack to the certificate.
package verifypage

import (
	"embed"
	"net/http"
	"net/url"

	"gaugebench/ui/internal/examine"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

//go:embed *.html
var templates embed.FS

var screen = page.New(page.Tab{Path: "/verify", Place: 10, Label: func(l *lang.Language) string { return l.T("Verify") }}, templates)

// view has one of the two.
type view struct {
	Guide *guide
	Setup *setup
}

type server struct{ *web.Site }

// Register serves the page, and the regions of it that change.
func Register(site *web.Site) {
	s := server{site}
	site.Handle("GET /verify", s.show)
	site.Handle("POST /verify", s.begin)
	site.Handle("POST /procedures", s.save)
	site.Redirect("GET /procedures", "/verify")
	site.Handle("GET /live/verify", s.live)
}

func (s server) show(w http.ResponseWriter, r *http.Request) error {
	if !r.URL.Query().Has("bench") {
		return s.showForm(w, r, r.URL.Query(), nil)
	}
	g, err := look(s.Site, r)
	if err != nil {
		return err
	}
	if g.Inspecting {
		http.Redirect(w, r, g.Links.Bench, http.StatusSeeOther)
		return nil
	}
	return screen.Render(w, r, s.Language(r), view{Guide: g})
}

func (s server) live(w http.ResponseWriter, r *http.Request) error {
	g, err := look(s.Site, r)
	if err != nil {
		return err
	}
	return screen.Fragment(w, s.Language(r), "live", g)
}

func (s server) showForm(w http.ResponseWriter, r *http.Request, typed url.Values, mistake error) error {
	form, err := s.setUp(r, typed)
	if err != nil {
		return err
	}
	if mistake != nil {
		form.Mistake, form.Marked, form.Cautions = mistake, fieldOf(mistake), nil
		return screen.RenderRefused(w, r, s.Language(r), view{Setup: form}, mistake)
	}
	return screen.Render(w, r, s.Language(r), view{Setup: form})
}

func (s server) begin(w http.ResponseWriter, r *http.Request) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	d, err := s.checkedPlan(r.Context(), form.Values)
	if err == nil {
		_, err = s.Recorder.Do(form.Values.Get("at"), examine.BeginVerification(d.procedure, form.Values.Get("operator")).By(web.Who(r).Name))
	}
	if err != nil {
		return s.showForm(w, r, form.Values, err)
	}
	http.Redirect(w, r, page.URL(r, "/verify", url.Values{"bench": {form.Values.Get("at")}}), http.StatusSeeOther)
	return nil
}

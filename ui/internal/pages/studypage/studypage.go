// Package studypage guides a gauge study: a form, then reading after reading to the result.
package studypage

import (
	"embed"
	"fmt"
	"net/http"
	"net/url"

	"gaugebench/inspect/event"
	"gaugebench/inspect/msa"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/web"
)

//go:embed *.html
var templates embed.FS

// A study begins at its instrument's page, so it has no tab of its own.
var screen = page.New(page.Tab{Path: "/instruments"}, templates)

// view has one of the three.
type view struct {
	Setup *setup
	Guide *guide
	Kept  *result
}

type server struct{ *web.Site }

// Register serves the form, the guided screen and the results.
func Register(site *web.Site) {
	s := server{site}
	site.Handle("GET /study", s.show)
	site.Handle("POST /study", s.begin)
	site.Handle("GET /live/study", s.live)
	site.Handle("GET /studies/{seq}", s.kept)
}

func (s server) show(w http.ResponseWriter, r *http.Request) error {
	if !r.URL.Query().Has("bench") {
		return s.showForm(w, r, &page.Form{Values: r.URL.Query()}, nil)
	}
	g, err := s.newGuide(r)
	if err != nil {
		return err
	}
	if g.Elsewhere {
		http.Redirect(w, r, g.BenchURL, http.StatusSeeOther)
		return nil
	}
	return screen.Render(w, r, s.Language(r), view{Guide: g})
}

func (s server) live(w http.ResponseWriter, r *http.Request) error {
	g, err := s.newGuide(r)
	if err != nil {
		return err
	}
	return screen.Fragment(w, s.Language(r), "live", g)
}

func (s server) kept(w http.ResponseWriter, r *http.Request) error {
	seq, err := web.PathCount(r, "seq")
	if err != nil {
		return err
	}
	concluded, started, err := s.Journal.Study(r.Context(), seq)
	if err != nil {
		return err
	}
	return screen.Render(w, r, s.Language(r), view{Kept: s.result(r, started.Study, concluded)})
}

// result is a study's findings, with their links.
type result struct {
	Title, Instrument        string
	Blocks                   []page.Block
	InstrumentURL, ReportURL string
}

func (s server) result(r *http.Request, study *msa.Study, concluded *event.Study) *result {
	findings := chart.StudySheet(s.Language(r), study, concluded.Result)
	return &result{
		Title: findings.Title, Instrument: study.Instrument, Blocks: page.Blocks(findings.Blocks),
		InstrumentURL: page.URL(r, "/instruments/history", url.Values{"id": {study.Instrument}}),
		ReportURL:     page.URL(r, fmt.Sprintf("/reports/study/%d.pdf", concluded.Seq), url.Values{}),
	}
}

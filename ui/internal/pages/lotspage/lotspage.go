// Package lotspage lists the lots with what went wrong in each, and shows one lot for its decision.
// Its forms post to the API, through static/lots.js.
package lotspage

import (
	"embed"
	"net/http"
	"net/url"

	"gaugebench/inspect/sampling"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

//go:embed *.html
var templates embed.FS

var screen = page.New(page.Tab{Path: "/lots", Place: 14, Label: func(l *lang.Language) string { return l.T("Lots") }}, templates)

type pages struct{ *web.Site }

// Register serves the pages.
func Register(site *web.Site) {
	p := pages{site}
	site.Handle("GET /lots", p.list)
	site.Handle("GET /lot", p.lot)
}

// view has exactly one of its pages set.
type view struct {
	request *http.Request
	l       *lang.Language

	List *listView
	Lot  *lotView
}

func (p pages) view(r *http.Request) view { return view{request: r, l: p.Language(r)} }

// Link returns a path in the page's language.
func (v view) Link(path string) string { return page.URL(v.request, path, url.Values{}) }

// Inspection names normal, tightened or reduced inspection.
func (v view) Inspection(i sampling.Inspection) string { return words.Inspection(v.l, i) }

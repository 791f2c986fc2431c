// Package historypage finds judged pieces, and shows all that the journal has on one.
package historypage

import (
	"embed"
	"fmt"
	"net/http"
	"net/url"

	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

//go:embed *.html
var templates embed.FS

var screen = page.New(page.Tab{Path: "/history", Place: 15, Label: func(l *lang.Language) string { return l.T("History") }}, templates)

type pages struct{ *web.Site }

// Register serves the pages.
func Register(site *web.Site) {
	p := pages{site}
	site.Handle("GET /history", p.search)
	site.Handle("GET /history/bins", p.bins)
	site.Handle("GET /history/{run}/{ordinal}", p.piece)
}

// view has exactly one of its pages set.
type view struct {
	request *http.Request
	Search  *searchView
	Piece   *pieceView
	Bins    *binsView
}

// Link returns a path with a query, given as names and values in turn.
func (v view) Link(path string, pairs ...any) string { return v.link(path, url.Values{}, pairs) }

// Serves reports whether a link would lead anywhere: a hub lacks some pages.
func (v view) Serves(path string) bool { return web.Serves(v.request, path) }

// Filtered is Link that keeps the search.
func (v view) Filtered(path string, pairs ...any) string {
	return v.link(path, v.Search.Filter.Query(), pairs)
}

func (v view) link(path string, query url.Values, pairs []any) string {
	for i := 0; i+1 < len(pairs); i += 2 {
		query.Set(fmt.Sprint(pairs[i]), fmt.Sprint(pairs[i+1]))
	}
	return page.URL(v.request, path, query)
}

// Open returns the link to a piece.
func (v view) Open(run int64, ordinal int, pairs ...any) string {
	return v.Link(fmt.Sprintf("/history/%d/%d", run, ordinal), pairs...)
}

package historypage

import (
	"net/http"

	"gaugebench/store"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
)

const (
	piecesPerPage = 50
	maxCounted    = 2000 // so that the counts cost the same in any journal
)

type searchView struct {
	*page.Form
	Filter store.Filter

	Pieces       []store.PieceSummary
	Before, Next int64
	Tally        store.Count
}

type count struct {
	Word   string
	Pieces int
}

// Counts puts each piece under one word.
func (s *searchView) Counts() []count {
	t := s.Tally
	return []count{
		{"pass", t.Good}, {"rework", t.Rework}, {"scrap", t.Scrap},
		{"fail", t.Failed - t.Rework - t.Scrap}, {"doubt", t.Doubt}, {"incomplete", t.Incomplete},
	}
}

// Narrowed reports whether the search leaves anything out.
func (s *searchView) Narrowed() bool { return s.Filter != store.Filter{} }

// Partial reports whether the form's next search takes part of a name. It does, unless this one was for whole names.
func (s *searchView) Partial() bool {
	if s.Err != nil {
		return s.Get("match") == "partial"
	}
	return s.Filter.Partial || !s.Filter.Named()
}

func (p pages) search(w http.ResponseWriter, r *http.Request) (err error) {
	s := &searchView{Form: &page.Form{Values: r.URL.Query()}}
	v := view{request: r, Search: s}
	s.Filter, err = store.ParseFilter(s.Values)
	s.Fail("", err)
	s.Before, err = web.QueryCount(r, "before", 0)
	s.Fail("", err)
	if s.Err != nil {
		return screen.RenderRefused(w, r, p.Language(r), v, s.Err)
	}
	if s.Pieces, s.Next, err = p.Journal.Pieces(r.Context(), s.Filter, s.Before, piecesPerPage); err != nil {
		return err
	}
	if s.Tally, err = p.Journal.Count(r.Context(), s.Filter, maxCounted); err != nil {
		return err
	}
	return screen.Render(w, r, p.Language(r), v)
}

// refuse answers a link that leads to no piece with the search, and why.
func (p pages) refuse(w http.ResponseWriter, r *http.Request, err error) error {
	s := &searchView{Form: &page.Form{Values: r.URL.Query(), Err: err}}
	return screen.RenderRefused(w, r, p.Language(r), view{request: r, Search: s}, err)
}

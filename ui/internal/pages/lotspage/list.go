package lotspage

import (
	"net/http"
	"net/url"
	"strconv"
	"time"

	"gaugebench/store"
	"gaugebench/ui/internal/pages/page"
)

// These bound what one page reads, so that it costs the same in any journal.
const (
	lotsPerPage    = 20
	listedFailures = 20 // of a lot's newest failed inspections
	listedFindings = 3
)

type listView struct {
	*page.Form
	request *http.Request

	Filter    store.LotFilter
	Periods   []shortcut
	Lots      []summary
	Next      int64
	Switching switching
}

// shortcut is a link that changes a part of the search.
type shortcut struct {
	Label, URL string
	Current    bool
}

func (p pages) list(w http.ResponseWriter, r *http.Request) (err error) {
	v := p.view(r)
	list := &listView{Form: &page.Form{Values: r.URL.Query()}, request: r}
	v.List = list
	for _, span := range periods(v.l, time.Now()) {
		current := list.Get("from") == string(span.from) && list.Get("to") == string(span.to)
		list.Periods = append(list.Periods, shortcut{span.label, list.With("from", string(span.from), "to", string(span.to)), current})
	}
	list.Values.Set("match", "partial")
	if list.Filter, err = store.ParseLotFilter(list.Values); err != nil {
		list.Fail("", err)
		return screen.RenderRefused(w, r, v.l, v, err)
	}
	lots, next, err := p.Recorder.Lots(r.Context(), list.Filter, lotsPerPage)
	if err != nil {
		return err
	}
	list.Next = next
	for _, lot := range lots {
		s, err := p.summarize(v, lot, listedFailures, listedFindings)
		if err != nil {
			return err
		}
		list.Lots = append(list.Lots, s)
	}
	if list.Switching, err = p.switching(r.Context(), v.l); err != nil {
		return err
	}
	return screen.Render(w, r, v.l, v)
}

// With returns the first page of the search with some keys changed, given as names and values in turn.
func (v *listView) With(pairs ...string) string {
	query := url.Values{}
	for _, key := range []string{"part", "lot", "bad", "from", "to"} {
		query.Set(key, v.Get(key))
	}
	for i := 0; i+1 < len(pairs); i += 2 {
		query.Set(pairs[i], pairs[i+1])
	}
	for key := range query {
		if query.Get(key) == "" {
			query.Del(key)
		}
	}
	return page.URL(v.request, "/lots", query)
}

// Older returns the next page.
func (v *listView) Older() string { return v.With("before", strconv.FormatInt(v.Next, 10)) }

// Narrowed reports whether the search leaves anything out.
func (v *listView) Narrowed() bool { return v.Filter != store.LotFilter{Partial: true} }

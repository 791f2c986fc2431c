package historypage

import (
	"net/http"
	"net/url"
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/store"
	"gaugebench/ui/internal/pages/page"
)

type binsView struct {
	*page.Form
	store.Stock
	Kept url.Values // the search's keys that this form has no field for
}

func (*binsView) Most() int { return store.MaxSorted }

// Sortings lists the search's features, then the mates'.
func (v *binsView) Sortings() []*store.Sorting { return slices.Concat(v.Features, v.Mates) }

// Label names the feature that has a key.
func (v *binsView) Label(key string) string {
	for _, s := range v.Sortings() {
		if s.Key() == key && s.Name != "" {
			return s.Part + " · " + s.Name
		}
	}
	return key
}

// Seconds lists the features that the second may be.
func (v *binsView) Seconds() []*store.Sorting {
	if v.Mates != nil {
		return v.Mates
	}
	return v.Features
}

func (p pages) bins(w http.ResponseWriter, r *http.Request) (err error) {
	b := &binsView{Form: &page.Form{Values: r.URL.Query()}}
	if kept, err := store.ParseFilter(b.Values); err == nil {
		kept.Part, kept.Lot = "", ""
		b.Kept = kept.Query()
	}
	v := view{request: r, Bins: b}
	b.Stock, err = p.Journal.Stock(r.Context(), b.Values)
	if code := fault.CodeOf(err); code == fault.Invalid || code == fault.TooLarge {
		b.Fail("", err)
		return screen.RenderRefused(w, r, p.Language(r), v, err)
	} else if err != nil {
		return err
	}
	return screen.Render(w, r, p.Language(r), v)
}

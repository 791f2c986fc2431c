package page

import (
	"net/http"
	"net/url"

	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

type languageLink struct {
	link
	Tag string
}

// languages keeps the choice that r made, and returns links to the same view in every language.
func (p *Page) languages(w http.ResponseWriter, r *http.Request, current *lang.Language) (links []languageLink) {
	web.KeepLanguage(w, r)
	view := url.URL{Path: r.URL.Path}
	if r.Method == http.MethodPost && p.path != "" { // a form's address may have no page
		view.Path = p.path
	}
	query := r.URL.Query()
	for _, l := range lang.All() {
		query.Set("lang", l.Tag)
		view.RawQuery = query.Encode()
		links = append(links, languageLink{link{view.String(), l.Name, l == current}, l.Tag})
	}
	return links
}

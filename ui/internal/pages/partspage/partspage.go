// Package partspage lists and edits the part files, and serves their pictures.
package partspage

import (
	"embed"
	"net/http"
	"net/url"

	"gaugebench/store/parts"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

//go:embed *.html
var templates embed.FS

var screen = page.New(page.Tab{Path: "/parts", Place: 5, Label: func(l *lang.Language) string { return l.T("Parts") }}, templates)

type pages struct{ *web.Site }

// Register serves the pages. They go by file, since a broken one has no id.
func Register(site *web.Site) {
	p := pages{site}
	site.Handle("GET /parts", p.list)
	site.Handle("GET /parts/edit", p.open)
	site.Handle("POST /parts/edit", p.edit)
	site.Handle("POST /parts/preview", p.preview)
	site.Handle("GET /parts/delete", p.askDelete)
	site.Handle("POST /parts/delete", p.delete)
	site.Handle("POST /parts/picture", p.upload)
	site.Handle("GET /pictures/{file}", p.picture)
}

// view is the list, unless one of the other pages is set.
type view struct {
	request *http.Request
	Entries []parts.Entry
	Saved   string // the file just saved
	Err     error
	Lost    error // why a hub cannot read its folder

	Editor   *editorView
	Deletion *deletion
	Plant    *parts.Source // a plan that can only be read
}

type deletion struct {
	parts.Source
	Err error
}

func (view) FromPlant(file string) bool { return parts.FromPlant(file) }

// Link returns a path with a query, given as names and values in turn.
func (v view) Link(path string, pairs ...string) string {
	query := url.Values{}
	for i := 0; i+1 < len(pairs); i += 2 {
		query.Set(pairs[i], pairs[i+1])
	}
	return page.URL(v.request, path, query)
}

func (p pages) show(w http.ResponseWriter, r *http.Request, v view, refusal error) error {
	v.request = r
	if refusal != nil {
		return screen.RenderRefused(w, r, p.Language(r), v, refusal)
	}
	return screen.Render(w, r, p.Language(r), v)
}

func backToList(w http.ResponseWriter, r *http.Request, pairs ...string) error {
	http.Redirect(w, r, view{request: r}.Link("/parts", pairs...), http.StatusSeeOther)
	return nil
}

func (p pages) list(w http.ResponseWriter, r *http.Request) error {
	v := p.listing()
	v.Saved = r.URL.Query().Get("saved")
	return p.show(w, r, v, nil)
}

// listing does not take a hub's missing folder for an empty one, since the plant may have plans.
func (p pages) listing() view {
	if p.Hub != nil {
		if err := p.Parts.Check(); err != nil {
			return view{Lost: err}
		}
	}
	return view{Entries: p.Parts.List()}
}

func (p pages) askDelete(w http.ResponseWriter, r *http.Request) error {
	return p.showDeletion(w, r, nil)
}

func (p pages) showDeletion(w http.ResponseWriter, r *http.Request, refusal error) error {
	source, err := p.Parts.Read(r.URL.Query().Get("file"))
	if err != nil {
		return p.showUnopened(w, r, err)
	}
	if parts.FromPlant(source.File) {
		return p.show(w, r, view{Plant: &source}, refusal)
	}
	return p.show(w, r, view{Deletion: &deletion{source, refusal}}, refusal)
}

// showUnopened is the list, under the reason why a file of it cannot be opened.
func (p pages) showUnopened(w http.ResponseWriter, r *http.Request, err error) error {
	v := p.listing()
	v.Err = err
	return p.show(w, r, v, err)
}

func (p pages) delete(w http.ResponseWriter, r *http.Request) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	if err := p.Parts.Delete(r.URL.Query().Get("file"), form.Get("version")); err != nil {
		return p.showDeletion(w, r, err)
	}
	return backToList(w, r)
}

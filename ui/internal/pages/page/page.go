// Package page holds what all pages share: the layout, the navigation bar, the
// style sheet and the scripts.
//
// A page's templates define "title", "main" and, if it wants them, "head" and
// "status". An element with an id and data-live is a live region: static/live.js
// replaces its contents with those of its namesake in a fresh rendering. In
// templates, t words a literal, num prints a number, unit names a unit, err
// words an error and moment gives an event's time on this computer's clock.
package page

import (
	"bytes"
	"cmp"
	_ "embed"
	"html/template"
	"io/fs"
	"net/http"
	"net/url"
	"slices"
	"sync"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/register"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

//go:embed layout.html
var layout string

// Tab is a page's entry in the navigation bar.
type Tab struct {
	Path  string
	Place int                         // lower is further left
	Label func(*lang.Language) string // nil for a page that is not in the bar
}

// tabs is complete once the page packages are initialised. A site shows those that it serves.
var tabs []Tab

// Page is a package's templates, laid over the shared layout.
type Page struct {
	path   string
	files  fs.FS
	worded sync.Map // *lang.Language to its *template.Template
}

// New adds a page, made of the *.html in files, to the navigation bar. It is for
// package-level variables. A page that nobody opens is never parsed, and costs no memory.
func New(tab Tab, files fs.FS) *Page {
	if tab.Label != nil {
		tabs = append(tabs, tab)
	}
	slices.SortStableFunc(tabs, func(a, b Tab) int { return cmp.Compare(a.Place, b.Place) })
	return &Page{path: tab.Path, files: files}
}

// funcs are the functions of the templates, in one language.
func funcs(l *lang.Language) template.FuncMap {
	return template.FuncMap{
		"t": l.T, "num": l.Number, "unit": l.Unit, "err": l.Error, "moment": moment,
		"answer":      func(text string) string { return words.Answer(l, text) },
		"gauge":       func(name string) string { return words.Gauge(l, name) },
		"instruction": func(feature *plan.Feature) string { return words.Instruction(l, feature) },
		"status":      func(status register.Status) string { return words.Status(l, status) },
		"caution":     func(caution register.Caution) string { return words.Caution(l, caution) },
		"cautions":    func(cautions []bench.Caution) []string { return words.Cautions(l, cautions) },
		"setAside":    func(t plan.Type) string { return words.SetAside(l, t) },
	}
}

type link struct {
	URL, Label string
	Current    bool
}

// Render answers with the whole page.
func (p *Page) Render(w http.ResponseWriter, r *http.Request, l *lang.Language, view any) error {
	var links []link
	for _, tab := range tabs {
		if web.Serves(r, tab.Path) {
			links = append(links, link{URL(r, tab.Path, url.Values{}), tab.Label(l), tab.Path == p.path})
		}
	}
	return p.Fragment(w, l, "layout", map[string]any{
		"Lang": l.Tag, "Tabs": links, "Languages": p.languages(w, r, l), "Who": web.Who(r), "Clock": clockOf(r), "View": view,
	})
}

// Fragment answers with one named template. If that fails, nothing is written.
func (p *Page) Fragment(w http.ResponseWriter, l *lang.Language, name string, view any) error {
	worded, ok := p.worded.Load(l)
	if !ok {
		shared := template.Must(template.New("layout").Funcs(funcs(l)).Parse(layout + formTemplates + stationTemplates + sheetTemplate + signalTemplates))
		if p.files != nil {
			template.Must(shared.ParseFS(p.files, "*.html"))
		}
		worded = shared
		p.worded.Store(l, worded)
	}
	var body bytes.Buffer
	if err := worded.(*template.Template).ExecuteTemplate(&body, name, view); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Cache-Control", "no-store")
	_, _ = body.WriteTo(w) // a screen that has gone needs no error page
	return nil
}

// URL returns a link that keeps the language that r asked for.
func URL(r *http.Request, path string, query url.Values) string {
	if tag := r.URL.Query().Get("lang"); tag != "" {
		query.Set("lang", tag)
	}
	return (&url.URL{Path: path, RawQuery: query.Encode()}).String()
}

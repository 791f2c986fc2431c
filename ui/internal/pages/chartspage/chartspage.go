// Package chartspage lists the control charts, sets them up, and shows one live.
package chartspage

import (
	"embed"
	"fmt"
	"net/http"
	"net/url"
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/inspect/figure"
	"gaugebench/inspect/spc"
	"gaugebench/store"
	"gaugebench/store/accounts"
	"gaugebench/store/control"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

// So many retired charts, and signals of nodes' charts, are listed.
const mostRetired, mostOfNodes = 50, 100

//go:embed *.html
var templates embed.FS

var screen = page.New(page.Tab{Path: "/charts", Place: 16, Label: func(l *lang.Language) string { return l.T("Charts") }}, templates)

type pages struct{ *web.Site }

// Register serves the pages.
func Register(site *web.Site) {
	p := pages{site}
	site.Handle("GET /charts", p.list)
	site.Handle("POST /charts", p.create)
	site.Handle("GET /charts/{chart}", p.ofChart(p.show))
	site.Handle("POST /charts/{chart}", p.ofChart(p.rebase))
	site.Handle("POST /charts/{chart}/retire", p.ofChart(p.retire))
	site.Handle("GET /live/charts/{chart}", p.ofChart(p.live))
}

// view is the list, or with Chart set one chart.
type view struct {
	request *http.Request
	l       *lang.Language

	Form    *page.Form
	Rows    []row
	Parts   []partChoice
	Benches []string
	Chart   *chartView

	OfNodes     []page.Signal // open, at a hub
	MoreOfNodes int
}

type row struct {
	*event.Chart
	Open bool // a signal waits for its cause
}

func (p pages) view(r *http.Request, form *page.Form) *view {
	return &view{request: r, l: p.Language(r), Form: form}
}

// Link returns a path in the page's language.
func (v *view) Link(format string, args ...any) string {
	return page.URL(v.request, fmt.Sprintf(format, args...), url.Values{})
}

// MayEdit reports whether the reader may set charts up.
func (v *view) MayEdit() bool { return web.Who(v.request).Role >= accounts.Engineer }

// Name says what a chart plots.
func (v *view) Name(c *event.Chart) string {
	plotted := figure.Figure{Feature: c.Feature, Name: figure.Name(c.Figure)}
	if chart, err := control.Open(c); err == nil { // one unreadable plan must not take the list of charts away
		plotted = chart.Figure
	}
	return c.Part + " · " + words.Charted(v.l, plotted)
}

// Kind names a kind of chart.
func (v *view) Kind(kind string) string { return words.Chart(v.l, spc.Kind(kind)) }

func (p pages) render(w http.ResponseWriter, v *view) error {
	if v.Form.Err != nil {
		return screen.RenderRefused(w, v.request, v.l, v, v.Form.Err)
	}
	return screen.Render(w, v.request, v.l, v)
}

func (p pages) list(w http.ResponseWriter, r *http.Request) error {
	return p.listWith(w, r, termsForm([]int{1, 2, 3}))
}

func (p pages) listWith(w http.ResponseWriter, r *http.Request, form *page.Form) error {
	live, err := p.Journal.Charts(r.Context(), true, control.MaxCharts)
	if err != nil {
		return err
	}
	retired, err := p.Journal.Charts(r.Context(), false, mostRetired)
	if err != nil {
		return err
	}
	signals, err := p.Journal.OpenSignals(r.Context(), "", -1)
	if err != nil {
		return err
	}
	open := map[int64]bool{}
	for _, signal := range signals {
		open[signal.Chart] = true
	}
	v := p.view(r, form)
	for _, chart := range append(live, retired...) {
		v.Rows = append(v.Rows, row{chart, open[chart.ID]})
	}
	signals = slices.DeleteFunc(signals, func(s store.Signal) bool { return s.Node == "" })
	v.MoreOfNodes = max(len(signals)-mostOfNodes, 0)
	v.OfNodes = page.Signals(r, v.l, signals[:len(signals)-v.MoreOfNodes])
	parts, err := p.PartsToChart(r.Context())
	if err != nil {
		return err
	}
	v.Parts, v.Benches = partChoices(v.l, parts), p.Recorder.Benches()
	slices.SortFunc(v.Benches, page.ByName)
	return p.render(w, v)
}

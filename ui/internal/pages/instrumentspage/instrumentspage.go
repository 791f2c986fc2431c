// Package instrumentspage is the register: instruments, their verifications and recalls, and block sets.
package instrumentspage

import (
	"embed"
	"fmt"
	"net/http"
	"net/url"

	"gaugebench/inspect/register"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

//go:embed *.html
var templates embed.FS

var screen = page.New(page.Tab{Path: "/instruments", Place: 20, Label: func(l *lang.Language) string { return l.T("Instruments") }}, templates)

type pages struct{ *web.Site }

// Register serves the pages. A form without an id in its query adds a record.
func Register(site *web.Site) {
	p := pages{site}
	site.Handle("GET /instruments", p.list)
	site.Handle("GET /instruments/history", p.history)
	site.Handle("GET /instruments/edit", p.editInstrument)
	site.Handle("POST /instruments/edit", p.saveInstrument)
	site.Handle("GET /instruments/blocks", p.editBlockSet)
	site.Handle("POST /instruments/blocks", p.saveBlockSet)
	site.Handle("GET /instruments/recall/{seq}", p.recall)
	site.Handle("GET /instruments/connect", p.newGauge)
	site.Handle("POST /instruments/connect", p.connectGauge)
	site.Handle("POST /instruments/disconnect", p.removeGauge)
	site.Handle("GET /live/gauges", p.liveGauges)
	if site.Guide == nil { // a gauge is then connected by the form alone
		return
	}
	site.Handle("POST /instruments/connect/listen", p.listen)
	site.Handle("GET /instruments/connect/search", p.search)
	site.Handle("POST /instruments/connect/stop", p.stopSearch)
	site.Handle("GET /instruments/gauge", p.editGauge)
	site.Handle("POST /instruments/gauge", p.changeGauge)
	site.Handle("GET /live/ports", p.livePorts)
	site.Handle("GET /live/search", p.liveSearch)
}

// view has exactly one of its pages set.
type view struct {
	request *http.Request
	Today   register.Date
	Gauges  []gaugeRow

	List       *listView
	History    *historyView
	Recall     *recallView
	Instrument *instrumentForm
	BlockSet   *blockSetForm
	Gauge      *gaugeForm
	Ports      *portsView
	Search     *searchView
}

// Link returns a path with a query, given as names and values in turn.
func (v view) Link(path string, pairs ...any) string {
	query := url.Values{}
	for i := 0; i+1 < len(pairs); i += 2 {
		query.Set(fmt.Sprint(pairs[i]), fmt.Sprint(pairs[i+1]))
	}
	return page.URL(v.request, path, query)
}

// Verifiable reports whether a verification of the instrument can be started here.
func (view) Verifiable(s register.Standing) bool {
	_, known := s.Item()
	return known && !s.Retired
}

// show answers with a page, under the status of a form's refusal if there is one.
func (p pages) show(w http.ResponseWriter, r *http.Request, v view, refusal error) error {
	v.request, v.Today, v.Gauges = r, p.Recorder.Today(), p.gaugeRows()
	if refusal != nil {
		return screen.RenderRefused(w, r, p.Language(r), v, refusal)
	}
	return screen.Render(w, r, p.Language(r), v)
}

func redirect(w http.ResponseWriter, r *http.Request, path string, pairs ...any) error {
	http.Redirect(w, r, view{request: r}.Link(path, pairs...), http.StatusSeeOther)
	return nil
}

// Package benchpage is the inspector's screen: the latest verdict, and what to measure next.
package benchpage

import (
	"embed"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"slices"

	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

const mainBench = "main"

// mostSignals are shown at once. The next appears when one is acknowledged.
const mostSignals = 2

//go:embed *.html
var templates embed.FS

var screen = page.New(page.Tab{Path: "/", Label: func(l *lang.Language) string { return l.T("Bench") }}, templates)

// Register serves the page, and its live regions on their own.
func Register(site *web.Site) {
	parts := page.NewPartsCache(site)
	site.Handle("GET /{$}", func(w http.ResponseWriter, r *http.Request) error {
		v, err := newView(site, r)
		if err != nil {
			return err
		}
		if v.Elsewhere != "" {
			http.Redirect(w, r, v.Elsewhere, http.StatusSeeOther)
			return nil
		}
		v.setParts(parts.Read())
		for _, name := range site.Recorder.Benches() {
			v.Benches = append(v.Benches, benchLink{name, page.URL(r, "/", url.Values{"bench": {name}})})
		}
		return screen.Render(w, r, site.Language(r), v)
	})
	fragment := func(name string) func(http.ResponseWriter, *http.Request) error {
		return func(w http.ResponseWriter, r *http.Request) error {
			v, err := newView(site, r)
			if err != nil {
				return err
			}
			if v.Run != nil { // a verdict is on its way to the screen
				v.setParts(parts.Cached())
			} else {
				v.setParts(parts.Read())
			}
			return screen.Fragment(w, site.Language(r), name, v)
		}
	}
	site.Handle("GET /live/bench", fragment("live"))
	site.Handle("GET /live/bench/handling", fragment("handling-forms"))
}

// view is all that the templates see.
type view struct {
	recorder.State
	page.Station
	work
	equipment
	Counts     []count
	Signals    []page.Signal
	Benches    []benchLink
	ConnectURL string
	RecordURL  string // of the shown piece, once it is judged
	ReportURL  string
	Elsewhere  string // the page of a bench that is examining an instrument
	Parts      []*plan.Part
	Broken     []error // of part files
	Superseded *successor
}

// successor is what has taken the place of a run's plan.
type successor struct {
	Withdrawn bool   // or its file is broken
	Revision  string // if it is a new one
	Start     string // the request that begins a run by it
}

// setParts fills in what comes from the parts folder.
func (v *view) setParts(folder *page.Listing) {
	v.Parts, v.Broken = folder.Parts, folder.Broken
	now, superseded := folder.Supersedes(v.State.State)
	if !superseded {
		return
	}
	start, _ := json.Marshal(map[string]string{"part": v.Run.Part, "lot": v.Run.Lot, "operator": v.Run.Operator}) // strings cannot fail
	v.Superseded = &successor{Withdrawn: now == nil, Start: string(start)}
	if now != nil && now.Revision != v.Part.Revision {
		v.Superseded.Revision = now.Revision
	}
}

type benchLink struct{ Name, URL string }

func newView(site *web.Site, r *http.Request) (*view, error) {
	state, err := site.Recorder.State(r.Context(), chosenBench(site, r))
	if err != nil {
		return nil, err
	}
	if state.Run != nil && state.Run.OfInstrument() {
		guide := "/verify"
		if state.Run.Study != nil {
			guide = "/study"
		}
		return &view{Elsewhere: page.URL(r, guide, url.Values{"bench": {state.Bench}})}, nil
	}
	v := &view{
		State:      state,
		work:       layOut(site.Language(r), state.State),
		Counts:     counts(state.Tally),
		Station:    page.StationAt(site, state.State),
		ConnectURL: page.URL(r, "/instruments/connect", url.Values{}),
	}
	if v.Shown != nil && v.Shown.Result != nil {
		piece := fmt.Sprintf("%d/%d", v.Shown.Result.Run, v.Shown.Ordinal)
		v.RecordURL = page.URL(r, "/history/"+piece, url.Values{})
		v.ReportURL = page.URL(r, "/reports/piece/"+piece+".pdf", url.Values{})
	}
	signals, err := site.Journal.OpenSignals(r.Context(), state.Bench, mostSignals)
	if err != nil {
		return nil, err
	}
	v.Signals = page.Signals(r, site.Language(r), signals)
	var due plan.Feature
	if v.Due != nil {
		due = *v.Due.Plan
		v.Wanted, v.Scale = v.Due.Plan, needleScale(&due)
	}
	v.equipment, err = equip(r.Context(), site, state.State, due, v.Gauges, r.URL.Query().Get("instrument"))
	return v, err
}

// chosenBench returns the bench asked for, else the first in use, trying main first.
func chosenBench(site *web.Site, r *http.Request) string {
	if name := r.URL.Query().Get("bench"); name != "" {
		return name
	}
	for _, name := range append([]string{mainBench}, site.Recorder.Benches()...) {
		if state, _ := site.Recorder.State(r.Context(), name); state.Run != nil || len(page.StationAt(site, state.State).Gauges) > 0 {
			return name
		}
	}
	return mainBench
}

type count struct {
	Word   string // of a verdict.Outcome
	Pieces int
}

// counts always has good, rework and scrap, and the rarer verdicts once they occur.
func counts(t store.Tally) []count {
	rare := []count{
		{string(verdict.Fail), t.Failed - t.Rework - t.Scrap}, {string(verdict.Doubt), t.Doubt}, {string(verdict.Incomplete), t.Incomplete},
	}
	return append(
		[]count{{string(verdict.Pass), t.Good}, {string(verdict.Rework), t.Rework}, {string(verdict.Scrap), t.Scrap}},
		slices.DeleteFunc(rare, func(c count) bool { return c.Pieces == 0 })...)
}

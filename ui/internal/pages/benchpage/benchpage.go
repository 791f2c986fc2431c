// Package benchpage is the inspector's screen: the latest verdict, and what to measure next.
package benchpage

import (
	"embed"
	"fmt"
	"net/http"
	"net/url"

	"gaugebench/inspect/plan"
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
		if err := v.setParts(r, site, parts.Read()); err != nil {
			return err
		}
		for _, name := range site.Recorder.Benches() {
			v.Benches = append(v.Benches, benchLink{name, page.URL(r, "/", url.Values{"bench": {name}})})
		}
		return screen.Render(w, r, site.Language(r), v)
	})
	site.Handle("GET /live/bench", func(w http.ResponseWriter, r *http.Request) error {
		v, err := newView(site, r)
		if err != nil {
			return err
		}
		listing := parts.Read
		if v.Run != nil { // a verdict is on its way to the screen
			listing = parts.Cached
		}
		if err := v.setParts(r, site, listing()); err != nil {
			return err
		}
		return screen.Fragment(w, site.Language(r), "live", v)
	})
	registerDialogs(site)
}

// view is all that the templates see.
type view struct {
	recorder.State
	page.Station
	work
	equipment
	Counts       []count
	Chips        []chip
	PlaceInRound int
	Sample       *lotView // nil unless the run's lot has one
	TakeOver     *handOver
	Signals      []page.Signal
	Benches      []benchLink
	ConnectURL   string
	RecordURL    string // of the shown piece, once it is judged
	ReportURL    string
	Elsewhere    string // the page of a bench that is examining an instrument
	Parts        []*plan.Part
	Broken       []error // of part files
	Superseded   *successor

	// These are for the time between runs.
	Start     startForm
	Account   string
	Operators []string
	LastJob   *lastJob
}

// setParts fills in what depends on the parts folder.
func (v *view) setParts(r *http.Request, site *web.Site, folder *page.Listing) (err error) {
	v.Parts, v.Broken, v.Superseded = folder.Parts, folder.Broken, successorOf(v.State.State, folder)
	if v.Run == nil {
		v.Start, err = newStartForm(r, site, folder.Parts)
	}
	return err
}

// setJob fills in the run in progress, or between runs the last one.
func (v *view) setJob(r *http.Request, site *web.Site) error {
	if v.Run != nil {
		v.Chips, v.PlaceInRound, v.TakeOver = chips(v.State.State), placeInRound(v.State.State), takeOver(r, v.State.State)
		if v.Lot != nil && v.Lot.Plan.Sample > 0 {
			v.Sample = newLotView(r, site.Language(r), *v.Lot)
		}
		return nil
	}
	v.Account = web.Who(r).Name
	pieces, err := latestPieces(r.Context(), site.Journal, v.Bench)
	if err != nil || len(pieces) == 0 {
		return err
	}
	if v.Account == "" {
		v.Operators = operatorsOf(pieces, "")
	}
	v.LastJob, err = newLastJob(r, site, pieces[0])
	return err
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
	if err := v.setJob(r, site); err != nil {
		return nil, err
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

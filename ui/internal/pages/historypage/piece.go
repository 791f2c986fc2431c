package historypage

import (
	"html/template"
	"maps"
	"net/http"
	"slices"
	"strconv"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/store"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

const (
	eventsPerPage = 200 // a sweep can have thousands
	traceWidth    = 560
)

type pieceView struct {
	store.PieceRecord
	Original *store.PieceSummary
	Later    []store.PieceSummary
	Counted  *event.Header // of the verdict of which this one, at a hub, is a copy

	Features            []featureView
	Gauges, Instruments []string // behind the readings that stand
	Accounts            []string
	Labs                []int // the laboratory forms that it can fill

	Log         []store.PieceEvent // one page of Events
	After, Next int64
}

type featureView struct {
	*bench.Feature
	Name  string
	Grid  [][]bench.Cell // a row for each section
	Form  []formRow
	Trace template.HTML
}

type formRow struct {
	Name         string
	Value, Limit string // Limit is empty where the drawing sets none
	Exceeded     bool
}

// logEntry is an event with the name of the feature that it is about, if any.
type logEntry struct {
	Event   event.Event
	Feature string
}

// Entry names the feature of an event.
func (v *pieceView) Entry(e event.Event) logEntry {
	if about, ok := e.(interface{ About() event.Subject }); ok {
		if i := v.Part.Index(about.About().Feature); i >= 0 {
			return logEntry{e, v.Part.Features[i].Label()}
		}
	}
	return logEntry{Event: e}
}

// Nth counts from 1.
func (*pieceView) Nth(index int) int { return index + 1 }

// Frame quotes what a gauge sent, so that spaces and control characters show.
func (*pieceView) Frame(raw string) string { return strconv.Quote(raw) }

func (p pages) piece(w http.ResponseWriter, r *http.Request) error {
	v, err := p.readPiece(r)
	if code := fault.CodeOf(err); code == fault.NotFound || code == fault.Invalid {
		return p.refuse(w, r, err)
	} else if err != nil {
		return err
	}
	return screen.Render(w, r, p.Language(r), view{request: r, Piece: v})
}

func (p pages) readPiece(r *http.Request) (v *pieceView, err error) {
	run, err := web.PathCount(r, "run")
	if err != nil {
		return nil, err
	}
	ordinal, err := web.PathCount(r, "ordinal")
	if err != nil {
		return nil, err
	}
	v = &pieceView{}
	if v.After, err = web.QueryCount(r, "after", 0); err != nil {
		return nil, err
	}
	if v.PieceRecord, err = p.Journal.Piece(r.Context(), run, int(ordinal)); err != nil {
		return nil, err
	}
	if v.Original, v.Later, err = p.Journal.Reinspections(r.Context(), run, int(ordinal)); err != nil {
		return nil, err
	}
	if result := v.Piece.Result; result != nil && result.CopyOf != 0 {
		if v.Counted, err = web.HeaderOf(r.Context(), p.Journal, result.CopyOf); err != nil {
			return nil, err
		}
	}
	for i := range v.Piece.Features {
		v.Features = append(v.Features, newFeatureView(p.Language(r), &v.Piece.Features[i]))
	}
	v.Labs = labsOf(v.Part)
	v.readEvents()
	return v, nil
}

// readEvents finds who and what took part, and the page of the log.
func (v *pieceView) readEvents() {
	gauges, instruments, accounts := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, e := range v.Events {
		accounts[e.Event.Head().By] = true
		if reading, ok := e.Event.(*event.Reading); ok && e.Undone == 0 {
			gauges[reading.Gauge], instruments[reading.Instrument] = true, true
		}
		switch {
		case e.Event.Head().Seq <= v.After:
		case len(v.Log) < eventsPerPage:
			v.Log = append(v.Log, e)
		default:
			v.Next = v.Log[eventsPerPage-1].Event.Head().Seq
		}
	}
	v.Gauges, v.Instruments, v.Accounts = names(gauges), names(instruments), names(accounts)
}

func names(set map[string]bool) []string {
	delete(set, "")
	return slices.Sorted(maps.Keys(set))
}

func newFeatureView(l *lang.Language, feature *bench.Feature) featureView {
	v := featureView{Feature: feature, Name: feature.Plan.Label()}
	if !feature.Plan.Type.Sweep() {
		v.Grid = slices.Collect(slices.Chunk(feature.Cells, feature.Plan.Directions))
	} else if len(feature.Cells) > 0 {
		v.Trace = template.HTML(chart.Trace(l, feature.Plan, feature.Values(), traceWidth).SVG()) // which escapes its text
	}
	if feature.Result == nil {
		return v
	}
	for _, deviation := range form.Deviations {
		value, shown := feature.Result.Form[deviation]
		if !shown {
			continue
		}
		row := formRow{Name: words.Deviation(l, deviation), Value: value, Exceeded: slices.Contains(feature.Result.Exceeded, deviation)}
		if limit, limited := feature.Plan.FormLimits[deviation]; limited {
			row.Limit = limit.In(feature.Plan.Limits.Max.Unit()).String()
		}
		v.Form = append(v.Form, row)
	}
	return v
}

// labsOf never has lab 3, which examines a micrometer.
func labsOf(part *plan.Part) []int {
	labs := map[int]bool{}
	for _, feature := range part.Features {
		if feature.Type == plan.Size {
			labs[1] = true
		}
		if feature.ShowsForm() {
			labs[2] = true
		}
		if feature.Type == plan.GoNoGo {
			labs[4] = true
		}
	}
	return slices.Sorted(maps.Keys(labs))
}

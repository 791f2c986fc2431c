package chartspage

import (
	"context"
	"net/http"
	"slices"

	"gaugebench/inspect/figure"
	"gaugebench/inspect/size"
	"gaugebench/inspect/spc"
	"gaugebench/store"
	"gaugebench/store/control"
	"gaugebench/ui/internal/pages/page"
	drawn "gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

// mostSignals is how many of a chart's latest signals its page lists.
const mostSignals = 25

type chartView struct {
	*control.Chart
	control.Span
	Blocks  []page.Block
	Signals []page.Signal
	LeftOut leftOut
}

// leftOut sorts a span's Changed pieces by what would help.
type leftOut struct {
	Ahead  int    // of the present plan, which new limits would chart
	Behind int    // of another plan, which they would not
	Bench  string // of the newest of those
	Err    error  // why no limits can be frozen
}

func (p pages) leftOut(ctx context.Context, chart *control.Chart, span control.Span) (out leftOut) {
	if span.Changed == 0 || chart.Record.Retired {
		return out
	}
	part, err := p.PartToChart(ctx, chart.Record.Part)
	if err == nil {
		_, err = figure.Find(part, chart.Figure.Feature, chart.Figure.Name)
	}
	if err != nil {
		return leftOut{Err: err}
	}
	out.Behind, out.Bench = span.Outdated(part)
	out.Ahead = span.Changed - out.Behind
	return out
}

// Oldest and Newest are the ends of the span, which must have points.
func (c *chartView) Oldest() control.Subgroup { return c.Subgroups[0] }
func (c *chartView) Newest() control.Subgroup { return c.Subgroups[len(c.Subgroups)-1] }

// Waiting returns the latest open signal, or nil.
func (c *chartView) Waiting() *page.Signal {
	for i, signal := range c.Signals {
		if signal.Open {
			return &c.Signals[i]
		}
	}
	return nil
}

func (p pages) ofChart(handle func(http.ResponseWriter, *http.Request, *control.Chart) error) web.Handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		chart, err := p.Charts.Find(r.Context(), r.PathValue("chart"))
		if err != nil {
			return err
		}
		return handle(w, r, chart)
	}
}

func (p pages) show(w http.ResponseWriter, r *http.Request, chart *control.Chart) error {
	return p.showWith(w, r, chart, termsForm(chart.Record.Rules))
}

func (p pages) showWith(w http.ResponseWriter, r *http.Request, chart *control.Chart, form *page.Form) error {
	v := p.view(r, form)
	if err := p.plot(v, chart); err != nil {
		return err
	}
	return p.render(w, v)
}

func (p pages) live(w http.ResponseWriter, r *http.Request, chart *control.Chart) error {
	v := p.view(r, nil)
	if err := p.plot(v, chart); err != nil {
		return err
	}
	return screen.Fragment(w, v.l, "live", v)
}

func (p pages) plot(v *view, chart *control.Chart) error {
	span, err := p.Charts.Span(v.request.Context(), chart)
	if err != nil {
		return err
	}
	signals, err := p.signals(v.request.Context(), chart.Record.ID)
	v.Chart = &chartView{Chart: chart, Span: span, Signals: page.Signals(v.request, v.l, signals), LeftOut: p.leftOut(v.request.Context(), chart, span)}
	if span.Study != nil {
		v.Chart.Blocks = page.Blocks(blocks(v.l, *span.Study, chart.Record.Unit))
	}
	return err
}

// signals returns a chart's latest, and then each bench's open one that is older: at a hub no other page can answer it.
func (p pages) signals(ctx context.Context, chart int64) ([]store.Signal, error) {
	latest, err := p.Journal.Signals(ctx, chart, mostSignals)
	if err != nil || len(latest) < mostSignals {
		return latest, err
	}
	open, err := p.Journal.OpenSignals(ctx, "", -1)
	older := slices.DeleteFunc(open, func(s store.Signal) bool { return s.Chart != chart || s.Seq >= latest[mostSignals-1].Seq })
	return append(latest, older[:min(len(older), mostSignals)]...), err
}

// blocks is the study's sheet without the mark at the baseline's end, since a live span need not begin with its baseline.
func blocks(l *lang.Language, study spc.Study, unit size.Unit) []sheet.Block {
	all := drawn.ControlSheet(l, &study, unit).Blocks
	first := slices.IndexFunc(all, func(b sheet.Block) bool { _, ok := b.(sheet.Figure); return ok })
	study.Limits.Baseline = 0
	all[first] = sheet.Figure{Scene: drawn.Control(l, &study, unit)}
	return all
}

package api

import (
	"net/http"

	"gaugebench/inspect/event"
	"gaugebench/inspect/spc"
	"gaugebench/store/control"
	"gaugebench/ui/internal/web"
)

// maxSignals is the most signals in one answer.
const maxSignals = 200

func (a api) registerCharts() {
	a.Handle("GET /api/v1/charts", a.charts)
	a.Handle("POST /api/v1/charts", a.createChart)
	a.Handle("GET /api/v1/charts/{chart}", a.ofChart(a.chart))
	a.Handle("POST /api/v1/charts/{chart}/rebase", a.ofChart(a.rebaseChart))
	a.Handle("POST /api/v1/charts/{chart}/retire", a.ofChart(a.retireChart))
	a.Handle("GET /api/v1/benches/{bench}/signals", a.signals)
	a.Handle("POST /api/v1/benches/{bench}/acknowledge", a.acknowledge)
}

func (a api) ofChart(handle func(http.ResponseWriter, *http.Request, *control.Chart) error) web.Handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		chart, err := a.Charts.Find(r.Context(), r.PathValue("chart"))
		if err != nil {
			return err
		}
		return handle(w, r, chart)
	}
}

func (a api) charts(w http.ResponseWriter, r *http.Request) error {
	charts, err := a.Journal.Charts(r.Context(), r.URL.Query().Get("retired") != "true", control.MaxCharts)
	if err != nil {
		return err
	}
	return web.WriteJSON(w, map[string]any{"charts": charts})
}

func (a api) createChart(w http.ResponseWriter, r *http.Request) error {
	var asked control.Request
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	part, err := a.PartToChart(r.Context(), asked.Part)
	if err != nil {
		return err
	}
	record, err := a.Charts.Create(r.Context(), web.Who(r).Name, part, asked)
	return writeChart(w, record, err)
}

func (a api) rebaseChart(w http.ResponseWriter, r *http.Request, chart *control.Chart) error {
	var terms control.Terms
	if err := web.ReadJSON(w, r, &terms); err != nil {
		return err
	}
	part, err := a.PartToChart(r.Context(), chart.Record.Part)
	if err != nil {
		return err
	}
	record, err := a.Charts.Rebase(r.Context(), web.Who(r).Name, chart, part, terms)
	return writeChart(w, record, err)
}

func (a api) retireChart(w http.ResponseWriter, r *http.Request, chart *control.Chart) error {
	record, err := a.Charts.Retire(r.Context(), web.Who(r).Name, chart.Record.ID)
	return writeChart(w, record, err)
}

func writeChart(w http.ResponseWriter, record *event.Chart, err error) error {
	if err != nil {
		return err
	}
	return web.WriteJSON(w, record)
}

func (a api) chart(w http.ResponseWriter, r *http.Request, chart *control.Chart) error {
	span, err := a.Charts.Span(r.Context(), chart)
	if err != nil {
		return err
	}
	signals, err := a.Journal.Signals(r.Context(), chart.Record.ID, maxSignals)
	if err != nil {
		return err
	}
	type pointJSON struct {
		control.Subgroup
		Value  float64   `json:"value"`
		Spread float64   `json:"spread"`
		Lower  float64   `json:"lcl"`
		Upper  float64   `json:"ucl"`
		Rules  spc.Rules `json:"rules"`
	}
	points, warnings := []pointJSON{}, []string{}
	answer := map[string]any{"chart": chart.Record, "signals": signals, "pieces": span.Pieces, "left_out": span.Changed}
	if study := span.Study; study != nil {
		for i, p := range study.Points {
			lines := study.Limits.Lines(p.N)
			points = append(points, pointJSON{span.Subgroups[i], p.Value, p.Spread, lines.Lower, lines.Upper, study.Signals[i]})
		}
		for _, warning := range study.Warnings {
			warnings = append(warnings, a.Language(r).Error(warning))
		}
		if study.Capability != nil {
			answer["capability"] = describeCapability(study.Capability)
		}
	}
	answer["points"], answer["warnings"] = points, warnings
	return web.WriteJSON(w, answer)
}

func describeCapability(c *spc.Capability) map[string]any {
	described := map[string]any{
		"mean": c.Mean, "sigma_within": c.Within.Sigma, "sigma_overall": c.Overall.Sigma, "ppm_within": c.Within.PPM, "ppm_overall": c.Overall.PPM,
	}
	for name, index := range map[string]*spc.Index{"cp": c.Within.Potential, "cpk": c.Within.Actual, "pp": c.Overall.Potential, "ppk": c.Overall.Actual} {
		if index != nil {
			described[name] = map[string]float64{"value": index.Value, "low": index.Low, "high": index.High}
		}
	}
	return described
}

func (a api) signals(w http.ResponseWriter, r *http.Request) error {
	signals, err := a.Journal.OpenSignals(r.Context(), r.PathValue("bench"), maxSignals)
	if err != nil {
		return err
	}
	return web.WriteJSON(w, map[string]any{"signals": signals})
}

func (a api) acknowledge(w http.ResponseWriter, r *http.Request) error {
	var asked struct {
		Signal int64
		Cause  string
	}
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	records, err := a.Charts.Acknowledge(r.Context(), web.Who(r).Name, r.PathValue("bench"), asked.Signal, asked.Cause)
	if err != nil {
		return err
	}
	return writeEvents(w, records)
}

// Package api serves the routes under /api/v1.
package api

import (
	"encoding/json"
	"net/http"

	"gaugebench/inspect/event"
	"gaugebench/store"
	"gaugebench/ui/internal/web"
)

// maxEvents is the most events in one answer.
const maxEvents = 5000

type api struct{ *web.Site }

// Register adds the routes to a site. A hub has none that measure or keep a register.
func Register(site *web.Site) {
	a := api{site}
	site.Handle("GET /api/v1/health", a.health)
	site.Handle("POST /api/v1/clock/confirm", a.confirmClock)
	site.Handle("GET /api/v1/openapi.yaml", describeAPI)
	site.Handle("GET /metrics", a.metrics)
	site.Handle("GET /api/v1/parts", a.parts)
	site.Handle("GET /api/v1/parts/{id}", a.part)
	site.Handle("PUT /api/v1/parts/{id}", a.putPart)
	site.Handle("DELETE /api/v1/parts/{id}", a.deletePart)
	site.Handle("GET /api/v1/events", a.events)
	site.Handle("GET /api/v1/stream", a.stream)
	site.Handle("GET /api/v1/benches", a.benches)
	site.Handle("GET /api/v1/benches/{bench}", a.bench)
	a.registerHistory()
	a.registerLots()
	a.registerCharts()
	a.registerExport()
	if site.Hub != nil {
		site.Handle("GET /api/v1/gauges", a.plantGauges)
		site.Handle("GET /api/v1/nodes", a.nodes)
		site.Handle("POST /api/v1/nodes/{node}/retire", a.retire)
		return
	}
	site.Handle("GET /api/v1/gauges", a.gauges)
	site.Handle("GET /api/v1/plant", a.uplink)
	a.registerMeasuring()
	a.registerInstruments()
	a.registerVerification()
	a.registerStudies()
}

func (a api) health(w http.ResponseWriter, _ *http.Request) error {
	status := a.Recorder.Status()
	if status.Trouble != nil {
		return status.Trouble
	}
	health := map[string]any{"status": "ok", "last": status.Last}
	if _, notBefore := a.Recorder.Clock(); !notBefore.IsZero() {
		health["not_before"] = event.Stamp(notBefore)
	}
	return web.WriteJSON(w, health)
}

func (a api) confirmClock(w http.ResponseWriter, r *http.Request) error {
	records, err := a.Recorder.ConfirmClock(web.Who(r).Name)
	if err != nil {
		return err
	}
	return writeEvents(w, records)
}

func (a api) metrics(w http.ResponseWriter, r *http.Request) error {
	w.Header().Set("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
	w.Header().Set("Cache-Control", "no-store")
	w.Write(a.Metrics(r.Context())) // if this fails, nobody is left to tell
	return nil
}

func (a api) gauges(w http.ResponseWriter, r *http.Request) error {
	type gaugeJSON struct {
		web.Gauge
		Notice string `json:"notice,omitempty"`
	}
	gauges := []gaugeJSON{}
	for _, gauge := range a.Gauges.Status() {
		gauges = append(gauges, gaugeJSON{gauge, a.word(r, gauge.Notice)})
	}
	return web.WriteJSON(w, map[string]any{"gauges": gauges})
}

func (a api) events(w http.ResponseWriter, r *http.Request) error {
	after, err := web.QueryCount(r, "after", 0)
	if err != nil {
		return err
	}
	limit, err := web.QueryCount(r, "limit", 1000)
	if err != nil {
		return err
	}
	records, err := a.Journal.Records(r.Context(), after, int(min(limit, maxEvents)))
	if err != nil {
		return err
	}
	return writeEvents(w, records)
}

func writeEvents(w http.ResponseWriter, records []store.Record) error {
	return web.WriteJSON(w, map[string]any{"events": bodies(records)})
}

func bodies(records []store.Record) []json.RawMessage {
	events := make([]json.RawMessage, len(records))
	for i, record := range records {
		events[i] = record.Body
	}
	return events
}

// word returns an error in the request's language, and "" for none.
func (a api) word(r *http.Request, err error) string {
	if err == nil {
		return ""
	}
	return a.Language(r).Error(err)
}

package page

import (
	_ "embed"
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/store/plant"
	"gaugebench/ui/internal/web"
)

//go:embed station.html
var stationTemplates string

// Station is what every screen that takes readings shows of its bench. A view
// embeds it for the templates of station.html, which static/station.js works.
type Station struct {
	News
	Gauges  []web.Gauge
	Trouble error         // why readings cannot be recorded
	Missed  *event.Outage // the readings to take again, or nil
	Wanted  *plan.Feature // of the next step, or nil where any gauge may answer
	Hidden  bool          // values are kept from the appraisers of a study
	Uplink  *plant.Uplink // nil outside a plant
	Scale   *Scale        // nil where the next step has no limits to hold a needle against
}

// Scale is what a gauge shows at a step's limits. It places a needle, and judges nothing.
type Scale struct {
	AtMin, AtMax float64
	Unit         string
}

// StationAt returns a bench's station, with no step in mind.
func StationAt(site *web.Site, state bench.State) Station {
	return Station{
		News:    NewsOf(state),
		Hidden:  state.Blind,
		Gauges:  slices.DeleteFunc(site.Gauges.Status(), func(g web.Gauge) bool { return g.Bench != state.Bench }),
		Missed:  site.Recorder.Missed(state.Bench),
		Trouble: site.Recorder.Status().Trouble,
		Uplink:  UplinkOf(site.Services),
	}
}

// UplinkOf returns how a node stands with its plant, for {{template "uplink"}}. It is nil anywhere else.
func UplinkOf(services web.Services) *plant.Uplink {
	if services.Node == nil {
		return nil
	}
	uplink := services.Node.Uplink()
	return &uplink
}

// Answers reports whether the next step takes a gauge's readings.
func (s Station) Answers(g web.Gauge) bool { return s.Wanted == nil || s.Wanted.Takes(g.Name) }

// Askable returns the gauges from which the screen can take the next step's reading.
func (s Station) Askable() []web.Gauge {
	return slices.DeleteFunc(slices.Clone(s.Gauges), func(g web.Gauge) bool { return !g.CanAsk || !s.Answers(g) })
}

// Streams reports whether a streaming gauge may answer the next step.
func (s Station) Streams() bool {
	return slices.ContainsFunc(s.Gauges, func(g web.Gauge) bool { return g.Streams && s.Answers(g) })
}

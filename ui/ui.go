package ui

import (
	"net/http"
	"net/netip"

	"gaugebench/ui/internal/api"
	"gaugebench/ui/internal/pages/benchpage"
	"gaugebench/ui/internal/pages/chartspage"
	"gaugebench/ui/internal/pages/companypage"
	"gaugebench/ui/internal/pages/historypage"
	"gaugebench/ui/internal/pages/instrumentspage"
	"gaugebench/ui/internal/pages/lotspage"
	"gaugebench/ui/internal/pages/nodespage"
	"gaugebench/ui/internal/pages/nodewatch"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/pages/partspage"
	"gaugebench/ui/internal/pages/signin"
	"gaugebench/ui/internal/pages/studypage"
	"gaugebench/ui/internal/pages/toolspage"
	"gaugebench/ui/internal/pages/verifypage"
	"gaugebench/ui/internal/pages/wallpage"
	"gaugebench/ui/internal/reportroutes"
	"gaugebench/ui/internal/web"
)

type (
	// Services are the parts of the daemon that routes and pages use.
	Services = web.Services
	// Gauges are the instruments' ports.
	Gauges = web.Gauges
	// Ports connects gauges while the daemon runs, and remembers them.
	Ports = web.Ports
	// Guide finds out how a gauge is read, and changes one that Ports connected.
	Guide = web.Guide
	// Hearing is where a search for a gauge stands.
	Hearing = web.Hearing
	// Guess is one way to read what a gauge sent.
	Guess = web.Guess
	// Gauge is a gauge's present state.
	Gauge = web.Gauge
	// Port is a place where a gauge may be plugged in.
	Port = web.Port
	// PortProblem is why a port does not work, or not well.
	PortProblem = web.PortProblem
	// Model is a protocol and the instruments that speak it.
	Model = web.Model
)

// Network is how the daemon is reached.
type Network struct {
	Hosts   []string       // names that it answers to, besides localhost and its own addresses
	Proxies []netip.Prefix // whose X-Forwarded-For and X-Forwarded-Proto it believes
	Exposed bool           // other machines can reach it, so it is never open
}

// New returns the daemon's handler: a hub's if services has one, else a bench PC's.
// A stream ends with its request's context.
func New(services Services, network Network) http.Handler {
	site := web.NewSite(services)
	site.Exposed = network.Exposed
	api.Register(site)
	page.Register(site)
	signin.Register(site)
	nodes := &nodewatch.Watch{}
	wallpage.Register(site, nodes)
	partspage.Register(site)
	lotspage.Register(site)
	historypage.Register(site)
	chartspage.Register(site)
	toolspage.Register(site)
	companypage.Register(site)
	if services.Hub != nil {
		site.Redirect("GET /{$}", "/wall")
		nodespage.Register(site, nodes)
		reportroutes.RegisterHistory(site)
	} else {
		benchpage.Register(site)
		verifypage.Register(site)
		studypage.Register(site)
		instrumentspage.Register(site)
		reportroutes.Register(site)
	}
	return guard{site, network}
}

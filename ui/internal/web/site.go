// Package web is what routes and pages share: the daemon's parts, the router
// and the manner of answering.
package web

import (
	"context"
	"log/slog"
	"net/http"
	"net/url"
	"slices"

	"gaugebench/store"
	"gaugebench/store/accounts"
	"gaugebench/store/company"
	"gaugebench/store/control"
	"gaugebench/store/parts"
	"gaugebench/store/plant"
	"gaugebench/store/recorder"
)

// Services are the parts of the daemon that routes and pages use.
type Services struct {
	Recorder *recorder.Recorder
	Journal  *store.Journal
	Charts   *control.Charts
	Parts    *parts.Folder
	Company  *company.File // may be nil
	Gauges   Gauges
	Ports    Ports
	Guide    Guide // may be nil
	Accounts *accounts.Store
	Metrics  func(context.Context) []byte // in the text format of Prometheus
	Log      *slog.Logger

	Node *plant.Node // nil unless this bench PC has joined a plant
	Hub  *plant.Hub  // nil unless this is a hub, which has no Gauges, Ports or Guide
}

// Gauges are the instruments' ports.
type Gauges interface {
	Status() []Gauge
	// Take does what a foot pedal does, for an account. It ends a streamed sweep
	// and returns its events, or else asks a gauge of the bench, whose reading
	// then arrives like any other. With no name it asks the one that the step wants.
	Take(bench, gauge, by string) ([]store.Record, error)
}

// Gauge is a gauge's present state.
type Gauge struct {
	Name     string `json:"name"`
	Path     string `json:"path"`
	Protocol string `json:"protocol"`
	Bench    string `json:"bench"`
	State    string `json:"state"`             // connected, lost or error
	Message  string `json:"message,omitempty"` // Err in English
	Err      error  `json:"-"`
	Channel  int    `json:"channel"` // -1 where the model has none
	Role     string `json:"role"`    // gauge, pedal or barcode
	CanAsk   bool   `json:"can_ask"`
	Streams  bool   `json:"streams"`
	Notice   error  `json:"-"` // a low battery, or the like
}

// Site routes requests to the handlers that packages register with it.
type Site struct {
	Services
	// Exposed says that other machines can reach the site, so that it is never open.
	Exposed bool
	// RefusalPage tells a browser of an error.
	RefusalPage func(w http.ResponseWriter, r *http.Request, status int, refusal error) error

	mux    *http.ServeMux
	routes []string
}

// Handler answers a request, or returns an error before it has written anything.
type Handler func(http.ResponseWriter, *http.Request) error

// NewSite returns a site with no routes.
func NewSite(services Services) *Site {
	return &Site{Services: services, mux: http.NewServeMux()}
}

// Handle adds a route, given as a pattern of http.ServeMux. Its method and path decide which role may use it.
func (s *Site) Handle(pattern string, handler Handler) {
	s.routes = append(s.routes, pattern)
	s.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
		if err := handler(w, r); err != nil {
			s.Refuse(w, r, err)
		}
	})
}

// Redirect leads from a pattern to a page, and keeps the query. It does not count as a route.
func (s *Site) Redirect(pattern, path string) {
	s.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
		http.Redirect(w, r, (&url.URL{Path: path, RawQuery: r.URL.RawQuery}).String(), http.StatusSeeOther)
	})
}

// Routes returns the patterns that have been added.
func (s *Site) Routes() []string { return slices.Clone(s.routes) }

type siteKey struct{}

func (s *Site) claim(r *http.Request) *http.Request {
	return r.WithContext(context.WithValue(r.Context(), siteKey{}, s))
}

// SiteOf returns the site that r came to, or nil.
func SiteOf(r *http.Request) *Site {
	s, _ := r.Context().Value(siteKey{}).(*Site)
	return s
}

// Serves reports whether the site that r came to has a page at path. A hub and a bench PC differ.
func Serves(r *http.Request, path string) bool {
	s := SiteOf(r)
	if s == nil {
		return false
	}
	_, pattern := s.mux.Handler(&http.Request{Method: http.MethodGet, URL: &url.URL{Path: path}})
	return slices.Contains(s.routes, pattern)
}

func (s *Site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var route http.Handler = s.mux
	_, pattern := s.mux.Handler(r)
	if pattern == "" {
		route = http.HandlerFunc(s.refuseRoute)
	}
	s.admit(w, s.claim(r), pattern, route)
}

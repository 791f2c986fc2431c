package instrumentspage

import (
	"net/http"
	"net/url"
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/store/accounts"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
)

// The guide to connecting a gauge asks one question at a time. The daemon keeps only what the
// port has said. The answers so far are settings in the query, so Back takes one back.

const searchPath = "/instruments/connect/search"

// portsView is the first step: plug it in.
type portsView struct {
	Ports   []web.Port
	ScanErr error
	Listen  *page.Form
	Ask     askForm
}

// askForm starts a search that writes a protocol's request.
type askForm struct {
	*page.Form
	Action string
	Models []web.Model
	Paths  []string // of the free ports
}

// Searchable reports whether a search without a path has a port to open.
func (v portsView) Searchable() bool {
	return slices.ContainsFunc(v.Ports, func(p web.Port) bool { return p.Searched })
}

func (p pages) askForm(r *http.Request, form *page.Form) askForm {
	models := slices.DeleteFunc(p.Ports.Models(), func(m web.Model) bool { return !m.CanAsk })
	return askForm{form, view{request: r}.Link("/instruments/connect/listen"), models, nil}
}

func (p pages) showPorts(w http.ResponseWriter, r *http.Request, posted *page.Form) error {
	v := &portsView{Listen: posted, Ask: p.askForm(r, &page.Form{})}
	if posted.Values.Has("ask") {
		v.Listen, v.Ask.Form = &page.Form{}, posted
	}
	v.Ports, v.ScanErr = p.Ports.Scan()
	for _, port := range v.Ports {
		if port.Usable && !port.Types && port.Gauges == nil {
			v.Ask.Paths = append(v.Ask.Paths, port.Path)
		}
	}
	return p.show(w, r, view{Ports: v}, posted.Err)
}

func (p pages) livePorts(w http.ResponseWriter, r *http.Request) error {
	v := &portsView{}
	v.Ports, v.ScanErr = p.Ports.Scan()
	return screen.Fragment(w, p.Language(r), "port-list", view{request: r, Ports: v})
}

// listen is the only route that opens a port without connecting it.
func (p pages) listen(w http.ResponseWriter, r *http.Request) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	id, err := p.Guide.Listen(settingsIn(form.Values), form.Values.Has("ask"))
	if err != nil {
		form.Fail("", err)
		return p.showPorts(w, r, form)
	}
	return redirect(w, r, searchPath, "search", id)
}

func (p pages) stopSearch(w http.ResponseWriter, r *http.Request) error {
	p.Guide.Stop(r.URL.Query().Get("search"))
	return redirect(w, r, "/instruments/connect")
}

// searchView is the steps between the port and the name.
type searchView struct {
	web.Hearing
	ID      string
	Step    string // mend or pace; empty while listening and comparing
	LiveURL string
	Ask     askForm

	Display *page.Form // what the gauge's display shows
	Units   []option
	Mends   []web.Guess

	request *http.Request
}

// Guess returns the reading to ask about, or nil while there is none or several.
func (v searchView) Guess() *web.Guess {
	if len(v.Guesses) != 1 {
		return nil
	}
	return &v.Guesses[0]
}

// Link leads to a path with a guess's settings and some more, given as names and values in turn.
func (v searchView) Link(path string, guess web.Guess, pairs ...string) string {
	query := valuesOf(guess.Settings, map[string]string{"search": v.ID})
	for i := 0; i+1 < len(pairs); i += 2 {
		query.Set(pairs[i], pairs[i+1])
	}
	return page.URL(v.request, path, query)
}

// Agree leads on from a value that the display shows too. It skips the question that the gauge has answered itself.
func (v searchView) Agree(guess web.Guess, pairs ...string) string {
	switch guess.Pace {
	case "always":
		return v.Link("/instruments/connect", guess, append(pairs, "stream", "true")...)
	case "known":
		return v.Link("/instruments/connect", guess, pairs...)
	}
	return v.Link(searchPath, guess, append(pairs, "step", "pace")...)
}

// hear is for engineers alone, like listen: a port's bytes are not in the journal that everyone may read.
func (p pages) hear(r *http.Request) (*searchView, error) {
	if web.Who(r).Role < accounts.Engineer {
		return nil, fault.New(fault.Forbidden, "only an engineer may do this")
	}
	query := r.URL.Query()
	v := &searchView{ID: query.Get("search"), Step: query.Get("step"), LiveURL: page.URL(r, "/live/search", query), request: r}
	v.Hearing = p.Guide.Heard(v.ID, settingsIn(query))
	return v, nil
}

func (p pages) search(w http.ResponseWriter, r *http.Request) error {
	v, err := p.hear(r)
	if err != nil {
		return err
	}
	v.Ask = p.askForm(r, &page.Form{Values: url.Values{"path": {v.Path}}})
	v.Display, v.Units = &page.Form{Values: r.URL.Query()}, unitOptions(p.Language(r))
	if v.Display.Values.Has("shown") {
		shown := page.Parse(v.Display, "shown", size.ParseNumber[string])
		if v.Display.Err == nil {
			v.Mends, err = p.Guide.Mends(v.ID, shown, v.Display.Get("shown_unit"))
			v.Display.Fail("shown", err)
		}
	}
	return p.show(w, r, view{Search: v}, v.Display.Err)
}

func (p pages) liveSearch(w http.ResponseWriter, r *http.Request) error {
	v, err := p.hear(r)
	if err != nil {
		return err
	}
	return screen.Fragment(w, p.Language(r), "hearing", view{request: r, Search: v})
}

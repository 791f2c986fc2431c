package instrumentspage

import (
	"net/http"
	"net/url"

	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
)

type gaugeRow struct {
	web.Gauge
	Removable bool
}

type gaugeForm struct {
	*page.Form
	Ports   []web.Port
	ScanErr error
	Models  []web.Model
	Benches []string
}

func (p pages) gaugeRows() (rows []gaugeRow) {
	for _, gauge := range p.Gauges.Status() {
		rows = append(rows, gaugeRow{gauge, p.Ports.Removable(gauge.Name)})
	}
	return rows
}

func (p pages) liveGauges(w http.ResponseWriter, r *http.Request) error {
	return screen.Fragment(w, p.Language(r), "gauge-list", view{request: r, Gauges: p.gaugeRows()})
}

// newGauge takes a port that was picked from the list in its query.
func (p pages) newGauge(w http.ResponseWriter, r *http.Request) error {
	picked := r.URL.Query()
	return p.showGaugeForm(w, r, &page.Form{Values: url.Values{"path": picked["path"], "protocol": picked["protocol"], "bench": {"main"}}})
}

func (p pages) showGaugeForm(w http.ResponseWriter, r *http.Request, form *page.Form) error {
	f := &gaugeForm{Form: form, Models: p.Ports.Models(), Benches: p.Recorder.Benches()}
	f.Ports, f.ScanErr = p.Ports.Scan()
	return p.show(w, r, view{Gauge: f}, form.Err)
}

func (p pages) connectGauge(w http.ResponseWriter, r *http.Request) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	settings := map[string]string{}
	for _, key := range []string{"path", "protocol", "name", "bench", "channel", "unit", "role"} {
		if value := form.Get(key); value != "" {
			settings[key] = value
		}
	}
	form.Fail("", p.Ports.Connect(settings))
	if form.Err != nil {
		return p.showGaugeForm(w, r, form)
	}
	return backToGauges(w, r)
}

func (p pages) removeGauge(w http.ResponseWriter, r *http.Request) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	if err := p.Ports.Remove(form.Values.Get("name")); err != nil {
		return err
	}
	return backToGauges(w, r)
}

func backToGauges(w http.ResponseWriter, r *http.Request) error {
	http.Redirect(w, r, view{request: r}.Link("/instruments")+"#connections", http.StatusSeeOther)
	return nil
}

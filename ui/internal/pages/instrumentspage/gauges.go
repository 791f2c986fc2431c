package instrumentspage

import (
	"net/http"

	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
)

type gaugeRow struct {
	web.Gauge
	Removable, Changeable bool
}

func (p pages) gaugeRows() (rows []gaugeRow) {
	for _, gauge := range p.Gauges.Status() {
		removable := p.Ports.Removable(gauge.Name)
		rows = append(rows, gaugeRow{gauge, removable, removable && p.Guide != nil})
	}
	return rows
}

func (p pages) liveGauges(w http.ResponseWriter, r *http.Request) error {
	return screen.Fragment(w, p.Language(r), "gauge-list", view{request: r, Gauges: p.gaugeRows()})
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

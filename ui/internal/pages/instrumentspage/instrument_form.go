package instrumentspage

import (
	"net/http"
	"net/url"
	"strconv"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/store/recorder"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
)

type instrumentForm struct {
	*page.Form
	ID     string // empty for a new one
	Kinds  []register.Kind
	Gauges []web.Gauge
}

func (p pages) showInstrumentForm(w http.ResponseWriter, r *http.Request, form *page.Form) error {
	return p.show(w, r, view{Instrument: &instrumentForm{form, r.URL.Query().Get("id"), register.Kinds, p.Gauges.Status()}}, form.Err)
}

func (p pages) editInstrument(w http.ResponseWriter, r *http.Request) error {
	values := url.Values{"from": {"0"}, "interval": {"12"}}
	if id := r.URL.Query().Get("id"); id != "" {
		i, err := p.Journal.Instrument(r.Context(), id)
		if err != nil {
			return err
		}
		l := p.Language(r)
		values = url.Values{
			"kind": {string(i.Kind)}, "name": {i.Name}, "serial": {i.Serial},
			"from": {l.Number(i.From)}, "to": {l.Number(i.To)}, "resolution": {l.Number(i.Resolution)}, "mpe": {l.Number(i.MPE)},
			"interval": {strconv.Itoa(i.Interval)}, "certified": {string(i.Certified)}, "gauge": {i.Gauge}, "retired": {ticked(i.Retired)},
		}
	}
	return p.showInstrumentForm(w, r, &page.Form{Values: values})
}

func (p pages) saveInstrument(w http.ResponseWriter, r *http.Request) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	change, id := subject(r, form)
	kind := register.Kind(form.Get("kind"))
	sizeIn := func(field string) size.Value {
		return page.Parse(form, field, func(text string) (size.Value, error) { return size.Parse(text, kind.Unit()) })
	}
	instrument := register.Instrument{
		ID: id, Kind: kind, Name: form.Get("name"), Serial: form.Get("serial"),
		From: sizeIn("from"), To: sizeIn("to"), Resolution: sizeIn("resolution"), MPE: sizeIn("mpe"),
		Interval: page.Parse(form, "interval", parseMonths), Certified: register.Date(form.Get("certified")),
		Gauge: form.Get("gauge"), Retired: form.Get("retired") != "",
	}
	if form.Err == nil {
		form.Fail("", p.Recorder.SaveInstrument(change.By(web.Who(r).Name), instrument))
	}
	if form.Err != nil {
		return p.showInstrumentForm(w, r, form)
	}
	return redirect(w, r, "/instruments/history", "id", id)
}

// subject returns which record a form is about: the one in the query, or else a new one.
func subject(r *http.Request, form *page.Form) (recorder.Change, string) {
	id := r.URL.Query().Get("id")
	if id == "" {
		return recorder.Add, form.Get("id")
	}
	return recorder.Replace, id
}

func parseMonths(text string) (int, error) {
	months, err := strconv.Atoi(text)
	if err != nil {
		return 0, fault.Invalidf("%.40q is not a whole number of months", text)
	}
	return months, nil
}

func ticked(on bool) string {
	if on {
		return "on"
	}
	return ""
}

package instrumentspage

import (
	"net/http"
	"slices"

	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
)

// gaugeForm has every key of a gauge. It is the guide's last step, and also serves without the guide.
type gaugeForm struct {
	*page.Form
	Changes string // the name of the gauge, unless it is new
	Search  string // that found the settings, if one did
	Groups  []settingGroup
	Models  []web.Model
	Benches []string
}

// control is a setting as the form has it.
type control struct {
	setting
	Field page.Field
	Form  *gaugeForm
}

func (f *gaugeForm) Control(s setting) control { return control{s, f.Field(s.Key), f} }

// Open reports whether a group is unfolded: one at fault, and the port and format unless the guide has found them.
func (f *gaugeForm) Open(group settingGroup) bool {
	return slices.ContainsFunc(group.Settings, func(s setting) bool { return s.Key == f.Wrong || s.Key == "path" && f.Search == "" })
}

// InUse lists the settings of a group that have a value, so that folding hides none. The path is too long.
func (f *gaugeForm) InUse(group settingGroup) (list []string) {
	for _, s := range group.Settings {
		if value := f.Get(s.Key); value != "" && s.Key != "path" {
			list = append(list, s.Key+"="+value)
		}
	}
	return list
}

// newGauge shows the guide's first step, or the form if its query has a path, even an empty one.
func (p pages) newGauge(w http.ResponseWriter, r *http.Request) error {
	query := r.URL.Query()
	if !query.Has("path") && p.Guide != nil {
		return p.showPorts(w, r, &page.Form{})
	}
	return p.showGaugeForm(w, r, &page.Form{Values: valuesOf(p.defaults(), settingsIn(query))}, "")
}

func (p pages) defaults() map[string]string {
	if p.Guide == nil {
		return map[string]string{"bench": "main"}
	}
	return p.Guide.Defaults()
}

func (p pages) showGaugeForm(w http.ResponseWriter, r *http.Request, form *page.Form, changes string) error {
	f := &gaugeForm{form, changes, r.URL.Query().Get("search"), settingGroups(p.Language(r)), p.Ports.Models(), p.Recorder.Benches()}
	return p.show(w, r, view{Gauge: f}, form.Err)
}

func (p pages) connectGauge(w http.ResponseWriter, r *http.Request) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	settings := settingsIn(form.Values)
	form.Fail("", p.Ports.Connect(settings))
	if form.Err != nil {
		form.Values = valuesOf(p.defaults(), settings)
		return p.showGaugeForm(w, r, form, "")
	}
	return backToGauges(w, r)
}

func (p pages) editGauge(w http.ResponseWriter, r *http.Request) error {
	name := r.URL.Query().Get("gauge")
	settings, err := p.Guide.Settings(name)
	if err != nil {
		return err
	}
	return p.showGaugeForm(w, r, &page.Form{Values: valuesOf(settings)}, name)
}

func (p pages) changeGauge(w http.ResponseWriter, r *http.Request) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	name := r.URL.Query().Get("gauge")
	if _, err := p.Guide.Settings(name); err != nil {
		return err
	}
	form.Fail("", p.Guide.Change(name, settingsIn(form.Values)))
	if form.Err != nil {
		return p.showGaugeForm(w, r, form, name)
	}
	return backToGauges(w, r)
}

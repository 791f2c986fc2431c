package studypage

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/msa"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/examine"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
)

type setup struct {
	*page.Form
	Instruments []register.Standing
	Benches     []benchChoice
	RegisterURL string
}

type benchChoice struct {
	Name, URL string
	Busy      string // with what, if starting would cut it short
}

func (s server) showForm(w http.ResponseWriter, r *http.Request, form *page.Form) error {
	instruments, err := s.Journal.Instruments(r.Context())
	if err != nil {
		return err
	}
	f := &setup{
		Form: form, RegisterURL: page.URL(r, "/instruments/edit", url.Values{}),
		Instruments: slices.DeleteFunc(instruments, func(i register.Standing) bool { return !i.Studiable() }),
	}
	if form.Get("at") == "" {
		form.Values.Set("at", s.benchOf(f.Instruments, form.Get("instrument")))
	}
	for _, name := range s.Recorder.Benches() {
		state, err := s.Recorder.State(r.Context(), name)
		if err != nil {
			return err
		}
		choice := benchChoice{Name: name, URL: page.URL(r, "/", url.Values{"bench": {name}})}
		if state.Run != nil && state.Piece.Conclusion == nil {
			choice.Busy = state.Part.Label()
		}
		f.Benches = append(f.Benches, choice)
	}
	if form.Err != nil {
		return screen.RenderRefused(w, r, s.Language(r), view{Setup: f}, form.Err)
	}
	return screen.Render(w, r, s.Language(r), view{Setup: f})
}

// benchOf returns where an instrument is connected, or "".
func (s server) benchOf(instruments []register.Standing, id string) string {
	for _, gauge := range s.Gauges.Status() {
		if slices.ContainsFunc(instruments, func(i register.Standing) bool { return i.ID == id && i.Gauge == gauge.Name }) {
			return gauge.Bench
		}
	}
	return ""
}

func (s server) begin(w http.ResponseWriter, r *http.Request) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	asked := request(form)
	if form.Err == nil {
		form.Fail("", s.start(r, form, asked))
	}
	if form.Err != nil {
		return s.showForm(w, r, form)
	}
	http.Redirect(w, r, page.URL(r, "/study", url.Values{"bench": {form.Get("at")}}), http.StatusSeeOther)
	return nil
}

func (s server) start(r *http.Request, form *page.Form, asked msa.Request) error {
	study, err := examine.PlanStudy(r.Context(), s.Journal, asked)
	if err != nil {
		return err
	}
	_, err = s.Recorder.Do(form.Get("at"), examine.BeginStudy(study, "").By(web.Who(r).Name))
	return err
}

// request lays the fields one by one over a sound study, so that a refusal marks the field that caused it.
func request(form *page.Form) msa.Request {
	one := size.MustParse("1")
	asked := msa.Request{Kind: msa.Kind(form.Get("kind")), Instrument: form.Get("instrument"), Appraisers: []string{"A"}, Tolerance: one}
	check := func(field string) {
		_, err := msa.Plan(asked)
		form.Fail(field, err)
	}
	if asked.Kind == msa.Type1 {
		asked.Appraisers, asked.Reference = nil, page.Parse(form, "reference", length)
		check("reference")
		asked.Trials = page.Parse(form, "readings", count)
		check("readings")
		if name := form.Get("appraiser"); name != "" {
			asked.Appraisers = []string{name}
			check("appraiser")
		}
	} else {
		check("kind")
		asked.Appraisers = strings.FieldsFunc(form.Get("appraisers"), func(r rune) bool { return r == ',' || r == ';' })
		check("appraisers")
		asked.Trials = page.Parse(form, "trials", count)
		check("trials")
		asked.Parts = page.Parse(form, "parts", count)
		check("parts")
	}
	asked.Tolerance = *cmp.Or(page.Parse(form, "tolerance", length), &size.Value{})
	check("tolerance")
	return asked
}

// length is nil for an empty field.
func length(text string) (*size.Value, error) {
	if text == "" {
		return nil, nil
	}
	value, err := size.Parse(text, size.MM)
	return &value, err
}

// count is 0, for the default, only in an empty field.
func count(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if text != "" && (err != nil || n < 1) {
		return 0, fault.Invalidf("%.40q is not a whole number above 0", text)
	}
	return n, nil
}

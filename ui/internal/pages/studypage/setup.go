package studypage

import (
	"cmp"
	"fmt"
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
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/internal/web"
)

type setup struct {
	*page.Form
	Instruments []register.Standing
	Benches     []benchChoice
	RegisterURL string
	Obstacles   []string // as sentences
	Despite     string   // their key
}

// obstacles are why a study cannot pass. The form shows them, and starts the study only when asked again.
type obstacles []msa.Reason

// key is what the form sends back to start in spite of them. Other obstacles have another key, and so are shown in turn.
func (o obstacles) key() string { return fmt.Sprint([]msa.Reason(o)) }

type benchChoice struct {
	Name, URL string
	Busy      string // with what, if starting would cut it short
}

func (s server) showForm(w http.ResponseWriter, r *http.Request, form *page.Form, found obstacles) error {
	instruments, err := s.Journal.Instruments(r.Context())
	if err != nil {
		return err
	}
	f := &setup{
		Form: form, Despite: found.key(), RegisterURL: page.URL(r, "/instruments/edit", url.Values{}),
		Instruments: slices.DeleteFunc(instruments, func(i register.Standing) bool { return !i.Studiable() }),
	}
	for _, reason := range found {
		f.Obstacles = append(f.Obstacles, words.Sentence(s.Language(r), reason.Err()))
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
	if form.Err != nil {
		return s.showForm(w, r, form, nil)
	}
	found, err := s.start(r, form, asked)
	form.Fail("", err)
	if err != nil || len(found) > 0 {
		return s.showForm(w, r, form, found)
	}
	http.Redirect(w, r, page.URL(r, "/study", url.Values{"bench": {form.Get("at")}}), http.StatusSeeOther)
	return nil
}

// start begins the study, unless it has obstacles that the user has not yet seen.
func (s server) start(r *http.Request, form *page.Form, asked msa.Request) (obstacles, error) {
	study, err := examine.PlanStudy(r.Context(), s.Journal, asked)
	if err != nil {
		return nil, err
	}
	found := obstacles(study.Obstacles())
	if len(found) > 0 && form.Get("despite") != found.key() {
		return found, nil
	}
	_, err = s.Recorder.Do(form.Get("at"), examine.BeginStudy(study, "").By(web.Who(r).Name))
	return nil, err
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

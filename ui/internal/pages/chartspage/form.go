package chartspage

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/figure"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/register"
	"gaugebench/inspect/spc"
	"gaugebench/store/control"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

type option struct {
	Value, Label string
	Chosen       bool
}

// partChoice is a part's figures. A value holds the part, feature and figure, as a query string.
type partChoice struct {
	ID      string
	Figures []option
}

func partChoices(l *lang.Language, parts []*plan.Part) (choices []partChoice) {
	for _, part := range parts {
		choice := partChoice{ID: part.ID}
		for _, f := range figure.All(part) {
			value := url.Values{"p": {choice.ID}, "f": {f.Feature}, "n": {string(f.Name)}}
			choice.Figures = append(choice.Figures, option{Value: value.Encode(), Label: words.Charted(l, f)})
		}
		choices = append(choices, choice)
	}
	return choices
}

// Kinds are the choices of a chart's kind.
func (v *view) Kinds() (kinds []option) {
	for _, kind := range []spc.Kind{spc.Individuals, spc.XbarR, spc.XbarS, spc.P} {
		kinds = append(kinds, option{string(kind), words.Chart(v.l, kind), v.Form.Get("kind") == string(kind)})
	}
	return kinds
}

// Rules are the choices of Nelson's rules.
func (v *view) Rules() (rules []option) {
	for _, rule := range spc.AllRules.List() {
		number := strconv.Itoa(int(rule))
		rules = append(rules, option{number, words.Rule(v.l, rule), slices.Contains(v.Form.Values["rules"], number)})
	}
	return rules
}

func termsForm(rules []int) *page.Form {
	values := url.Values{"baseline": {"latest"}}
	for _, rule := range rules {
		values.Add("rules", strconv.Itoa(rule))
	}
	return &page.Form{Values: values}
}

func count(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if text != "" && (err != nil || n < 1) {
		return 0, fault.Invalidf("%.40q is not a whole number above zero", text)
	}
	return n, nil
}

func readTerms(form *page.Form) control.Terms {
	terms := control.Terms{Rules: []int{}, Baseline: event.Baseline{
		Lot: form.Get("lot"), From: register.Date(form.Get("from")), To: register.Date(form.Get("to")), Center: form.Get("center"), Sigma: form.Get("sigma"),
	}}
	for _, text := range form.Values["rules"] {
		rule, err := count(text)
		form.Fail("rules", err)
		terms.Rules = append(terms.Rules, rule)
	}
	pieces := page.Parse(form, "pieces", count)
	if form.Get("baseline") == "first" {
		terms.Baseline.First = pieces
	} else {
		terms.Baseline.Latest = pieces
	}
	return terms
}

func (p pages) create(w http.ResponseWriter, r *http.Request) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	chosen := page.Parse(form, "figure", url.ParseQuery)
	part, err := p.PartToChart(r.Context(), chosen.Get("p"))
	form.Fail("figure", err)
	asked := control.Request{
		Feature: chosen.Get("f"), Figure: chosen.Get("n"), Bench: form.Get("bench"), Kind: form.Get("kind"),
		Subgroup: page.Parse(form, "subgroup", count), Terms: readTerms(form),
	}
	if form.Err == nil {
		record, err := p.Charts.Create(r.Context(), web.Who(r).Name, part, asked)
		if err == nil {
			return open(w, r, record.ID)
		}
		form.Fail("", err)
	}
	return p.listWith(w, r, form)
}

func (p pages) rebase(w http.ResponseWriter, r *http.Request, chart *control.Chart) error {
	form, err := page.ReadForm(w, r)
	if err != nil {
		return err
	}
	terms := readTerms(form)
	part, err := p.PartToChart(r.Context(), chart.Record.Part)
	form.Fail("", err)
	if form.Err == nil {
		if _, err = p.Charts.Rebase(r.Context(), web.Who(r).Name, chart, part, terms); err == nil {
			return open(w, r, chart.Record.ID)
		}
		form.Fail("", err)
	}
	return p.showWith(w, r, chart, form)
}

func (p pages) retire(w http.ResponseWriter, r *http.Request, chart *control.Chart) error {
	if _, err := p.Charts.Retire(r.Context(), web.Who(r).Name, chart.Record.ID); err != nil {
		return err
	}
	return open(w, r, chart.Record.ID)
}

func open(w http.ResponseWriter, r *http.Request, chart int64) error {
	http.Redirect(w, r, page.URL(r, fmt.Sprintf("/charts/%d", chart), url.Values{}), http.StatusSeeOther)
	return nil
}

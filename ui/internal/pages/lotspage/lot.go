package lotspage

import (
	"net/http"
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/store"
	"gaugebench/store/accounts"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

const (
	shownFailures = 500 // of the lot's newest failed inspections
	shownFindings = 10
)

type lotView struct {
	summary
	Hub     bool
	Earlier []event.Decision // all but the one that stands, newest first
}

// choice is a decision that the page offers.
type choice struct {
	badge
	Decision                   string
	NeedsEngineer, NeedsReason bool
	Allowed                    bool
	Reasons                    []string // to tap, where there is no keyboard
}

func (p pages) lot(w http.ResponseWriter, r *http.Request) error {
	v, query := p.view(r), r.URL.Query()
	lot, err := p.Recorder.Lot(r.Context(), query.Get("part"), query.Get("lot"))
	if err != nil {
		return err
	}
	v.Lot = &lotView{Hub: p.Hub != nil}
	if v.Lot.summary, err = p.summarize(v, lot, shownFailures, shownFindings); err != nil {
		return err
	}
	decisions, err := p.Journal.Decisions(r.Context(), lot)
	if err != nil {
		return err
	}
	v.Lot.Earlier = slices.DeleteFunc(decisions, func(d event.Decision) bool { return lot.Decided != nil && d.Seq == lot.Decided.Seq })
	return screen.Render(w, r, v.l, v)
}

// SamplingPlan words the plan.
func (v *lotView) SamplingPlan() string { return words.SamplingPlan(v.view.l, v.Plan) }

// ResultThen words what the sample said when a decision was made.
func (v *lotView) ResultThen(d *event.Decision) string { return words.LotResult(v.view.l, d.Result) }

// Anonymous reports whether there are no accounts, so that a decision has to be signed by hand.
func (v *lotView) Anonymous() bool { return web.Who(v.view.request).Name == "" }

// Choices are the three decisions, with what each asks of the reader.
func (v *lotView) Choices() (choices []choice) {
	for _, decision := range []string{store.LotAccept, store.LotHold, store.LotReject} {
		c := choice{Decision: decision}
		c.NeedsEngineer, c.NeedsReason = v.Needs(decision)
		c.Allowed = !c.NeedsEngineer || web.Who(v.view.request).Role >= accounts.Engineer
		c.Tone = page.LotTone(decision)
		c.Text, c.Reasons = offer(v.view.l, decision)
		choices = append(choices, c)
	}
	return choices
}

// offer returns the word on a decision's button, and its usual reasons.
func offer(l *lang.Language, decision string) (verb string, reasons []string) {
	switch decision {
	case store.LotAccept:
		return l.T("Accept the lot"), []string{l.T("Sorted piece by piece"), l.T("Reworked and inspected again"), l.T("The customer agreed")}
	case store.LotHold:
		return l.T("Hold the lot"), []string{l.T("To be sorted"), l.T("To be reworked"), l.T("Waiting for an engineer")}
	}
	return l.T("Reject the lot"), []string{l.T("Too many bad pieces"), l.T("Visible damage"), l.T("Wrong material or papers")}
}

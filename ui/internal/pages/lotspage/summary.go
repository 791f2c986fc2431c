package lotspage

import (
	"net/url"

	"gaugebench/inspect/event"
	"gaugebench/store"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/words"
)

// summary is a lot with its findings, as both pages show it.
type summary struct {
	store.Lot
	view view

	Findings     []page.CommonFault
	MoreFindings int
	Examined     int // failed inspections that the findings come from; 0 if those are all that failed
}

// summarize finds the commonest faults among so many of the lot's newest failed inspections.
func (p pages) summarize(v view, lot store.Lot, pieces, findings int) (summary, error) {
	s, failures := summary{Lot: lot, view: v}, page.Failures{}
	failed, more, err := p.Journal.FailedInLot(v.request.Context(), lot, pieces)
	for _, inspection := range failed {
		for _, e := range inspection.Events {
			if i := inspection.Part.Index(e.(interface{ About() event.Subject }).About().Feature); i >= 0 {
				failures.Add(inspection.Workpiece, inspection.Part.Features[i], e)
			}
		}
	}
	if more {
		s.Examined = pieces
	}
	faults := page.Faults{}
	faults.Add(v.l, lot.Part, failures)
	s.Findings = faults.Commonest(findings)
	s.MoreFindings = len(faults) - len(s.Findings)
	return s, err
}

// Link returns a path with the lot's names.
func (s summary) Link(path string) string {
	return page.URL(s.view.request, path, url.Values{"part": {s.Part}, "lot": {s.Lot.Lot}})
}

// FirstPassYield is the share of the pieces that passed their first inspection.
func (s summary) FirstPassYield() string { return page.Yield(s.view.l, s.GoodFirst, s.Pieces) }

// FinalYield is the share of the pieces that passed their latest.
func (s summary) FinalYield() string { return page.Yield(s.view.l, s.Good, s.Pieces) }

// ResultBadge is what the sample says.
func (s summary) ResultBadge() badge { return newBadge(s.Result, words.LotResult(s.view.l, s.Result)) }

// Uncounted names the bad pieces that the sample does not count.
func (s summary) Uncounted() string { return words.Uncounted(s.view.l, s.Failing, s.FailedLater) }

// DecisionBadge is what a person said.
func (s summary) DecisionBadge(decision string) badge {
	return newBadge(decision, words.Decision(s.view.l, decision))
}

type badge struct{ Tone, Text string }

func newBadge(word, text string) badge { return badge{page.LotTone(word), text} }

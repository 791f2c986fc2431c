package page

import (
	"cmp"
	"slices"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// Failure is one reason for which one piece failed.
type Failure struct {
	Piece int64 // any number that tells the pieces apart

	feature   string // its label
	kind      plan.Type
	cause     bench.Cause
	deviation form.Deviation
}

// Failures is a set, so that a piece counts once however many of its readings show one cause.
type Failures map[Failure]bool

// Add notes the failures that an event shows in a feature of a piece. What was skipped has none.
func (all Failures) Add(piece int64, feature *plan.Feature, e event.Event) {
	for _, finding := range bench.FindingsIn(e, feature) {
		if finding.Outcome.Verdict == verdict.Fail {
			all[Failure{piece, feature.Label(), feature.Type, finding.Cause, finding.Deviation}] = true
		}
	}
}

// Fault is a cause of failure in a feature, in words.
type Fault struct{ Part, Feature, Cause string }

// Faults counts the pieces that have each fault.
type Faults map[Fault]int

// Add counts the failures of a part's pieces.
func (counts Faults) Add(l *lang.Language, part string, failures Failures) {
	for f := range failures {
		counts[Fault{part, f.feature, words.Cause(l, f.kind, bench.Finding{Cause: f.cause, Deviation: f.deviation})}]++
	}
}

// CommonFault is a fault, and how many pieces have it.
type CommonFault struct {
	Fault
	Pieces int
}

// Commonest returns at most so many faults, the commonest first.
func (counts Faults) Commonest(most int) (faults []CommonFault) {
	for fault, pieces := range counts {
		faults = append(faults, CommonFault{fault, pieces})
	}
	slices.SortFunc(faults, func(a, b CommonFault) int {
		return cmp.Or(b.Pieces-a.Pieces, cmp.Compare(a.Part, b.Part), cmp.Compare(a.Feature, b.Feature), cmp.Compare(a.Cause, b.Cause))
	})
	return faults[:min(len(faults), most)]
}

// Yield words the share of good pieces as the reports do, but with no zero after the decimal mark.
func Yield(l *lang.Language, good, pieces int) string {
	if pieces == 0 {
		return "–"
	}
	return strings.TrimSuffix(words.Percent(l, good, pieces), l.Number("0.0")[1:]) + " %"
}

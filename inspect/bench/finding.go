package bench

import (
	"cmp"
	"slices"

	"gaugebench/inspect/event"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// Cause is a kind of reason for which a feature does not pass.
type Cause string

const (
	TooSmall     Cause = "too small"      // a size is below the lower limit
	TooLarge     Cause = "too large"      // a size is above the upper limit
	OverLimit    Cause = "over the limit" // a sweep's result is above its limit
	InGuardBand  Cause = "in guard band"  // a size or a result is too near a limit to tell
	BadAnswer    Cause = "bad answer"     // a cell of an attribute holds an answer that fails
	NotMeasured  Cause = "not measured"   // cells are empty, or a sweep has no point
	TooFewPoints Cause = "too few points" // a sweep has fewer than its LeastPoints
	NotEnded     Cause = "not ended"      // a sweep has enough points, but is under way or was given up
	TermMissing  Cause = "term missing"   // a closing link rests on a feature that was not measured
	FormExceeded Cause = "form exceeded"  // a form deviation is above its limit
)

// causeOrder is the order of a feature's findings.
var causeOrder = []Cause{
	TooSmall, TooLarge, OverLimit, InGuardBand, BadAnswer, NotMeasured, TooFewPoints, NotEnded, TermMissing, FormExceeded,
}

// Finding is one reason for which a feature does not pass. It is derived from the
// verdicts that were given, so it never judges a stored reading anew, and it is never stored.
type Finding struct {
	Cause   Cause
	Outcome verdict.Outcome // what this finding makes of the feature
	Cells   []int           // their indexes in a grid; nil where it is about the whole feature
	By      size.Value      // how far the worst value lies beyond its limit; zero for a cause that has no such distance

	Answer    string         // of BadAnswer
	Deviation form.Deviation // of FormExceeded
}

var incomplete = verdict.Outcome{Verdict: verdict.Incomplete}

// Findings returns why the feature, as it stands, does not pass. Cells with one cause share a finding.
func (f *Feature) Findings() []Finding {
	var found []Finding
	switch {
	case f.waived:
		return nil
	case f.Plan.Type.Grid():
		found = f.gridFindings()
	case f.Outcome() == incomplete:
		found = []Finding{{Cause: f.whyIncomplete(), Outcome: incomplete}}
	default:
		found = resultFindings(f.Plan, f.Outcome(), f.Sizes())
	}
	return append(found, formFindings(f.Plan, f.resultSoFar())...)
}

// FindingsIn returns the findings that one event adds to a feature, for a reader that
// follows the journal and keeps no pieces. Only readings and feature verdicts add any,
// and never for what was left unmeasured.
func FindingsIn(e event.Event, feature *plan.Feature) []Finding {
	switch e := e.(type) {
	case *event.Reading:
		value, err := (&Feature{Plan: feature}).valueOf(e)
		if found, bad := cellFinding(feature, Cell{e, value}); bad && err == nil {
			found.Cells = []int{feature.Cell(e.Section, e.Direction)}
			return []Finding{found}
		}
	case *event.Feature:
		if feature.Type.Grid() {
			return formFindings(feature, e)
		}
		var result []size.Value // a sweep that was given up has none, though it may have failed
		if value, err := size.Parse(e.Value, feature.Limits.Max.Unit()); err == nil {
			result = []size.Value{value}
		}
		return resultFindings(feature, e.Outcome, result)
	}
	return nil
}

// WorstFinding returns the first of the findings that weigh most on the piece's
// verdict, with its feature. The feature is nil if the piece has no finding.
func (p *Piece) WorstFinding() (feature *Feature, worst Finding) {
	for i := range p.Features {
		for _, found := range p.Features[i].Findings() {
			if verdict.Worst(worst.Outcome, found.Outcome) != worst.Outcome {
				feature, worst = &p.Features[i], found
			}
		}
	}
	return feature, worst
}

func (f *Feature) gridFindings() (found []Finding) {
	for i, cell := range f.Cells {
		next, bad := cellFinding(f.Plan, cell)
		if !bad {
			continue
		}
		at := slices.IndexFunc(found, func(other Finding) bool { return other.Cause == next.Cause && other.Answer == next.Answer })
		if at < 0 {
			at, found = len(found), append(found, next)
		}
		found[at].Cells = append(found[at].Cells, i)
		found[at].By = size.Max(found[at].By, next.By)
	}
	slices.SortFunc(found, func(a, b Finding) int {
		return cmp.Or(slices.Index(causeOrder, a.Cause)-slices.Index(causeOrder, b.Cause), f.answerOrder(a)-f.answerOrder(b))
	})
	return found
}

func (f *Feature) answerOrder(found Finding) int {
	return slices.IndexFunc(f.Plan.Type.Answers(), func(answer plan.Answer) bool { return answer.Text == found.Answer })
}

func cellFinding(feature *plan.Feature, cell Cell) (found Finding, bad bool) {
	switch {
	case cell.empty():
		return Finding{Cause: NotMeasured, Outcome: incomplete}, true
	case feature.Type.Attribute():
		return Finding{Cause: BadAnswer, Outcome: cell.Reading.Outcome, Answer: cell.Reading.Value}, cell.Reading.Verdict == verdict.Fail
	}
	return sizeFinding(feature, cell.Reading.Outcome, cell.Value)
}

// resultFindings explains the verdict on a sweep or a closing link, whose result may be unknown.
func resultFindings(feature *plan.Feature, outcome verdict.Outcome, result []size.Value) []Finding {
	value := feature.Limits.Max
	if len(result) > 0 {
		value = result[0]
	}
	if found, bad := sizeFinding(feature, outcome, value); bad {
		return []Finding{found}
	}
	return nil
}

// sizeFinding explains the verdict that judgeSize gave a value.
func sizeFinding(feature *plan.Feature, outcome verdict.Outcome, value size.Value) (found Finding, bad bool) {
	found.Outcome = outcome
	switch limits := feature.Limits; {
	case outcome.Verdict == verdict.Doubt:
		found.Cause = InGuardBand
	case outcome.Verdict != verdict.Fail:
		return Finding{}, false
	case feature.Type.Sweep():
		found.Cause, found.By = OverLimit, value.Sub(limits.Max)
	case value.Cmp(limits.Min) < 0:
		found.Cause, found.By = TooSmall, value.Sub(limits.Min).Neg()
	default:
		found.Cause, found.By = TooLarge, value.Sub(limits.Max)
	}
	return found, true
}

// whyIncomplete is for a sweep or a closing link.
func (f *Feature) whyIncomplete() Cause {
	switch {
	case f.Plan.Type.Computed():
		return TermMissing
	case len(f.Cells) == 0:
		return NotMeasured
	case len(f.Cells) < f.Plan.LeastPoints():
		return TooFewPoints
	}
	return NotEnded
}

// formFindings takes the deviations from the verdict, since the rules for working them out may have changed since.
func formFindings(feature *plan.Feature, result *event.Feature) (found []Finding) {
	outcome := verdict.Outcome{Verdict: verdict.Fail}
	if result.Remedy == verdict.Rework { // which mends the form too
		outcome.Remedy = verdict.Rework
	}
	for _, deviation := range result.Exceeded {
		next := Finding{Cause: FormExceeded, Outcome: outcome, Deviation: deviation}
		if value, err := size.Parse(result.Form[deviation], feature.Limits.Max.Unit()); err == nil {
			next.By = value.Sub(feature.FormLimits[deviation])
		}
		found = append(found, next)
	}
	return found
}

package bench

import (
	"maps"

	"gaugebench/inspect/event"
	"gaugebench/inspect/form"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// judgeSize holds a size, or a sweep's result, against a feature's limits. A size on a limit is good.
func judgeSize(feature *plan.Feature, value size.Value) verdict.Outcome {
	if feature.NoMin && feature.NoMax {
		return verdict.Outcome{}
	}
	drawn := feature.Limits
	near := func(limit size.Value) bool { return value.Sub(limit).Abs().Cmp(feature.Guard) < 0 }
	if near(drawn.Max) || near(drawn.Min) && !feature.Type.Sweep() { // a sweep cannot be too good
		return verdict.Outcome{Verdict: verdict.Doubt}
	}
	if drawn.Contains(value) {
		return verdict.Outcome{Verdict: verdict.Pass}
	}
	outcome := verdict.Outcome{Verdict: verdict.Fail}
	switch tooLarge := value.Cmp(drawn.Max) > 0; {
	case drawn.Kind == "" || feature.Type.Sweep():
	case tooLarge == (drawn.Kind == limits.Shaft):
		outcome.Remedy = verdict.Rework
	default:
		outcome.Remedy = verdict.Scrap
	}
	return outcome
}

// judge concludes a feature that has all its readings.
func (f *Feature) judge() *event.Feature {
	if f.Plan.Type.Sweep() {
		value, shape := f.Swept()
		return &event.Feature{Outcome: judgeSize(f.Plan, value), Value: value.String(), Max: f.Plan.Limits.Max.String(), Shape: shape}
	}
	result := &event.Feature{Outcome: f.worstReading()}
	if !f.Plan.ShowsForm() {
		return result
	}
	if len(f.Plan.FormLimits) > 0 { // form is judged even where the size has no limits
		result.Outcome = verdict.Worst(result.Outcome, verdict.Outcome{Verdict: verdict.Pass})
	}
	measured := f.Grid().Measure(f.convention)
	result.Shape, result.Largest = measured.Shape, measured.Largest.String()
	f.judgeForm(result, measured.Deviations)
	return result
}

// judgeUnfinished returns the verdict that a feature gets if it is given up now: incomplete, or worse.
func (f *Feature) judgeUnfinished() *event.Feature {
	result := &event.Feature{Outcome: verdict.Worst(f.worstReading(), incomplete), Skipped: true}
	// More readings cannot shrink a spread, though they can tilt a straightness's line.
	if f.Plan.Type.Sweep() && !f.Plan.Type.EqualSteps() {
		if value, _ := f.Swept(); judgeSize(f.Plan, value).Verdict == verdict.Fail {
			result.Verdict = verdict.Fail
		}
	}
	if len(f.Plan.FormLimits) == 0 || f.pieceJudged {
		return result
	}
	// Nor can they shrink a form deviation. One that is still within its limit proves nothing, so it is left out.
	shown := f.Grid().Measure(f.convention).Deviations
	maps.DeleteFunc(shown, func(deviation form.Deviation, value size.Value) bool { return !f.exceeds(deviation, value) })
	if len(shown) > 0 {
		f.judgeForm(result, shown)
	}
	return result
}

// judgeForm adds form deviations to the verdict on a grid's sizes.
func (f *Feature) judgeForm(result *event.Feature, deviations map[form.Deviation]size.Value) {
	result.Convention, result.Form = f.convention, make(map[form.Deviation]string, len(deviations))
	for _, deviation := range form.Deviations {
		value, shown := deviations[deviation]
		if !shown {
			continue
		}
		result.Form[deviation] = value.String()
		if f.exceeds(deviation, value) {
			// The remedy stays that of the sizes, since reworking a surface gives it a new form too.
			result.Exceeded, result.Verdict = append(result.Exceeded, deviation), verdict.Fail
		}
	}
}

// failsAsWhole reports whether a verdict fails a sweep or a form, which no single reading shows.
func (f *Feature) failsAsWhole(result *event.Feature) bool {
	return len(result.Exceeded) > 0 || f.Plan.Type.Sweep() && result.Verdict == verdict.Fail
}

func (f *Feature) exceeds(deviation form.Deviation, value size.Value) bool {
	limit, limited := f.Plan.FormLimits[deviation]
	return limited && value.Cmp(limit) > 0
}

// Outcome returns the feature's verdict as it stands: until it is judged,
// incomplete or worse. A waived feature has none.
func (f *Feature) Outcome() verdict.Outcome { return f.resultSoFar().Outcome }

func (f *Feature) resultSoFar() *event.Feature {
	if f.Result != nil {
		return f.Result
	}
	if f.waived {
		return &event.Feature{}
	}
	return f.judgeUnfinished()
}

func (f *Feature) worstReading() (worst verdict.Outcome) {
	for _, cell := range f.Cells {
		if cell.Reading != nil {
			worst = verdict.Worst(worst, cell.Reading.Outcome)
		}
	}
	return worst
}

package bench

import (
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
func (f *Feature) judge(convention form.Convention) *event.Feature {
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
	measured := form.Grid{Directions: f.Plan.Directions, Diameters: f.Values()}.Measure(convention)
	result.Convention, result.Shape, result.Largest = convention, measured.Shape, measured.Largest.String()
	result.Form = make(map[form.Deviation]string, len(measured.Deviations))
	for _, deviation := range form.Deviations {
		value, shown := measured.Deviations[deviation]
		if !shown {
			continue
		}
		result.Form[deviation] = value.String()
		if limit, limited := f.Plan.FormLimits[deviation]; limited && value.Cmp(limit) > 0 {
			result.Exceeded = append(result.Exceeded, deviation)
			result.Outcome = verdict.Worst(result.Outcome, verdict.Outcome{Verdict: verdict.Fail})
		}
	}
	return result
}

// Outcome returns the feature's verdict as it stands: until it is judged,
// incomplete or worse.
func (f *Feature) Outcome() verdict.Outcome {
	if f.Result != nil {
		return f.Result.Outcome
	}
	// More readings cannot shrink a spread, though they can tilt a straightness's line.
	if f.Plan.Type.Sweep() && !f.Plan.Type.EqualSteps() {
		if value, _ := f.Swept(); judgeSize(f.Plan, value).Verdict == verdict.Fail {
			return verdict.Outcome{Verdict: verdict.Fail}
		}
	}
	return verdict.Worst(f.worstReading(), incomplete)
}

func (f *Feature) worstReading() (worst verdict.Outcome) {
	for _, cell := range f.Cells {
		if cell.Reading != nil {
			worst = verdict.Worst(worst, cell.Reading.Outcome)
		}
	}
	return worst
}

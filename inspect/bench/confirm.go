package bench

import (
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// Confirm accepts the reading that was held back for being far out.
func (b *Bench) Confirm(log *event.Batch) error {
	held, at := b.last, b.due()
	if held == nil || held.Aside != event.OtherStack && held.Aside != event.Implausible || at.feature == nil {
		return fault.New(fault.Conflict, "no reading is waiting to be confirmed")
	}
	reading := &event.Reading{Gauge: held.Gauge, Instrument: held.Instrument, Raw: held.Raw, Confirms: held.Seq}
	shown, err := shownIn(held)
	if at.feature.Plan.OtherUnit != "" {
		reading.Indication = held.Indication
		shown, err = at.feature.Plan.ParseOther(held.Value)
	}
	if err != nil {
		return err
	}
	b.measure(log, at, reading, shown)
	return nil
}

// holdBack sets a reading aside if it is more likely a mistake than a size, and reports whether it did.
func (b *Bench) holdBack(log *event.Batch, at place, reading *event.Reading, shown size.Value) bool {
	procedure, part, value := b.run.started.Verification, b.run.part, at.feature.sizeOf(shown)
	switch {
	case procedure != nil && !procedure.Plausible(part.Index(at.feature.Plan.ID), value):
		b.setAside(log, reading, shown, event.OtherStack)
	case part.Query > 0 && !at.written && farOut(at.feature.Plan, value, part.Query):
		explain(reading, at, shown, part.Query)
		b.setAside(log, reading, shown, event.Implausible)
	default:
		return false
	}
	return true
}

// farOut reports whether a size is more than so many tolerances outside its limits.
func farOut(feature *plan.Feature, value size.Value, tolerances int) bool {
	if !feature.HasTolerance() {
		return false
	}
	least, most := feature.Limits.Min.Steps(), feature.Limits.Max.Steps()
	return max(least-value.Steps(), value.Steps()-most) > (most-least)*int64(tolerances)
}

// explain gives an implausible reading its likely cause, if one fits.
func explain(reading *event.Reading, at place, shown size.Value, tolerances int) {
	if reading.PassesIn != size.None {
		reading.Likely = event.OtherUnit
		return
	}
	for i := range at.piece.Features {
		if other := &at.piece.Features[i]; other.Plan.OtherUnit == at.feature.Plan.OtherUnit && other.fits(shown) {
			reading.Likely, reading.Fits = event.OtherFeature, other.Plan.ID
			return
		}
	}
	// A gauge that was zeroed on the piece shows next to nothing. One that was not zeroed on its master shows the whole size.
	feature := at.feature.Plan
	whole := shown
	if feature.Master == nil {
		whole = shown.Add(feature.Limits.Nominal)
	}
	if feature.OtherUnit == "" && !farOut(feature, whole, tolerances) {
		reading.Likely = event.NotZeroed
	}
}

// fits reports whether what a gauge showed is a size between the feature's two limits.
func (f *Feature) fits(shown size.Value) bool {
	return f.Plan.HasTolerance() && f.unit().Measures(shown.Unit()) && f.Plan.Limits.Contains(f.sizeOf(shown))
}

// passesIn returns the unit in which a failing number would pass, which suggests that the gauge was left in the wrong one.
func (f *Feature) passesIn(shown size.Value) size.Unit {
	isLength := shown.Unit() == size.MM || shown.Unit() == size.Inch
	if !isLength || f.Plan.Type.Sweep() || judgeSize(f.Plan, f.sizeOf(shown)).Verdict != verdict.Fail {
		return size.None
	}
	other := size.Inch
	if shown.Unit() == size.Inch {
		other = size.MM
	}
	if meant, err := size.Parse(shown.String(), other); err != nil || judgeSize(f.Plan, f.sizeOf(meant)).Verdict != verdict.Pass {
		return size.None
	}
	return other
}

package plan

import (
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/form"
	"gaugebench/inspect/size"
)

// Warnings returns what the plan allows but its author is unlikely to want.
func (p *Part) Warnings() (warnings []error) {
	if ids := p.idsWhere((*Feature).limitsOnlyWhatJumps); ids != "" {
		warnings = append(warnings, fault.Invalidf(
			"%s: barrel or saddle is limited without taper or profile. Both are 0 until the middle passes an end, so a cone or a step passes", ids))
	}
	if ids := p.idsWhere((*Feature).lacksKind); ids != "" {
		warnings = append(warnings, fault.Invalidf(
			"%s: no kind is given, so a failure will be neither rework nor scrap. Say whether it is a shaft, a hole or neither", ids))
	}
	return warnings
}

// MissingGauges warns of each gauge that the plan names and that is not among those of a bench.
func (p *Part) MissingGauges(gauges []string) (warnings []error) {
	for i, feature := range p.Features {
		sameGauge := func(f *Feature) bool { return strings.EqualFold(f.Gauge, feature.Gauge) }
		if feature.Gauge != "" && !slices.ContainsFunc(gauges, feature.Takes) && !slices.ContainsFunc(p.Features[:i], sameGauge) {
			warnings = append(warnings, fault.New(fault.NotFound,
				"%s: the plan names the gauge %s, which this bench lacks. Connect it under that name, or type the readings",
				p.idsWhere(sameGauge), feature.Gauge))
		}
	}
	return warnings
}

// idsWhere lists the first few features that match.
func (p *Part) idsWhere(matches func(*Feature) bool) string {
	const most = 10
	var ids []string
	for _, feature := range p.Features {
		if matches(feature) {
			ids = append(ids, feature.ID)
		}
	}
	if len(ids) > most {
		ids = append(ids[:most], "…")
	}
	return strings.Join(ids, ", ")
}

func (f *Feature) limitsOnlyWhatJumps() bool {
	limited := func(deviation form.Deviation) bool { return f.FormLimits[deviation].Sign() > 0 }
	return (limited(form.Barrel) || limited(form.Saddle)) && !limited(form.Taper) && !limited(form.Profile)
}

// lacksKind is about lengths with two limits. An angle or a number with one limit is seldom a shaft or a hole.
func (f *Feature) lacksKind() bool {
	length := f.OtherUnit == "" && f.Limits.Max.Unit() != size.Degree
	return f.HasTolerance() && length && f.Limits.Kind == "" && !f.neitherKind
}

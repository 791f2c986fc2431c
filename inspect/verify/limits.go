package verify

import (
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// takeLimits takes them from a method as it applies to the item, and notes which were not the lab's own.
func (p *Procedure) takeLimits(m, own Method) error {
	item := &p.Item
	p.Standard, p.Limits, p.ReadTo = m.Standard, m.Limits, m.ReadTo
	if item.Kind == Indicator {
		p.HysteresisLimit = m.HysteresisLimit
	}
	if m.Standard != "" {
		p.FromStandard = slices.DeleteFunc(m.limited(), func(f Figure) bool { return slices.Contains(own.limited(), f) })
	}
	p.DefaultMPE = m.Standard == "" && len(m.MPE) > len(own.MPE) && item.MPE.Sign() == 0
	item.MPE = m.MPE.at(item.To)
	bands := m.MPE.Over(item.From, item.To)
	if len(bands) > 1 {
		p.MPEByLength = bands
	}
	byTurns := slices.ContainsFunc(turnSpans, func(span turnSpan) bool { return m.Limits[span.figure].Sign() > 0 })
	if byTurns {
		p.Turn = m.Turn
	}
	switch unlimited := len(m.MPE) == 0 && m.Limits[Span].Sign() == 0; {
	case m.Standard != "" && (unlimited || len(m.MPE) == 0 && item.Kind != Indicator):
		return p.errNoFigure()
	case unlimited && item.Kind == Indicator:
		return fault.Invalidf("give the greatest permissible span of the errors, or a standard")
	case unlimited:
		return fault.Invalidf("give the permissible error or a standard: only micrometers up to 100 mm have a default")
	case len(m.MPE) > 0 && bands == nil:
		end := m.MPE[len(m.MPE)-1].UpTo
		return fault.Invalidf("the permissible errors end before the range does, at %s", item.shown(end).WithUnit())
	case item.Kind == Indicator && m.HysteresisLimit.Sign() == 0:
		return errHysteresis()
	case byTurns && m.Turn.Sign() == 0:
		return fault.Invalidf("give the indicator's travel in one turn of its hand: it is known only for a graduation of 0.01 mm")
	case m.ReadTo.Sign() > 0 && (m.ReadTo.Cmp(item.Resolution) > 0 || m.ReadTo.Times(10).Cmp(item.Resolution) < 0):
		return errReadTo()
	}
	return nil
}

func (p *Procedure) errNoFigure() error {
	item, title := p.Item, p.Standard.Title()
	length, resolution := item.shown(item.To).WithUnit(), item.shown(item.Resolution).WithUnit()
	switch {
	case item.Kind == Micrometer:
		return fault.Invalidf("no figure of %s is built in for a range to %s: give the permissible error", title, length)
	case item.Kind == Indicator:
		return fault.Invalidf(
			"no figures of %s are built in for a range to %s and a graduation of %s: give the limits of the span and the hysteresis",
			title, length, resolution)
	case item.ResolutionAssumed:
		return fault.Invalidf("the limits of %s depend on the resolution: give it", title)
	}
	return fault.Invalidf(
		"the limits of %s are built in for resolutions of 0.1 and 0.05 mm, not %s: give the permissible error from your copy of it",
		title, resolution)
}

// takeFaces refuses a figure without a limit, which the certificate could only seem to have judged.
func (p *Procedure) takeFaces(faces Faces) error {
	for _, face := range faces.each() {
		switch {
		case face.found == nil:
		case !within(*face.found, worstFace):
			return fault.Invalidf("the flatness and the parallelism of the faces are from 0 to %s, not %s",
				worstFace.WithUnit(), face.found.WithUnit())
		case p.Limits[face.figure].Sign() == 0:
			return fault.Invalidf("give the limit %q too, or leave out what was found", face.figure)
		}
	}
	if faces.Flatness != nil {
		faces.Flatness = new(faces.Flatness.In(size.MM))
	}
	if faces.Parallelism != nil {
		faces.Parallelism = new(faces.Parallelism.In(size.MM))
	}
	p.Faces = faces
	return nil
}

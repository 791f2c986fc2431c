package words

import (
	"gaugebench/inspect/bench"
	"gaugebench/inspect/form"
	"gaugebench/inspect/register"
	"gaugebench/inspect/verdict"
	"gaugebench/inspect/verify"
	"gaugebench/ui/lang"
)

// Outcome words the verdict on a reading, a feature or a piece. A feature without limits has none.
func Outcome(l *lang.Language, o verdict.Outcome) string {
	switch {
	case o.Remedy == verdict.Rework:
		return l.T("Rework")
	case o.Remedy == verdict.Scrap:
		return l.T("Scrap")
	case o.Verdict == verdict.Pass:
		return l.T("Good")
	case o.Verdict == verdict.Fail:
		return l.T("Not good")
	case o.Verdict == verdict.Doubt:
		return l.T("Doubtful")
	case o.Verdict == verdict.Incomplete:
		return l.T("Incomplete")
	}
	return l.T("Not judged")
}

// Deviation names a way in which a cylinder is out of shape.
func Deviation(l *lang.Language, d form.Deviation) string {
	switch d {
	case form.Ovality:
		return l.T("Ovality")
	case form.Taper:
		return l.T("Taper")
	case form.Barrel:
		return l.T("Barrel")
	case form.Saddle:
		return l.T("Saddle")
	case form.Profile:
		return l.T("Profile")
	case form.Cylindricity:
		return l.T("Cylindricity")
	}
	return string(d)
}

// Convention says how form deviations follow from diameters.
func Convention(l *lang.Language, c form.Convention) string {
	if c == form.Diametral {
		return l.T("diametral: the whole difference of diameters")
	}
	return l.T("radial: half the difference of diameters")
}

// Instrument is Kind for all that the register holds.
func Instrument(l *lang.Language, kind register.Kind) string {
	switch kind {
	case register.BoreGauge:
		return l.T("Bore gauge")
	case register.Protractor:
		return l.T("Protractor")
	case register.Other:
		return l.T("Instrument")
	}
	return Kind(l, verify.Kind(kind))
}

// Status words where an instrument stands.
func Status(l *lang.Language, status register.Status) string {
	switch status {
	case register.Valid:
		return l.T("Valid")
	case register.DueSoon:
		return l.T("Due soon")
	case register.Overdue:
		return l.T("Overdue")
	case register.Failed:
		return l.T("Failed")
	case register.Retired:
		return l.T("Retired")
	case register.Unverified:
		return l.T("Not verified")
	}
	return string(status)
}

// Caution words a reason to distrust a reading.
func Caution(l *lang.Language, caution register.Caution) string {
	switch caution {
	case register.Caution(register.Failed):
		return l.T("Read with a failed instrument")
	case register.Caution(register.Retired):
		return l.T("Read with a retired instrument")
	case register.Caution(register.Overdue):
		return l.T("Read with an overdue instrument")
	case register.OutOfRange:
		return l.T("Read outside the instrument’s range")
	}
	return string(caution)
}

// Cautions words each with its instrument.
func Cautions(l *lang.Language, cautions []bench.Caution) (texts []string) {
	for _, caution := range cautions {
		texts = append(texts, Caution(l, caution.Reason)+" ("+caution.Instrument+")")
	}
	return texts
}

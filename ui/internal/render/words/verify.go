package words

import (
	"gaugebench/inspect/verdict"
	"gaugebench/inspect/verify"
	"gaugebench/ui/lang"
)

// Kind names a sort of instrument.
func Kind(l *lang.Language, kind verify.Kind) string {
	switch kind {
	case verify.Micrometer:
		return l.T("Micrometer")
	case verify.Caliper:
		return l.T("Caliper")
	case verify.Indicator:
		return l.T("Dial indicator")
	}
	return string(kind)
}

// Fitness words the verdict on an instrument. Only a pass is fit.
func Fitness(l *lang.Language, v verdict.Verdict) string {
	switch v {
	case verdict.Pass:
		return l.T("Fit for use")
	case verdict.Fail:
		return l.T("Not fit for use")
	}
	return l.T("Incomplete: fitness is not established")
}

// Point words the verdict on one point of a verification.
func Point(l *lang.Language, v verdict.Verdict) string {
	switch v {
	case verdict.Pass:
		return l.T("within")
	case verdict.Fail:
		return l.T("outside")
	}
	return l.T("not read")
}

// Direction names an indicator's travel. Other instruments have none.
func Direction(l *lang.Language, d verify.Direction) string {
	switch d {
	case verify.Up:
		return l.T("rising")
	case verify.Down:
		return l.T("falling")
	}
	return ""
}

// Source names a line of an uncertainty budget. A lab's own keeps its name.
func Source(l *lang.Language, name string) string {
	switch name {
	case verify.SourceBlocks:
		return l.T("Length of the gauge blocks")
	case verify.SourceDrift:
		return l.T("Drift of the gauge blocks")
	case verify.SourceResolution:
		return l.T("Resolution")
	case verify.SourceRepeatability:
		return l.T("Repeatability")
	case verify.SourceFaces:
		return l.T("Form of the measuring faces")
	case verify.SourceTemperature:
		return l.T("Temperature difference")
	}
	return name
}

// Distribution names how a source of uncertainty is spread.
func Distribution(l *lang.Language, d verify.Distribution) string {
	if d == verify.Normal {
		return l.T("normal")
	}
	return l.T("rectangular")
}

package words

import (
	"gaugebench/inspect/msa"
	"gaugebench/inspect/verdict"
	"gaugebench/ui/lang"
)

// StudyKind names a gauge study.
func StudyKind(l *lang.Language, kind msa.Kind) string {
	if kind == msa.Type1 {
		return l.T("Type 1 gauge study")
	}
	return l.T("Gauge R&R study")
}

// StudyVerdict words what a study says of a gauge.
func StudyVerdict(l *lang.Language, v verdict.Verdict) string {
	switch v {
	case verdict.Pass:
		return l.T("The gauge is acceptable")
	case verdict.Doubt:
		return l.T("The gauge is conditionally acceptable")
	case verdict.Fail:
		return l.T("The gauge is not acceptable")
	}
	return l.T("Incomplete: the gauge is not judged")
}

// StudySource names a source of variation.
func StudySource(l *lang.Language, source msa.Source) string {
	switch source {
	case msa.SourceParts:
		return l.T("Between parts")
	case msa.SourceAppraisers:
		return l.T("Between appraisers")
	case msa.SourceInteraction:
		return l.T("Interaction")
	}
	return l.T("Repeatability")
}

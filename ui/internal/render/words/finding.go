package words

import (
	"gaugebench/inspect/bench"
	"gaugebench/inspect/plan"
	"gaugebench/ui/lang"
)

// Cause words a finding in a few words, to follow the name of its feature.
func Cause(l *lang.Language, t plan.Type, finding bench.Finding) string {
	switch finding.Cause {
	case bench.TooSmall:
		return l.T("too small")
	case bench.TooLarge:
		return l.T("too large")
	case bench.OverLimit:
		return l.T("over the limit")
	case bench.InGuardBand:
		return l.T("near a limit")
	case bench.BadAnswer:
		return badAnswer(l, t)
	case bench.NotMeasured, bench.TermMissing:
		return l.T("not measured")
	case bench.TooFewPoints, bench.NotEnded:
		return l.T("not finished")
	case bench.FormExceeded:
		return Deviation(l, finding.Deviation)
	}
	return string(finding.Cause)
}

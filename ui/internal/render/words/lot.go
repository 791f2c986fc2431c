package words

import (
	"strings"

	"gaugebench/inspect/sampling"
	"gaugebench/ui/lang"
)

// SamplingPlan names a plan's table and gives its numbers. The zero Plan has no words.
func SamplingPlan(l *lang.Language, p sampling.Plan) string {
	switch {
	case p.Sample == 0:
		return ""
	case p.Scheme == sampling.Z14:
		return l.T("ANSI Z1.4, level %s, AQL %s, %s: letter %s, sample %d, Ac %d, Re %d",
			p.Level, l.Number(p.AQL), Inspection(l, p.Inspection), p.Letter, p.Sample, p.Ac, p.Re)
	case p.Scheme == sampling.C0:
		return l.T("c = 0, AQL %s: sample %d, Ac %d, Re %d", l.Number(p.AQL), p.Sample, p.Ac, p.Re)
	}
	return l.T("Fixed sample %d, Ac %d, Re %d", p.Sample, p.Ac, p.Re)
}

// Inspection words how strictly a part is sampled, in small letters. An empty one is normal.
func Inspection(l *lang.Language, i sampling.Inspection) string {
	switch i {
	case sampling.Normal, "":
		return l.T("normal inspection")
	case sampling.Tightened:
		return l.T("tightened inspection")
	case sampling.Reduced:
		return l.T("reduced inspection")
	}
	return string(i)
}

// LotResult words what a lot's sample says, which is not yet anyone's decision. A lot without a sample has no words.
func LotResult(l *lang.Language, result string) string {
	switch result {
	case "open":
		return l.T("Sample not finished")
	case "accept":
		return l.T("Sample passed")
	case "reject":
		return l.T("Sample failed")
	}
	return result
}

// Decision words what a person decided about a lot.
func Decision(l *lang.Language, decision string) string {
	switch decision {
	case "":
		return l.T("Not decided")
	case "accept":
		return l.T("Lot accepted")
	case "reject":
		return l.T("Lot rejected")
	case "hold":
		return l.T("Lot on hold")
	}
	return decision
}

// Uncounted names a lot's bad pieces that its sample does not count. It is empty if there are none.
func Uncounted(l *lang.Language, failing, failedLater int) string {
	var texts []string
	if failing > 0 {
		texts = append(texts, l.T("Pieces that have failed, and count only once they are finished: %d.", failing))
	}
	if failedLater > 0 {
		texts = append(texts, l.T("Pieces that the sample counts as good, and that failed a later inspection: %d.", failedLater))
	}
	return strings.Join(texts, " ")
}

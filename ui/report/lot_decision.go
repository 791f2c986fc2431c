package report

import (
	"cmp"
	"strings"

	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
)

// decisionMarks are the signs and colours of the decisions. Any other state is a warning.
var decisionMarks = map[string]verdict.Verdict{store.LotAccept: verdict.Pass, store.LotReject: verdict.Fail}

// decision states what the sample says and what a person decided. A decision that the sample does not bear out never looks plain.
func (r *LotRecord) decision(out layout) {
	l, lot, decided := r.l, r.lot, r.lot.Decided
	var fields []pdf.Field
	if lot.Sample > 0 {
		counts := l.T("Pieces that passed or failed: %d. Nonconforming: %d.", lot.Sampled, lot.Nonconforming)
		fields = append(fields, pdf.Field{Label: l.T("Result"), Value: words.LotResult(l, lot.Result) + ". " + counts})
	}
	if decided == nil {
		out.Fields(fields...)
		out.Conclusion(verdict.Doubt, l.T("No decision has been made on this lot."))
		return
	}
	when := timeOf(decided)
	fields = append(fields, pdf.Field{Label: l.T("Decided by"), Value: r.decider() + ", " + minute(when) + when.Format(" -07:00")})
	if decided.Reason != "" {
		fields = append(fields, pdf.Field{Label: l.T("Reason"), Value: decided.Reason})
	}
	out.Fields(fields...)
	mark, texts := cmp.Or(decisionMarks[decided.Decision], verdict.Doubt), []string{words.Decision(l, decided.Decision)}
	then := store.Lot{Plan: lot.Plan, Result: decided.Result}
	if then.Against(decided.Decision) {
		texts = append(texts, l.T("This decision goes against the sample: %s.", strings.ToLower(words.LotResult(l, decided.Result))))
	}
	if lot.Outdated() {
		texts = append(texts, l.T("The result has changed since the decision. Then: %s. Now: %s.",
			strings.ToLower(words.LotResult(l, decided.Result)), strings.ToLower(words.LotResult(l, lot.Result))))
	}
	if (len(texts) > 1 || lot.Undermined()) && mark == verdict.Pass {
		mark = verdict.Doubt
	}
	out.Conclusion(mark, strings.Join(texts, "\n"))
}

func (r *LotRecord) decider() string {
	return cmp.Or(r.lot.Decided.By, r.lot.Decided.Name, r.l.T("not recorded"))
}

// signatures names nobody as having approved a lot that was not accepted.
func (r *LotRecord) signatures(out layout) {
	names, _ := r.operators()
	approved := pdf.Field{Label: r.l.T("Approved by")}
	if decided := r.lot.Decided; decided != nil {
		approved.Value = cmp.Or(decided.By, decided.Name)
		if decided.Decision != store.LotAccept {
			approved.Label = r.l.T("Decided by")
		}
	}
	out.Signatures(pdf.Field{Label: r.l.T("Inspected by"), Value: strings.Join(names, ", ")}, approved)
}

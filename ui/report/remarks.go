package report

import (
	"slices"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// remarks returns a sentence for each way in which an inspection was not a plain one.
func (in *Inspection) remarks(l *lang.Language) (texts []string) {
	piece := in.Piece
	if piece.Reinspects != 0 {
		texts = append(texts, l.T("This is a repeated inspection. The earlier verdict is event %d of the journal.", piece.Reinspects))
	}
	if carried := labelsOf(piece, (*bench.Feature).Carried); carried != nil {
		texts = append(texts, l.T("Carried over from the earlier inspection: %s.", strings.Join(carried, "; ")))
	}
	if waived := labelsOf(piece, (*bench.Feature).Waived); waived != nil {
		texts = append(texts, l.T("Not due on this piece: %s.", strings.Join(waived, "; ")))
	}
	return append(texts, in.interventions(l)...)
}

// interventions words what the inspector did that the values do not show.
func (in *Inspection) interventions(l *lang.Language) (texts []string) {
	if in.Piece.Ended != nil {
		texts = append(texts, l.T("The inspection was ended early."))
	}
	var before *event.Undo
	for _, withdrawn := range in.Piece.Remeasured {
		undo := withdrawn.Undo
		if sameSweep := before != nil && undo.Point > 0 && undo.Seq == before.Seq+1 && undo.Feature == before.Feature; !sameSweep {
			texts = append(texts, in.withdrawal(l, withdrawn))
		}
		before = undo
	}
	return texts
}

func (in *Inspection) withdrawal(l *lang.Language, withdrawn bench.Withdrawal) string {
	reading, undo := withdrawn.Reading, withdrawn.Undo
	feature := &in.Piece.Features[in.Part.Index(reading.Feature)]
	what, cells, earlier := feature.Plan.Label(), feature.Cells, ""
	if asked := feature.Plan; asked.Type.Grid() {
		cell := asked.Cell(reading.Section, reading.Direction)
		what, cells, earlier = cellLabel(asked, cell), cells[cell:cell+1], l.T("The withdrawn reading: %s.", wordReading(l, asked, reading))
	}
	done, reason := l.T("Withdrawn, and not measured again: %s.", what), l.T("No reason was given.")
	if slices.ContainsFunc(cells, func(c bench.Cell) bool { return c.Reading != nil && c.Reading.Seq > undo.Seq }) {
		done = l.T("Measured again: %s.", what)
	}
	if undo.Reason != "" {
		reason = l.T("Reason: %s", undo.Reason)
	}
	return joined(" ", done, earlier, in.voidedFailure(l, undo), reason)
}

func wordReading(l *lang.Language, feature *plan.Feature, reading *event.Reading) string {
	switch {
	case feature.Type.Attribute():
		return words.Answer(l, reading.Value)
	case reading.Verdict == verdict.Fail:
		return l.Number(reading.Value) + " (" + strings.ToLower(words.Outcome(l, reading.Outcome)) + ")"
	}
	return l.Number(reading.Value)
}

// voidedFailure words what had failed in a sweep or in a form, which no single reading shows. It is empty if nothing had.
func (in *Inspection) voidedFailure(l *lang.Language, undo *event.Undo) string {
	for _, e := range in.Events {
		result, isResult := e.Event.(*event.Feature)
		if !isResult || e.Undone != undo.Seq || result.Feature != undo.Feature || result.Verdict != verdict.Fail {
			continue
		}
		figures := l.Number(result.Value)
		for _, deviation := range result.Exceeded {
			figures = joined(", ", figures, strings.ToLower(words.Deviation(l, deviation))+" "+l.Number(result.Form[deviation]))
		}
		if figures != "" {
			return l.T("The failed result: %s.", figures)
		}
	}
	return ""
}

func labelsOf(piece *bench.Piece, keep func(*bench.Feature) bool) (labels []string) {
	for i := range piece.Features {
		if feature := &piece.Features[i]; keep(feature) {
			labels = append(labels, feature.Plan.Label())
		}
	}
	return labels
}

package report

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// Inspection is a piece with all that its reports print.
type Inspection struct {
	store.PieceRecord
	register []register.Standing
}

// InspectionOf reads a piece, judged or not, and the register as it is now.
func InspectionOf(ctx context.Context, journal *store.Journal, run int64, ordinal int) (*Inspection, error) {
	record, err := journal.Piece(ctx, run, ordinal)
	if err != nil {
		return nil, err
	}
	instruments, err := journal.Instruments(ctx)
	return &Inspection{record, instruments}, err
}

// VerificationOf reads a verification that stands.
func VerificationOf(ctx context.Context, journal *store.Journal, seq int64) (*Verification, error) {
	found, run, err := journal.Verification(ctx, seq)
	if err != nil {
		return nil, err
	}
	v := &Verification{Number: fmt.Sprint(seq), Date: timeOf(found), Operator: run.Operator, Procedure: run.Verification, Result: found.Result}
	if notBefore, err := time.Parse(time.RFC3339, found.NotBefore); err == nil {
		v.NotBefore = notBefore.Local()
	}
	return v, nil
}

// StudyOf reads a gauge study that stands.
func StudyOf(ctx context.Context, journal *store.Journal, seq int64) (GaugeStudy, error) {
	found, run, err := journal.Study(ctx, seq)
	if err != nil {
		return GaugeStudy{}, err
	}
	return GaugeStudy{Number: fmt.Sprint(seq), Date: timeOf(found), Study: run.Study, Result: found.Result}, nil
}

func (in *Inspection) number() string { return fmt.Sprintf("%d-%d", in.Run.Seq, in.Piece.Ordinal) }

// measured returns when the piece was judged, or else last worked on.
func (in *Inspection) measured() time.Time {
	if in.Piece.Result != nil {
		return timeOf(in.Piece.Result)
	}
	return timeOf(in.Events[len(in.Events)-1].Event)
}

func (in *Inspection) features(keep func(*plan.Feature) bool) (kept []*bench.Feature) {
	for i := range in.Piece.Features {
		if feature := &in.Piece.Features[i]; keep(feature.Plan) {
			kept = append(kept, feature)
		}
	}
	return kept
}

// brief prints a figure for a narrow column: an angle loses its empty minutes and seconds.
func brief(l *lang.Language, v size.Value) string {
	return l.Number(strings.TrimSuffix(strings.TrimSuffix(v.String(), `00"`), "00'"))
}

// timeOf returns when an event happened, in the lab's time zone.
func timeOf(e event.Event) time.Time {
	t, _ := time.Parse(time.RFC3339, e.Head().Time) // the journal wrote it
	return t.Local()
}

func minute(t time.Time) string { return t.Format("2006-01-02\u00a015:04") }

func partName(l *lang.Language, part *plan.Part) string {
	name := part.ID
	if part.Name != "" {
		name = part.Name + " (" + part.ID + ")"
	}
	if part.Revision != "" {
		name = l.T("%s, revision %s", name, part.Revision)
	}
	return name
}

func outcomeCell(l *lang.Language, o verdict.Outcome) pdf.Cell {
	return pdf.Cell{Text: words.Outcome(l, o), Verdict: o.Verdict}
}

// featureOutcome tells a feature that is not due on a piece from one that has no limits. Neither has a verdict.
func featureOutcome(l *lang.Language, feature *bench.Feature) pdf.Cell {
	if feature.Waived() {
		return pdf.Cell{Text: l.T("Not due")}
	}
	return outcomeCell(l, feature.Outcome())
}

// marking leaves good values plain, so that the others stand out.
func marking(v verdict.Verdict) verdict.Verdict {
	if v == verdict.Pass {
		return ""
	}
	return v
}

// sizeCell is empty where there is no reading.
func sizeCell(l *lang.Language, cell bench.Cell) pdf.Cell {
	if cell.Reading == nil {
		return pdf.Cell{}
	}
	return pdf.Cell{Text: l.Number(cell.Value), Verdict: marking(cell.Reading.Verdict)}
}

// extent prints the smallest and the largest of some values, or nothing for none.
func extent(l *lang.Language, values []size.Value) string {
	if len(values) == 0 {
		return ""
	}
	low, high := slices.MinFunc(values, size.Value.Cmp), slices.MaxFunc(values, size.Value.Cmp)
	if low.Cmp(high) == 0 {
		return l.Number(low)
	}
	return l.Number(low) + "\u00a0… " + l.Number(high)
}

func limitsOf(l *lang.Language, feature *plan.Feature) string {
	switch {
	case feature.NoMin && feature.NoMax:
		return "–"
	case feature.NoMin || feature.Type.Sweep():
		return "≤\u00a0" + l.Number(feature.Limits.Max)
	case feature.NoMax:
		return "≥\u00a0" + l.Number(feature.Limits.Min)
	}
	return extent(l, []size.Value{feature.Limits.Min, feature.Limits.Max})
}

func centred(least float64, titles ...string) []pdf.Column {
	columns := make([]pdf.Column, len(titles))
	for i, title := range titles {
		columns[i] = pdf.Column{Title: title, Align: pdf.Centre, Least: least}
	}
	return columns
}

package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// maxFlawed is how many features a piece's line names.
const maxFlawed = 3

// Lot writes the report on the judged pieces that a filter chooses. It writes
// nothing if there are none, or more than one report may list.
func Lot(ctx context.Context, w io.Writer, l *lang.Language, journal *store.Journal, filter store.Filter) error {
	// Counting reads no event, so the refusal is quick.
	count, err := journal.Count(ctx, filter, maxInspections)
	if err != nil {
		return err
	}
	if !count.All {
		return fault.New(fault.TooLarge, "a lot report lists at most %d pieces, and more match: narrow the search by lot or by date", maxInspections)
	}
	r := searchReport{lotSummary: newLotSummary(l, journal), ranges: map[*lotPlan][]featureRange{}}
	if err := journal.EachPiece(ctx, filter, func(record store.PieceRecord) error { return r.add(ctx, record) }); err != nil {
		return err
	}
	if len(r.inspections) == 0 {
		return nothingToReport()
	}

	title, last := l.T("Lot report"), r.inspections[len(r.inspections)-1].result
	r.Document = pdf.New(l, pdf.Setup{
		Title: title, Number: filter.Lot, Footer: l.T("Up to event %d of the journal", last.Seq), Date: timeOf(last),
		Landscape: r.revised() != nil || r.scattered(), // upright, the list has no room for another column
	})
	r.Title(title)
	r.scope(filter)
	if filter.Verdict == "" {
		r.yields(r)
	} else {
		r.Heading(l.T("Pieces: %d", len(r.pieces)))
		r.Note(l.T("These pieces were chosen by their verdict, so they give no yield."))
	}
	r.warn(r)
	r.commonestFaults(r)
	for _, judgedBy := range r.plans {
		r.sizes(judgedBy)
	}
	r.Signatures(pdf.Field{Label: l.T("Inspected by")}, pdf.Field{Label: l.T("Approved by")})
	r.list()
	return r.Write(w)
}

type searchReport struct {
	*pdf.Document
	*lotSummary
	ranges map[*lotPlan][]featureRange
}

type featureRange struct {
	ends             []size.Value // none, or the smallest and the largest
	measured, failed pieceSet
}

func (r searchReport) add(ctx context.Context, record store.PieceRecord) error {
	line, err := r.lotSummary.add(ctx, record)
	if err != nil {
		return err
	}
	for len(r.ranges[line.plan]) < len(record.Part.Features) {
		r.ranges[line.plan] = append(r.ranges[line.plan], featureRange{measured: pieceSet{}, failed: pieceSet{}})
	}
	for i := range record.Piece.Features {
		r.ranges[line.plan][i].add(line.piece, &record.Piece.Features[i])
	}
	return nil
}

func (r *featureRange) add(piece *workpiece, feature *bench.Feature) {
	if len(feature.Values()) > 0 {
		r.measured[piece] = true
	}
	if feature.Outcome().Verdict == verdict.Fail {
		r.failed[piece] = true
	}
	if values := append(feature.Sizes(), r.ends...); len(values) > 0 {
		r.ends = []size.Value{slices.MinFunc(values, size.Value.Cmp), slices.MaxFunc(values, size.Value.Cmp)}
	}
}

// scattered reports whether the pieces come from more than one bench.
func (r searchReport) scattered() bool {
	return slices.ContainsFunc(r.inspections, func(line *inspected) bool { return line.run.Place() != r.inspections[0].run.Place() })
}

// scope states every condition of the filter: a yield means nothing without them.
func (r searchReport) scope(filter store.Filter) {
	l := r.l
	var run, outcome string
	if filter.Run != 0 {
		run = fmt.Sprint(filter.Run)
	}
	if filter.Verdict != "" { // which is a verdict or a remedy
		outcome = words.Outcome(l, verdict.Outcome{Verdict: verdict.Verdict(filter.Verdict), Remedy: verdict.Remedy(filter.Verdict)})
	}
	var conditions []string
	for _, c := range [][2]string{
		{l.T("Part"), filter.Part}, {l.T("Lot"), filter.Lot}, {l.T("Piece"), filter.Piece}, {l.T("Operator"), filter.Operator},
		{l.T("Node"), filter.Node}, {l.T("Bench"), filter.Bench}, {l.T("Instrument"), filter.Instrument},
		{l.T("Verdict"), outcome}, {l.T("Run"), run},
		{l.T("First day"), string(filter.From)}, {l.T("Last day"), string(filter.To)},
	} {
		if c[1] != "" {
			conditions = append(conditions, c[0]+": "+c[1])
		}
	}
	if filter.Partial {
		conditions = append(conditions, l.T("Part of a name is enough"))
	}
	r.Fields(
		pdf.Field{Label: l.T("Selection"), Value: cmp.Or(strings.Join(conditions, "\n"), l.T("The whole journal"))},
		pdf.Field{Label: l.T("Period"), Value: periodOf(r.inspections)},
	)
	r.noteRevised(r)
}

func (r searchReport) sizes(judgedBy *lotPlan) {
	l := r.l
	table := pdf.Table{Columns: []pdf.Column{
		{Title: l.T("Feature")}, {Title: l.T("As drawn")}, {Title: l.T("Limits")}, figures(l.T("Smallest")), figures(l.T("Largest")),
		figures(l.T("Pieces")), figures(l.T("Not good")),
	}}
	for i, found := range r.ranges[judgedBy] {
		feature, ends := judgedBy.part.Features[i], pdf.Cells(absent, absent)
		for i, end := range found.ends {
			ends[i] = r.end(feature, end)
		}
		table.Rows = append(table.Rows, slices.Concat(
			pdf.Cells(feature.Label(), words.Drawn(l, feature), limitsOf(l, feature)),
			ends, pdf.Cells(strconv.Itoa(len(found.measured)), strconv.Itoa(len(found.failed)))))
	}
	r.Heading(judgedBy.title(l))
	r.Table(table)
}

// end prints an end of a feature's range, marked if it is outside the limits.
func (r searchReport) end(feature *plan.Feature, value size.Value) pdf.Cell {
	if feature.Limits.Contains(value) {
		return pdf.Cell{Text: r.l.Number(value)}
	}
	return pdf.Cell{Text: r.l.Number(value), Verdict: verdict.Fail}
}

// list has a column of revisions, and one of benches, only where they tell pieces apart.
func (r searchReport) list() {
	l := r.l
	revised, scattered := r.revised() != nil, r.scattered()
	line := func(date, part, revision, lot, bench string, rest ...string) []string {
		texts := []string{date, part}
		if revised {
			texts = append(texts, revision)
		}
		texts = append(texts, lot)
		if scattered {
			texts = append(texts, bench)
		}
		return append(texts, rest...)
	}
	var table pdf.Table
	titles := line(l.T("Date"), l.T("Part"), l.T("Revision"), l.T("Lot"), l.T("Bench"),
		l.T("Piece"), l.T("Operator"), l.T("Verdict"), l.T("Features not passed"))
	for _, title := range titles {
		table.Columns = append(table.Columns, pdf.Column{Title: title})
	}
	for _, piece := range r.inspections {
		flawed := piece.flawed
		if len(flawed) > maxFlawed {
			flawed = append(flawed[:maxFlawed], "…")
		}
		run, revision := piece.run, cmp.Or(piece.plan.part.Revision, absent)+numbered(piece.plan.variant)
		row := pdf.Cells(line(minute(timeOf(piece.result)), run.Part, revision, run.Lot, run.Place(), piece.name(), piece.operator)...)
		judged := outcomeCell(l, piece.result.Outcome)
		if caution := piece.result.Caution; caution != "" {
			judged.Text += "\n" + words.Caution(l, caution)
			if judged.Verdict != verdict.Fail {
				judged.Verdict = verdict.Doubt // for its mark
			}
		}
		table.Rows = append(table.Rows, append(row, judged, pdf.Cell{Text: strings.Join(flawed, "; ")}))
	}
	r.Heading(l.T("List of pieces"))
	r.Table(table)
	if slices.ContainsFunc(r.inspections, func(line *inspected) bool { return line.repeats }) {
		r.Note(reinspectedSign + " " + l.T("re-inspection"))
	}
}

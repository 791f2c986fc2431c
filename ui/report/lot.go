package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

const (
	maxLotPieces = 5000
	maxFaults    = 10
	maxFlawed    = 3 // features named in a piece's line
)

// Lot writes the report on the judged pieces that a filter chooses. It writes
// nothing if there are none, or more than one report may list.
func Lot(ctx context.Context, w io.Writer, l *lang.Language, journal *store.Journal, filter store.Filter) error {
	// Counting reads no event, so the refusal is quick.
	count, err := journal.Count(ctx, filter, maxLotPieces)
	if err != nil {
		return err
	}
	if !count.All {
		return fault.New(fault.TooLarge, "a lot report lists at most %d pieces, and more match: narrow the search by lot or by date", maxLotPieces)
	}
	r := lotReport{lotSummary: lotSummary{l: l, outcomes: map[verdict.Outcome]int{}, faults: map[defect]int{}, cautions: map[string]int{}}}
	err = journal.EachPiece(ctx, filter, func(record store.PieceRecord) error {
		r.add(record)
		return nil
	})
	if err != nil {
		return err
	}
	if len(r.pieces) == 0 {
		return nothingToReport()
	}

	title, last := l.T("Lot report"), r.pieces[len(r.pieces)-1].result
	r.Document = pdf.New(l, pdf.Setup{
		Title: title, Number: filter.Lot, Footer: l.T("Up to event %d of the journal", last.Seq), Date: timeOf(last),
		Landscape: r.revised() != nil || r.scattered(), // upright, the list has no room for another column
	})
	r.Title(title)
	r.scope(filter)
	r.counts()
	for _, caution := range slices.Sorted(maps.Keys(r.cautions)) {
		r.Conclusion(verdict.Doubt, caution+". "+l.T("Pieces: %d", r.cautions[caution]))
	}
	r.commonestFaults()
	for _, part := range r.parts {
		r.ranges(part)
	}
	r.Signatures(pdf.Field{Label: l.T("Inspected by")}, pdf.Field{Label: l.T("Approved by")})
	r.list()
	return r.Write(w)
}

type lotReport struct {
	*pdf.Document
	lotSummary
}

// scope states every condition of the filter: a yield means nothing without them.
func (r lotReport) scope(filter store.Filter) {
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
		{l.T("Node"), filter.Node}, {l.T("Bench"), filter.Bench}, {l.T("Instrument"), filter.Instrument}, {l.T("Verdict"), outcome}, {l.T("Run"), run},
		{l.T("First day"), string(filter.From)}, {l.T("Last day"), string(filter.To)},
	} {
		if c[1] != "" {
			conditions = append(conditions, c[0]+": "+c[1])
		}
	}
	first, last := timeOf(r.pieces[0].result), timeOf(r.pieces[len(r.pieces)-1].result)
	r.Fields(
		pdf.Field{Label: l.T("Selection"), Value: cmp.Or(strings.Join(conditions, "\n"), l.T("The whole journal"))},
		pdf.Field{Label: l.T("Period"), Value: minute(first) + " … " + minute(last) + last.Format(" -07:00")},
	)
	if revised := r.revised(); revised != nil {
		r.Note(l.T("Judged by more than one plan: %s. The yield and the faults cover all the plans; each has its own table of sizes.", strings.Join(revised, ", ")))
	}
}

func (r lotReport) counts() {
	l := r.l
	table := pdf.Table{Columns: []pdf.Column{{Title: l.T("Verdict")}, figures(l.T("Pieces")), figures("%")}}
	for _, outcome := range []verdict.Outcome{
		{Verdict: verdict.Pass}, {Verdict: verdict.Fail, Remedy: verdict.Rework}, {Verdict: verdict.Fail, Remedy: verdict.Scrap},
		{Verdict: verdict.Fail}, {Verdict: verdict.Doubt}, {Verdict: verdict.Incomplete}, {},
	} {
		if n := r.outcomes[outcome]; n > 0 {
			name := outcomeCell(l, outcome)
			if outcome == (verdict.Outcome{Verdict: verdict.Fail}) { // lest it be read as the sum of the two above
				name.Text = l.T("Not good, remedy unknown")
			}
			table.Rows = append(table.Rows, []pdf.Cell{name, {Text: strconv.Itoa(n)}, {Text: r.percent(n)}})
		}
	}
	table.Rows = append(table.Rows, []pdf.Cell{{Text: l.T("In all"), Bold: true}, {Text: strconv.Itoa(len(r.pieces)), Bold: true}})
	r.Heading(l.T("Yield: %s %%", r.percent(r.outcomes[verdict.Outcome{Verdict: verdict.Pass}])))
	r.Table(table)
	if r.repeated > 0 {
		r.Note(l.T("A piece counts once for each inspection. Repeated inspections: %d.", r.repeated))
	}
}

// percent rounds to a tenth, but never to none or to all.
func (r lotReport) percent(n int) string {
	all := len(r.pieces)
	tenths := (2000*n + all) / (2 * all)
	if n > 0 && n < all {
		tenths = min(max(tenths, 1), 999)
	}
	return r.l.Number(fmt.Sprintf("%d.%d", tenths/10, tenths%10))
}

func (r lotReport) commonestFaults() {
	if len(r.faults) == 0 {
		return
	}
	l := r.l
	defects := slices.SortedFunc(maps.Keys(r.faults), func(a, b defect) int {
		return cmp.Or(r.faults[b]-r.faults[a], cmp.Compare(a.part, b.part), cmp.Compare(a.feature, b.feature), cmp.Compare(a.cause, b.cause))
	})
	table := pdf.Table{Columns: []pdf.Column{{Title: l.T("Part")}, {Title: l.T("Feature")}, {Title: l.T("Fault")}, figures(l.T("Pieces")), figures("%")}}
	for _, d := range defects[:min(len(defects), maxFaults)] {
		table.Rows = append(table.Rows, pdf.Cells(d.part, d.feature, d.cause, strconv.Itoa(r.faults[d]), r.percent(r.faults[d])))
	}
	r.Heading(l.T("Commonest faults"))
	r.Table(table)
}

func (r lotReport) ranges(part *partRanges) {
	l := r.l
	table := pdf.Table{Columns: []pdf.Column{
		{Title: l.T("Feature")}, {Title: l.T("As drawn")}, {Title: l.T("Limits")}, figures(l.T("Smallest")), figures(l.T("Largest")),
		figures(l.T("Pieces")), figures(l.T("Not good")),
	}}
	for _, feature := range part.features {
		ends := pdf.Cells(absent, absent)
		for i, end := range feature.ends {
			ends[i] = r.end(feature, end)
		}
		table.Rows = append(table.Rows, slices.Concat(
			pdf.Cells(feature.Label(), words.Drawn(l, feature.Feature), limitsOf(l, feature.Feature)),
			ends, pdf.Cells(strconv.Itoa(feature.measured), strconv.Itoa(feature.failed))))
	}
	r.Heading(partName(l, part.part) + part.suffix() + ", " + l.Unit(part.part.Unit))
	r.Table(table)
}

// end prints an end of a feature's range, marked if it is outside the limits.
func (r lotReport) end(feature *featureRange, value size.Value) pdf.Cell {
	if feature.Limits.Contains(value) {
		return pdf.Cell{Text: r.l.Number(value)}
	}
	return pdf.Cell{Text: r.l.Number(value), Verdict: verdict.Fail}
}

// list has a column of revisions, and one of benches, only where they tell pieces apart.
func (r lotReport) list() {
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
	for _, title := range line(l.T("Date"), l.T("Part"), l.T("Revision"), l.T("Lot"), l.T("Bench"), l.T("Piece"), l.T("Operator"), l.T("Verdict"), l.T("Features not passed")) {
		table.Columns = append(table.Columns, pdf.Column{Title: title})
	}
	for _, piece := range r.pieces {
		flawed := piece.flawed
		if len(flawed) > maxFlawed {
			flawed = append(flawed[:maxFlawed], "…")
		}
		run, revision := piece.run, cmp.Or(piece.plan.part.Revision, absent)+piece.plan.suffix()
		row := pdf.Cells(line(minute(timeOf(piece.result)), run.Part, revision, run.Lot, run.Place(), piece.result.Piece, run.Operator)...)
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
}

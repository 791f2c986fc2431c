package report

import (
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/store/export"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// maxFirstArticles is the most forms in one report. A form is of one piece.
const maxFirstArticles = 50

// characteristic is a line of AS9102 form 3. The fields that it lacks are left for the inspector.
type characteristic struct {
	number, location, requirement string
	result                        *size.Value // nil for a limit gauge, or if not measured
	tooling, instruments          string
	outcome                       verdict.Outcome
}

// The fields are numbered as in revision C.
func firstArticleHead(l *lang.Language, in *Inspection) []pdf.Field {
	return []pdf.Field{
		{Label: "1. " + l.T("Part number"), Value: in.Part.ID},
		{Label: "2. " + l.T("Part name"), Value: in.Part.Name},
		{Label: "3. " + l.T("Serial number"), Value: in.Piece.Name},
		{Label: "4. " + l.T("FAIR identifier"), Value: in.number()},
	}
}

func firstArticleColumns(l *lang.Language) []string {
	return []string{
		"5. " + l.T("Char. no."), "6. " + l.T("Reference location"), "7. " + l.T("Characteristic designator"),
		"8. " + l.T("Requirement"), "9. " + l.T("Results"), "10. " + l.T("Designed / qualified tooling"),
		"11. " + l.T("Nonconformance number"), "12. " + l.T("Additional data / comments"),
	}
}

// firstArticleNote names the bench if the report covers several, since each numbers its pieces from 1.
func firstArticleNote(l *lang.Language, in *Inspection, all []*Inspection) string {
	place := ""
	if slices.ContainsFunc(all, func(other *Inspection) bool { return other.Run.Place() != in.Run.Place() }) {
		place = l.T("Bench %s", in.Run.Place())
	}
	facts := []string{partName(l, in.Part), in.Run.Lot, place, in.Run.Operator, minute(in.measured()), words.Outcome(l, in.outcome())}
	return joined("; ", append(facts, words.Cautions(l, in.Piece.Cautions())...)...)
}

func joined(separator string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), separator)
}

// characteristics lists each cell, each sweep, each closing link and each limited form deviation, measured or not.
func (in *Inspection) characteristics(l *lang.Language) (all []characteristic) {
	for i := range in.Piece.Features {
		feature := &in.Piece.Features[i]
		var means []string
		for _, m := range in.instrumentsOf(feature) {
			means = append(means, m.describe(l).name)
		}
		lines, cautions := linesOf(l, feature), strings.Join(words.Cautions(l, feature.Cautions()), "; ")
		for j, line := range lines {
			line.number, line.instruments = strconv.Itoa(i+1), joined("; ", joined(", ", slices.Clone(means)...), cautions)
			if len(lines) > 1 {
				line.number += "." + strconv.Itoa(j+1)
			}
			all = append(all, line)
		}
	}
	return all
}

func linesOf(l *lang.Language, feature *bench.Feature) (lines []characteristic) {
	asked, missing := feature.Plan, verdict.Outcome{Verdict: verdict.Incomplete}
	unit := ""
	if u := asked.Limits.Max.Unit(); u != size.Degree && asked.OtherUnit == "" {
		unit = "\u00a0" + l.Unit(u)
	}
	whole := characteristic{location: asked.Label(), requirement: words.Drawn(l, asked) + " (" + limitsOf(l, asked) + unit + ")", outcome: missing}
	if asked.Type == plan.Check {
		whole.requirement = words.Drawn(l, asked)
	} else if asked.NoMin && asked.NoMax {
		whole.requirement = joined(", ", words.Drawn(l, asked), strings.TrimSpace(unit))
	} else if asked.NoMin || asked.NoMax {
		whole.requirement = words.Drawn(l, asked) + unit
	}
	if asked.Type.Computed() {
		whole.location += " = " + asked.Formula
	}
	if !asked.Type.Grid() {
		if found := feature.Sizes(); len(found) > 0 {
			whole.result = &found[0]
		}
		whole.outcome = feature.Outcome()
		return []characteristic{whole}
	}
	for i, cell := range feature.Cells {
		line := whole
		if len(feature.Cells) > 1 {
			line.location += " " + asked.CellName(i)
		}
		if cell.Reading != nil {
			line.outcome = cell.Reading.Outcome
			if asked.Type == plan.GoNoGo {
				line.tooling = words.Quantity(l, asked.Type) + " " + limitsOf(l, asked) + unit
			} else if !asked.Type.Attribute() {
				line.result = &cell.Value
			}
		}
		lines = append(lines, line)
	}
	for _, deviation := range form.Deviations {
		limit, limited := asked.FormLimits[deviation]
		if !limited {
			continue
		}
		line := characteristic{location: whole.location, requirement: words.Deviation(l, deviation) + " ≤\u00a0" + l.Number(limit) + unit, outcome: missing}
		if result := feature.Result; result != nil {
			if value, err := size.Parse(result.Form[deviation], limit.Unit()); err == nil {
				line.result, line.outcome.Verdict = &value, verdict.Pass
				if slices.Contains(result.Exceeded, deviation) {
					line.outcome.Verdict = verdict.Fail
				}
			}
		}
		lines = append(lines, line)
	}
	return lines
}

func (c characteristic) comment(l *lang.Language) string {
	if c.result == nil {
		return c.instruments // the verdict is the result
	}
	if c.outcome.Verdict == "" {
		return joined("; ", l.T("Not judged"), c.instruments)
	}
	return joined("; ", words.Outcome(l, c.outcome), c.instruments)
}

func (e Export) firstArticles(ctx context.Context) (pieces []*Inspection, err error) {
	instruments, err := e.Journal.Instruments(ctx)
	if err != nil {
		return nil, err
	}
	err = e.each(ctx, func(record store.PieceRecord) error {
		if pieces = append(pieces, &Inspection{record, instruments}); len(pieces) > maxFirstArticles {
			return fault.New(fault.TooLarge, "a first-article report has at most %d pieces, and more match: narrow the search to the piece", maxFirstArticles)
		}
		return nil
	})
	if err == nil && pieces == nil {
		err = nothingToReport()
	}
	return pieces, err
}

func (e Export) firstArticlePDF(ctx context.Context, w io.Writer) error {
	pieces, err := e.firstArticles(ctx)
	if err != nil {
		return err
	}
	l, last := e.Language, pieces[len(pieces)-1]
	title := l.T("First-article report")
	doc := pdf.New(l, pdf.Setup{Title: title, Footer: l.T("Up to event %d of the journal", last.Piece.Result.Seq), Date: last.measured(), Landscape: true})
	for i, in := range pieces {
		if i > 0 {
			doc.NewPage()
		}
		doc.Title(l.T("AS9102 form 3: characteristic accountability"))
		doc.Note(firstArticleNote(l, in, pieces))
		var table pdf.Table
		for _, field := range firstArticleHead(l, in) { // as groups, they repeat on every page
			table.Groups = append(table.Groups, pdf.Cell{Text: field.Label + "\n" + field.Value, Span: 2})
		}
		for _, title := range firstArticleColumns(l) {
			table.Columns = append(table.Columns, pdf.Column{Title: title})
		}
		for _, c := range in.characteristics(l) {
			row := pdf.Cells(c.number, c.location, "", c.requirement, words.Outcome(l, c.outcome), c.tooling, "", c.comment(l))
			row[4].Verdict = marking(c.outcome.Verdict)
			if c.result != nil {
				row[4].Text = l.Number(*c.result)
			}
			table.Rows = append(table.Rows, row)
		}
		doc.Table(table)
	}
	return doc.Write(w)
}

func (e Export) firstArticleXLSX(ctx context.Context, w io.Writer) error {
	pieces, err := e.firstArticles(ctx)
	if err != nil {
		return err
	}
	l, book := e.Language, export.NewWorkbook()
	defer book.Discard()
	for _, in := range pieces {
		rows := [][]export.Cell{{{Text: l.T("AS9102 form 3: characteristic accountability"), Bold: true}}}
		for _, field := range firstArticleHead(l, in) {
			rows = append(rows, []export.Cell{{Text: field.Label, Bold: true}, {Text: field.Value}})
		}
		var titles []export.Cell
		for _, title := range firstArticleColumns(l) {
			titles = append(titles, export.Cell{Text: title, Bold: true})
		}
		rows = append(rows, []export.Cell{{Text: firstArticleNote(l, in, pieces)}}, titles)
		if err := book.Sheet(in.number(), len(rows), 20, 28, 28, 40, 14, 34, 28, 40); err != nil {
			return err
		}
		for _, c := range in.characteristics(l) {
			result := export.Cell{Text: words.Outcome(l, c.outcome)}
			if c.result != nil {
				result = export.Size(*c.result)
			}
			result.Verdict = marking(c.outcome.Verdict)
			rows = append(rows, []export.Cell{{Text: c.number}, {Text: c.location}, {}, {Text: c.requirement}, result, {Text: c.tooling}, {}, {Text: c.comment(l)}})
		}
		for _, row := range rows {
			if err := book.Row(row...); err != nil {
				return err
			}
		}
	}
	return book.Write(w)
}

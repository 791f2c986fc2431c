package report

import (
	"context"
	"io"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/store"
	"gaugebench/store/export"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// maxFirstArticles is the most forms in one report. A form is of one piece.
const maxFirstArticles = 50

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
	facts := []string{partName(l, in.Part), in.Run.Lot, place, in.Operator(), minute(in.measured()), words.Outcome(l, in.Piece.Outcome())}
	return joined("; ", append(facts, words.Cautions(l, in.Piece.Cautions())...)...)
}

func joined(separator string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), separator)
}

// formLine is a line of AS9102 form 3. The fields that it lacks are left for the inspector.
type formLine struct {
	characteristic
	tooling, comment string
}

func (in *Inspection) formLines(l *lang.Language) (lines []formLine) {
	for i := range in.Piece.Features {
		feature := &in.Piece.Features[i]
		var means []string
		for _, m := range in.instrumentsOf(feature) {
			means = append(means, m.describe(l).name)
		}
		instruments := joined("; ", joined(", ", means...), strings.Join(words.Cautions(l, feature.Cautions()), "; "))
		for _, c := range characteristicsOf(l, in.Piece, i) {
			line := formLine{characteristic: c}
			if c.answer != "" && feature.Plan.Type == plan.GoNoGo {
				line.tooling = words.Quantity(l, plan.GoNoGo) + " " + c.limits + unitAfter(l, feature.Plan)
			}
			if c.result != nil { // otherwise the verdict is the result
				line.comment = words.Outcome(l, c.outcome)
			}
			if c.carried {
				line.comment = joined("; ", line.comment, l.T("carried over"))
			}
			if c.remeasured {
				line.comment = joined("; ", line.comment, l.T("measured again"))
			}
			line.comment = joined("; ", line.comment, instruments)
			lines = append(lines, line)
		}
	}
	return lines
}

// requirement says in one text what the drawing asks.
func (c characteristic) requirement(l *lang.Language) string {
	unit := unitAfter(l, c.feature)
	switch {
	case c.deviation != "":
		return c.drawn + " " + c.limits + unit
	case c.feature.Type == plan.Check:
		return c.drawn
	case c.feature.NoMin && c.feature.NoMax:
		return joined(", ", c.drawn, strings.TrimSpace(unit))
	case c.feature.NoMin || c.feature.NoMax:
		return c.drawn + unit
	}
	return c.drawn + " (" + c.limits + unit + ")"
}

// unitAfter is empty where a feature's sizes name their own unit.
func unitAfter(l *lang.Language, feature *plan.Feature) string {
	if unit := feature.Limits.Max.Unit(); unit != size.Degree && feature.OtherUnit == "" {
		return "\u00a0" + l.Unit(unit)
	}
	return ""
}

func (e Export) firstArticles(ctx context.Context) (pieces []*Inspection, err error) {
	instruments, err := e.Journal.Instruments(ctx)
	if err != nil {
		return nil, err
	}
	err = e.each(ctx, func(record store.PieceRecord) error {
		if pieces = append(pieces, &Inspection{record, instruments}); len(pieces) > maxFirstArticles {
			return fault.New(fault.TooLarge, "a first-article report has at most %d pieces, and more match: narrow the search to the piece",
				maxFirstArticles)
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
		for _, c := range in.formLines(l) {
			row := pdf.Cells(c.number, c.name, "", c.requirement(l), c.verdict(l), c.tooling, "", c.comment)
			row[4].Verdict = marking(c.outcome.Verdict)
			if c.result != nil {
				row[4].Text = l.Number(*c.result)
			}
			table.Rows = append(table.Rows, row)
		}
		doc.Table(table)
		for _, remark := range in.remarks(l) {
			doc.Note(remark)
		}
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
		for _, c := range in.formLines(l) {
			result := export.Cell{Text: c.verdict(l)}
			if c.result != nil {
				result = export.Size(*c.result)
			}
			result.Verdict = marking(c.outcome.Verdict)
			rows = append(rows, []export.Cell{
				{Text: c.number}, {Text: c.name}, {}, {Text: c.requirement(l)}, result, {Text: c.tooling}, {}, {Text: c.comment},
			})
		}
		for _, remark := range in.remarks(l) {
			rows = append(rows, []export.Cell{{Text: remark}})
		}
		for _, row := range rows {
			if err := book.Row(row...); err != nil {
				return err
			}
		}
	}
	return book.Write(w)
}

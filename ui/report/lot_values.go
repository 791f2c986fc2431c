package report

import (
	"cmp"
	"slices"
	"strings"

	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// The signs of the table of values, which its legend explains.
const (
	reinspectedSign = "↻"
	carriedSign     = "†"
	remeasuredSign  = "✱"
	unmeasuredSign  = "?"
)

// valueTable is what the pieces that one plan judged have shown.
type valueTable struct {
	rows    []characteristic // of any one piece, for what the drawing asks
	columns []valueColumn
}

// valueColumn is one inspection.
type valueColumn struct {
	*inspected
	cells []pdf.Cell
}

// add returns how many values it took.
func (t *valueTable) add(l *lang.Language, in *Inspection, line *inspected) int {
	t.rows = t.rows[:0]
	for i := range in.Piece.Features {
		t.rows = append(t.rows, characteristicsOf(l, in.Piece, i)...)
	}
	column := valueColumn{line, make([]pdf.Cell, len(t.rows))}
	for i, c := range t.rows {
		column.cells[i] = c.cell(l)
	}
	t.columns = append(t.columns, column)
	return len(t.rows)
}

func (c characteristic) cell(l *lang.Language) pdf.Cell {
	cell := pdf.Cell{Verdict: marking(c.outcome.Verdict)}
	switch {
	case c.waived:
		cell.Text = absent
	case c.result != nil:
		cell.Text = l.Number(*c.result)
	case c.answer != "":
		cell.Text = words.Outcome(l, verdict.Outcome{Verdict: c.outcome.Verdict})
	default:
		cell.Text = unmeasuredSign
	}
	if c.carried {
		cell.Mark = carriedSign
	}
	if c.remeasured {
		cell.Mark += remeasuredSign
	}
	return cell
}

func (r *LotRecord) valuesOf(judgedBy *lotPlan) pdf.WideTable {
	l, values := r.l, r.values[judgedBy]
	table := pdf.WideTable{
		Table: pdf.Table{Columns: []pdf.Column{{Title: l.T("No.")}, {Title: l.T("Feature"), Least: 46}, {Title: l.T("As drawn")}, {Title: l.T("Limits")}}},
		Fixed: 4, Heading: l.T("Values by piece") + ": " + judgedBy.title(l), Legend: legend(l, judgedBy.part),
	}
	for _, c := range values.rows {
		table.Rows = append(table.Rows, pdf.Cells(c.number, c.name, c.drawn, c.limits))
	}
	verdicts := []pdf.Cell{{}, {Text: l.T("Verdict"), Bold: true}, {}, {}}
	for _, column := range slices.SortedStableFunc(slices.Values(values.columns), byWorkpiece) {
		table.Columns = append(table.Columns, figures(r.pieceName(column.inspected)))
		for i, cell := range column.cells {
			table.Rows[i] = append(table.Rows[i], cell)
		}
		verdicts = append(verdicts, outcomeCell(l, column.result.Outcome))
	}
	table.Rows = append(table.Rows, verdicts)
	return table
}

// byWorkpiece puts the pieces in the order in which their runs took them up, and a re-inspection beside what it repeats.
func byWorkpiece(a, b valueColumn) int {
	first, other := a.piece.first.result, b.piece.first.result
	return cmp.Or(cmp.Compare(first.Run, other.Run), first.Ordinal-other.Ordinal)
}

// pieceName adds the bench where two pieces of the lot have one name.
func (r *LotRecord) pieceName(line *inspected) string {
	if len(r.named[line.result.Piece]) > 1 {
		return line.name() + " (" + line.run.Place() + ")"
	}
	return line.name()
}

func legend(l *lang.Language, part *plan.Part) string {
	texts := []string{
		"✗\u00a0" + l.T("not good"), "⚠\u00a0" + l.T("doubtful or not finished"), unmeasuredSign + "\u00a0" + l.T("not measured"),
		absent + "\u00a0" + l.T("not due on this piece"), reinspectedSign + "\u00a0" + l.T("re-inspection"),
		carriedSign + "\u00a0" + l.T("carried over"), remeasuredSign + "\u00a0" + l.T("measured again"),
	}
	text := strings.Join(texts, "; ") + "."
	if slices.ContainsFunc(part.Features, func(f *plan.Feature) bool { return f.Type.Grid() && f.Cells() > 1 }) {
		text += " " + l.T("2-1 after a name is section 2, direction 1.")
	}
	if slices.ContainsFunc(part.Features, func(f *plan.Feature) bool { return len(f.FormLimits) > 0 }) {
		text += " " + l.T("Form deviations are %s.", words.Convention(l, part.Form))
	}
	return text
}

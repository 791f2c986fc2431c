package report

import (
	"slices"
	"strconv"

	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// tally counts workpieces by the verdict of one inspection of each.
type tally struct {
	outcomes map[verdict.Outcome]int
	all      int
}

func (t *tally) add(line *inspected) {
	t.outcomes[line.result.Outcome]++
	t.all++
}

func (t tally) yield(l *lang.Language) string {
	if t.all == 0 {
		return absent
	}
	return percent(l, t.outcomes[verdict.Outcome{Verdict: verdict.Pass}], t.all) + " %"
}

func (t tally) cells(l *lang.Language, outcome verdict.Outcome) []pdf.Cell {
	return pdf.Cells(strconv.Itoa(t.outcomes[outcome]), percent(l, t.outcomes[outcome], t.all))
}

// percent rounds to a tenth, but never to none or to all.
func percent(l *lang.Language, n, all int) string {
	if all == 0 {
		return absent
	}
	return words.Percent(l, n, all)
}

// yields prints the workpieces by their first verdict and by their latest.
func (s *lotSummary) yields(out layout) {
	l := s.l
	first, final := tally{outcomes: map[verdict.Outcome]int{}}, tally{outcomes: map[verdict.Outcome]int{}}
	for _, piece := range s.pieces {
		if !piece.first.repeats {
			first.add(piece.first)
		}
		final.add(piece.latest)
	}
	table := pdf.Table{Columns: []pdf.Column{
		{Title: l.T("Verdict")}, figures(l.T("At the first inspection")), figures("%"), figures(l.T("At the latest inspection")), figures("%"),
	}}
	for _, outcome := range []verdict.Outcome{
		{Verdict: verdict.Pass}, {Verdict: verdict.Fail, Remedy: verdict.Rework}, {Verdict: verdict.Fail, Remedy: verdict.Scrap},
		{Verdict: verdict.Fail}, {Verdict: verdict.Doubt}, {Verdict: verdict.Incomplete}, {},
	} {
		if first.outcomes[outcome]+final.outcomes[outcome] == 0 {
			continue
		}
		name := outcomeCell(l, outcome)
		if outcome == (verdict.Outcome{Verdict: verdict.Fail}) { // lest it be read as the sum of the two above
			name.Text = l.T("Not good, remedy unknown")
		}
		table.Rows = append(table.Rows, slices.Concat([]pdf.Cell{name}, first.cells(l, outcome), final.cells(l, outcome)))
	}
	table.Rows = append(table.Rows, []pdf.Cell{
		{Text: l.T("In all"), Bold: true}, {Text: strconv.Itoa(first.all), Bold: true}, {}, {Text: strconv.Itoa(final.all), Bold: true},
	})
	out.Heading(l.T("Pieces: %d. First-pass yield: %s. Final yield: %s", final.all, first.yield(l), final.yield(l)))
	out.Table(table)
	if repeated := len(s.inspections) - first.all; repeated > 0 {
		out.Note(l.T("A piece counts once. Re-inspections: %d.", repeated))
	}
	if earlier := final.all - first.all; earlier > 0 {
		out.Note(l.T("Pieces whose first inspection is not in this report, and so not in the first-pass yield: %d.", earlier))
	}
}

package report

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// Piece writes the record of one piece, judged or not, with every reading that stands.
func Piece(w io.Writer, l *lang.Language, in *Inspection) error {
	title := l.T("Inspection report")
	r := pieceReport{Inspection: in, l: l}
	r.Document = pdf.New(l, pdf.Setup{Title: title, Number: l.T("No. %s", in.number()), Footer: partName(l, in.Part), Date: in.measured()})
	r.Title(title)
	r.identity()
	r.summary()
	for i := range in.Piece.Features {
		r.detail(&in.Piece.Features[i])
	}
	var used instrumentList
	used.add(in)
	used.print(r, l)
	r.notes()
	r.Signatures(pdf.Field{Label: l.T("Inspected by"), Value: in.Operator()}, pdf.Field{Label: l.T("Approved by")})
	return r.Write(w)
}

type pieceReport struct {
	*pdf.Document
	*Inspection
	l *lang.Language
}

func (r pieceReport) identity() {
	l, outcome := r.l, r.Piece.Outcome()
	r.Conclusion(outcome.Verdict, words.Outcome(l, outcome))
	for _, caution := range words.Cautions(l, r.Piece.Cautions()) {
		r.Conclusion(verdict.Doubt, caution)
	}
	if r.Piece.Result == nil {
		r.Paragraph(l.T("The inspection of this piece is not finished."))
	}
	if texts := r.remarks(l); texts != nil {
		r.Paragraph(strings.Join(texts, "\n"))
	}
	r.Fields(
		pdf.Field{Label: l.T("Part"), Value: partName(l, r.Part)},
		pdf.Field{Label: l.T("Piece"), Value: r.Piece.Name},
		pdf.Field{Label: l.T("Lot"), Value: cmp.Or(r.Run.Lot, absent)},
		pdf.Field{Label: l.T("Operator"), Value: cmp.Or(r.Operator(), absent)},
		pdf.Field{Label: l.T("Bench"), Value: r.Run.Place()},
		pdf.Field{Label: l.T("Date"), Value: minute(r.measured()) + r.measured().Format(" -07:00")},
	)
}

func (r pieceReport) summary() {
	l := r.l
	table := pdf.Table{Columns: []pdf.Column{
		{Title: l.T("Feature")}, {Title: l.T("As drawn")}, {Title: l.T("Limits")}, {Title: l.T("Measured")}, {Title: l.T("Verdict")},
	}}
	for i := range r.Piece.Features {
		feature := &r.Piece.Features[i]
		measured := cmp.Or(extent(l, feature.Sizes()), absent)
		if feature.Result != nil && feature.Result.Skipped && !feature.Waived() {
			measured = l.T("skipped")
			if feature.Result.Exceeded != nil || feature.Result.Verdict == verdict.Fail && feature.Sizes() != nil {
				measured = extent(l, feature.Sizes()) + "; " + l.T("not finished")
			}
		} else if feature.Plan.Type.Attribute() && len(feature.Values()) > 0 {
			measured = words.Quantity(l, feature.Plan.Type)
		}
		if group := r.Piece.Bin(i); group > 0 {
			measured += "; " + l.T("bin %d of %d", group, feature.Plan.Groups)
		}
		if feature.Carried() {
			measured += "; " + l.T("carried over")
		}
		row := pdf.Cells(feature.Plan.Label(), words.Drawn(l, feature.Plan), limitsOf(l, feature.Plan), measured)
		table.Rows = append(table.Rows, append(row, featureOutcome(l, feature)))
	}
	r.Heading(l.T("Results, %s", l.Unit(r.Part.Unit)))
	r.Table(table)
}

// detail prints what a feature's line of the summary cannot hold.
func (r pieceReport) detail(feature *bench.Feature) {
	l, asked := r.l, feature.Plan
	if len(feature.Values()) == 0 || asked.Type == plan.Size && asked.Cells() == 1 && asked.Master == nil && asked.Guard.Sign() == 0 {
		return
	}
	r.Heading(asked.Label() + ": " + words.Drawn(l, asked))
	switch {
	case asked.Type.Sweep():
		r.sweep(feature)
	case asked.Type.Computed():
		r.Paragraph(asked.Formula + " = " + l.Number(feature.Values()[0]))
	case asked.Type.Grid():
		r.grid(feature)
		r.deviations(feature)
	}
	if asked.Master != nil {
		r.Note(l.T("Measured against a master of %s.", l.Number(*asked.Master)))
	}
	if asked.Guard.Sign() > 0 {
		r.Note(l.T("A value less than %s from a limit is doubtful.", l.Number(asked.Guard)))
		if len(asked.FormLimits) > 0 {
			r.Note(l.T("Form limits have no guard band."))
		}
	}
}

func (r pieceReport) grid(feature *bench.Feature) {
	const across = 6
	l, directions := r.l, feature.Plan.Directions
	for from := 0; from < directions; from += across {
		to := min(from+across, directions)
		table := pdf.Table{Columns: centred(0, l.T("Section"))}
		for direction := from; direction < to; direction++ {
			table.Columns = append(table.Columns, centred(0, l.T("Direction %d", direction+1))...)
		}
		for section := range feature.Plan.Sections {
			row := pdf.Cells(strconv.Itoa(section + 1))
			for direction := from; direction < to; direction++ {
				row = append(row, r.reading(feature.Plan, feature.Cells[feature.Plan.Cell(section+1, direction+1)]))
			}
			table.Rows = append(table.Rows, row)
		}
		r.Table(table)
	}
	if feature.Plan.Type == plan.GoNoGo {
		r.Note(l.T("+ the gauge passes; − it does not."))
	}
}

func (r pieceReport) reading(feature *plan.Feature, cell bench.Cell) pdf.Cell {
	switch {
	case cell.Reading == nil:
		return pdf.Cell{Text: absent}
	case feature.Type == plan.GoNoGo: // a form has signs for a limit gauge, where a screen has words
		goes, noGoes := signs(cell)
		return pdf.Cell{Text: r.l.T("GO") + "\u00a0" + goes + ", " + r.l.T("NO-GO") + "\u00a0" + noGoes, Verdict: marking(cell.Reading.Verdict)}
	case feature.Type.Attribute():
		return pdf.Cell{Text: words.Answer(r.l, cell.Reading.Value), Verdict: marking(cell.Reading.Verdict)}
	}
	return sizeCell(r.l, cell)
}

// signs returns whether GO passed, and whether NO-GO did.
func signs(cell bench.Cell) (goes, noGoes string) {
	if cell.Reading == nil {
		return "", ""
	}
	printed := strings.NewReplacer("-", "−").Replace
	return printed(cell.Reading.Value[:1]), printed(cell.Reading.Value[1:])
}

func (r pieceReport) deviations(feature *bench.Feature) {
	l, result := r.l, feature.Result
	if result == nil || len(result.Form) == 0 {
		return
	}
	table := pdf.Table{Columns: []pdf.Column{{Title: l.T("Form deviation")}, figures(l.T("Measured")), figures(l.T("Limit")), {Title: l.T("Verdict")}}}
	for _, deviation := range form.Deviations {
		if value, shown := result.Form[deviation]; shown {
			limit, judged := formLimit(l, feature, deviation)
			table.Rows = append(table.Rows, append(pdf.Cells(words.Deviation(l, deviation), l.Number(value), limit), judged))
		}
	}
	r.Table(table)
	r.Note(l.T("Form deviations are %s.", words.Convention(l, result.Convention)))
	if result.Skipped {
		r.Note(l.T("The grid is not finished. Further readings could only raise these figures."))
	}
}

// formLimit returns the drawing's limit on a deviation of a judged feature, and the verdict that the bench gave.
func formLimit(l *lang.Language, feature *bench.Feature, deviation form.Deviation) (string, pdf.Cell) {
	limit, limited := feature.Plan.FormLimits[deviation]
	if !limited {
		return absent, pdf.Cell{Text: absent}
	}
	judged := verdict.Pass
	if slices.Contains(feature.Result.Exceeded, deviation) {
		judged = verdict.Fail
	}
	return l.Number(limit), outcomeCell(l, verdict.Outcome{Verdict: judged})
}

func (r pieceReport) sweep(feature *bench.Feature) {
	const across = 10
	l := r.l
	table := pdf.Table{Columns: centred(0, l.T("Points"))}
	for i := range min(across, len(feature.Cells)) {
		table.Columns = append(table.Columns, pdf.Column{Title: strconv.Itoa(i + 1), Align: pdf.Right, Least: 15})
	}
	for some := range slices.Chunk(feature.Values(), across) {
		before := len(table.Rows) * across
		row := pdf.Cells(strconv.Itoa(before+1) + "–" + strconv.Itoa(before+len(some)))
		for _, value := range some {
			row = append(row, pdf.Cell{Text: l.Number(value)})
		}
		table.Rows = append(table.Rows, row)
	}
	r.Table(table)
	if asked := feature.Plan; asked.K != 0 {
		r.Note(l.T("Lobing is the spread divided by K = %s (lobes: %d; V-block: %s).", l.Number(form.Factor(asked.K)), asked.Lobes, brief(l, asked.Vee)))
	}
}

func (r pieceReport) notes() {
	var notes []pdf.Field
	for _, note := range r.Piece.Notes {
		notes = append(notes, pdf.Field{Label: minute(timeOf(note)) + " " + note.By, Value: note.Text})
	}
	if len(notes) > 0 {
		r.Heading(r.l.T("Notes"))
		r.Fields(notes...)
	}
}

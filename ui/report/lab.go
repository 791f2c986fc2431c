package report

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"gaugebench/inspect/bench"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// labForm is a laboratory form being laid out. What the journal does not hold
// stays empty, for the student to write.
type labForm struct {
	*pdf.Document
	l       *lang.Language
	in      *Inspection // nil on a blank form, and in lab 3
	student string
	date    time.Time
}

// newLabForm heads a form. Of an inspection it shows the given features, and names those left out.
func newLabForm(l *lang.Language, work int, subject string, in *Inspection, shown []*bench.Feature) *labForm {
	f := &labForm{l: l, in: in}
	setup := pdf.Setup{Title: subject, Number: l.T("Laboratory work %d", work), Landscape: work <= 2}
	if in != nil {
		f.student, f.date = in.Operator(), in.measured()
		setup.Footer, setup.Date = l.T("Inspection report")+" "+l.T("No. %s", in.number()), f.date
	}
	f.Document = pdf.New(l, setup)
	f.Title(subject)
	if work >= 3 { // as the printed forms are headed
		f.Note(l.T("Work %d, sheet 1", work))
	}
	if in == nil {
		return f
	}
	fields := []pdf.Field{
		{Label: l.T("Part"), Value: partName(l, in.Part)},
		{Label: l.T("Piece"), Value: in.Piece.Name + ": " + words.Outcome(l, in.Piece.Outcome())},
	}
	if cautions := words.Cautions(l, in.Piece.Cautions()); cautions != nil {
		fields = append(fields, pdf.Field{Label: l.T("Caution"), Value: strings.Join(cautions, "; ")})
	}
	var others []string
	for i := range in.Piece.Features {
		if feature := &in.Piece.Features[i]; !slices.Contains(shown, feature) {
			others = append(others, feature.Plan.Label()+": "+featureOutcome(l, feature).Text)
		}
	}
	if len(others) > 0 {
		fields = append(fields, pdf.Field{Label: l.T("Not on this form"), Value: strings.Join(others, "; ")})
	}
	if texts := in.remarks(l); texts != nil {
		fields = append(fields, pdf.Field{Label: l.T("Remarks"), Value: strings.Join(texts, "\n")})
	}
	f.Fields(fields...)
	return f
}

// instruments prints the five numbered rows of labs 1 and 2, or more if more were used.
func (f *labForm) instruments(features []*bench.Feature, columns []pdf.Column, cells func(description) []string) {
	l := f.l
	table := pdf.Table{Roomy: true, Columns: append([]pdf.Column{
		{Title: l.T("No."), Align: pdf.Centre}, {Title: l.T("Instrument"), Least: 26}, {Title: l.T("Method of measurement")}, {Title: l.T("Serial number")},
	}, columns...)}
	var used []description
	for _, m := range f.in.instrumentsOf(features...) {
		if d := m.describe(l); d.name != "" {
			used = append(used, d)
		}
	}
	for i := range max(len(used), 5) {
		row := []string{strconv.Itoa(i + 1)}
		if i < len(used) {
			row = slices.Concat(row, []string{used[i].name, used[i].method, used[i].serial}, cells(used[i]))
		}
		table.Rows = append(table.Rows, pdf.Cells(row...))
	}
	f.Table(table)
}

// conclude ends a form with ruled lines, kept on one page with the signatures.
func (f *labForm) conclude(lines int) {
	l := f.l
	f.Heading(l.T("Conclusion"))
	f.Keep(float64(lines)*8 + 24)
	f.Ruled(lines)
	f.Signatures(
		pdf.Field{Label: l.T("Student"), Value: f.student}, pdf.Field{Label: l.T("Group")},
		pdf.Field{Label: l.T("Date"), Value: date(f.date)}, pdf.Field{Label: l.T("Supervisor")},
	)
}

// titled adds the unit of lengths to a table's title.
func (f *labForm) titled(title string) string {
	if f.in == nil {
		return title + ", " + f.l.T("mm")
	}
	return title + ", " + f.l.Unit(f.in.Part.Unit)
}

// cut names a section or a direction as the forms do: 1-1, II-II, A-A.
func cut(name string) string { return name + "-" + name }

package report

import (
	"io"
	"strconv"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/plan"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

const snapSections = 3

var (
	snapRows = []string{"A", "B"}
	plugRows = []string{"A", "B", "C"}
)

// Lab4 writes the form for limit gauges, blank if there is no inspection.
func Lab4(w io.Writer, l *lang.Language, in *Inspection) error {
	var features []*bench.Feature
	if in != nil {
		features = in.features(func(f *plan.Feature) bool { return f.Type == plan.GoNoGo })
		if len(features) == 0 {
			return fault.Invalidf("the form of lab 4 takes sizes checked with limit gauges, and %s has none", in.Part.ID)
		}
	}
	var shafts, holes []*bench.Feature
	for _, feature := range features {
		switch asked := feature.Plan; asked.Limits.Kind {
		case limits.Shaft:
			if asked.Sections > snapSections || asked.Directions > len(snapRows) {
				return tooFine(asked, snapSections, len(snapRows))
			}
			shafts = append(shafts, feature)
		case limits.Hole:
			if asked.Cells() > len(plugRows) {
				return fault.Invalidf("%s has %d trials with a plug gauge, and the form has room for %d", asked.ID, asked.Cells(), len(plugRows))
			}
			holes = append(holes, feature)
		default:
			return fault.Invalidf("the form of lab 4 needs to know whether %s is a shaft or a hole: give it a kind in its part file", asked.ID)
		}
	}

	f := newLabForm(l, 4, l.T("Plain cylinders with limit gauges"), in, features)
	f.Frames(65, l.T("The parts, with their limit deviations"), l.T("The plug and snap gauges, with their descriptions"), l.T("The measuring schemes"))
	f.Note(l.T("+ the gauge passes; − it does not."))
	f.gauged(l.T("Table 4.1a. Shaft, by snap gauge"), shafts, f.snapTable)
	f.gauged(l.T("Table 4.1b. Hole, by plug gauge"), holes, f.plugTable)
	f.conclude(2)
	return f.Write(w)
}

// gauged prints a table and its conclusion for each feature, or once empty for none.
func (f *labForm) gauged(title string, features []*bench.Feature, table func(*bench.Feature) pdf.Table) {
	set := func(title string, t pdf.Table, conclusion pdf.Cell) {
		t.Roomy, conclusion.Span = true, len(t.Columns)-1
		t.Rows = append(t.Rows, []pdf.Cell{{Text: f.l.T("Conclusion")}, conclusion})
		f.Heading(title)
		f.Table(t)
	}
	if len(features) == 0 {
		set(title, table(nil), pdf.Cell{})
	}
	for _, feature := range features {
		conclusion := featureOutcome(f.l, feature)
		conclusion.Text = feature.Plan.Label() + " " + words.Drawn(f.l, feature.Plan) + ": " + conclusion.Text
		set(title, table(feature), conclusion)
	}
}

func (f *labForm) snapTable(shaft *bench.Feature) pdf.Table {
	l := f.l
	table := pdf.Table{Columns: centred(0, l.T("Direction"))}
	for _, side := range []string{l.T("GO"), l.T("NO-GO")} {
		for section := range snapSections {
			table.Columns = append(table.Columns, centred(22, side+" "+cut(strconv.Itoa(section+1)))...)
		}
	}
	for direction, name := range snapRows {
		row := make([]pdf.Cell, len(table.Columns))
		row[0].Text = cut(name)
		for section := range snapSections {
			if shaft != nil && section < shaft.Plan.Sections && direction < shaft.Plan.Directions {
				row[1+section].Text, row[1+snapSections+section].Text = signs(shaft.Cells[shaft.Plan.Cell(section+1, direction+1)])
			}
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func (f *labForm) plugTable(hole *bench.Feature) pdf.Table {
	table := pdf.Table{Columns: append(centred(0, f.l.T("Result")), centred(66, f.l.T("GO"), f.l.T("NO-GO"))...)}
	for i, name := range plugRows {
		var goes, noGoes string
		if hole != nil && i < len(hole.Cells) {
			goes, noGoes = signs(hole.Cells[i])
		}
		table.Rows = append(table.Rows, pdf.Cells(cut(name), goes, noGoes))
	}
	return table
}

package report

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

const lab1Sizes = 6

// Lab1 writes the form for linear and angular sizes, blank if there is no inspection.
func Lab1(w io.Writer, l *lang.Language, in *Inspection) error {
	var features []*bench.Feature
	if in != nil {
		features = in.features(func(f *plan.Feature) bool { return f.Type == plan.Size })
		if len(features) == 0 || len(features) > lab1Sizes {
			return fault.Invalidf("the form of lab 1 takes from 1 to %d linear or angular sizes, and %s has %d", lab1Sizes, in.Part.ID, len(features))
		}
	}
	f := newLabForm(l, 1, l.T("Linear and angular sizes with universal instruments"), in, features)
	f.Heading(l.T("Table 1. Instruments"))
	f.instruments(features,
		centred(0, l.T("Scale division, mm"), l.T("Indicating range, mm"), l.T("Measuring range, mm"), l.T("Error of indication, mm"), l.T("Measuring force, N")),
		func(d description) []string { return []string{d.division, "", d.span, d.mpe} })
	f.sizeTable(features)
	f.zones(features)
	f.conclude(4)
	return f.Write(w)
}

func (f *labForm) sizeTable(features []*bench.Feature) {
	l := f.l
	table := pdf.Table{Roomy: f.in == nil, Columns: []pdf.Column{{Title: l.T("Size")}}}
	for _, label := range []string{
		l.T("Size as drawn"), l.T("Maximum size"), l.T("Minimum size"), l.T("Measured size"), l.T("Good or not good"),
		l.T("Instrument"), l.T("Scale division, mm"), l.T("Measuring range, mm"), l.T("Error of indication, mm"),
	} {
		table.Rows = append(table.Rows, pdf.Cells(label))
	}
	for i := range lab1Sizes {
		if i < len(features) {
			table.Columns = append(table.Columns, centred(28, features[i].Plan.Label())...)
			for row, cell := range f.sizeColumn(features[i]) {
				table.Rows[row] = append(table.Rows[row], cell)
			}
		} else if f.in == nil {
			table.Columns = append(table.Columns, centred(28, strconv.Itoa(i+1))...)
		}
	}
	f.Heading(f.titled(l.T("Sizes")))
	f.Table(table)
}

func (f *labForm) sizeColumn(feature *bench.Feature) []pdf.Cell {
	l := f.l
	least, most := feature.Plan.Bounds()
	cells := pdf.Cells(words.Drawn(l, feature.Plan), l.Number(most), l.Number(least), extent(l, feature.Values()))
	judged := featureOutcome(l, feature)
	if judged.Verdict == verdict.Fail { // the form asks for no remedy
		judged = outcomeCell(l, verdict.Outcome{Verdict: verdict.Fail})
	}
	cells = append(cells, judged)
	var names, divisions, spans, mpes []string
	for _, m := range f.in.instrumentsOf(feature) {
		d := m.describe(l)
		names, divisions, spans, mpes = append(names, d.name), append(divisions, d.division), append(spans, d.span), append(mpes, d.mpe)
	}
	for _, lines := range [][]string{names, divisions, spans, mpes} {
		cells = append(cells, pdf.Cell{Text: strings.Join(lines, "\n")})
	}
	return cells
}

func (f *labForm) zones(features []*bench.Feature) {
	f.Heading(f.l.T("Tolerance zones"))
	if f.in == nil {
		f.Frames(85, "1", "2", "3", "4", "5", "6")
	}
	for row := range slices.Chunk(features, 3) {
		var scenes []*drawing.Scene
		for _, feature := range row {
			if !feature.Plan.NoMin && !feature.Plan.NoMax {
				scenes = append(scenes, chart.Zone(f.l, feature.Plan.Limits))
			}
		}
		if scenes != nil {
			f.ScenesWithin(76, scenes...)
		}
	}
}

package report

import (
	"io"
	"slices"
	"strconv"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/register"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

const lab2Directions = 4

var (
	lab2Sections = [...]string{"I", "II", "III"}
	lab2Kinds    = [...]register.Kind{register.Caliper, register.Micrometer}
	alongTheAxis = []form.Deviation{form.Taper, form.Saddle, form.Barrel}
)

// block is half of table 2.2.
type block struct {
	title  string
	grid   *bench.Feature   // nil if it stays empty
	lobing []*bench.Feature // the V-block sweeps that follow the grid in its part file, one a section
}

// Lab2 writes the form for deviations of form, blank if there is no inspection.
func Lab2(w io.Writer, l *lang.Language, in *Inspection) error {
	blocks, err := lab2Blocks(l, in)
	if err != nil {
		return err
	}
	var shown []*bench.Feature
	for _, b := range blocks {
		if b.grid != nil {
			shown = append(append(shown, b.grid), b.lobing...)
		}
	}
	f := newLabForm(l, 2, l.T("Form and position deviations"), in, shown)
	f.Heading(l.T("Table 2.1. Instruments"))
	f.instruments(shown,
		centred(0, l.T("Scale division"), l.T("Scale spacing, mm"), l.T("Reading accuracy, mm"), l.T("Error of indication, mm"), l.T("Measuring limit, mm")),
		func(d description) []string { return []string{d.division, "", "", d.mpe, d.span} })
	f.NewPage()
	f.diameters(blocks)
	f.largest(blocks)
	f.conclude(2)
	return f.Write(w)
}

// lab2Blocks gives each grid the block of its instrument. A grid read with
// anything else takes a free block under its own name.
func lab2Blocks(l *lang.Language, in *Inspection) ([]block, error) {
	blocks := make([]block, len(lab2Kinds))
	for i, kind := range lab2Kinds {
		blocks[i].title = words.Instrument(l, kind)
	}
	if in == nil {
		return blocks, nil
	}
	var found, unplaced []block
	for _, feature := range in.features(func(f *plan.Feature) bool { return f.ShowsForm() || f.Type == plan.Lobing }) {
		switch asked, last := feature.Plan, len(found)-1; {
		case asked.Type == plan.Lobing:
			if last >= 0 && len(found[last].lobing) < found[last].grid.Plan.Sections {
				found[last].lobing = append(found[last].lobing, feature)
			}
		case asked.Sections > len(lab2Sections) || asked.Directions > lab2Directions:
			return nil, tooFine(asked, len(lab2Sections), lab2Directions)
		default:
			found = append(found, block{title: asked.Label(), grid: feature})
		}
	}
	if len(found) == 0 || len(found) > len(blocks) {
		return nil, fault.Invalidf("the form of lab 2 takes one or two diameters, each read in several sections or directions, and %s has %d", in.Part.ID, len(found))
	}
	for _, b := range found {
		if at := slices.Index(lab2Kinds[:], in.kindOf(b.grid)); at >= 0 && blocks[at].grid == nil {
			blocks[at].grid, blocks[at].lobing = b.grid, b.lobing
		} else {
			unplaced = append(unplaced, b)
		}
	}
	for _, b := range unplaced {
		blocks[slices.IndexFunc(blocks, func(b block) bool { return b.grid == nil })] = b
	}
	return blocks, nil
}

func tooFine(feature *plan.Feature, sections, directions int) error {
	return fault.Invalidf("%s has %d × %d sections and directions, and the form has room for %d × %d",
		feature.ID, feature.Sections, feature.Directions, sections, directions)
}

// kindOf returns what read a grid: by the register, or failing that by the feature's id.
func (in *Inspection) kindOf(grid *bench.Feature) (kind register.Kind) {
	for _, m := range in.instrumentsOf(grid) {
		if kind != "" && m.Kind != "" && m.Kind != kind {
			return register.Other
		} else if m.Kind != "" {
			kind = m.Kind
		}
	}
	if kind == "" {
		return register.Kind(grid.Plan.ID)
	}
	return kind
}

func (f *labForm) diameters(blocks []block) {
	l := f.l
	table := pdf.Table{Roomy: f.in == nil, Rows: make([][]pdf.Cell, len(lab2Sections)+len(alongTheAxis))}
	for _, b := range blocks {
		title := b.title
		if b.grid != nil {
			title += ": " + words.Drawn(l, b.grid.Plan)
		}
		table.Groups = append(table.Groups, pdf.Cell{Text: title, Span: lab2Directions + 3})
		table.Columns = append(table.Columns, pdf.Column{Title: l.T("Section")})
		for direction := range lab2Directions {
			table.Columns = append(table.Columns, centred(14, cut(strconv.Itoa(direction+1)))...)
		}
		table.Columns = append(table.Columns, centred(14, words.Deviation(l, form.Ovality), words.Quantity(l, plan.Lobing))...)
		for i := range lab2Sections {
			table.Rows[i] = append(table.Rows[i], f.sectionRow(b, i)...)
		}
		for i, deviation := range alongTheAxis {
			row := &table.Rows[len(lab2Sections)+i]
			*row = append(*row, f.axialRow(b, deviation)...)
		}
	}
	f.Heading(f.titled(l.T("Table 2.2. Measurement results")))
	f.Table(table)
}

func (f *labForm) sectionRow(b block, section int) []pdf.Cell {
	row := make([]pdf.Cell, lab2Directions+3)
	row[0].Text = cut(lab2Sections[section])
	if b.grid == nil || section >= b.grid.Plan.Sections {
		return row
	}
	for direction := 1; direction <= b.grid.Plan.Directions; direction++ {
		row[direction] = sizeCell(f.l, b.grid.Cells[b.grid.Plan.Cell(section+1, direction)])
	}
	ovality, lobing := &row[lab2Directions+1], &row[lab2Directions+2]
	if grid, full := b.diameters(); full {
		*ovality = f.deviation(grid.Section(section), form.Ovality)
	}
	lobing.Text = absent // diameters cannot show odd lobes
	if section < len(b.lobing) && len(b.lobing[section].Sizes()) > 0 {
		sweep := b.lobing[section]
		*lobing = pdf.Cell{Text: extent(f.l, sweep.Sizes()), Verdict: marking(sweep.Outcome().Verdict)}
	}
	return row
}

func (f *labForm) axialRow(b block, deviation form.Deviation) []pdf.Cell {
	row := make([]pdf.Cell, lab2Directions+3)
	row[0].Text = words.Deviation(f.l, deviation)
	if grid, full := b.diameters(); full {
		for direction := range grid.Directions {
			row[1+direction] = f.deviation(grid.Direction(direction), deviation)
		}
	}
	return row
}

// diameters returns the block's grid once the bench has worked out its form.
func (b block) diameters() (form.Grid, bool) {
	if b.grid == nil || b.grid.Result == nil || b.grid.Result.Skipped || len(b.grid.Result.Form) == 0 {
		return form.Grid{}, false
	}
	return b.grid.Grid(), true
}

func (f *labForm) deviation(grid form.Grid, deviation form.Deviation) pdf.Cell {
	if value, shown := grid.Measure(f.in.Part.Form).Deviations[deviation]; shown {
		return pdf.Cell{Text: f.l.Number(value)}
	}
	return pdf.Cell{Text: absent}
}

// largest prints, for each block, the largest of each deviation over the drawing's limit.
func (f *labForm) largest(blocks []block) {
	l := f.l
	table := pdf.Table{Columns: []pdf.Column{{Title: l.T("Instrument")}, {Title: l.T("Form deviation")}}}
	for _, deviation := range form.Deviations {
		table.Columns = append(table.Columns, centred(22, words.Deviation(l, deviation))...)
	}
	for _, b := range blocks {
		values, limits := pdf.Cells(b.title, l.T("Largest found")), pdf.Cells("", l.T("Limit on the drawing"))
		if _, full := b.diameters(); full {
			for _, deviation := range form.Deviations {
				limit, judged := formLimit(l, b.grid, deviation)
				value := pdf.Cell{Text: absent}
				if text, shown := b.grid.Result.Form[deviation]; shown {
					value = pdf.Cell{Text: l.Number(text), Verdict: judged.Verdict}
				}
				values, limits = append(values, value), append(limits, pdf.Cell{Text: limit})
			}
		}
		table.Rows = append(table.Rows, values, limits)
	}
	f.Table(table)
	convention := "☐\u00a0" + words.Convention(l, form.Radial) + "; ☐\u00a0" + words.Convention(l, form.Diametral)
	if f.in != nil {
		convention = words.Convention(l, f.in.Part.Form)
	}
	f.Paragraph(l.T("Form deviations are %s.", convention))
}

package report

import (
	"slices"
	"strings"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
)

const absent = "—"

func figures(title string) pdf.Column { return pdf.Column{Title: title, Align: pdf.Right} }

func (c certificate) results() {
	l, r := c.l, c.Result
	table := pdf.Table{Columns: []pdf.Column{
		figures(l.T("Size, mm")), {Title: l.T("Blocks in the stack, mm")}, figures(l.T("Reference, mm")),
		figures(l.T("Reading, mm")), figures(l.T("Error, µm")), figures(l.T("U, µm")),
		{Title: l.T("Limit ±%s µm", l.Number(c.Procedure.Item.MPE.Microns()))},
	}}
	directed := c.Procedure.Item.Kind == verify.Indicator
	if directed {
		table.Columns = slices.Insert(table.Columns, 1, pdf.Column{Title: l.T("Direction")})
	}

	var nominals, references, readings []size.Value
	for _, p := range r.Points {
		nominals, references = append(nominals, p.Nominal.WithDecimals(0)), append(references, p.Reference)
		if p.Reading != nil {
			readings = append(readings, *p.Reading)
		}
	}
	nominal, reference := c.aligned(nominals), c.aligned(append(references, c.Procedure.Item.Resolution))
	shown := c.aligned(readings)
	for _, p := range r.Points {
		reading, off, u := absent, absent, absent
		if p.Reading != nil {
			reading, off, u = shown(*p.Reading), words.Microns(l, *p.Error), c.expanded(p.U)
		}
		row := pdf.Cells(nominal(p.Nominal), c.stack(p.Blocks), reference(p.Reference), reading, off, u)
		row = append(row, pdf.Cell{Text: words.Point(l, p.Verdict), Verdict: p.Verdict})
		if directed {
			row = slices.Insert(row, 1, pdf.Cell{Text: words.Direction(l, p.Direction)})
		}
		table.Rows = append(table.Rows, row)
	}
	finding := func(text string, v verdict.Verdict) {
		table.Rows = append(table.Rows, []pdf.Cell{{Text: text, Span: len(table.Columns), Bold: v != "", Verdict: v}})
	}
	if len(readings) > 0 {
		finding(l.T("Errors found: %s to %s µm", words.Microns(l, r.MinError), words.Microns(l, r.MaxError)), "")
	}
	if r.Hysteresis != nil {
		var judged verdict.Verdict
		if slices.ContainsFunc(r.Reasons, func(why verify.Reason) bool { return why.Code == verify.HysteresisTooLarge }) {
			judged = verdict.Fail
		}
		finding(l.T("Greatest hysteresis: %s µm, of a permissible %s µm",
			l.Number(r.Hysteresis.Microns()), l.Number(c.Procedure.HysteresisLimit.Microns())), judged)
	}
	finding(words.Fitness(l, r.Verdict), r.Verdict) // every point can be within its limit, and the whole no pass
	c.Heading(l.T("Results"))
	c.Table(table)
}

// aligned returns a printer that gives these values, which it never rounds, equal decimals.
func (c certificate) aligned(values []size.Value) func(size.Value) string {
	decimals := 0
	for _, v := range values {
		_, fraction, _ := strings.Cut(v.String(), ".")
		decimals = max(decimals, len(fraction))
	}
	return func(v size.Value) string { return c.l.Number(v.WithDecimals(decimals)) }
}

// expanded prints an expanded uncertainty in µm, with both its significant digits.
func (c certificate) expanded(u size.Value) string {
	text := u.Microns()
	if digits := strings.TrimLeft(text, "0."); len(digits) == 1 {
		if !strings.Contains(text, ".") {
			text += "."
		}
		text += "0"
	}
	return c.l.Number(text)
}

func (c certificate) stack(stack blocks.Stack) string {
	if len(stack) == 0 {
		return absent
	}
	var sizes []string
	for _, block := range stack {
		sizes = append(sizes, c.marked(block.Nominal))
	}
	return strings.Join(sizes, " + ")
}

// marked prints a block's length for a column of millimetres.
func (c certificate) marked(v size.Value) string {
	if v.Unit() == size.Inch {
		return c.l.Number(v) + "″"
	}
	return c.l.Number(v)
}

func (c certificate) budget() {
	l, r := c.l, c.Result
	// A thousand times the length prints as µm, and keeps its trailing zeros.
	microns := func(v size.Value) string { return l.Number(v.Times(1000).WithDecimals(3)) }
	table := pdf.Table{Columns: []pdf.Column{
		{Title: l.T("Source")}, {Title: l.T("Distribution")}, figures(l.T("Half-width or σ, µm")),
		figures(l.T("Divisor")), figures(l.T("Standard uncertainty, µm")),
	}}
	for _, line := range r.Budget {
		divisor := "√3"
		if line.Distribution == verify.Normal {
			divisor = "1"
		}
		table.Rows = append(table.Rows,
			pdf.Cells(words.Source(l, line.Name), words.Distribution(l, line.Distribution), microns(line.Width), divisor, microns(line.Standard)))
	}
	table.Rows = append(table.Rows,
		[]pdf.Cell{{Text: l.T("Combined standard uncertainty u"), Span: 4}, {Text: microns(r.Combined)}},
		[]pdf.Cell{{Text: l.T("Expanded uncertainty U, k = %s", l.Number(r.K)), Span: 4, Bold: true}, {Text: c.expanded(r.U), Bold: true}},
	)
	c.Heading(l.T("Uncertainty budget at %s, where it is greatest", c.mm(r.BudgetAt)))
	c.Table(table)
	c.Note(l.T("The sources are taken as independent, each with a sensitivity of 1, and u is the root sum of their squares. U = k·u, rounded up to two digits. For a normal distribution, k = 2 gives a coverage probability of about 95 %%."))
}

// blocks lists the certified lengths, from which a reader can work out each reference again.
func (c certificate) blocks() {
	if !c.Procedure.ByCertificate {
		return
	}
	var used []blocks.Block
	for _, p := range c.Result.Points {
		used = append(used, p.Blocks...)
	}
	slices.SortFunc(used, func(a, b blocks.Block) int { return a.Length().Cmp(b.Length()) })
	used = slices.Compact(used)

	const across = 4
	var table pdf.Table
	for range across {
		table.Columns = append(table.Columns, figures(c.l.T("Nominal")), pdf.Column{Title: c.l.T("Actual")})
	}
	for some := range slices.Chunk(used, across) {
		var row []pdf.Cell
		for _, block := range some {
			actual := c.l.T("by class")
			if block.Certified() {
				actual = c.marked(block.Actual)
			}
			row = append(row, pdf.Cell{Text: c.marked(block.Nominal), Bold: true}, pdf.Cell{Text: actual})
		}
		table.Rows = append(table.Rows, row)
	}
	c.Heading(c.l.T("Gauge blocks used, mm"))
	c.Table(table)
}

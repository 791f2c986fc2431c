package report

import (
	"cmp"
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
	l, r, unit, small := c.l, c.Result, c.UnitName(), c.SmallUnitName()
	table := pdf.Table{Columns: []pdf.Column{
		figures(l.T("Size, %s", unit)), {Title: l.T("Blocks in the stack, %s", unit)}, figures(l.T("Reference, %s", unit)),
		figures(l.T("Reading, %s", unit)), figures(l.T("Error, %s", small)), figures("U, " + small),
	}}
	directed, eachLimited := c.Procedure.Item.Kind == verify.Indicator, c.Procedure.Item.MPE.Sign() > 0
	if directed {
		table.Columns = slices.Insert(table.Columns, 1, pdf.Column{Title: l.T("Direction")})
	}
	if eachLimited {
		table.Columns = append(table.Columns, figures(l.T("Limit, %s", small)))
	}
	// Where only spans are limited, a good point has no verdict of its own.
	notPassed := func(p verify.PointResult) bool { return p.Verdict != verdict.Pass }
	withVerdicts := eachLimited || slices.ContainsFunc(r.Points, notPassed)
	if withVerdicts {
		table.Columns = append(table.Columns, pdf.Column{Title: l.T("Verdict")})
	}

	var nominals, references, readings []size.Value
	if !c.Procedure.Item.ResolutionAssumed {
		readings = append(readings, cmp.Or(c.Procedure.ReadTo, c.Procedure.Item.Resolution))
	}
	for _, p := range r.Points {
		nominals, references = append(nominals, p.Nominal.WithDecimals(0)), append(references, p.Reference)
		if p.Reading != nil {
			readings = append(readings, *p.Reading)
		}
	}
	nominal, reference, shown := c.aligned(nominals), c.aligned(slices.Concat(references, readings)), c.aligned(readings)
	for _, p := range r.Points {
		reading, off, u := absent, absent, absent
		if p.Reading != nil {
			reading, off, u = shown(*p.Reading), c.Signed(*p.Error), c.expanded(p.U)
		}
		row := pdf.Cells(nominal(p.Nominal), c.stack(p.Blocks), reference(p.Reference), reading, off, u)
		if len(p.Blocks) == 0 && p.Nominal.Sign() > 0 { // of whose uncertainty nothing is known
			row[1].Text, row[5].Text = l.T("setting standard, as marked"), absent
		}
		if p.Repeat {
			row[1].Text = l.T("the same again")
		}
		if directed {
			row = slices.Insert(row, 1, pdf.Cell{Text: words.Direction(l, p.Direction)})
		}
		if eachLimited {
			row = append(row, pdf.Cell{Text: "±" + c.Small(c.Procedure.MPE(p.Nominal))})
		}
		if withVerdicts {
			row = append(row, c.pointVerdict(p, eachLimited))
		}
		table.Rows = append(table.Rows, row)
	}
	// Every point can be within its limit, and the whole no pass.
	whole := pdf.Cell{Text: words.Fitness(l, r.Verdict), Span: len(table.Columns), Bold: true, Verdict: r.Verdict}
	table.Rows = append(table.Rows, []pdf.Cell{whole})
	c.Heading(l.T("Results"))
	c.Table(table)
	c.Note(l.T("Errors are judged exactly, and printed to the last digit of U."))
}

func (c certificate) pointVerdict(p verify.PointResult, limited bool) pdf.Cell {
	outsideOnceZeroed := slices.ContainsFunc(c.Result.Reasons, func(r verify.Reason) bool {
		return r.Code == verify.ZeroedTooLarge && len(r.Args) > 0 && r.Args[0] == p.Nominal.String()
	})
	switch {
	case outsideOnceZeroed:
		return pdf.Cell{Text: c.l.T("outside once zeroed"), Verdict: p.Verdict}
	case p.Verdict == verdict.Fail && (!limited || p.Error.Abs().Cmp(c.Procedure.MPE(p.Nominal)) <= 0):
		return pdf.Cell{Text: c.l.T("ends a span"), Verdict: p.Verdict}
	case p.Verdict == verdict.Pass && !limited:
		return pdf.Cell{Text: absent}
	}
	return pdf.Cell{Text: words.Point(c.l, p.Verdict), Verdict: p.Verdict}
}

// aligned returns a printer that gives these values, which it never rounds, equal decimals.
func (c certificate) aligned(values []size.Value) func(size.Value) string {
	decimals := 0
	for _, v := range values {
		_, fraction, _ := strings.Cut(v.In(c.Unit).String(), ".")
		decimals = max(decimals, len(fraction))
	}
	return func(v size.Value) string { return c.l.Number(v.In(c.Unit).WithDecimals(decimals)) }
}

// expanded prints an expanded uncertainty with both its significant digits.
func (c certificate) expanded(u size.Value) string {
	text := u.Microns()
	if c.Unit == size.Inch {
		text = u.In(size.Inch).String()
	}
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

// marked prints a block's length, with its unit if that is not the instrument's.
func (c certificate) marked(v size.Value) string {
	switch v.Unit() {
	case c.Unit:
		return c.l.Number(v)
	case size.Inch:
		return c.l.Number(v) + "″"
	}
	return c.l.Number(v) + "\u00a0" + c.l.Unit(size.MM)
}

func (c certificate) budget() {
	l, r := c.l, c.Result
	small := func(v size.Value) string {
		if c.Unit == size.Inch {
			return l.Number(v.In(size.Inch).WithDecimals(8))
		}
		return l.Number(v.Times(1000).WithDecimals(3)) // which prints as µm, and keeps its trailing zeros
	}
	table := pdf.Table{Columns: []pdf.Column{
		{Title: l.T("Source")}, {Title: l.T("Distribution")}, figures(l.T("Half-width or σ, %s", c.SmallUnitName())),
		figures(l.T("Divisor")), figures(l.T("Standard uncertainty, %s", c.SmallUnitName())),
	}}
	for _, line := range r.Budget {
		divisor := "√3"
		if line.Distribution == verify.Normal {
			divisor = "1"
		}
		table.Rows = append(table.Rows,
			pdf.Cells(words.Source(l, line.Name), words.Distribution(l, line.Distribution), small(line.Width), divisor, small(line.Standard)))
	}
	table.Rows = append(table.Rows,
		[]pdf.Cell{{Text: l.T("Combined standard uncertainty u"), Span: 4}, {Text: small(r.Combined)}},
		[]pdf.Cell{{Text: l.T("Expanded uncertainty U, k = %s", l.Number(r.K)), Span: 4, Bold: true}, {Text: c.expanded(r.U), Bold: true}},
	)
	c.Heading(l.T("Uncertainty budget at %s, where it is greatest", c.SizeWithUnit(r.BudgetAt)))
	c.Table(table)
	c.Note(l.T("The sources are taken as independent, each with a sensitivity of 1, and u is the root sum of their squares. U = k·u, rounded up to two digits. For a normal distribution, k = 2 gives a coverage probability of about 95 %%."))
}

// blocks lists the certified lengths, from which a reader can work out each reference again.
func (c certificate) blocks() {
	if !certified(c.Procedure) {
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
	c.Heading(c.l.T("Gauge blocks used, %s", c.UnitName()))
	c.Table(table)
}

package report

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// Lab3 writes the form for a micrometer's error, blank if there is no verification.
func Lab3(w io.Writer, l *lang.Language, v *Verification) error {
	if v != nil && v.Procedure.Item.Kind != verify.Micrometer {
		return fault.Invalidf("the form of lab 3 is for a micrometer, and verification %s is of another instrument", v.Number)
	}
	f := newLabForm(l, 3, l.T("Micrometer error against gauge blocks"), nil, nil)
	f.Fields(
		pdf.Field{Label: l.T("Given"), Value: l.T("A set of gauge blocks; a micrometer with its stand.")},
		pdf.Field{Label: l.T("Task"), Value: l.T("Work out a stack for each size, find the errors, judge the micrometer, and fill in the table.")},
	)
	item := pdf.Table{Roomy: true, Rows: make([][]pdf.Cell, 1),
		Columns: centred(55, l.T("Micrometer's serial number"), l.T("Scale division, mm"), l.T("Measuring range, mm"))}
	room := pdf.Table{Roomy: true, Rows: make([][]pdf.Cell, 1),
		Columns: centred(40, l.T("Room temperature, °C"), l.T("Soak time, h"), l.T("Set of gauge blocks"), l.T("Class or order of the blocks"))}
	points := pdf.Table{Roomy: true, Columns: slices.Concat(
		centred(0, l.T("No.")), centred(30, l.T("Size checked, mm")), centred(65, l.T("Blocks in the stack, mm")),
		centred(30, l.T("Micrometer's reading, mm"), l.T("Error of indication, mm")))}

	var procedure *verify.Procedure
	if v != nil {
		procedure, f.student, f.date = v.Procedure, v.Operator, v.Date
		item.Rows[0] = pdf.Cells(procedure.Item.Serial, "", l.Number(procedure.Item.From)+"–"+l.Number(procedure.Item.To))
		if !procedure.Item.ResolutionAssumed {
			item.Rows[0][1].Text = l.Number(procedure.Item.Resolution)
		}
		room.Rows[0] = pdf.Cells(stated(l, procedure.Conditions.Temperature), stated(l, procedure.Conditions.SoakHours), procedure.SetName)
		points.Rows = pointRows(l, v)
	} else {
		var err error
		if procedure, err = fivePoints(); err != nil {
			return err
		}
		for i, point := range procedure.Points {
			points.Rows = append(points.Rows, pdf.Cells(strconv.Itoa(i), "____ + "+l.Number(point.Nominal.WithDecimals(2))))
		}
	}
	f.Table(item)
	f.Table(room)
	f.Heading(l.T("Measurement results"))
	f.Table(points)
	if v == nil {
		f.Note(l.T("Each size is the start of the measuring range plus the figure shown. Give each error its sign."))
	} else if certified(procedure) {
		f.Note(l.T("Each error is worked out from the certified length of its stack, shown last."))
	}
	if procedure.Item.MPE.Sign() > 0 {
		f.Paragraph(l.T("Permissible error of indication ±%s mm", l.Number(procedure.Item.MPE)))
	}
	if v != nil {
		f.fitness(v)
	}
	f.conclude(3)
	return f.Write(w)
}

// fivePoints plans a micrometer whose range starts at zero, so that its points are those of the series.
func fivePoints() (*verify.Procedure, error) {
	set, err := blocks.Builtin("gost-83")
	if err != nil {
		return nil, err
	}
	return verify.Plan(verify.Request{Item: verify.Item{Kind: verify.Micrometer, From: size.MustParse("0"), To: size.MustParse("25")}, Set: set})
}

// certified reports whether any block is taken by its certificate.
func certified(p *verify.Procedure) bool { return p.ByCertificate || p.PartlyCertified() }

func pointRows(l *lang.Language, v *Verification) (rows [][]pdf.Cell) {
	number := 0
	for _, point := range v.Result.Points {
		if !point.Zero {
			number++
		}
		stack := certificate{l: l, Lengths: words.LengthsOf(l, verify.Item{})}.stack(point.Blocks)
		if certified(v.Procedure) && len(point.Blocks) > 0 {
			stack += " = " + l.Number(point.Reference)
		}
		row := pdf.Cells(strconv.Itoa(number), l.Number(point.Nominal.WithDecimals(2)), stack)
		if point.Reading != nil {
			off := strings.Replace(l.Number(point.Error.Signed()), "-", "−", 1)
			row = append(row, pdf.Cell{Text: l.Number(*point.Reading)}, pdf.Cell{Text: off, Verdict: marking(point.Verdict)})
		}
		rows = append(rows, row)
	}
	return rows
}

func (f *labForm) fitness(v *Verification) {
	f.Conclusion(v.Result.Verdict, words.Fitness(f.l, v.Result.Verdict))
	lines := words.Reasons(f.l, v.Result.Reasons)
	if !v.NotBefore.IsZero() {
		lines = append(lines, v.doubtedDate(f.l))
	}
	f.Note(strings.Join(append(lines, f.l.T("Verification No. %s", v.Number)), "\n"))
}

func stated(l *lang.Language, condition *float64) string {
	if condition == nil {
		return ""
	}
	return l.Number(*condition)
}

package report

import (
	"io"
	"slices"
	"unicode/utf8"

	"gaugebench/inspect/verdict"
	"gaugebench/store/export"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/picture"
)

// layout is what a report is set in: a pdf.Document, or a workbookLayout.
type layout interface {
	Letterhead(logo *picture.Picture, name string)
	Title(text string)
	Heading(text string)
	Note(text string)
	Conclusion(v verdict.Verdict, text string)
	Fields(fields ...pdf.Field)
	Table(t pdf.Table)
	WideTable(t pdf.WideTable)
	Picture(p *picture.Picture, caption string)
	Signatures(fields ...pdf.Field)
}

// workbookLayout sets blocks down one sheet, and gives each wide table a sheet of its own.
// As with a pdf.Document, its methods do not fail, and write reports what went wrong.
type workbookLayout struct {
	book *export.Workbook
	wide []pdf.WideTable // these wait, since a sheet is written in one go
	err  error
}

// The first sheet has the columns of its widest table, whose last takes what is left.
var frontWidths = []float64{32, 20, 20, 16, 18, 16, 26}

func newWorkbookLayout(book *export.Workbook, name string) *workbookLayout {
	return &workbookLayout{book: book, err: book.Page(name, 0, 0, frontWidths...)}
}

func (w *workbookLayout) row(boxes ...export.Box) {
	if w.err == nil {
		w.err = w.book.Boxes(boxes...)
	}
}

// line sets a cell across the sheet.
func (w *workbookLayout) line(c pdf.Cell, style export.Style) {
	c.Span = len(frontWidths)
	w.row(boxOf(c, style))
}

// boxOf makes a number only of a cell in a column of figures. Users' text is never in one.
func boxOf(c pdf.Cell, style export.Style) export.Box {
	box := export.Box{Cell: export.Cell{Text: c.Text}, Style: style, Span: c.Span}
	if style.Right {
		box.Cell = export.Decimal(c.Text)
	}
	box.Bold, box.Verdict = c.Bold, c.Verdict
	box.Before, box.After = c.Affixes()
	return box
}

func (w *workbookLayout) Letterhead(logo *picture.Picture, name string) {
	if logo != nil {
		w.picture(logo, 240, 60)
	}
	w.Title(name)
}

func (w *workbookLayout) Title(text string) {
	w.line(pdf.Cell{Text: text, Bold: true}, export.Style{Large: true})
}

func (w *workbookLayout) Heading(text string) {
	w.row()
	w.Title(text)
}

func (w *workbookLayout) Note(text string) { w.line(pdf.Cell{Text: text}, export.Style{}) }

func (w *workbookLayout) Conclusion(v verdict.Verdict, text string) {
	w.line(pdf.Cell{Text: text, Bold: true, Verdict: v}, export.Style{Ruled: true, Large: true})
}

func (w *workbookLayout) Fields(fields ...pdf.Field) {
	for _, f := range fields {
		w.row(export.Box{Cell: export.Cell{Text: f.Label, Bold: true}}, export.Box{Cell: export.Cell{Text: f.Value}, Span: len(frontWidths) - 1})
	}
}

func (w *workbookLayout) Signatures(fields ...pdf.Field) {
	w.row()
	w.Fields(fields...)
}

func (w *workbookLayout) Table(t pdf.Table) { w.table(t, len(frontWidths)) }

// table stretches a last column of words to the width of the sheet.
func (w *workbookLayout) table(t pdf.Table, sheetColumns int) {
	last := len(t.Columns) - 1
	for n, cells := range append([][]pdf.Cell{t.Titles()}, t.Rows...) {
		boxes := make([]export.Box, len(t.Columns))
		for i, column := range t.Columns {
			var cell pdf.Cell
			if i < len(cells) {
				cell = cells[i]
			}
			boxes[i] = boxOf(cell, export.Style{Ruled: true, Right: column.Align == pdf.Right})
			if n == 0 { // a title may be a piece's name, such as 007
				boxes[i].Cell = export.Cell{Text: cell.Text, Bold: true}
			}
		}
		if t.Columns[last].Align != pdf.Right {
			boxes[last].Span = sheetColumns - last
		}
		w.row(boxes...)
	}
}

func (w *workbookLayout) WideTable(t pdf.WideTable) { w.wide = append(w.wide, t) }

func (w *workbookLayout) Picture(p *picture.Picture, caption string) {
	w.picture(p, 900, 560)
	w.Note(caption)
}

// picture takes a box in pixels.
func (w *workbookLayout) picture(p *picture.Picture, width, height float64) {
	if w.err == nil {
		w.err = w.book.Picture(p.Content, p.Format, p.Height, min(width/float64(p.Width), height/float64(p.Height)))
	}
}

// write adds the sheets of the wide tables, under a name and a number, and finishes the workbook.
func (w *workbookLayout) write(to io.Writer, name string) error {
	for i, t := range w.wide {
		if w.err == nil {
			w.err = w.book.Page(name+numbered(i+1), 2, t.Fixed, widthsOf(t)...)
		}
		w.row(boxOf(pdf.Cell{Text: t.Heading, Bold: true, Span: t.Fixed}, export.Style{}))
		w.table(t.Table, len(t.Columns))
		w.row(boxOf(pdf.Cell{Text: t.Legend, Span: t.Fixed}, export.Style{}))
	}
	if w.err != nil {
		return w.err
	}
	return w.book.Write(to)
}

// widthsOf leaves room for signs too, since a number that does not fit is shown as ###.
func widthsOf(t pdf.WideTable) []float64 {
	const least, most, mostForNames, mostShared = 6, 20, 34, 16
	widths := make([]float64, len(t.Columns))
	for _, cells := range append([][]pdf.Cell{t.Titles()}, t.Rows...) {
		for i, cell := range cells {
			before, after := cell.Affixes()
			widths[i] = max(widths[i], float64(utf8.RuneCountInString(before+cell.Text+after))+4, least)
		}
	}
	shared := min(slices.Max(widths[t.Fixed:]), mostShared)
	for i, column := range t.Columns {
		switch {
		case i >= t.Fixed:
			widths[i] = shared
		case column.Least > 0:
			widths[i] = min(widths[i], mostForNames)
		default:
			widths[i] = min(widths[i], most)
		}
	}
	return widths
}

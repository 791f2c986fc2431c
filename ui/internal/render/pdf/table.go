package pdf

import (
	"slices"
	"strings"

	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/render/drawing"
)

// Table is a ruled table as wide as the page. Its columns share the width by
// what they hold, and its header repeats on every page.
type Table struct {
	Groups  []Cell // an optional row above the columns' titles
	Columns []Column
	Rows    [][]Cell // a short row ends in blank cells
	Roomy   bool     // rows are tall enough to write in by hand
	dense   bool     // it is in small type, with little room between rows
}

// Column is a column's title and how its cells are aligned.
type Column struct {
	Title string
	Align Align
	Least float64 // the width it needs even when empty
}

// Cell is one box of a table.
type Cell struct {
	Text    string
	Span    int // columns; 1 if zero
	Bold    bool
	Verdict verdict.Verdict // adds its sign and colour
	Mark    string          // follows the text, and refers to a legend
	muted   bool
}

// Cells returns a plain cell for each text.
func Cells(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

func (c Cell) span() int { return max(c.Span, 1) }

// Affixes returns what is printed before and after the cell's text.
func (c Cell) Affixes() (before, after string) {
	before, _ = mark(c.Verdict)
	if c.Mark != "" {
		after = "\u00a0" + c.Mark
	}
	return before, after
}

func (g grid) styled(c Cell, header bool) (string, font) {
	_, colour := mark(c.Verdict)
	f := font{g.font().size, c.Bold || c.Verdict == verdict.Fail, colour}
	if c.muted {
		f.colour = drawing.Muted
	}
	if header {
		f.size, f.bold = small.size, true
	}
	before, after := c.Affixes()
	return before + c.Text + after, f
}

const cellPadding = 1.5 // left and right

// Titles returns the row of the columns' titles.
func (t Table) Titles() []Cell {
	titles := make([]Cell, len(t.Columns))
	for i, c := range t.Columns {
		titles[i].Text = c.Title
	}
	return titles
}

// Table sets a table.
func (d *Document) Table(t Table) {
	titles := t.Titles()
	for _, cells := range append([][]Cell{t.Groups}, t.Rows...) {
		if n := spanOf(cells); n > len(titles) {
			d.out.SetErrorf("a row spans %d columns of a table's %d", n, len(titles))
			return
		}
	}
	g := d.gridOf(t)
	g.widths = g.columnWidths(titles, t.Rows)
	header := []row{g.row(titles, true)}
	if len(t.Groups) > 0 {
		header = slices.Insert(header, 0, g.row(t.Groups, true))
	}
	start := 0.0
	for _, r := range header {
		start += g.height(r.lines)
	}
	if len(t.Rows) > 0 {
		start += g.height(g.unbroken(g.row(t.Rows[0], false)))
	}
	d.reserve(start)
	g.repeat(header)
	for _, cells := range t.Rows {
		g.place(g.row(cells, false), header)
	}
	d.y += blockGap
}

func (d *Document) gridOf(t Table) grid {
	return grid{Document: d, columns: t.Columns, ruled: true, roomy: t.Roomy, dense: t.dense}
}

func spanOf(cells []Cell) (columns int) {
	for _, c := range cells {
		columns += c.span()
	}
	return columns
}

// needs returns the width that each column needs for its longest word, for its cells unwrapped, and for its title too.
func (g grid) needs(titles []Cell, rows [][]Cell) (word, cell, all []float64) {
	d, n := g.Document, len(titles)
	word, cell, all = make([]float64, n), make([]float64, n), make([]float64, n)
	take := func(cells []Cell, header bool) {
		i := 0
		for _, c := range cells {
			text, f := g.styled(c, header)
			if c.span() == 1 {
				for line := range strings.SplitSeq(text, "\n") {
					line = d.printable(line, f)
					for _, w := range words(line) { // capped, or one endless word would crush the other columns
						word[i] = max(word[i], min(d.measure(w, f)+2*cellPadding, d.width/4))
					}
					whole := d.measure(line, f) + 2*cellPadding
					all[i] = max(all[i], whole)
					if !header {
						cell[i] = max(cell[i], whole)
					}
				}
			}
			i += c.span()
		}
	}
	take(titles, true)
	for _, cells := range rows {
		take(cells, false)
	}
	return word, cell, all
}

// columnWidths gives every column room for its longest word, then its least width,
// then room for its cells unwrapped, then for its title unwrapped, as far as the page allows.
func (g grid) columnWidths(titles []Cell, rows [][]Cell) []float64 {
	n := len(titles)
	word, cell, all := g.needs(titles, rows)
	least := make([]float64, n)
	for i, c := range g.columns {
		least[i] = c.Least
	}
	widths, left := make([]float64, n), g.width
	for _, wanted := range [][]float64{word, least, cell, all} {
		lack := 0.0
		for i := range widths {
			lack += max(wanted[i]-widths[i], 0)
		}
		if lack == 0 {
			continue
		}
		granted := min(left, lack)
		for i := range widths {
			widths[i] += max(wanted[i]-widths[i], 0) * granted / lack
		}
		left -= granted
	}
	for i := range widths {
		widths[i] += left / float64(n)
	}
	return widths
}

// grid places rows in columns of settled widths.
type grid struct {
	*Document
	widths  []float64
	columns []Column
	ruled   bool
	roomy   bool
	dense   bool
}

type row struct {
	boxes  []box
	lines  int // of its fullest box
	header bool
}

type box struct {
	x, width float64
	lines    []string
	font     font
	align    Align
	framed   bool // a failure among many figures, which colour alone would lose on a monochrome print
}

func (g grid) font() font {
	if g.dense {
		return small
	}
	return body
}

func (g grid) padding() (x, y float64) {
	if g.dense {
		return cellPadding, 0.5
	}
	if g.roomy {
		return cellPadding, 1.7
	}
	if g.ruled {
		return cellPadding, 0.8
	}
	return 0, 0.35
}

func (g grid) height(lines int) float64 {
	_, y := g.padding()
	return float64(lines)*g.font().leading() + 2*y
}

func (g grid) row(cells []Cell, header bool) row {
	r, x, i := row{header: header}, margin, 0
	for _, c := range slices.Concat(cells, make([]Cell, len(g.widths)-spanOf(cells))) {
		b := box{x: x, align: g.columns[i].Align, framed: g.dense && c.Verdict == verdict.Fail}
		for _, width := range g.widths[i : i+c.span()] {
			b.width += width
		}
		if c.span() > 1 && header {
			b.align = Centre
		} else if c.span() > 1 {
			b.align = Left
		}
		var text string
		text, b.font = g.styled(c, header)
		b.lines = g.wrap(text, b.font, b.width-2*cellPadding)
		r.boxes, r.lines = append(r.boxes, b), max(r.lines, len(b.lines))
		x, i = x+b.width, i+c.span()
	}
	return r
}

// unbroken returns how many lines of a row must share a page: all, unless it is very tall.
func (g grid) unbroken(r row) int {
	if g.height(r.lines) > g.room()/2 {
		return 1
	}
	return r.lines
}

// place sets a row, under the header again on each page that it turns.
func (g grid) place(r row, header []row) {
	for from := 0; from < r.lines; {
		if g.reserve(g.height(g.unbroken(r))) {
			g.repeat(header)
		}
		to := from + g.unbroken(r)
		for to < r.lines && g.y+g.height(to+1-from) <= g.bottom {
			to++
		}
		g.draw(r, from, to)
		from = to
	}
}

func (g grid) repeat(header []row) {
	for _, r := range header {
		g.draw(r, 0, r.lines)
	}
}

func (g grid) draw(r row, from, to int) {
	padX, padY := g.padding()
	height := g.height(to - from)
	for _, b := range r.boxes {
		lines, top := b.lines[min(from, len(b.lines)):min(to, len(b.lines))], padY
		g.stroke(drawing.Muted, hairline/2)
		if r.header {
			g.out.SetFillColor(rgb(drawing.Grid, 0.45))
			g.out.Rect(b.x, g.y, b.width, height, "FD")
			top = (height - float64(len(lines))*b.font.leading()) / 2
		} else if b.framed {
			g.stroke(drawing.Ink, 2*hairline)
			g.out.SetFillColor(rgb(drawing.Bad, drawing.TintOpacity))
			g.out.Rect(b.x, g.y, b.width, height, "FD")
		} else if g.ruled {
			g.out.Rect(b.x, g.y, b.width, height, "D")
		}
		g.print(lines, b.font, b.x+padX, g.y+top, b.width-2*padX, b.align)
	}
	g.y += height
}

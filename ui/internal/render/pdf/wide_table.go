package pdf

import (
	"cmp"
	"slices"
)

// WideTable is a table with more columns than a page holds. Its rows are full, and no cell spans columns.
type WideTable struct {
	Table
	Fixed           int // so many columns at the left are repeated in each part
	Heading, Legend string
}

// widest is where the text of a fixed column wraps, unless the column has a Least to say otherwise.
const widest = 27.0

// WideTable sets a table in parts, each with as many columns as fit, and with the heading and the legend.
func (d *Document) WideTable(t WideTable) {
	t.dense = true
	g := d.gridOf(t.Table)
	word, cell, _ := g.needs(t.Titles(), t.Rows)
	t.Columns = slices.Clone(t.Columns)
	room := d.width
	for i := range t.Fixed {
		t.Columns[i].Least = max(word[i], min(cell[i], cmp.Or(t.Columns[i].Least, widest)))
		room -= t.Columns[i].Least
	}
	for from := t.Fixed; from < len(t.Columns); {
		to, left := from+1, room-word[from]
		for to < len(t.Columns) && left >= word[to] {
			to, left = to+1, left-word[to]
		}
		part := Table{Columns: slices.Concat(t.Columns[:t.Fixed], t.Columns[from:to]), dense: true}
		for _, row := range t.Rows {
			part.Rows = append(part.Rows, slices.Concat(row[:t.Fixed], row[from:to]))
		}
		d.Heading(t.Heading)
		d.Keep(g.heightOf(part) + blockGap + float64(len(d.wrap(t.Legend, small, d.width)))*small.leading())
		d.Table(part)
		d.Note(t.Legend)
		from = to
	}
}

// heightOf returns the height of a table that has the grid's type, if no page breaks it.
func (g grid) heightOf(t Table) float64 {
	g.columns = t.Columns
	g.widths = g.columnWidths(t.Titles(), t.Rows)
	height := g.height(g.row(t.Titles(), true).lines)
	for _, cells := range t.Rows {
		height += g.height(g.row(cells, false).lines)
	}
	return height
}

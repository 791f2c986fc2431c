package pdf

import "slices"

// WideTable is a table with more columns than a page holds. Its rows are full, and no cell spans columns.
type WideTable struct {
	Table
	Fixed           int // so many columns at the left are repeated in each part
	Heading, Legend string
}

// The widths beyond which the text of a wide table wraps.
const widestFixed, widestOther = 48.0, 26.0

// WideTable sets a table in parts, each with as many columns as fit, and with the heading and the legend.
func (d *Document) WideTable(t WideTable) {
	t.dense = true
	g := d.gridOf(t.Table)
	word, cell, _ := g.needs(t.Titles(), t.Rows)
	t.Columns = slices.Clone(t.Columns)
	room := d.width
	for i := range t.Fixed {
		t.Columns[i].Least = min(max(word[i], cell[i]), widestFixed)
		room -= t.Columns[i].Least
	}
	for from := t.Fixed; from < len(t.Columns); {
		to, left := from+1, room-min(word[from], widestOther)
		for to < len(t.Columns) && left >= min(word[to], widestOther) {
			to, left = to+1, left-min(word[to], widestOther)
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

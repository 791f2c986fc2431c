package pdf

import (
	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/render/sheet"
)

// Blocks prints the blocks of a sheet.
func (d *Document) Blocks(blocks ...sheet.Block) {
	for _, block := range blocks {
		switch b := block.(type) {
		case sheet.Heading:
			d.Heading(string(b))
		case sheet.Facts:
			fields := make([]Field, len(b))
			for i, fact := range b {
				fields[i] = Field(fact)
			}
			d.Fields(fields...)
		case sheet.Table:
			d.Table(tableOf(b))
		case sheet.Note:
			d.Note(string(b))
		case sheet.Warning:
			d.Conclusion(verdict.Doubt, string(b))
		case sheet.Figure:
			d.Scenes(b.Scene)
		}
	}
}

func tableOf(b sheet.Table) Table {
	table := Table{Columns: make([]Column, len(b.Columns))}
	for i, column := range b.Columns {
		table.Columns[i].Title = column.Title
		if column.Number {
			table.Columns[i].Align = Right
		}
	}
	for _, row := range b.Rows {
		table.Rows = append(table.Rows, Cells(row...))
	}
	return table
}

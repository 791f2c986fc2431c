package sheet

import (
	"strings"
	"unicode/utf8"
)

// Text returns the sheet for a terminal, without its figures.
func (s Sheet) Text() string {
	paragraphs := []string{s.Title}
	for _, block := range s.Blocks {
		switch b := block.(type) {
		case Heading:
			paragraphs = append(paragraphs, string(b)+"\n"+strings.Repeat("-", utf8.RuneCountInString(string(b))))
		case Facts:
			rows := make([][]string, len(b))
			for i, fact := range b {
				rows[i] = []string{fact.Label, fact.Value}
			}
			paragraphs = append(paragraphs, align(make([]Column, 2), rows))
		case Table:
			titles := make([]string, len(b.Columns))
			for i, column := range b.Columns {
				titles[i] = column.Title
			}
			paragraphs = append(paragraphs, align(b.Columns, append([][]string{titles}, b.Rows...)))
		case Note:
			paragraphs = append(paragraphs, string(b))
		case Warning:
			paragraphs = append(paragraphs, "! "+string(b))
		}
	}
	return strings.Join(paragraphs, "\n\n") + "\n"
}

// align pads by itself, as text/tabwriter sets all columns to the same side.
func align(columns []Column, rows [][]string) string {
	widths := make([]int, len(columns))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	lines := make([]string, len(rows))
	for r, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-utf8.RuneCountInString(cell))
			cells[i] = cell + padding
			if columns[i].Number {
				cells[i] = padding + cell
			}
		}
		lines[r] = strings.TrimRight(strings.Join(cells, "  "), " ")
	}
	return strings.Join(lines, "\n")
}

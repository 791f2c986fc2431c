package page

import (
	_ "embed"
	"html/template"
	"unicode/utf8"

	"gaugebench/ui/internal/render/sheet"
)

//go:embed sheet.html
var sheetTemplate string

// Block is a sheet.Block for a template, which has no type switch. One field is set.
type Block struct {
	Heading sheet.Heading
	Facts   sheet.Facts
	Table   *sheet.Table
	Note    sheet.Note
	Warning sheet.Warning
	Figure  template.HTML
}

// Working says whether the facts are lines of working, too long to stand side by side.
func (b Block) Working() bool {
	const widestTile = 24 // characters
	for _, fact := range b.Facts {
		if utf8.RuneCountInString(fact.Value) > widestTile {
			return len(b.Facts) > 1
		}
	}
	return false
}

// Blocks readies a sheet's blocks for {{template "sheet"}}.
func Blocks(of []sheet.Block) []Block {
	blocks := make([]Block, len(of))
	for i, b := range of {
		switch b := b.(type) {
		case sheet.Heading:
			blocks[i].Heading = b
		case sheet.Facts:
			blocks[i].Facts = b
		case sheet.Table:
			blocks[i].Table = &b
		case sheet.Note:
			blocks[i].Note = b
		case sheet.Warning:
			blocks[i].Warning = b
		case sheet.Figure:
			blocks[i].Figure = template.HTML(b.SVG()) // which escapes its texts
		}
	}
	return blocks
}

// Package sheet holds the result of a calculation as plain blocks, so that a
// page, a PDF and a terminal show the same thing. Its texts are already worded.
package sheet

import "gaugebench/ui/internal/render/drawing"

// Sheet is one result.
type Sheet struct {
	Title    string
	Blocks   []Block
	JSON     any       // the result for a program, where a command prints one
	Features []Feature // what a bench could inspect of it, if anything
}

// Add puts blocks below what the sheet has.
func (s *Sheet) Add(blocks ...Block) { s.Blocks = append(s.Blocks, blocks...) }

// Sealed hides a sheet. An exported type that embeds it, under an unexported
// name, hands the sheet to our pages without promising it to other programs.
type Sealed struct{ sheet Sheet }

func (s Sealed) open() Sheet { return s.sheet }

// Seal hides a sheet from all but Open.
func Seal(s Sheet) Sealed { return Sealed{s} }

// Open returns the sheet of what embeds a Sealed.
func Open(holder interface{ open() Sheet }) Sheet { return holder.open() }

// Block is a Heading, Facts, Table, Note, Warning or Figure. There are no
// others, so a renderer is one type switch.
type Block interface{ block() }

func (Heading) block() {}
func (Facts) block()   {}
func (Table) block()   {}
func (Note) block()    {}
func (Warning) block() {}
func (Figure) block()  {}

// Heading opens a section.
type Heading string

// Facts are values beside their labels.
type Facts []Fact

// Fact is a value, with its unit, and what it is.
type Fact struct{ Label, Value string }

// Table has a cell for each column in each row.
type Table struct {
	Columns []Column
	Rows    [][]string
}

// Column is the head of a table's column.
type Column struct {
	Title  string
	Number bool // set flush right
}

// Note is small print.
type Note string

// Warning is something that the reader must not miss.
type Warning string

// Figure is a drawing. Where it cannot be shown, the other blocks must suffice.
type Figure struct{ *drawing.Scene }

// Package table reads tables as people save them: as a workbook or as text in
// any common encoding, with a title above the header and columns to spare.
package table

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

const (
	maxRows    = 5_000_000
	maxColumns = 16_384 // as in a spreadsheet
)

// source is a file format. Everything above it works on cells.
type source interface {
	// next returns trimmed cells that last until the next call, or io.EOF.
	next() (cells []string, line int, err error)
	// splitsNumbers reports whether a decimal comma would cut a cell in two.
	splitsNumbers() bool
}

// Reader streams the rows under a table's header. Its methods take a column by
// its place among those given to Open.
type Reader struct {
	file     string
	rows     source
	headings []heading
	places   []int // in the file, of each column asked for; -1 if it is not there

	cells       []string
	line, count int
	begun       bool // a row has been returned
	err         error
}

// Open finds the header that has all the required columns. The file's name
// serves only to place faults.
func Open(file string, content io.Reader, columns ...Column) (*Reader, error) {
	r, err := open(file, content, func(headings []heading) []string { return missing(headings, columns...) })
	if err != nil {
		return nil, err
	}
	if err := refuseOtherLengths(r.headings, columns); err != nil {
		return nil, r.At(err)
	}
	return r, r.bind(columns...)
}

func open(file string, content io.Reader, lacks matcher) (*Reader, error) {
	rows, err := openSource(content, lacks)
	if err != nil {
		return nil, fault.At(file, 0, err)
	}
	found, err := findHeader(rows, lacks)
	if located, ok := errors.AsType[*fault.Located](err); ok {
		return nil, fault.At(file, located.Line, located.Err)
	}
	switch {
	case found.line == 0:
		return nil, fault.At(file, 0, fault.Invalidf("the table is empty"))
	case len(found.lacks) > 0:
		return nil, fault.At(file, found.line, fault.Invalidf("the header needs these columns: %s", strings.Join(found.lacks, ", ")))
	}
	return &Reader{file: file, rows: rows, headings: found.headings, line: found.line}, nil
}

// openSource tells a file's format by its content, never by its name.
func openSource(content io.Reader, lacks matcher) (source, error) {
	buffered := bufio.NewReader(content)
	start, err := buffered.Peek(len(zipSignature))
	switch {
	case err != nil && err != io.EOF:
		return nil, unreadable(err)
	case string(start) == zipSignature:
		return openWorkbook(buffered, lacks)
	case string(start) == oleSignature:
		return nil, fault.Invalidf("this is an old Excel workbook (.xls), or one with a password: save it as XLSX or CSV")
	}
	return openDelimited(buffered, lacks)
}

func (r *Reader) bind(columns ...Column) error {
	for _, column := range columns {
		places := append(column.places(r.headings), -1)
		if len(places) > 2 {
			return r.At(fault.Invalidf("columns %d and %d are both headed %q", places[0]+1, places[1]+1, r.headings[places[0]].text))
		}
		r.places = append(r.places, places[0])
	}
	return nil
}

// Next moves to the next row that holds anything. After false, check Err.
func (r *Reader) Next() bool {
	for r.err == nil {
		r.cells, r.line, r.err = r.rows.next()
		r.count++
		switch {
		case r.err != nil:
		case r.count > maxRows:
			r.err = fault.New(fault.TooLarge, "a table may have at most %d rows", maxRows)
		case isEmpty(r.cells), isRule(r.cells), r.repeatsHeader(), !r.begun && r.takeUnits():
		case len(r.cells) <= len(r.headings) || isEmpty(r.cells[len(r.headings):]):
			r.begun = true
			return true
		case r.rows.splitsNumbers():
			r.err = fault.Invalidf("the row has %d cells and the header %d: with decimal commas, quote the numbers or separate the columns with semicolons", len(r.cells), len(r.headings))
		default:
			r.err = fault.Invalidf("the row has %d cells and the header %d", len(r.cells), len(r.headings))
		}
	}
	return false
}

// repeatsHeader finds the joint between two pages, or two files put together.
func (r *Reader) repeatsHeader() bool {
	return slices.EqualFunc(r.cells, r.headings, func(cell string, h heading) bool { return cell == h.text })
}

// Err returns what stopped Next before the end of the table.
func (r *Reader) Err() error {
	if r.err == io.EOF {
		return nil
	}
	return r.At(r.err)
}

// Line returns where the row begins in the file; before Next, where the header does.
func (r *Reader) Line() int { return r.line }

// At places a fault at the row. It returns nil for a nil err.
func (r *Reader) At(err error) error { return fault.At(r.file, r.line, err) }

// Has reports whether the table has an optional column.
func (r *Reader) Has(column int) bool { return r.places[column] >= 0 }

// Unit returns the unit in a column's heading or in a row of units under it, or else None.
// It is final once Next has been called.
func (r *Reader) Unit(column int) size.Unit {
	if !r.Has(column) {
		return size.None
	}
	return r.headings[r.places[column]].unit
}

// Text returns a cell without the spaces around it; "" if it is empty or absent.
func (r *Reader) Text(column int) string { return r.cell(r.places[column]) }

func (r *Reader) cell(place int) string {
	if place < 0 || place >= len(r.cells) {
		return ""
	}
	return r.cells[place]
}

// Size reads a cell exactly. A bare number takes the unit in its column's
// heading, or else the given one. The error is already placed.
func (r *Reader) Size(column int, unit size.Unit) (size.Value, error) {
	return r.number(column, func(text string) (size.Value, error) { return size.Parse(text, cmp.Or(r.Unit(column), unit)) })
}

// sizeBeside is Size where another column may name the row's unit.
func (r *Reader) sizeBeside(column, units int, unit size.Unit) (size.Value, error) {
	if name := r.Text(units); name != "" {
		if err := unit.UnmarshalText([]byte(name)); err != nil {
			return size.Value{}, r.At(err)
		}
		if headed := r.Unit(column); headed != size.None && headed != unit {
			return size.Value{}, r.At(fault.Invalidf("the row says %s, and its column's heading %s", unit, headed))
		}
	}
	return r.Size(column, unit)
}

// number parses a cell, and explains what saving a table does to numbers.
func (r *Reader) number(column int, parse func(string) (size.Value, error)) (size.Value, error) {
	place, text := r.places[column], r.Text(column)
	if r.isCutInTwo(place) {
		return size.Value{}, r.At(fault.Invalidf("%s,%s may be one number or two cells: quote it, or separate the columns with semicolons", text, r.cell(place+1)))
	}
	value, err := parse(text)
	if err != nil && scientific.MatchString(text) {
		// A spreadsheet saves as text what a cell shows, and shows 29.975 as 3.00E+01.
		err = fault.Invalidf("%.40q has an exponent, so digits may have been dropped: use the XLSX workbook itself, or format the column as a number with all its decimals and save it again", text)
	}
	return value, r.At(err)
}

var scientific = regexp.MustCompile(`^[+−-]?[\d.,]+[eE][+−-]?\d+$`)

// isCutInTwo notices 29,975 in a table with commas, where the row still fits under the header.
func (r *Reader) isCutInTwo(place int) bool {
	if !r.rows.splitsNumbers() || !isDigits(strings.TrimLeft(r.cell(place), "+-−")) || !isDigits(r.cell(place+1)) {
		return false
	}
	return len(r.cells) > len(r.headings) || r.headings[place+1].text == ""
}

func isDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

package table

import (
	"iter"
	"slices"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

// Pieces is a table of readings, checked whole and sorted into pieces.
type Pieces struct {
	part *plan.Part

	// What grows with the table holds no pointer, so the collector never scans it.
	text   strings.Builder // the names and values, end to end
	pieces []piece
	cells  []reading // piece by piece, feature by feature, section by section
	starts []int     // of each feature among a piece's cells, and last their count

	sweeps  map[sweepKey][]point
	skipped map[int][]string // by piece, the sweeps that were given up

	jobs  []job  // by piece; empty unless lots were read
	notes []note // empty unless the table was read as history
}

// span is a part of Pieces.text.
type span struct{ from, to int }

type piece struct{ name, inspection span }

// reading is one cell of a piece.
type reading struct {
	text span      // as written; empty for a missing reading
	line int       // 0 until a row has taken the cell
	note int32     // its row's place in Pieces.notes, from 1
	unit size.Unit // of a bare number
}

func (r reading) missing() bool { return r.text.from == r.text.to }

func newPieces(part *plan.Part) *Pieces {
	p := &Pieces{part: part, starts: []int{0}, sweeps: map[sweepKey][]point{}, skipped: map[int][]string{}}
	for _, feature := range part.Features {
		cells := p.cellsAPiece()
		if !feature.Type.Sweep() {
			cells += feature.Cells()
		}
		p.starts = append(p.starts, cells)
	}
	return p
}

// Len returns the number of pieces.
func (p *Pieces) Len() int { return len(p.pieces) }

// All gives the pieces as a bench takes them, in the order of their first rows.
// It can be gone through more than once.
func (p *Pieces) All() iter.Seq[bench.Written] {
	return func(yield func(bench.Written) bool) {
		for i := range p.pieces {
			if !yield(p.written(i)) {
				return
			}
		}
	}
}

func (p *Pieces) written(piece int) bench.Written {
	w := bench.Written{Name: p.name(piece), Skipped: p.skipped[piece], Entries: make([]bench.Entry, 0, p.cellsAPiece())}
	if piece < len(p.jobs) {
		w.Lot, w.Operator = p.jobs[piece].lot, p.jobs[piece].operator
	}
	add := func(step bench.Step, r reading) {
		if r.missing() {
			return
		}
		entry := bench.Entry{Step: step, Gauge: bench.File, Text: p.at(r.text), Unit: r.unit}
		if r.note > 0 {
			entry.Gauge, entry.Time = p.notes[r.note-1].gauge.Value(), p.notes[r.note-1].time
		}
		w.Entries = append(w.Entries, entry)
	}
	for i, feature := range p.part.Features {
		for cell, r := range p.grid(piece, i) {
			section, direction := feature.Position(cell)
			add(bench.Step{Feature: feature.ID, Section: section, Direction: direction}, r)
		}
		for _, point := range p.sweeps[sweepKey{piece, i}] {
			add(bench.Step{Feature: feature.ID}, point.reading)
		}
	}
	return w
}

// add appends a piece with no reading, and returns its place.
func (p *Pieces) add(key pieceKey) int {
	p.pieces = append(roomFor(p.pieces, 1), piece{p.keep(key.name), p.keep(key.inspection)})
	p.cells = roomFor(p.cells, p.cellsAPiece())[:len(p.pieces)*p.cellsAPiece()]
	return len(p.pieces) - 1
}

// roomFor doubles a full slice, which append would copy five times over as it grew.
func roomFor[T any](s []T, n int) []T {
	if len(s)+n > cap(s) {
		return slices.Grow(s, max(n, len(s)))
	}
	return s
}

func (p *Pieces) keep(text string) span {
	p.text.Grow(len(text)) // which doubles
	p.text.WriteString(text)
	return span{p.text.Len() - len(text), p.text.Len()}
}

func (p *Pieces) at(s span) string { return p.text.String()[s.from:s.to] }

func (p *Pieces) name(piece int) string { return p.at(p.pieces[piece].name) }

func (p *Pieces) cellsAPiece() int { return p.starts[len(p.starts)-1] }

// grid returns the cells of a piece's feature. A sweep has none.
func (p *Pieces) grid(piece, feature int) []reading {
	return p.cells[piece*p.cellsAPiece():][p.starts[feature]:p.starts[feature+1]]
}

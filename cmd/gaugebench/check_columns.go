package main

import (
	"bytes"
	"io"
	"unicode/utf8"
)

// alignedTable aligns columns as tabwriter does, which costs more than judging when there are a million rows.
type alignedTable struct {
	text   [][]byte // in chunks of whole rows, so that none is copied as it grows; cells end in tabs, and rows in line feeds
	widths []int
	rows   int
}

func (g *alignedTable) row(cells ...string) {
	const chunkSize, roomForARow = 64 << 10, 1 << 10
	if n := len(g.text); n == 0 || len(g.text[n-1]) > chunkSize-roomForARow {
		g.text = append(g.text, make([]byte, 0, chunkSize))
	}
	text := g.text[len(g.text)-1]
	for i, cell := range cells {
		if i == len(g.widths) {
			g.widths = append(g.widths, 0)
		}
		g.widths[i] = max(g.widths[i], utf8.RuneCountInString(cell))
		text = append(append(text, cell...), '\t')
	}
	text[len(text)-1] = '\n'
	g.text[len(g.text)-1] = text
	g.rows++
}

func (g *alignedTable) print(w io.Writer) {
	var padded []byte
	for _, chunk := range g.text {
		padded = padded[:0]
		for line := range bytes.Lines(chunk) {
			padded = g.pad(padded, line)
		}
		w.Write(padded)
	}
}

func (g *alignedTable) pad(padded, line []byte) []byte {
	for _, width := range g.widths {
		cell, rest, more := bytes.Cut(line, []byte{'\t'})
		if !more {
			break
		}
		padded, line = append(padded, cell...), rest
		for range width + 2 - utf8.RuneCount(cell) {
			padded = append(padded, ' ')
		}
	}
	return append(padded, line...)
}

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

func (t *alignedTable) row(cells ...string) {
	const chunkSize, roomForARow = 64 << 10, 1 << 10
	if n := len(t.text); n == 0 || len(t.text[n-1]) > chunkSize-roomForARow {
		t.text = append(t.text, make([]byte, 0, chunkSize))
	}
	text := t.text[len(t.text)-1]
	for i, cell := range cells {
		if i == len(t.widths) {
			t.widths = append(t.widths, 0)
		}
		t.widths[i] = max(t.widths[i], utf8.RuneCountInString(cell))
		text = append(append(text, cell...), '\t')
	}
	text[len(text)-1] = '\n'
	t.text[len(t.text)-1] = text
	t.rows++
}

func (t *alignedTable) print(w io.Writer) {
	var padded []byte
	for _, chunk := range t.text {
		padded = padded[:0]
		for line := range bytes.Lines(chunk) {
			padded = t.pad(padded, line)
		}
		w.Write(padded)
	}
}

func (t *alignedTable) pad(padded, line []byte) []byte {
	for _, width := range t.widths {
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

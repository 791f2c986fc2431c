// Package pdftest reads a PDF back with Poppler, as a reader's viewer would.
package pdftest

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"
)

// Pages returns the text of each page, line by line as it is laid out, with
// single spaces between words.
func Pages(t testing.TB, file []byte) []string {
	t.Helper()
	pages := strings.Split(string(Poppler(t, file, "pdftotext", "-layout", "-", "-")), "\f")
	pages = pages[:len(pages)-1]
	for i, page := range pages {
		var lines []string
		for line := range strings.Lines(page) {
			if words := strings.Fields(line); len(words) > 0 {
				lines = append(lines, strings.Join(words, " "))
			}
		}
		pages[i] = strings.Join(lines, "\n")
	}
	return pages
}

// Poppler feeds a file to one of Poppler's tools, which must not complain of it.
func Poppler(t testing.TB, file []byte, tool string, args ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(tool); err != nil {
		t.Skipf("%s is missing: install poppler-utils to test printed reports", tool)
	}
	var complaints bytes.Buffer
	cmd := exec.CommandContext(t.Context(), tool, args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(file), &complaints
	output, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v: %s", tool, err, &complaints)
	}
	return output
}

package daemontest

import (
	"bytes"
	"encoding/csv"
	"net/http"
	"os/exec"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Download returns a page or a file that must be there.
func (c Client) Download(path string) []byte {
	c.T.Helper()
	answer, file := c.Fetch("GET", path, nil)
	if answer.StatusCode != http.StatusOK {
		c.T.Fatalf("%s: %s: %.300s", path, answer.Status, file)
	}
	return file
}

// CSV downloads a table, and returns its rows.
func (c Client) CSV(path string) [][]string {
	c.T.Helper()
	rows, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(c.Download(path), []byte("\ufeff")))).ReadAll()
	c.Must(err)
	return rows
}

// Sheet downloads a workbook, and returns the rows of its first sheet.
func (c Client) Sheet(path string) [][]string {
	c.T.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(c.Download(path)))
	c.Must(err)
	defer book.Close()
	rows, err := book.GetRows(book.GetSheetName(0))
	c.Must(err)
	return rows
}

// PDF downloads a report, and returns its words in the order in which they were written, with single spaces between them.
func (c Client) PDF(path string) string {
	c.T.Helper()
	if _, err := exec.LookPath("pdftotext"); err != nil {
		c.T.Skip("pdftotext is missing: install poppler-utils to test printed reports")
	}
	read := exec.Command("pdftotext", "-raw", "-", "-")
	read.Stdin = bytes.NewReader(c.Download(path))
	text, err := read.Output()
	c.Must(err)
	return strings.Join(strings.Fields(string(text)), " ")
}

package table

import (
	"archive/zip"
	"bytes"
	"io"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"gaugebench/inspect/fault"
)

const (
	maxWorkbook  = 256 << 20 // bytes: of the file, of its parts other than sheets, and of a sheet's text
	maxUnpacked  = 2 << 30
	maxSwelling  = 200      // times, where real workbooks stay under 50
	smallUnpack  = 16 << 20 // bytes that may swell as they like
	zipSignature = "PK\x03\x04"
	oleSignature = "\xD0\xCF\x11\xE0"
)

// openWorkbook loads the first visible sheet that has the header, or else the one nearest to it.
func openWorkbook(content io.Reader, lacks matcher) (_ source, err error) {
	packed, err := io.ReadAll(io.LimitReader(content, maxWorkbook+1))
	if err != nil {
		return nil, unreadable(err)
	}
	if err := weigh(packed); err != nil {
		return nil, err
	}
	defer func() {
		if recover() != nil { // excelize trusts the indexes in a file
			err = damaged()
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(packed), excelize.Options{UnzipSizeLimit: maxUnpacked})
	if err != nil {
		return nil, damaged()
	}
	defer book.Close()
	var best header
	var name string
	for _, sheet := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(sheet); !visible {
			continue
		}
		rows := &sheetRows{book: book, name: sheet}
		found, err := findHeader(rows, lacks)
		rows.close()
		if err != nil {
			return nil, damaged()
		}
		if found.line != 0 && (name == "" || len(found.lacks) < len(best.lacks)) {
			best, name = found, sheet
		}
	}
	if name == "" {
		return &loadedSheet{}, nil
	}
	rows := &sheetRows{book: book, name: name}
	defer rows.close()
	return load(rows, best)
}

func damaged() error { return fault.Invalidf("the workbook is damaged: open it and save it again") }

// weigh refuses an archive by its table of contents, to which archive/zip then holds each part.
func weigh(packed []byte) error {
	tooLarge := fault.New(fault.TooLarge, "the workbook is too large, or unpacks to an absurd size: save the sheet as CSV")
	if len(packed) > maxWorkbook {
		return tooLarge
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return damaged()
	}
	var all, others uint64
	var isWorkbook bool
	for _, part := range archive.File {
		size := min(part.UncompressedSize64, maxUnpacked+1)
		all += size
		if !strings.HasPrefix(part.Name, "xl/worksheets/sheet") {
			others += size
		}
		if part.Name == "content.xml" {
			return fault.Invalidf("this is an OpenDocument file (.ods): save it as XLSX or CSV")
		}
		isWorkbook = isWorkbook || strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml")
	}
	switch {
	case all > min(maxUnpacked, smallUnpack+maxSwelling*uint64(len(packed))), others > maxWorkbook:
		return tooLarge
	case !isWorkbook:
		return fault.Invalidf("this is not a table: save it as XLSX or CSV")
	}
	// excelize ends a torn sheet early without a word, so check the sums here.
	for _, part := range archive.File {
		content, err := part.Open()
		if err == nil {
			_, err = io.Copy(io.Discard, content)
		}
		if err != nil {
			return damaged()
		}
	}
	return nil
}

// sheetRows reads what cells hold, whatever their formats show.
type sheetRows struct {
	book            *excelize.File
	name            string
	held, shown     *excelize.Rows // shown lags, and is asked only about what may be a date
	line, shownLine int
}

func (s *sheetRows) splitsNumbers() bool { return false }

func (s *sheetRows) next() (cells []string, line int, err error) {
	if s.held == nil {
		if s.held, err = s.book.Rows(s.name); err != nil {
			return nil, 0, io.EOF // a sheet that is a chart
		}
		if s.shown, err = s.book.Rows(s.name); err != nil {
			return nil, 0, damaged()
		}
	}
	if !s.held.Next() {
		if s.held.Error() != nil {
			return nil, s.line, damaged()
		}
		return nil, s.line, io.EOF
	}
	s.line++
	if cells, err = s.held.Columns(excelize.Options{RawCellValue: true}); err != nil || s.line > excelize.TotalRows {
		return nil, s.line, damaged()
	}
	var shown []string
	for i, cell := range cells {
		cells[i] = asTyped(trim(cell))
		if !dayNumber.MatchString(cell) {
			continue
		}
		if shown == nil {
			for ; s.shownLine < s.line; s.shownLine++ {
				s.shown.Next()
			}
			if shown, err = s.shown.Columns(); err != nil {
				return nil, s.line, damaged()
			}
		}
		if i < len(shown) && dateLike.MatchString(shown[i]) {
			cells[i] = s.date(cell)
		}
	}
	return cells, s.line, nil
}

var (
	dayNumber = regexp.MustCompile(`^[2-7]\d{4}(\.\d+)?$`) // from 1954 to 2119
	dateLike  = regexp.MustCompile(`^(\d{1,2}[-/. :]\d{1,2}\b|\d{4}[-/.]\d{1,2}\b|\d{1,2}[-/. ]+\pL|\pL{3,}[-/., ]+(\d{1,2}|\d{4}|\pL+)\b)`)
	floatLike = regexp.MustCompile(`^-?(\d+\.\d{10,}|\d(\.\d+)?[eE]-\d+)$`)
)

// date spells a day's number out, so that a 1.5 which the spreadsheet took for 1 May is no size.
func (s *sheetRows) date(cell string) string {
	days, _ := strconv.ParseFloat(cell, 64)
	props, _ := s.book.GetWorkbookProps()
	moment, _ := excelize.ExcelDateToTime(days, props.Date1904 != nil && *props.Date1904)
	return moment.Round(time.Second).Format(time.DateTime)
}

// asTyped takes the binary tail off a stored number: 29.975000000000001, or a formula's -2.4999999999998579E-2.
func asTyped(cell string) string {
	if !floatLike.MatchString(cell) {
		return cell
	}
	number, _ := strconv.ParseFloat(cell, 64)
	whole := len(strconv.FormatFloat(max(number, -number), 'f', 0, 64))
	// A spreadsheet keeps 15 digits, and a difference of two sizes loses a few more.
	text := strconv.FormatFloat(number, 'f', max(min(11, 15-whole), 1), 64)
	if text = strings.TrimSuffix(strings.TrimRight(text, "0"), "."); text == "-0" {
		return "0"
	}
	return text
}

func (s *sheetRows) close() {
	for _, rows := range []*excelize.Rows{s.held, s.shown} {
		if rows != nil {
			rows.Close()
		}
	}
}

// loadedSheet outlives its workbook, whose temporary files must go however the reading ends.
type loadedSheet struct {
	rows []string // cells with NUL between them, which XML cannot hold
	line int
}

func load(rows source, head header) (*loadedSheet, error) {
	sheet := &loadedSheet{}
	for size := 0; size <= maxWorkbook; {
		cells, line, err := rows.next()
		if err == io.EOF {
			return sheet, nil
		} else if err != nil {
			return nil, err
		}
		if line > head.line { // remarks beside the table
			cells = cells[:min(len(cells), len(head.headings))]
		}
		for i, cell := range cells {
			cells[i], size = strings.ReplaceAll(cell, "\x00", "\uFFFD"), size+len(cell)+1
		}
		if size <= maxWorkbook {
			sheet.rows = append(sheet.rows, strings.Join(cells, "\x00"))
		}
	}
	return nil, fault.New(fault.TooLarge, "the workbook is too large, or unpacks to an absurd size: save the sheet as CSV")
}

func (s *loadedSheet) splitsNumbers() bool { return false }

func (s *loadedSheet) next() (cells []string, line int, err error) {
	if s.line == len(s.rows) {
		return nil, s.line, io.EOF
	}
	s.line++
	return strings.Split(s.rows[s.line-1], "\x00"), s.line, nil
}

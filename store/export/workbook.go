package export

import (
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
)

// Workbook is an XLSX file, written row by row. No cell of it is a formula.
type Workbook struct {
	file   *excelize.File
	sheet  *excelize.StreamWriter
	widths []float64
	rows   int
	styles map[look]int
}

// look is what sets one cell style apart from another.
type look struct {
	format  string
	bold    bool
	verdict verdict.Verdict
	boxed   bool
	style   Style
}

var fills = map[verdict.Verdict]string{verdict.Pass: "C6EFCE", verdict.Fail: "FFC7CE", verdict.Doubt: "FFEB9C", verdict.Incomplete: "D9D9D9"}

// NewWorkbook returns a workbook with no sheet. The caller must Discard it.
func NewWorkbook() *Workbook { return &Workbook{file: excelize.NewFile(), styles: map[look]int{}} }

// Sheet begins a sheet whose top rows stay in view. Widths are in characters.
func (b *Workbook) Sheet(name string, topRows int, widths ...float64) error {
	if err := b.addSheet(name); err != nil {
		return err
	}
	return b.stream(name, topRows, 0, widths)
}

func (b *Workbook) addSheet(name string) (err error) {
	if b.sheet == nil {
		err = b.file.SetSheetName(b.file.GetSheetName(0), name)
	} else if err = b.sheet.Flush(); err == nil {
		_, err = b.file.NewSheet(name)
	}
	return err
}

// stream opens a sheet for its rows.
func (b *Workbook) stream(name string, topRows, leftColumns int, widths []float64) (err error) {
	if b.sheet, err = b.file.NewStreamWriter(name); err != nil {
		return err
	}
	b.rows, b.widths = 0, widths
	// Columns of one width are set together, since the library goes over all the earlier ones at each call.
	for from, to := 0, 1; from < len(widths); to++ {
		if to < len(widths) && widths[to] == widths[from] {
			continue
		}
		if err := b.sheet.SetColWidth(from+1, to, widths[from]); err != nil {
			return err
		}
		from = to
	}
	if topRows == 0 {
		return nil
	}
	panes := excelize.Panes{Freeze: true, XSplit: leftColumns, YSplit: topRows, ActivePane: "bottomLeft"}
	panes.TopLeftCell = cellName(leftColumns+1, topRows+1)
	if leftColumns > 0 {
		panes.ActivePane = "bottomRight"
	}
	return b.sheet.SetPanes(&panes)
}

// cellName is empty beyond the edge of a sheet, and the library then refuses it.
func cellName(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column, row)
	return name
}

// Row adds a row. It refuses to go on to another sheet, which a reader of the first would miss.
func (b *Workbook) Row(cells ...Cell) error {
	values := make([]any, len(cells))
	for i, cell := range cells {
		value, format := cell.typed()
		if value == "" {
			continue
		}
		style, err := b.style(look{format: format, bold: cell.Bold, verdict: cell.Verdict})
		if err != nil {
			return err
		}
		values[i] = excelize.Cell{StyleID: style, Value: value}
	}
	return b.addRow(values)
}

func (b *Workbook) addRow(values []any, options ...excelize.RowOpts) error {
	b.rows++
	if b.rows > excelize.TotalRows {
		return fault.New(fault.TooLarge, "a sheet holds at most %d rows: narrow the search, or export CSV", excelize.TotalRows)
	}
	return b.sheet.SetRow("A"+strconv.Itoa(b.rows), values, options...)
}

// typed returns what a cell holds, and the format that shows it as the gauge did.
func (c Cell) typed() (value any, format string) {
	switch {
	case !c.Time.IsZero():
		_, offset := c.Time.Zone() // a spreadsheet's time has no zone
		return c.Time.UTC().Add(time.Duration(offset) * time.Second).Truncate(time.Second), "yyyy-mm-dd hh:mm:ss"
	case !c.number:
		return c.Text, "@" // so that it stays text even when edited
	}
	number, _ := strconv.ParseFloat(c.Text, 64)
	if _, decimals, ok := strings.Cut(c.Text, "."); ok {
		return number, "0." + strings.Repeat("0", len(decimals))
	}
	return number, "0"
}

func (b *Workbook) style(l look) (id int, err error) {
	if id, known := b.styles[l]; known {
		return id, nil
	}
	style := &excelize.Style{CustomNumFmt: &l.format, Font: &excelize.Font{Family: "Calibri", Size: 11, Bold: l.bold || l.verdict == verdict.Fail}}
	if fill, marked := fills[l.verdict]; marked {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{fill}}
	}
	if l.boxed {
		l.style.apply(style)
	}
	id, err = b.file.NewStyle(style)
	b.styles[l] = id
	return id, err
}

// Write finishes the workbook.
func (b *Workbook) Write(w io.Writer) error {
	if err := b.sheet.Flush(); err != nil {
		return err
	}
	return b.file.Write(w)
}

// Discard removes the workbook's temporary files.
func (b *Workbook) Discard() { b.file.Close() }

// Readings begins the table of readings on a new sheet, and returns what adds a judged piece to it.
func (b *Workbook) Readings() (add func(store.PieceRecord) error, err error) {
	var header row
	var widths [columns]float64
	for i, heading := range headings {
		header[i], widths[i] = Cell{Text: heading, Bold: true}, float64(max(len(heading)+2, 12))
	}
	widths[timeColumn], widths[operatorColumn], widths[featureNameColumn] = 20, 20, 30
	if err := b.Sheet("Readings", 1, widths[:]...); err != nil {
		return nil, err
	}
	return func(record store.PieceRecord) error {
		return eachRow(record, func(r *row) error { return b.Row(r[:]...) })
	}, b.Row(header[:]...)
}

package export

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// Box is a cell of a sheet that is laid out to be read and printed. Its text wraps.
type Box struct {
	Cell
	Style
	Span          int    // columns; 1 if zero
	Before, After string // signs that are shown around the text, and that leave a number a number
}

// Style is how a Box differs from plain text.
type Style struct{ Ruled, Right, Large bool }

var decimalPattern = regexp.MustCompile(`^-?\d+(\.\d+)?$`)

// Decimal returns a number, if the text is one with a point or a comma. It is not for users' text, in which 007 is a name.
func Decimal(text string) Cell {
	if number := strings.NewReplacer(",", ".", "−", "-").Replace(text); decimalPattern.MatchString(number) {
		return Cell{Text: number, number: true}
	}
	return Cell{Text: text}
}

// Page begins a sheet that prints on A4. If it has top rows and left columns, they stay in view,
// and it prints small and in landscape with them on each page. Otherwise it prints one page wide.
func (b *Workbook) Page(name string, topRows, leftColumns int, widths ...float64) error {
	const a4, percent = 9, 55
	if err := b.addSheet(name); err != nil {
		return err
	}
	layout := excelize.PageLayoutOptions{Size: new(a4), FitToHeight: new(0)}
	var err error
	if topRows == 0 {
		err = b.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)})
	} else {
		layout.Orientation, layout.AdjustTo = new("landscape"), new(uint(percent))
		column, _ := excelize.ColumnNumberToName(leftColumns)
		titles := fmt.Sprintf("'%[1]s'!$A:$%[2]s,'%[1]s'!$1:$%[3]d", strings.ReplaceAll(name, "'", "''"), column, topRows)
		err = b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: titles, Scope: name})
	}
	if err := errors.Join(err, b.file.SetPageLayout(name, &layout)); err != nil {
		return err
	}
	return b.stream(name, topRows, leftColumns, widths)
}

// The height of a row of plain text, in points, and how much larger Large is.
const lineHeight, enlargement = 15.0, 1.3

// Boxes adds a row that is tall enough for its text, which a spreadsheet does not see to where cells are merged.
func (b *Workbook) Boxes(boxes ...Box) error {
	var values []any
	height := lineHeight
	for _, box := range boxes {
		value, format := box.typed()
		if box.number && box.Before+box.After != "" {
			signed := func(sign string) string { return `"` + box.Before + sign + `"` + format + `"` + box.After + `"` }
			format = strings.ReplaceAll(signed("")+";"+signed("-"), `""`, "")
		} else if text, isText := value.(string); isText {
			value = box.Before + text + box.After
		}
		style, err := b.style(look{format, box.Bold, box.Verdict, true, box.Style})
		if err != nil {
			return err
		}
		from, to := len(values), len(values)+max(box.Span, 1)
		values = append(values, excelize.Cell{StyleID: style, Value: value})
		for len(values) < to {
			values = append(values, excelize.Cell{StyleID: style})
		}
		if box.Span > 1 {
			if err := b.sheet.MergeCell(cellName(from+1, b.rows+1), cellName(to, b.rows+1)); err != nil {
				return err
			}
		}
		height = max(height, box.height(b.widths[from:to]))
	}
	return b.addRow(values, excelize.RowOpts{Height: min(height, excelize.MaxRowHeight)})
}

// height errs on the tall side, since letters are wider than the digits that widths are counted in.
func (box Box) height(widths []float64) float64 {
	scale, room, lines := 1.0, 0.0, 0.0
	if box.Large {
		scale = enlargement
	}
	for _, width := range widths {
		room += width
	}
	for line := range strings.SplitSeq(box.Before+box.Text+box.After, "\n") {
		lines += max(math.Ceil(1.15*scale*float64(utf8.RuneCountInString(line))/room), 1)
	}
	return lines * scale * lineHeight
}

func (s Style) apply(style *excelize.Style) {
	style.Alignment = &excelize.Alignment{WrapText: true, Vertical: "top", Horizontal: "left"}
	if s.Right {
		style.Alignment.Horizontal = "right"
	}
	if s.Large {
		style.Font.Size *= enlargement
	}
	if s.Ruled {
		style.Alignment.Indent = 1
		for _, side := range []string{"left", "top", "right", "bottom"} {
			style.Border = append(style.Border, excelize.Border{Type: side, Color: "808080", Style: 1})
		}
	}
}

// Picture adds a PNG or JPEG file, scaled, over as many new rows as it covers. Its height is in pixels.
func (b *Workbook) Picture(content []byte, format string, height int, scale float64) error {
	const pixelsInLine = lineHeight * 96 / 72
	err := b.file.AddPictureFromBytes(b.sheet.Sheet, cellName(1, b.rows+1), &excelize.Picture{
		Extension: "." + format, File: content,
		Format: &excelize.GraphicOptions{ScaleX: scale, ScaleY: scale, LockAspectRatio: true, Positioning: "oneCell"},
	})
	for rows := math.Ceil(float64(height) * scale / pixelsInLine); rows > 0 && err == nil; rows-- {
		err = b.Boxes()
	}
	return err
}

// Package pdf lays out printed reports on A4. Blocks follow one another down
// the page and break onto the next; lengths are millimetres.
package pdf

import (
	"fmt"
	"io"
	"time"

	"codeberg.org/go-pdf/fpdf"

	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/lang"
)

const (
	margin     = 18.0
	bodyTop    = 22.0
	bodyBottom = 20.0 // above the paper's lower edge
	blockGap   = 3.0
	hairline   = 0.2
	point      = 25.4 / 72
)

// Setup is what every page of a report has in common.
type Setup struct {
	Title     string    // top left
	Number    string    // top right
	Footer    string    // bottom left, opposite the page number
	Date      time.Time // of the file: no clock is read, so equal reports are equal bytes
	Landscape bool
}

// Document is a report being laid out. Its methods do not fail; Write reports
// whatever went wrong.
type Document struct {
	l      *lang.Language
	setup  Setup
	out    *fpdf.Fpdf
	glyphs glyphs

	width, bottom float64 // of the body
	y             float64 // where the next block starts
	headings      []string
}

// New starts a report.
func New(l *lang.Language, setup Setup) *Document {
	orientation := fpdf.OrientationPortrait
	if setup.Landscape {
		orientation = fpdf.OrientationLandscape
	}
	out := fpdf.New(orientation, fpdf.UnitMillimeter, fpdf.PageSizeA4, "")
	width, height := out.GetPageSize()
	d := &Document{l: l, setup: setup, out: out, width: width - 2*margin, bottom: height - bodyBottom}

	date := setup.Date.UTC()
	if date.IsZero() { // fpdf would read the clock
		date = time.Unix(0, 0).UTC()
	}
	out.SetCreationDate(date)
	out.SetModificationDate(date)
	out.SetCatalogSort(true)
	out.SetAutoPageBreak(false, 0)
	out.SetLineJoinStyle("round")
	// fpdf replaces "{nb}" in any text by the page count. No printable text has this.
	out.AliasNbPages("\uffff\uffff")
	d.loadFonts()
	out.SetLang(l.Tag)
	out.SetTitle(d.printable(setup.Title+" "+setup.Number, body), true)
	out.SetCreator("gaugebench", true)
	d.NewPage()
	return d
}

// NewPage goes on at the top of a fresh page.
func (d *Document) NewPage() {
	d.out.AddPage()
	d.y = bodyTop
}

// Write finishes the report. Nothing is written unless all of it could be made.
func (d *Document) Write(w io.Writer) error {
	if len(d.headings) > 0 {
		d.reserve(0)
	}
	pages := d.out.PageCount()
	for page := 1; page <= pages; page++ {
		d.out.SetPage(page)
		top, foot := bodyTop-6, d.bottom+4
		d.runningLine(top-small.leading()-1, d.setup.Title, d.setup.Number)
		d.rule(margin, margin+d.width, top, drawing.Grid)
		d.rule(margin, margin+d.width, foot, drawing.Grid)
		d.runningLine(foot+1, d.setup.Footer, d.l.T("Page %d of %d", page, pages))
	}
	if err := d.out.Output(w); err != nil {
		return fmt.Errorf("writing the PDF: %w", err)
	}
	return nil
}

// runningLine prints a header or footer. The right side identifies the page, so it has first claim on the room.
func (d *Document) runningLine(y float64, left, right string) {
	strong := font{small.size, true, drawing.Ink}
	right = d.shorten(right, strong, d.width*0.75)
	left = d.shorten(left, small, d.width-d.measure(right, strong)-6)
	d.print([]string{left}, small, margin, y, d.width, Left)
	d.print([]string{right}, strong, margin, y, d.width, Right)
}

// reserve makes room for a block of this height, together with the headings
// that wait for it, and reports whether that took a new page.
func (d *Document) reserve(height float64) (turned bool) {
	const above, below = 2.0, 1.0
	if len(d.headings) > 0 {
		height += above + float64(len(d.headings))*heading.leading() + below
	}
	if turned = d.y+height > d.bottom && d.y > bodyTop; turned {
		d.NewPage()
	}
	if len(d.headings) > 0 {
		if d.y > bodyTop {
			d.y += above
		}
		d.y += d.print(d.headings, heading, margin, d.y, d.width, Left) + below
		d.headings = nil
	}
	return turned
}

// room is the height of an empty page.
func (d *Document) room() float64 { return d.bottom - bodyTop }

func (d *Document) rule(from, to, y float64, colour drawing.Colour) {
	d.stroke(colour, hairline)
	d.out.Line(from, y, to, y)
}

func (d *Document) stroke(colour drawing.Colour, width float64) {
	d.out.SetDrawColor(rgb(colour, 1))
	d.out.SetLineWidth(width)
}

// rgb returns a colour thinned with white to a strength from 0 to 1.
func rgb(colour drawing.Colour, strength float64) (r, g, b int) {
	thin := func(c uint8) int { return 255 - int(float64(255-c)*strength) }
	red, green, blue := colour.RGB()
	return thin(red), thin(green), thin(blue)
}

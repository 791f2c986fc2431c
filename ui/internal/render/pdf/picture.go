package pdf

import (
	"bytes"
	"crypto/sha256"
	"fmt"

	"codeberg.org/go-pdf/fpdf"

	"gaugebench/ui/internal/render/picture"
)

// Letterhead sets a logo with a name beside it. The logo may be nil.
func (d *Document) Letterhead(logo *picture.Picture, name string) {
	const logoWidth, logoHeight, gap = 60.0, 16.0, 5.0
	f := font{13, true, title.colour}
	indent, height := 0.0, 0.0
	if logo != nil {
		indent, height = fit(logo, logoWidth, logoHeight)
		d.picture(logo, margin, indent, height)
		indent += gap
	}
	lines := d.wrap(name, f, d.width-indent)
	above := max(height-float64(len(lines))*f.leading(), 0) / 2
	d.y += max(height, d.print(lines, f, margin+indent, d.y+above, d.width-indent, Left)) + blockGap
}

// Picture sets a picture in the middle of the line. It fills what is left of the page, unless that would make it too small.
func (d *Document) Picture(p *picture.Picture, caption string) {
	const least, most = 85.0, 140.0
	below := float64(len(d.wrap(caption, small, d.width)))*small.leading() + blockGap
	_, height := fit(p, d.width, least)
	d.reserve(height + below)
	width, height := fit(p, d.width, min(d.bottom-d.y-below-1, most))
	d.picture(p, margin+(d.width-width)/2, width, height)
	d.y += height + blockGap
	d.Note(caption)
}

// fit returns the largest size that a picture can have in a box.
func fit(p *picture.Picture, boxWidth, boxHeight float64) (width, height float64) {
	scale := min(boxWidth/float64(p.Width), boxHeight/float64(p.Height))
	return float64(p.Width) * scale, float64(p.Height) * scale
}

func (d *Document) picture(p *picture.Picture, x, width, height float64) {
	name, options := fmt.Sprintf("%x", sha256.Sum256(p.Content)), fpdf.ImageOptions{ImageType: p.Format}
	d.out.RegisterImageOptionsReader(name, options, bytes.NewReader(p.Content))
	d.out.ImageOptions(name, x, d.y, width, height, false, options, 0, "")
}

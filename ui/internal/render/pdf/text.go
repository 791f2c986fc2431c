package pdf

import (
	"bytes"
	"strings"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusanscondensed"
	"codeberg.org/go-fonts/dejavu/dejavusanscondensedbold"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"

	"gaugebench/ui/internal/render/drawing"
)

// Align says which side of its room a text keeps to.
type Align uint8

const (
	Left Align = iota
	Centre
	Right
)

type font struct {
	size   float64 // in points
	bold   bool
	colour drawing.Colour
}

var (
	title   = font{18, true, drawing.Ink}
	heading = font{11.5, true, drawing.Ink}
	body    = font{9.5, false, drawing.Ink}
	small   = font{8, false, drawing.Muted}
)

func (f font) leading() float64 { return f.size * point * 1.3 }

const family = "dejavu"

// glyphs knows which characters the regular and the bold face have.
type glyphs struct {
	regular, bold *sfnt.Font
	buffer        sfnt.Buffer
}

func (g *glyphs) has(r rune, bold bool) bool {
	face := g.regular
	if bold {
		face = g.bold
	}
	if face == nil || r >= 0xffff { // fpdf garbles, or panics on, all past the basic plane
		return false
	}
	index, err := face.GlyphIndex(&g.buffer, r)
	return err == nil && index != 0
}

func (d *Document) loadFonts() {
	load := func(style string, ttf []byte) *sfnt.Font {
		// A copy, since fpdf pads the tables in place as it takes their checksums.
		d.out.AddUTF8FontFromBytes(family, style, bytes.Clone(ttf))
		face, err := sfnt.Parse(ttf)
		d.out.SetError(err)
		return face
	}
	d.glyphs.regular = load("", dejavusanscondensed.TTF)
	d.glyphs.bold = load("B", dejavusanscondensedbold.TTF)
}

// printable returns text as one line of characters that the font has. One that
// it lacks shows as �, so that the reader sees that something is missing.
func (d *Document) printable(text string, f font) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '⌀':
			return 'Ø'
		case unicode.IsControl(r), unicode.In(r, unicode.Zl, unicode.Zp):
			return ' '
		case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
			return -1
		case !d.glyphs.has(r, f.bold):
			return unicode.ReplacementChar
		}
		return r
	}, norm.NFC.String(text))
}

func (d *Document) use(f font) {
	style := ""
	if f.bold {
		style = "B"
	}
	d.out.SetFont(family, style, f.size)
}

// measure returns the width of printable text.
func (d *Document) measure(text string, f font) float64 {
	d.use(f)
	return d.out.GetStringWidth(text)
}

// words splits at plain spaces only, so that a no-break space holds.
func words(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return r == ' ' })
}

// wrap breaks any text into printable lines, of which there is at least one.
// A word wider than a line is broken too.
func (d *Document) wrap(text string, f font, width float64) []string {
	d.use(f)
	width += 1e-6 // a column is exactly as wide as its widest text
	space := d.out.GetStringWidth(" ")
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		line, used := "", 0.0
		for _, word := range d.loosened(words(d.printable(paragraph, f)), width) {
			if line != "" && used+space+d.out.GetStringWidth(word) <= width {
				line, used = line+" ", used+space
			} else if line != "" {
				lines, line, used = append(lines, line), "", 0
			}
			for _, r := range word {
				advance := d.out.GetStringWidth(string(r))
				if line != "" && used+advance > width {
					lines, line, used = append(lines, line), "", 0
				}
				line, used = line+string(r), used+advance
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// loosened parts overlong words at their no-break spaces, which beats breaking a number.
func (d *Document) loosened(words []string, width float64) (parts []string) {
	const noBreak = "\u00a0"
	for _, word := range words {
		if strings.Contains(word, noBreak) && d.out.GetStringWidth(word) > width {
			parts = append(parts, strings.Split(word, noBreak)...)
		} else {
			parts = append(parts, word)
		}
	}
	return parts
}

// shorten returns as much of any text as fits one line.
func (d *Document) shorten(text string, f font, width float64) string {
	lines := d.wrap(d.printable(text, f), f, width-d.measure("…", f))
	if len(lines) > 1 {
		return lines[0] + "…"
	}
	return lines[0]
}

// print sets printable lines downwards from y, and returns their height.
func (d *Document) print(lines []string, f font, x, y, width float64, align Align) float64 {
	for i, line := range lines {
		slack := width - d.measure(line, f)
		d.put(line, f, x+slack*float64(align)/2, y+(float64(i)+0.76)*f.leading())
	}
	return float64(len(lines)) * f.leading()
}

// put sets printable text on a baseline.
func (d *Document) put(text string, f font, x, y float64) {
	d.use(f)
	d.out.SetFillColor(rgb(f.colour, 1))
	d.out.SetTextColor(rgb(f.colour, 1))
	d.out.Text(x, y, text)
}

package pdf

import (
	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/render/drawing"
)

// Title names the report, in large type.
func (d *Document) Title(text string) { d.flow(text, title) }

// Heading opens a section. It stays on the page of the block that follows it.
func (d *Document) Heading(text string) {
	d.headings = append(d.headings, d.wrap(text, heading, d.width)...)
}

// Paragraph sets running text. A line feed starts a new line.
func (d *Document) Paragraph(text string) { d.flow(text, body) }

// Note sets small print.
func (d *Document) Note(text string) { d.flow(text, small) }

func (d *Document) flow(text string, f font) {
	lines := d.wrap(text, f, d.width)
	d.reserve(float64(min(len(lines), 3)) * f.leading())
	for i := range lines {
		d.reserve(f.leading())
		d.y += d.print(lines[i:i+1], f, margin, d.y, d.width, Left)
	}
	d.y += blockGap
}

// Field is a value with its label.
type Field struct{ Label, Value string }

// Fields lists values beside their labels.
func (d *Document) Fields(fields ...Field) {
	g := grid{Document: d, widths: []float64{0.3 * d.width, 0.7 * d.width}, columns: make([]Column, 2)}
	for _, f := range fields {
		g.place(g.row([]Cell{{Text: f.Label, muted: true}, {Text: f.Value}}, false), nil)
	}
	d.y += blockGap
}

// Conclusion states a verdict in a frame that cannot be overlooked.
func (d *Document) Conclusion(v verdict.Verdict, text string) {
	const padding = 3.0
	sign, colour := mark(v)
	f := font{13, true, colour}
	lines := d.wrap(sign+text, f, d.width-2*padding)
	height := float64(len(lines))*f.leading() + 2*padding
	d.reserve(height)
	d.stroke(colour, 0.6)
	d.out.SetFillColor(rgb(colour, drawing.TintOpacity/2))
	d.out.Rect(margin, d.y, d.width, height, "FD")
	d.print(lines, f, margin+padding, d.y+padding, d.width, Left)
	d.y += height + blockGap
}

// mark returns what sets a verdict apart, on a monochrome print too.
func mark(v verdict.Verdict) (sign string, colour drawing.Colour) {
	switch v {
	case "":
		return "", drawing.Ink
	case verdict.Pass:
		return "✓\u00a0", drawing.Good
	case verdict.Fail:
		return "✗\u00a0", drawing.Bad
	}
	return "⚠\u00a0", drawing.Warn
}

// Signatures draws lines to write on, side by side. Under each stand its label
// and its value, such as the signer's name.
func (d *Document) Signatures(fields ...Field) {
	const hand, gap = 11.0, 8.0
	width := (d.width+gap)/float64(len(fields)) - gap
	labels, values := make([][]string, len(fields)), make([][]string, len(fields))
	height := 0.0
	for i, f := range fields {
		labels[i], values[i] = d.wrap(f.Label, small, width), d.wrap(f.Value, body, width)
		height = max(height, hand+1+float64(len(labels[i]))*small.leading()+float64(len(values[i]))*body.leading())
	}
	d.reserve(height)
	for i := range fields {
		x, y := margin+float64(i)*(width+gap), d.y+hand
		d.rule(x, x+width, y, drawing.Ink)
		y += 1 + d.print(labels[i], small, x, y+1, width, Left)
		d.print(values[i], body, x, y, width, Left)
	}
	d.y += height + blockGap
}

// Ruled draws lines for a conclusion written by hand.
func (d *Document) Ruled(lines int) {
	const pitch = 8.0
	for range lines {
		d.reserve(pitch)
		d.y += pitch
		d.rule(margin, margin+d.width, d.y, drawing.Muted)
	}
	d.y += blockGap
}

// Frames leaves spaces for sketches side by side, each with a caption in its corner.
func (d *Document) Frames(height float64, captions ...string) {
	width := (d.width+blockGap)/float64(len(captions)) - blockGap
	d.reserve(height)
	for i, caption := range captions {
		x := margin + float64(i)*(width+blockGap)
		d.stroke(drawing.Muted, hairline)
		d.out.Rect(x, d.y, width, height, "D")
		d.print(d.wrap(caption, small, width-2*cellPadding), small, x+cellPadding, d.y+1, width, Left)
	}
	d.y += height + blockGap
}

// Keep turns the page unless blocks of this height in all would fit on it.
func (d *Document) Keep(height float64) { d.reserve(height) }

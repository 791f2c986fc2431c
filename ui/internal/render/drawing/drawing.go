// Package drawing holds a picture as a list of plain shapes, so that a screen
// and a printed report can show the same chart. Units are CSS pixels, and y
// grows downwards.
package drawing

// Scene is a picture on paper of a given size.
type Scene struct {
	Width, Height float64
	Title         string  // what a screen reader says in its place
	Shapes        []Shape // later ones cover earlier ones
}

// Add draws shapes over what the scene has.
func (s *Scene) Add(shapes ...Shape) { s.Shapes = append(s.Shapes, shapes...) }

// Shape is a Line, Rect, Circle, Polyline, Polygon or Text. There are no
// others, so a renderer is one type switch.
type Shape interface{ shape() }

func (Line) shape()     {}
func (Rect) shape()     {}
func (Circle) shape()   {}
func (Polyline) shape() {}
func (Polygon) shape()  {}
func (Text) shape()     {}

// Point is a place in a scene.
type Point struct{ X, Y float64 }

// Pt is short for Point{X: x, Y: y}.
func Pt(x, y float64) Point { return Point{x, y} }

// Line joins two points.
type Line struct {
	From, To Point
	Style
}

// Rect is the upright rectangle with two opposite corners, in either order.
type Rect struct {
	From, To Point
	Style
}

// Bounds returns the top left corner and the size.
func (r Rect) Bounds() (corner Point, width, height float64) {
	corner = Point{min(r.From.X, r.To.X), min(r.From.Y, r.To.Y)}
	return corner, max(r.From.X, r.To.X) - corner.X, max(r.From.Y, r.To.Y) - corner.Y
}

// Circle is a ring, or with a fill a dot.
type Circle struct {
	Centre Point
	Radius float64
	Style
}

// Polyline is an open path.
type Polyline struct {
	Points []Point
	Style
}

// Polygon is a closed path.
type Polygon struct {
	Points []Point
	Style
}

// Anchor says which part of a text stands at its point.
type Anchor uint8

const (
	Start Anchor = iota
	Middle
	End
)

// TextSize is the size of a Text that names none.
const TextSize = 13

// Text is one line of words.
type Text struct {
	At       Point // on the baseline
	Text     string
	Anchor   Anchor
	Size     float64 // TextSize if zero
	Colour   Colour  // Ink if zero
	Bold     bool
	Vertical bool // read from the bottom up
}

// Style says how a shape is outlined and filled. The zero Style is invisible.
type Style struct {
	Stroke Colour
	Width  float64 // of the stroke; 1 if zero
	Dash   Dash
	Fill   Colour
	Tint   bool // the fill has TintOpacity, so that lines and words show on it
}

// TintOpacity is how much of its colour a tinted fill has.
const TintOpacity = 0.14

// Dash is the pattern of a stroke.
type Dash uint8

const (
	Solid Dash = iota
	Dashed
	Dotted
	DashDot // a centre line
)

// Pattern returns the lengths of the dashes and gaps in turn; none for Solid.
func (d Dash) Pattern() []float64 { return [...][]float64{nil, {6, 4}, {1.5, 3}, {12, 3, 2, 3}}[d] }

// Colour says what a mark means; the medium decides how it looks. The zero
// Colour draws nothing.
type Colour uint8

const (
	Ink   Colour = iota + 1 // words and main lines
	Muted                   // captions and thin lines
	Grid
	Paper
	Hole
	Shaft
	Good
	Bad
	Warn
)

// palette is for white paper, where all but Grid have a contrast of 4.5 or more.
var palette = [...]struct {
	name    string
	r, g, b uint8
}{
	{name: "none"},
	Ink:   {"ink", 0x1b, 0x1f, 0x24},
	Muted: {"muted", 0x5b, 0x64, 0x70},
	Grid:  {"grid", 0xd5, 0xda, 0xe0},
	Paper: {"paper", 0xff, 0xff, 0xff},
	Hole:  {"hole", 0x0b, 0x5c, 0xad},
	Shaft: {"shaft", 0xa8, 0x4b, 0x00},
	Good:  {"good", 0x17, 0x75, 0x38},
	Bad:   {"bad", 0xc2, 0x1f, 0x2b},
	Warn:  {"warn", 0x8f, 0x64, 0x00},
}

// String returns the colour's name in a style sheet.
func (c Colour) String() string { return palette[c].name }

// RGB returns the colour on white paper.
func (c Colour) RGB() (r, g, b uint8) { return palette[c].r, palette[c].g, palette[c].b }

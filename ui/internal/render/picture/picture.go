// Package picture makes a user's PNG or JPEG fit for a report: upright, on white, of a
// bounded size and with its balloons drawn in, so that a PDF and a workbook show the same.
package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"math"
	"strconv"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavusanscondensedbold"
	"golang.org/x/image/draw"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/f64"
	"golang.org/x/image/math/fixed"
)

// Picture is a file that any viewer can show.
type Picture struct {
	Content       []byte
	Format        string // png or jpeg
	Width, Height int
}

// Balloon is a feature's number on a drawing.
type Balloon struct {
	Number int
	At     [2]float64 // per cent from the left edge and from the top
}

// decoding bounds the memory that pictures take, however many reports are asked for at once.
var decoding sync.Mutex

// New scales a picture so that its longer side has so many pixels. The caller has checked its size.
func New(content []byte, side int, balloons ...Balloon) (*Picture, error) {
	decoding.Lock()
	defer decoding.Unlock()
	source, format, err := image.Decode(bytes.NewReader(content))
	if err != nil {
		return nil, err
	}
	paper := scaled(source, orientation(content), side)
	if err := drawBalloons(paper, balloons, float64(side)/64); err != nil {
		return nil, err
	}
	var file bytes.Buffer
	if format == "jpeg" {
		err = jpeg.Encode(&file, paper, &jpeg.Options{Quality: 90})
	} else {
		err = png.Encode(&file, paper)
	}
	return &Picture{file.Bytes(), format, paper.Rect.Dx(), paper.Rect.Dy()}, err
}

// turns maps a unit square to its upright self, for each of Exif's orientations.
var turns = [...]f64.Aff3{
	1: {1, 0, 0, 0, 1, 0}, 2: {-1, 0, 1, 0, 1, 0}, 3: {-1, 0, 1, 0, -1, 1}, 4: {1, 0, 0, 0, -1, 1},
	5: {0, 1, 0, 1, 0, 0}, 6: {0, -1, 1, 1, 0, 0}, 7: {0, -1, 1, -1, 0, 1}, 8: {0, 1, 0, -1, 0, 1},
}

func scaled(source image.Image, orientation, side int) *image.RGBA {
	across, down := float64(source.Bounds().Dx()), float64(source.Bounds().Dy())
	scale, turn := float64(side)/max(across, down), turns[orientation]
	width, height := max(math.Round(across*scale), 1), max(math.Round(down*scale), 1)
	if turn[0] == 0 {
		width, height = height, width
	}
	paper := image.NewRGBA(image.Rect(0, 0, int(width), int(height)))
	draw.Draw(paper, paper.Rect, image.White, image.Point{}, draw.Src)
	draw.BiLinear.Transform(paper, f64.Aff3{
		turn[0] * width / across, turn[1] * width / down, turn[2] * width,
		turn[3] * height / across, turn[4] * height / down, turn[5] * height,
	}, source, source.Bounds(), draw.Over, nil)
	return paper
}

func drawBalloons(paper *image.RGBA, balloons []Balloon, radius float64) error {
	typeface, err := opentype.Parse(dejavusanscondensedbold.TTF)
	if err != nil {
		return err
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: radius, DPI: 72})
	if err != nil {
		return err
	}
	// A balloon at the very edge is moved in, so that its number is whole.
	place := func(percent float64, length int) float64 {
		return min(max(percent/100*float64(length), radius), float64(length)-radius)
	}
	for _, balloon := range balloons {
		x, y := place(balloon.At[0], paper.Rect.Dx()), place(balloon.At[1], paper.Rect.Dy())
		drawDisc(paper, x, y, radius, color.Black)
		drawDisc(paper, x, y, radius*0.88, color.White)
		number := strconv.Itoa(balloon.Number)
		pen := font.Drawer{Dst: paper, Src: image.Black, Face: face, Dot: fixed.P(int(x), int(y+0.37*radius))}
		pen.Dot.X -= pen.MeasureString(number) / 2
		pen.DrawString(number)
	}
	return nil
}

func drawDisc(paper *image.RGBA, x, y, radius float64, ink color.Color) {
	mask := image.NewAlpha(image.Rect(int(x-radius)-1, int(y-radius)-1, int(x+radius)+2, int(y+radius)+2))
	for row := mask.Rect.Min.Y; row < mask.Rect.Max.Y; row++ {
		for column := mask.Rect.Min.X; column < mask.Rect.Max.X; column++ {
			cover := min(max(radius-math.Hypot(float64(column)-x, float64(row)-y), 0), 1)
			mask.SetAlpha(column, row, color.Alpha{A: uint8(255 * cover)})
		}
	}
	draw.DrawMask(paper, mask.Rect, image.NewUniform(ink), image.Point{}, mask, mask.Rect.Min, draw.Over)
}

package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"slices"
	"testing"
)

// photo is 80 × 40 and white, but for the black quarter at its top left as it is stored.
func photo(t testing.TB, orientation byte) []byte {
	source := image.NewGray(image.Rect(0, 0, 80, 40))
	draw.Draw(source, source.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(source, image.Rect(0, 0, 40, 20), image.Black, image.Point{}, draw.Src)
	var file bytes.Buffer
	if err := jpeg.Encode(&file, source, nil); err != nil {
		t.Fatal(err)
	}
	exif := "\xff\xe1\x00\x22Exif\x00\x00II*\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00"
	return slices.Concat(file.Bytes()[:2], []byte(exif), []byte{orientation, 0, 0, 0, 0, 0, 0, 0}, file.Bytes()[2:])
}

func shown(t *testing.T, content []byte, side int, balloons ...Balloon) image.Image {
	made, err := New(content, side, balloons...)
	if err != nil {
		t.Fatal(err)
	}
	decoded, _, err := image.Decode(bytes.NewReader(made.Content))
	if err != nil {
		t.Fatal(err)
	}
	return decoded
}

func dark(picture image.Image, x, y int) bool {
	return color.GrayModel.Convert(picture.At(x, y)).(color.Gray).Y < 128
}

// Exif names each orientation by the corner in which the first stored pixel is to be seen.
func TestAPhotographIsTurnedUpright(t *testing.T) {
	for orientation, want := range map[byte]struct{ width, x, y int }{
		1: {200, 50, 25}, 2: {200, 150, 25}, 3: {200, 150, 75}, 4: {200, 50, 75},
		5: {100, 25, 50}, 6: {100, 75, 50}, 7: {100, 75, 150}, 8: {100, 25, 150}, 9: {200, 50, 25},
	} {
		got := shown(t, photo(t, orientation), 200)
		if got.Bounds().Dx() != want.width || !dark(got, want.x, want.y) || dark(got, want.width-want.x, want.y) {
			t.Errorf("orientation %d: %v is not dark at %d, %d alone", orientation, got.Bounds(), want.x, want.y)
		}
	}
}

func TestABalloonOnAClearDrawing(t *testing.T) {
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewNRGBA64(image.Rect(0, 0, 64, 32))); err != nil {
		t.Fatal(err)
	}
	// The radius is 1920 / 64 = 30 pixels, and the centre is at 480, 720.
	got := shown(t, file.Bytes(), 1920, Balloon{1, [2]float64{25, 75}})
	if !dark(got, 480-28, 720) || !dark(got, 480, 720) || dark(got, 480-20, 720) || dark(got, 480-35, 720) {
		t.Error("want a number in a black ring, on white")
	}
}

func FuzzOrientation(f *testing.F) {
	f.Add(photo(f, 6)[:60])
	f.Fuzz(func(t *testing.T, file []byte) {
		if got := orientation(file); got < 1 || got > 8 {
			t.Fatal(got)
		}
	})
}

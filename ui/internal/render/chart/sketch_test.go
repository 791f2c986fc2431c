package chart_test

import (
	"math"
	"strings"
	"testing"

	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/lang"
)

func TestFeatureLooksLikeItsShape(t *testing.T) {
	part, err := plan.Parse("p.toml", []byte("id = 'p'\n[[feature]]\nid = 'd'\nsize = '30 f6'\nsections = 3\ndirections = 2\n"))
	if err != nil {
		t.Fatal(err)
	}
	sign := func(pixels float64) int { return int(max(-1, min(1, math.Trunc(pixels/8)))) } // of what an eye can see
	for name, c := range map[string]struct {
		microns            string // above 29.970
		belly, cone, ovate int
	}{
		"barrel":  {"0 0 8 8 0 0", 1, 0, 0},
		"saddle":  {"8 8 0 0 8 8", -1, 0, 0},
		"taper":   {"0 0 4 4 8 8", 0, 1, 0},
		"oval":    {"8 0 8 0 8 0", 0, 0, 1},
		"flicker": {"1 0 1 1 0 1", 0, 0, 0},
		"begun":   {"8", 0, 0, 0},
	} {
		cells := make([]*size.Value, 6)
		for i, digit := range strings.Fields(c.microns) {
			cells[i] = new(size.MustParse("29.97" + digit))
		}
		var views [][]drawing.Point
		for _, shape := range chart.Feature(lang.English, part.Features[0], cells, 0, 0).Shapes {
			if outline, ok := shape.(drawing.Polygon); ok {
				views = append(views, outline.Points)
			}
		}
		top, end := views[0][:len(views[0])/2], views[1]
		left, middle, right := -top[0].Y, -top[len(top)/2].Y, -top[len(top)-1].Y
		height, width := end[len(end)/2].Y-end[0].Y, end[len(end)/4].X-end[3*len(end)/4].X
		got := [3]int{sign(middle - (left+right)/2), sign(right - left), sign(height - width)}
		if want := [3]int{c.belly, c.cone, c.ovate}; got != want {
			t.Errorf("%s: belly, cone and ovality are %v, want %v", name, got, want)
		}
	}
}

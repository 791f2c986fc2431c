package form_test

import (
	"slices"
	"strings"
	"testing"

	"gaugebench/inspect/form"
	"gaugebench/inspect/size"
)

// gridOf reads sections parted by commas. A dash is a diameter that was not read.
func gridOf(text string) form.Grid {
	var grid form.Grid
	for section := range strings.SplitSeq(text, ",") {
		diameters := strings.Fields(section)
		grid.Directions = len(diameters)
		for _, diameter := range diameters {
			value, err := size.Parse(diameter, size.MM)
			grid.Diameters, grid.Unread = append(grid.Diameters, value), append(grid.Unread, err != nil)
		}
	}
	return grid
}

// micronsOf lists ovality, taper, barrel, saddle, profile and cylindricity; - for one not shown.
func micronsOf(result form.Result) string {
	var cells []string
	for _, deviation := range form.Deviations {
		cell := "-"
		if value, ok := result.Deviations[deviation]; ok {
			cell = value.Microns()
		}
		cells = append(cells, cell)
	}
	return strings.Join(cells, " ")
}

func TestGrids(t *testing.T) {
	for _, c := range []struct {
		name, grid        string
		radial, diametral string
		largest           string // radial
		shape             form.Shape
	}{
		{"cone", "29.970 29.972, 29.974 29.975, 29.978 29.979", "1 4 0 0 4 4.5", "2 8 0 0 8 9", "4", form.Tapered},
		{"barrel", "29.970 29.971, 29.978 29.979, 29.972 29.971", "0.5 1 4 0 4 4.5", "1 2 8 0 8 9", "4", form.Barrelled},
		{"saddle", "29.979 29.978, 29.969 29.974, 29.977 29.978", "2.5 1 0 5 5 5", "5 2 0 10 10 10", "5", form.SaddleLike},
		{"oval", "10.000 10.006, 10.000 10.006, 10.001 10.006", "3 0.5 0 0 0.5 3", "6 1 0 0 1 6", "3", form.Oval},
		{"true", "10 10, 10 10, 10 10", "0 0 0 0 0 0", "0 0 0 0 0 0", "0", form.True},
		{"middle level with an end", "10.000, 10.004, 10.004", "- 2 0 0 2 2", "- 4 0 0 4 4", "2", form.Tapered},
		{"middle departs as much as the ends differ", "10.000, 10.006, 10.004", "- 2 3 0 3 3", "- 4 6 0 6 6", "3", form.Tapered},
		{"middle departs more", "10.000, 10.007, 10.004", "- 2 3.5 0 3.5 3.5", "- 4 7 0 7 7", "3.5", form.Barrelled},
		{"wave", "10.000, 10.002, 9.994, 10.000", "- 0 1 3 4 4", "- 0 2 6 8 8", "4", form.SaddleLike},
		{"S-shaped", "29.985, 29.995, 29.975, 29.985", "- 0 5 5 10 10", "- 0 10 10 20 20", "10", form.Barrelled},
		{"two sections", "10.000 10.001, 10.004 10.004", "0.5 2 - - 2 2", "1 4 - - 4 4", "2", form.Tapered},
		{"one section", "10.000 10.003 10.001 9.999", "2 - - - - -", "4 - - - - -", "2", form.Oval},
		{"one reading", "10", "- - - - - -", "- - - - - -", "0", form.True},
	} {
		t.Run(c.name, func(t *testing.T) {
			grid := gridOf(c.grid)
			for range 2 { // as measured, and with the piece turned end for end
				radial := grid.Measure(form.Radial)
				if got := micronsOf(radial); got != c.radial {
					t.Errorf("radial: got %s, want %s", got, c.radial)
				}
				if got := micronsOf(grid.Measure(form.Diametral)); got != c.diametral {
					t.Errorf("diametral: got %s, want %s", got, c.diametral)
				}
				if radial.Shape != c.shape || radial.Largest.Microns() != c.largest {
					t.Errorf("got %s by %s µm, want %s by %s", radial.Shape, radial.Largest.Microns(), c.shape, c.largest)
				}
				slices.Reverse(grid.Diameters)
			}
		})
	}
}

func TestAnUnfinishedGridShowsWhatNoReadingCanTakeBack(t *testing.T) {
	for grid, want := range map[string]string{
		"- -, - -, - -":                     "0 0 0 0 0 0",
		"10.000 10.020, - -, - -":           "20 0 0 0 0 20",
		"10.000 -, 10.009 -, - -":           "0 0 0 0 9 9", // the far end may yet make a cone of it
		"10.000 -, - -, 10.004 -":           "0 4 0 0 4 4",
		"10.000 -, 10.009 -, 10.004 10.001": "3 4 9 0 9 9",
		"10.005, -, 10.001, 10.007":         "- 2 0 6 6 6",
	} {
		if got := micronsOf(gridOf(grid).Measure(form.Diametral)); got != want {
			t.Errorf("%s: got %s, want %s", grid, got, want)
		}
	}
}

func TestEachSectionAndDirectionHasItsOwnValue(t *testing.T) {
	grid := gridOf("20.000 20.010, 20.008 20.002, 20.002 20.006")
	for _, c := range []struct {
		of        form.Grid
		deviation form.Deviation
		want      string
	}{
		{grid.Section(0), form.Ovality, "0.010"},
		{grid.Section(2), form.Ovality, "0.004"},
		{grid.Direction(0), form.Taper, "0.002"},
		{grid.Direction(0), form.Barrel, "0.008"},
		{grid.Direction(1), form.Barrel, "0"},
		{grid.Direction(1), form.Saddle, "0.008"},
	} {
		if got, shown := c.of.Measure(form.Diametral).Deviations[c.deviation]; !shown || got.Cmp(size.MustParse(c.want)) != 0 {
			t.Errorf("%s of %v: got %s, want %s", c.deviation, c.of.Diameters, got, c.want)
		}
	}
}

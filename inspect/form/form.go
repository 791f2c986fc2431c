// Package form works out how far a measured surface is from its ideal shape.
package form

import (
	"slices"

	"gaugebench/inspect/size"
)

// Convention says how a difference of diameters is reported.
type Convention string

const (
	Radial    Convention = "radial"    // halved, as a drawing's form tolerance is meant
	Diametral Convention = "diametral" // whole, as repair shops do
)

// Deviation is one way in which a cylinder is out of shape.
type Deviation string

const (
	Ovality      Deviation = "ovality"
	Taper        Deviation = "taper"
	Barrel       Deviation = "barrel"
	Saddle       Deviation = "saddle"
	Profile      Deviation = "profile"
	Cylindricity Deviation = "cylindricity"
)

// Deviations lists them in the order of a laboratory's form.
var Deviations = []Deviation{Ovality, Taper, Barrel, Saddle, Profile, Cylindricity}

// Needs returns the smallest grid that can show d.
func (d Deviation) Needs() (sections, directions int) {
	switch d {
	case Ovality:
		return 1, 2
	case Barrel, Saddle:
		return 3, 1
	}
	return 2, 1
}

// Shape is what a cylinder mostly looks like.
type Shape string

const (
	True       Shape = "cylinder"
	Oval       Shape = "oval"
	Tapered    Shape = "tapered"
	Barrelled  Shape = "barrelled"
	SaddleLike Shape = "saddled"
)

// Grid holds diameters: section 1 in each direction, then section 2.
type Grid struct {
	Directions int
	Diameters  []size.Value
}

// Result is what a grid shows.
type Result struct {
	Deviations map[Deviation]size.Value // only those that the grid can show
	Largest    size.Value               // of ovality and profile: the hand method's figure for cylindricity
	Shape      Shape
}

// Measure returns the largest of each deviation over a full grid.
func (g Grid) Measure(convention Convention) Result {
	zero := g.Diameters[0].Times(0)
	ovality, taper, barrel, saddle := zero, zero, zero, zero
	for section := range slices.Chunk(g.Diameters, g.Directions) {
		ovality = size.Max(ovality, Spread(section))
	}
	bulge, hollow := zero, zero // of the lines whose middle prevails over their ends
	for direction := range g.Directions {
		line := g.Direction(direction).Diameters
		first, last := line[0], line[len(line)-1]
		low, high := size.Min(first, last), size.Max(first, last)
		taper = size.Max(taper, high.Sub(low))
		for i := 1; i < len(line)-1; i++ {
			// Doubled, to compare with the ends' mean without dividing.
			prevails := line[i].Times(2).Sub(low).Sub(high).Abs().Cmp(high.Sub(low).Times(2)) > 0
			switch {
			case line[i].Cmp(high) > 0:
				barrel = size.Max(barrel, line[i].Sub(low))
				if prevails {
					bulge = size.Max(bulge, line[i].Sub(low))
				}
			case line[i].Cmp(low) < 0:
				saddle = size.Max(saddle, high.Sub(line[i]))
				if prevails {
					hollow = size.Max(hollow, high.Sub(line[i]))
				}
			}
		}
	}
	profile := size.Max(taper, size.Max(barrel, saddle))

	result := Result{Deviations: map[Deviation]size.Value{}, Largest: convention.of(size.Max(ovality, profile)), Shape: True}
	for i, value := range []size.Value{ovality, taper, barrel, saddle, profile, Spread(g.Diameters)} {
		if sections, directions := Deviations[i].Needs(); g.sections() >= sections && g.Directions >= directions {
			result.Deviations[Deviations[i]] = convention.of(value)
		}
	}
	greatest := zero
	for i, value := range []size.Value{taper, bulge, hollow, ovality} {
		if value.Cmp(greatest) > 0 {
			greatest, result.Shape = value, []Shape{Tapered, Barrelled, SaddleLike, Oval}[i]
		}
	}
	return result
}

func (g Grid) sections() int { return len(g.Diameters) / g.Directions }

// Section returns one section, counted from 0, as a grid to measure by itself.
func (g Grid) Section(section int) Grid {
	return Grid{g.Directions, g.Diameters[section*g.Directions:][:g.Directions]}
}

// Direction is Section for the diameters of one direction, along the axis.
func (g Grid) Direction(direction int) Grid {
	line := make([]size.Value, g.sections())
	for section := range line {
		line[section] = g.Diameters[section*g.Directions+direction]
	}
	return Grid{1, line}
}

func (c Convention) of(difference size.Value) size.Value {
	if c == Diametral {
		return difference
	}
	return difference.Half()
}

// Spread returns the largest reading less the smallest.
func Spread(readings []size.Value) size.Value {
	return slices.MaxFunc(readings, size.Value.Cmp).Sub(slices.MinFunc(readings, size.Value.Cmp))
}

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
	Unread     []bool // for each diameter, whether it is still missing; nil in a full grid
}

// Result is what a grid shows.
type Result struct {
	Deviations map[Deviation]size.Value // only those that the grid can show
	Largest    size.Value               // of ovality and profile: the hand method's figure for cylindricity
	Shape      Shape
}

// Measure returns the largest of each deviation over the grid. Of an unfinished
// grid it returns what has been shown so far, which further readings can only raise.
func (g Grid) Measure(convention Convention) Result {
	cylindricity := g.spread()
	zero := cylindricity.Times(0)
	ovality, taper, barrel, saddle, profile := zero, zero, zero, zero, zero
	for section := range g.sections() {
		ovality = size.Max(ovality, g.Section(section).spread())
	}
	bulge, hollow := zero, zero // of the lines whose middle prevails over their ends
	for direction := range g.Directions {
		along := g.Direction(direction)
		profile = size.Max(profile, along.spread())
		if along.unread(0) || along.unread(g.sections()-1) {
			continue // taper, barrel and saddle are measured from both ends
		}
		line := along.read()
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

	result := Result{Deviations: map[Deviation]size.Value{}, Largest: convention.of(size.Max(ovality, profile)), Shape: True}
	for i, value := range []size.Value{ovality, taper, barrel, saddle, profile, cylindricity} {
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

func (g Grid) unread(i int) bool { return g.Unread != nil && g.Unread[i] }

// read returns the diameters that are not missing.
func (g Grid) read() (diameters []size.Value) {
	if g.Unread == nil {
		return g.Diameters
	}
	for i, diameter := range g.Diameters {
		if !g.unread(i) {
			diameters = append(diameters, diameter)
		}
	}
	return diameters
}

func (g Grid) spread() size.Value {
	if diameters := g.read(); len(diameters) > 0 {
		return Spread(diameters)
	}
	return size.Value{}
}

// Section returns one section, counted from 0, as a grid to measure by itself.
func (g Grid) Section(section int) Grid {
	from, to := section*g.Directions, (section+1)*g.Directions
	part := Grid{Directions: g.Directions, Diameters: g.Diameters[from:to]}
	if g.Unread != nil {
		part.Unread = g.Unread[from:to]
	}
	return part
}

// Direction is Section for the diameters of one direction, along the axis.
func (g Grid) Direction(direction int) Grid {
	line := Grid{Directions: 1, Diameters: make([]size.Value, 0, g.sections())}
	for i := direction; i < len(g.Diameters); i += g.Directions {
		line.Diameters = append(line.Diameters, g.Diameters[i])
		if g.Unread != nil {
			line.Unread = append(line.Unread, g.Unread[i])
		}
	}
	return line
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

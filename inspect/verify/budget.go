package verify

import (
	"cmp"
	"math"
	"slices"
	"unicode/utf8"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// The names of the default contributions.
const (
	SourceBlocks        = "blocks"
	SourceDrift         = "drift"
	SourceResolution    = "resolution"
	SourceRepeatability = "repeatability"
	SourceFaces         = "faces"
	SourceTemperature   = "temperature"
)

// Distribution says how a contribution's width becomes a standard uncertainty.
type Distribution string

const (
	Rectangular Distribution = "rectangular" // a half-width, over √3; also meant by ""
	Normal      Distribution = "normal"      // a standard deviation
)

// Contribution is one source of uncertainty. Its width for a stack of n blocks
// and length L is Width + n·PerBlock + L·PPM/10⁶.
type Contribution struct {
	Name         string       `json:"name"`
	Distribution Distribution `json:"distribution,omitempty"`
	Width        size.Value   `json:"width,omitzero"`
	PerBlock     size.Value   `json:"per_block,omitzero"`
	PPM          float64      `json:"ppm,omitempty"` // µm per metre
}

// Budget lists independent contributions.
type Budget []Contribution

// Line is a contribution worked out at one point.
type Line struct {
	Name         string       `json:"name"`
	Distribution Distribution `json:"distribution"`
	Width        size.Value   `json:"width"`
	Standard     size.Value   `json:"standard"`
}

const (
	coverage         = 2    // k
	steelExpansion   = 11.5 // µm per metre and kelvin
	maxContributions = 20
)

// DefaultBudget is a starting point for a lab's own figures. The item needs its resolution.
func DefaultBudget(item Item, byCertificate bool) Budget {
	// An envelope of ISO 3650's grade 2: 0.45 µm to 10 mm, 1.2 µm at 100 mm, 8 µm at 1000 mm.
	blocks := Contribution{SourceBlocks, Rectangular, size.Value{}, size.MustParse("0.00045"), 8}
	if byCertificate {
		blocks = Contribution{SourceBlocks, Normal, size.Value{}, size.MustParse("0.00005"), 0.5}
	}
	faces, kelvins := size.MustParse("0.001"), 0.5
	if item.Kind == Caliper {
		faces, kelvins = size.MustParse("0.01"), 2
	}
	return Budget{
		blocks,
		{Name: SourceDrift, Distribution: Rectangular, PerBlock: size.MustParse("0.00005"), PPM: 0.5},
		{Name: SourceResolution, Distribution: Rectangular, Width: item.Resolution.Half()},
		{Name: SourceRepeatability, Distribution: Rectangular, Width: item.Resolution.Half()},
		{Name: SourceFaces, Distribution: Rectangular, Width: faces},
		{Name: SourceTemperature, Distribution: Rectangular, PPM: kelvins * steelExpansion},
	}
}

// with returns b with the lab's own contributions in the place of their namesakes.
func (b Budget) with(own Budget) Budget {
	for _, c := range own {
		c.Distribution = cmp.Or(c.Distribution, Rectangular)
		c.Width, c.PerBlock = inMM(c.Width), inMM(c.PerBlock)
		if place := slices.IndexFunc(b, c.namesake); place >= 0 {
			b[place] = c
		} else {
			b = append(b, c)
		}
	}
	return b
}

// checkOwn is check for what a lab adds to the defaults.
func (b Budget) checkOwn() error {
	if len(b) > maxContributions {
		return fault.New(fault.TooLarge, "a budget may have at most %d contributions", maxContributions)
	}
	return b.check()
}

func (c Contribution) namesake(other Contribution) bool { return other.Name == c.Name }

func (b Budget) check() error {
	for i, c := range b {
		switch {
		case c.Name == "" || utf8.RuneCountInString(c.Name) > maxText || slices.ContainsFunc(b[:i], c.namesake):
			return fault.Invalidf("each contribution to the budget needs a short name of its own")
		case c.Distribution != "" && c.Distribution != Rectangular && c.Distribution != Normal:
			return fault.Invalidf("the distribution of %q is rectangular or normal, not %.40q", c.Name, c.Distribution)
		case !within(c.Width, oneMM) || !within(c.PerBlock, oneMM) || !(c.PPM >= 0 && c.PPM <= 1000):
			return fault.Invalidf("the contribution %q must be from 0 to 1 mm, and from 0 to 1000 ppm", c.Name)
		}
	}
	return nil
}

// at returns the lines and their root sum of squares, in mm, for count blocks of this length in mm.
func (b Budget) at(count int, length float64) (lines []Line, combined float64) {
	for _, c := range b {
		width := c.Width.Float() + float64(count)*c.PerBlock.Float() + length*c.PPM/1e6
		standard := width
		if c.Distribution != Normal {
			standard /= math.Sqrt(3)
		}
		lines = append(lines, Line{c.Name, c.Distribution, size.FromFloat(width), size.FromFloat(standard)})
		combined = math.Hypot(combined, standard)
	}
	return lines, combined
}

// expanded returns k·u rounded up to two significant digits of a unit, as certificates state it.
func expanded(u float64, unit size.Unit) size.Value {
	exact := size.FromFloat(coverage * u).Steps()
	step := secondDigit(exact, unit)
	return size.Picometres((exact + step - 1) / step * step)
}

// secondDigit returns what the second significant digit of a length counts. Both are in picometres.
func secondDigit(length int64, unit size.Unit) int64 {
	step := int64(1)
	if unit == size.Inch {
		step = 254 // 10⁻⁸ in
	}
	for length >= 100*step {
		step *= 10
	}
	return step
}

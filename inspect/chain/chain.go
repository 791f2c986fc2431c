// Package chain checks and designs dimension chains. Worst-case figures are
// exact; projections and roots are rounded to a nanometre.
package chain

import (
	"math"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
)

// ClosingID names the closing link beside the component links.
const ClosingID = "closing"

// Chain is the component links, and what their closing link must be.
type Chain struct {
	Name     string
	Closing  *limits.Limits // nil where nothing is required
	Standard iso286.Standard
	Links    []Link

	file string
}

// Given says how much of a link's size is known.
type Given uint8

const (
	Unknown     Given = iota
	NominalOnly       // its limits equal its nominal
	Toleranced
)

// Link is a component link.
type Link struct {
	ID, Name      string
	Size          limits.Limits
	Given         Given
	Factor        Factor
	Compensator   bool   // takes up the rest, or is adjusted or fitted
	Part, Feature string // where it is measured, if it is

	line int
}

// Factor is how far the closing link moves with a link, in millionths. It is negative for a decreasing link.
type Factor int64

// Parallel is the factor of an increasing link that lies along the closing one.
const Parallel Factor = 1e6

// Abs returns f without its sign.
func (f Factor) Abs() Factor { return max(f, -f) }

// Float returns f as a ratio.
func (f Factor) Float() float64 { return float64(f) / float64(Parallel) }

// String prints f as a ratio, such as 0.5.
func (f Factor) String() string {
	return strings.TrimSuffix(strings.TrimRight(size.Number{Digits: int64(f), Decimals: 6}.String(), "0"), ".")
}

func (f Factor) project(v size.Value) size.Value {
	if f.Abs() == Parallel {
		return v.Times(int64(f / Parallel))
	}
	return v.Scale(int64(f), int64(Parallel))
}

// Span is a stretch of sizes.
type Span struct {
	Min       size.Value `json:"min"`
	Max       size.Value `json:"max"`
	Tolerance size.Value `json:"tolerance"`
}

func between(a, b size.Value) Span {
	a, b = a.In(size.MM), b.In(size.MM)
	return Span{size.Min(a, b), size.Max(a, b), a.Sub(b).Abs()}
}

// Middle is halfway between the ends.
func (s Span) Middle() size.Value { return s.Min.Add(s.Max).Half() }

// Beyond returns how far s reaches below and above the limits; zero where it does not.
func (s Span) Beyond(l limits.Limits) (below, above size.Value) {
	zero := size.Picometres(0)
	return size.Max(zero, l.Min.Sub(s.Min)), size.Max(zero, s.Max.Sub(l.Max))
}

// Within reports whether all of s is good.
func (s Span) Within(l limits.Limits) bool { return l.Contains(s.Min) && l.Contains(s.Max) }

// projected returns what the link adds to the closing link.
func (l Link) projected() Span {
	return between(l.Factor.project(l.Size.Min), l.Factor.project(l.Size.Max))
}

// sized returns the link with new limits about its nominal.
func (l Link) sized(s Span) Link {
	kind, nominal := l.Size.Kind, l.Size.Nominal
	l.Size = limits.OfDeviations(nominal, s.Max.Sub(nominal), s.Min.Sub(nominal))
	l.Size.Kind, l.Given = kind, Toleranced
	return l
}

// Basis is how tolerances add up.
type Basis string

const (
	Worst Basis = "worst" // every link at its worst limit
	RSS   Basis = "rss"   // the root sum of squares
)

func (b Basis) total(terms []float64) (total float64) {
	for _, term := range terms {
		if b == RSS {
			total = math.Hypot(total, term)
		} else {
			total += term
		}
	}
	return total
}

// Nominal returns the closing link of the links' nominals.
func (c Chain) Nominal() size.Value {
	sum := size.Picometres(0)
	for _, l := range c.Links {
		sum = sum.Add(l.Factor.project(l.Size.Nominal))
	}
	return sum
}

// Span returns the closing link that the links make.
func (c Chain) Span(b Basis) Span {
	var low, high size.Value
	for _, l := range c.Links {
		p := l.projected()
		low, high = low.Add(p.Min), high.Add(p.Max)
	}
	worst := between(low, high)
	if b == Worst {
		return worst
	}
	half := size.FromFloat(b.total(c.tolerances())).Half()
	return between(worst.Middle().Sub(half), worst.Middle().Add(half))
}

func (c Chain) tolerances() []float64 {
	tolerances := make([]float64, len(c.Links))
	for i, l := range c.Links {
		tolerances[i] = l.projected().Tolerance.Float()
	}
	return tolerances
}

// Shares returns each link's part of the closing tolerance or, by RSS, of its square.
func (c Chain) Shares(b Basis) []float64 {
	shares := c.tolerances()
	total := max(b.total(shares), math.SmallestNonzeroFloat64)
	for i := range shares {
		shares[i] /= total
		if b == RSS {
			shares[i] *= shares[i]
		}
	}
	return shares
}

// Formula returns the closing link in terms of the links, such as "A1 - 0.5 * A2".
func (c Chain) Formula() string {
	var formula strings.Builder
	for _, l := range c.Links {
		if l.Factor < 0 {
			formula.WriteString(" - ")
		} else {
			formula.WriteString(" + ")
		}
		if l.Factor.Abs() != Parallel {
			formula.WriteString(l.Factor.Abs().String() + " * ")
		}
		formula.WriteString(l.ID)
	}
	return strings.TrimPrefix(strings.TrimSpace(formula.String()), "+ ")
}

// Without returns the chain less one link.
func (c Chain) Without(i int) Chain {
	c.Links = slices.Delete(slices.Clone(c.Links), i, i+1)
	return c
}

func (c Chain) with(i int, l Link) Chain {
	c.Links = slices.Clone(c.Links)
	c.Links[i] = l
	return c
}

// Fault places an error at a link's line of the file.
func (c Chain) Fault(l Link, err error) error { return fault.At(c.file, l.line, err) }

func (c Chain) needClosing() error {
	if c.Closing == nil {
		return fault.At(c.file, 0, fault.Invalidf(`this needs the required closing link: begin the file with a line such as closing = "32 ±0.34"`))
	}
	return nil
}

// needTolerances refuses an open link other than one.
func (c Chain) needTolerances(but int) error {
	for i, l := range c.Links {
		if i != but && l.Given != Toleranced {
			return c.Fault(l, fault.Invalidf("%s has no tolerance: give it one, or design the chain by equal tolerances or equal grade", l.ID))
		}
	}
	return nil
}

// Interchangeability returns the labour in interchangeable parts over the labour in all.
func Interchangeability(interchangeable, all float64) (float64, error) {
	switch {
	case all <= 0:
		return 0, fault.Invalidf("the labour in all parts must be above zero")
	case interchangeable < 0 || interchangeable > all:
		return 0, fault.Invalidf("the labour in interchangeable parts must be from 0 to that in all parts, %v", all)
	}
	return interchangeable / all, nil
}

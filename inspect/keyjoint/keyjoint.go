// Package keyjoint sizes a parallel or taper key and its slots for a shaft.
package keyjoint

import (
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
)

// Kind says how the slots hold the key.
type Kind string

const (
	Free   Kind = "free"
	Normal Kind = "normal"
	Tight  Kind = "tight"
	Taper  Kind = "taper" // a taper key, which holds by its top and bottom
)

// slots are the classes of the slots' widths: the shaft's, then the hub's.
var slots = map[Kind][2]iso286.Class{
	Free:   {{Letter: "H", Grade: 9}, {Letter: "D", Grade: 10}},
	Normal: {{Letter: "N", Grade: 9}, {Letter: "JS", Grade: 9}},
	Tight:  {{Letter: "P", Grade: 9}, {Letter: "P", Grade: 9}},
	Taper:  {{Letter: "D", Grade: 10}, {Letter: "D", Grade: 10}},
}

// Ends is the form of a key's ends.
type Ends string

const (
	Round  Ends = "A"
	Square Ends = "B"
	Mixed  Ends = "C" // one of each
)

var roundEnds = map[Ends]int64{Round: 2, Square: 0, Mixed: 1}

// Request is what a designer chooses, in mm.
type Request struct {
	Shaft    size.Value      `json:"shaft"`
	Length   size.Value      `json:"length"`
	Kind     Kind            `json:"joint"`
	Ends     Ends            `json:"ends"`
	Standard iso286.Standard `json:"standard"`
}

// Joint is a key and its two slots.
type Joint struct {
	Request
	B        size.Value `json:"b"`
	H        size.Value `json:"h"`
	T1       size.Value `json:"t1"`
	T2       size.Value `json:"t2"`
	Straight size.Value `json:"working_length"` // less the round ends

	KeyWidth   limits.Limits `json:"key_width"`
	KeyHeight  limits.Limits `json:"key_height"`
	KeyLength  limits.Limits `json:"key_length"`
	SlotLength limits.Limits `json:"slot_length"`
	ShaftSlot  limits.Limits `json:"shaft_slot"`
	HubSlot    limits.Limits `json:"hub_slot"`
	ShaftDepth limits.Limits `json:"shaft_depth"`
	HubDepth   limits.Limits `json:"hub_depth"`
	UnderSlot  limits.Limits `json:"d_minus_t1"` // the shaft, from the slot's floor
	OverSlot   limits.Limits `json:"d_plus_t2"`  // the hub's bore, to the slot's floor
}

// InShaft is the fit of the key's width in the shaft.
func (j Joint) InShaft() limits.Fit { return limits.Fit{Hole: j.ShaftSlot, Shaft: j.KeyWidth} }

// InHub is the fit of the key's width in the hub.
func (j Joint) InHub() limits.Fit { return limits.Fit{Hole: j.HubSlot, Shaft: j.KeyWidth} }

// Design chooses the key by the shaft's diameter.
func Design(r Request) (Joint, error) {
	widths, ok := slots[r.Kind]
	if !ok {
		return Joint{}, fault.Invalidf("%.40q is not one of the choices", string(r.Kind))
	}
	round, ok := roundEnds[r.Ends]
	if !ok {
		return Joint{}, fault.Invalidf("%.40q is not one of the choices", string(r.Ends))
	}
	s, err := sectionOf(r.Shaft, r.Kind)
	if err != nil {
		return Joint{}, err
	}
	j := Joint{Request: r, B: size.FromFloat(s.b), H: size.FromFloat(s.h), T1: size.FromFloat(s.t1), T2: size.FromFloat(s.t2)}
	ends := j.B.Half().Times(round)
	if j.Straight = r.Length.Sub(ends); j.Straight.Sign() <= 0 {
		return Joint{}, fault.Invalidf("a key with these ends must be longer than %s mm", ends)
	}

	classed := func(nominal size.Value, class iso286.Class) (l limits.Limits) {
		if err == nil {
			l, err = limits.OfClass(nominal, class, r.Standard)
		}
		return l
	}
	height := iso286.Class{Letter: "h", Grade: 11}
	if s.b == s.h {
		height.Grade = 9
	}
	j.KeyWidth, j.KeyHeight = classed(j.B, iso286.Class{Letter: "h", Grade: 9}), classed(j.H, height)
	j.KeyLength = classed(r.Length, iso286.Class{Letter: "h", Grade: 14})
	j.SlotLength = classed(r.Length, iso286.Class{Letter: "H", Grade: 15})
	j.ShaftSlot, j.HubSlot = classed(j.B, widths[0]), classed(j.B, widths[1])

	deeper := depthTolerance(s.h)
	j.ShaftDepth, j.HubDepth = cut(j.T1, deeper), cut(j.T2, deeper)
	j.UnderSlot, j.OverSlot = cut(r.Shaft.Sub(j.T1), deeper.Neg()), cut(r.Shaft.Add(j.T2), deeper)
	return j, err
}

func sectionOf(shaft size.Value, kind Kind) (section, error) {
	within := func(upTo float64) bool { return shaft.Cmp(size.FromFloat(upTo)) <= 0 }
	thickest := sections[len(sections)-1].upTo
	if kind == Taper {
		thickest = thickestTaper
	}
	if within(thinnest) || !within(thickest) {
		return section{}, fault.Invalidf("the table of these keys covers shafts over %d up to %g mm, not %s", thinnest, thickest, shaft)
	}
	s := sections[slices.IndexFunc(sections, func(s section) bool { return within(s.upTo) })]
	if kind == Taper {
		s.t2 = s.t2Taper
	}
	return s, nil
}

func depthTolerance(height float64) size.Value {
	switch {
	case height <= 6:
		return size.MustParse("0.1")
	case height <= 18:
		return size.MustParse("0.2")
	}
	return size.MustParse("0.3")
}

// cut is a size that cutting deeper moves by a deviation: one that grows is an inner feature.
func cut(nominal, deviation size.Value) limits.Limits {
	l := limits.OfDeviations(nominal, deviation, size.Picometres(0))
	l.Kind = limits.Hole
	if deviation.Sign() < 0 {
		l.Kind = limits.Shaft
	}
	return l
}

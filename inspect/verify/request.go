// Package verify plans and judges the verification of a measuring instrument
// against gauge blocks. All sizes are in mm, and every type survives JSON.
package verify

import (
	"gaugebench/inspect/blocks"
	"gaugebench/inspect/size"
)

// Kind is what sort of instrument is verified.
type Kind string

const (
	Micrometer Kind = "micrometer"
	Caliper    Kind = "caliper"
	Indicator  Kind = "indicator" // a dial indicator, read in both directions
)

// Item is the instrument under test.
type Item struct {
	ID         string     `json:"id,omitempty"` // in the register
	Kind       Kind       `json:"kind"`
	Name       string     `json:"name,omitempty"`
	Serial     string     `json:"serial,omitempty"`
	From       size.Value `json:"from"`
	To         size.Value `json:"to"`
	Resolution size.Value `json:"resolution,omitzero"` // Plan assumes 0.001 of a micrometer, else 0.01, or the like in inches
	MPE        size.Value `json:"mpe,omitzero"`        // the permissible error, ±; Plan knows that of a micrometer to 100 mm

	// Plan sets these.
	ResolutionAssumed bool      `json:"resolution_assumed,omitempty"`
	Unit              size.Unit `json:"unit,omitzero"` // inches, if people are to see its sizes in them; else none
}

// Series names a set of points: one of a micrometer's two or, in a Procedure, the Standard that gave them.
type Series string

const (
	Five Series = "five"
	Ten  Series = "ten"
)

// Request is what a lab decides before it verifies an instrument.
type Request struct {
	Item Item `json:"item"`
	// Series serves micrometers, and is Five if neither it nor Points is given.
	Series Series `json:"series,omitempty"`
	// Points are the lab's own, as the instrument should show them. Calipers and indicators need them.
	Points []size.Value `json:"points,omitempty"`
	Set    blocks.Set   `json:"set"`
	// HysteresisLimit is the most that an indicator's two readings of a point may differ. Indicators need it.
	HysteresisLimit size.Value `json:"hysteresis_limit,omitzero"`
	// Base is the stack on which an indicator is zeroed. If zero, Plan takes the shortest whole millimetres that serve.
	Base       size.Value `json:"base,omitzero"`
	Conditions Conditions `json:"conditions,omitzero"`
	// Budget replaces the default contributions of the same name and adds the others.
	Budget   Budget `json:"budget,omitempty"`
	Lab      string `json:"lab,omitempty"`
	Customer string `json:"customer,omitempty"`
	Approver string `json:"approver,omitempty"`

	// Method has the further choices. The fields above win over its own, except Item.MPE, which yields to any limit of the method's.
	Method Method `json:"method,omitzero"`
	Faces  Faces  `json:"faces,omitzero"`
	// SetExpired is the day on which the set's certificate ran out, if it has.
	SetExpired string `json:"set_expired,omitempty"`
	// ReadingUnit is that of a bench's readings, and so of a bare number typed there. It is mm unless given.
	ReadingUnit size.Unit `json:"reading_unit,omitzero"`
}

// Faces are what an optical flat or a straight edge showed. What is nil was not tested.
type Faces struct {
	Flatness    *size.Value `json:"flatness,omitempty"`
	Parallelism *size.Value `json:"parallelism,omitempty"`
}

// face is one figure of Faces.
type face struct {
	figure Figure
	found  *size.Value
}

func (f Faces) each() []face { return []face{{Flatness, f.Flatness}, {Parallelism, f.Parallelism}} }

func (r Request) method() Method {
	return Method{Series: r.Series, Points: r.Points, HysteresisLimit: r.HysteresisLimit, Base: r.Base, Budget: r.Budget}.Or(r.Method)
}

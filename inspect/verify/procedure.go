package verify

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/form"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

// Direction is the way that an indicator's plunger travels to a point. Other instruments have none.
type Direction string

const (
	Up   Direction = "up"   // readings rising
	Down Direction = "down" // readings falling
)

// Point is one reading to take.
type Point struct {
	ID        string       `json:"id"`
	Nominal   size.Value   `json:"nominal"`
	Blocks    blocks.Stack `json:"blocks,omitempty"` // none with the faces closed, or on a setting standard
	Reference size.Value   `json:"reference"`        // what a perfect instrument would show
	Direction Direction    `json:"direction,omitempty"`
	// Zero marks the start of the range. Its reading is judged, but a series is complete without it.
	Zero bool `json:"zero,omitempty"`
	// Repeat marks a further reading of the point before, which a bench asks for to show repeatability.
	Repeat bool `json:"repeat,omitempty"`
}

// Procedure is a Request worked out. It holds all that judging needs.
type Procedure struct {
	Item            Item       `json:"item"`             // with the defaults filled in; MPE is that at the end of the range, or none
	Series          Series     `json:"series,omitempty"` // empty for the lab's own points
	Points          []Point    `json:"points"`           // in the order of reading, zero first
	SetName         string     `json:"set_name"`
	SetCertificate  string     `json:"set_certificate,omitempty"`
	ByCertificate   bool       `json:"by_certificate,omitempty"` // references are sums of actual lengths
	HysteresisLimit size.Value `json:"hysteresis_limit,omitzero"`
	Base            size.Value `json:"base,omitzero"` // the length of an indicator's zero stack
	Conditions      Conditions `json:"conditions,omitzero"`
	Budget          Budget     `json:"budget"` // with the defaults filled in
	Lab             string     `json:"lab,omitempty"`
	Customer        string     `json:"customer,omitempty"`
	Approver        string     `json:"approver,omitempty"`

	Name         string     `json:"name,omitempty"` // under which the lab saved the method
	Standard     Standard   `json:"standard,omitempty"`
	FromStandard []Figure   `json:"from_standard,omitempty"` // those whose limits are the standard's, not the lab's
	DefaultMPE   bool       `json:"default_mpe,omitempty"`   // nobody gave the permissible error
	MPEByLength  Bands      `json:"mpe_by_length,omitempty"` // if it changes within the range
	Limits       Limits     `json:"limits,omitempty"`
	Turn         size.Value `json:"turn,omitzero"`
	ReadTo       size.Value `json:"read_to,omitzero"`
	Faces        Faces      `json:"faces,omitzero"`
	SetExpired   string     `json:"set_expired,omitempty"`
	ReadingUnit  size.Unit  `json:"reading_unit,omitzero"`
}

// MPE returns the permissible error at a point. It is zero where only the span of the errors is limited.
func (p *Procedure) MPE(nominal size.Value) size.Value {
	return cmp.Or(p.MPEByLength.at(nominal), p.Item.MPE)
}

// Limit returns the most that a figure may be, or zero. For the errors that is their limit at the end of the range.
func (p *Procedure) Limit(figure Figure) size.Value {
	switch figure {
	case Error, Zeroed:
		return p.Item.MPE
	case Hysteresis:
		return p.HysteresisLimit
	}
	return p.Limits[figure]
}

// errorLimit is the limit that bounds the error at a point: its own, or else that of the span.
func (p *Procedure) errorLimit(nominal size.Value) size.Value {
	if mpe := p.MPE(nominal); mpe.Sign() > 0 {
		return mpe
	}
	return p.Limits[Span]
}

// PartlyCertified reports whether some blocks in use are taken by certificate, and others by class.
func (p *Procedure) PartlyCertified() bool {
	return !p.ByCertificate && slices.ContainsFunc(p.Points, func(point Point) bool {
		return slices.ContainsFunc(point.Blocks, blocks.Block.Certified)
	})
}

// Part returns the procedure as a plan for a bench: a feature a point, with the
// point's ID. It has no Text; a journal keeps the Procedure instead.
//
// It refuses a procedure that no plan could have given, as one from outside may
// be. Stored runs replay through it, so that check may never tighten.
func (p *Procedure) Part() (*plan.Part, error) {
	if err := p.check(); err != nil {
		return nil, fmt.Errorf("the verification is malformed: %w", err)
	}
	part := &plan.Part{ID: "verify-" + string(p.Item.Kind), Name: p.Item.Name, Unit: cmp.Or(p.ReadingUnit, size.MM), Form: form.Radial}
	if part.Name == "" {
		part.Name = string(p.Item.Kind) + " " + p.Item.From.String() + "–" + p.Item.To.String()
	}
	for _, point := range p.Points {
		mpe := p.MPE(point.Nominal).In(part.Unit)
		open := mpe.Sign() == 0 // a span says nothing of one reading by itself
		part.Features = append(part.Features, &plan.Feature{
			ID: point.ID, Name: point.Nominal.In(part.Unit).String(), Type: plan.Size, Sections: 1, Directions: 1, Sense: 1,
			Limits: limits.OfDeviations(point.Reference.In(part.Unit), mpe, mpe.Neg()), NoMin: open, NoMax: open,
		})
	}
	return part, nil
}

func (p *Procedure) check() error {
	// An indicator reads its zero and each point twice, and every row of a sheet may add one.
	const most = 2*(maxPoints+1) + MaxRows
	if len(p.Points) == 0 || len(p.Points) > most {
		return fmt.Errorf("it has %d points", len(p.Points))
	}
	if _, err := p.Item.completed(); err != nil {
		return err
	}
	if _, err := p.Limits.checked(p.Item.Kind); err != nil {
		return err
	}
	if p.ReadingUnit == size.Degree || p.Item.Unit == size.Degree {
		return errors.New("its unit is not one of length")
	}
	if defaults := len(DefaultBudget(p.Item, false)); len(p.Budget) > defaults+maxContributions {
		return fmt.Errorf("its budget has %d contributions", len(p.Budget))
	}
	if err := p.Budget.check(); err != nil {
		return err
	}
	seen := map[string]bool{"": true}
	for _, point := range p.Points {
		if seen[point.ID] || len(point.Blocks) > blocks.MaxBlocks || !size.MM.Measures(point.Reference.Unit()) {
			return errors.New("each point needs an id of its own, a stack from one set and a length for its reference")
		}
		seen[point.ID] = true
	}
	return nil
}

// Plausible is false for a reading that is plainly of another stack: off by over
// ten permissible errors, or both out of limits and nearer to another point.
func (p *Procedure) Plausible(point int, reading size.Value) bool {
	off, limit := reading.Sub(p.Points[point].Reference).Abs(), p.errorLimit(p.Points[point].Nominal)
	if off.Cmp(limit) <= 0 {
		return true
	}
	for _, other := range p.Points {
		if other.Nominal.Cmp(p.Points[point].Nominal) != 0 && reading.Sub(other.Reference).Abs().Cmp(off) < 0 {
			return false
		}
	}
	return off.Cmp(limit.Times(10)) <= 0
}

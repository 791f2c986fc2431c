package register

import (
	"cmp"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
)

// Procedure is a laboratory's own way to verify instruments of one kind and range.
type Procedure struct {
	ID   string      `json:"id,omitempty"` // which one kept in a file can do without
	Kind verify.Kind `json:"kind"`
	From size.Value  `json:"from"`
	To   size.Value  `json:"to"`
	verify.Method
	Retired bool `json:"retired,omitempty"`
}

// Checked returns the record as the register keeps it, with its sizes in mm.
func (p Procedure) Checked() (_ Procedure, err error) {
	if p.From.Unit() == size.Degree || p.To.Unit() == size.Degree || p.From.Cmp(p.To) >= 0 {
		return p, in("to", fault.Invalidf("the range must end above its start, %s", p.From.WithUnit()))
	}
	p.From, p.To = p.From.In(size.MM), p.To.In(size.MM)
	p.Method, err = p.Method.Checked(p.Kind)
	return p, cmp.Or(in("id", checkID(p.ID)), err)
}

// CheckSuits refuses an instrument of another kind or range, for which the points and limits would be wrong.
func (p Procedure) CheckSuits(item verify.Item) error {
	switch {
	case p.Retired:
		return fault.New(fault.Conflict, "%s is retired", p.ID)
	case p.Kind != item.Kind:
		return fault.Invalidf("the procedure is for another kind of instrument")
	case p.From.Cmp(item.From) != 0 || p.To.Cmp(item.To) != 0:
		return fault.Invalidf("the procedure is for the range %s to %s", p.From, p.To.WithUnit())
	}
	return nil
}

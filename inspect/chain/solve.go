package chain

import (
	"cmp"
	"math"
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

var micrometre = size.Picometres(size.Micrometre)

// Solve gives the one link without a tolerance the widest limits that keep the
// closing link good. It returns that link's index, or -1 for a chain that was complete.
func (c Chain) Solve(b Basis) (solved Chain, link int, err error) {
	if link = c.rest(); link < 0 {
		return c, link, nil
	}
	if err := cmp.Or(c.needTolerances(link), c.needClosing()); err != nil {
		return c, link, err
	}
	solved, err = c.takeUp(link, b)
	return solved, link, err
}

// rest finds the open link that takes up the rest: the compensator, or else the last.
func (c Chain) rest() int {
	if i := c.compensator(); i >= 0 && c.Links[i].Given != Toleranced {
		return i
	}
	for i, l := range slices.Backward(c.Links) {
		if l.Given != Toleranced {
			return i
		}
	}
	return -1
}

// withNominal gives an unknown link the nominal that closes the chain.
func (c Chain) withNominal(i int) (Chain, error) {
	l := c.Links[i]
	if l.Given != Unknown {
		return c, nil
	}
	nominal := c.Closing.Nominal.Sub(c.Without(i).Nominal())
	if err := bounded(nominal.Float() / l.Factor.Float()); err != nil {
		return c, c.Fault(l, err)
	}
	nominal = l.Factor.unproject(nominal)
	if l.Factor.Abs() != Parallel {
		nominal = nearest(nominal, micrometre)
	}
	if nominal.Sign() < 0 {
		return c, c.tooSmall(l, nominal)
	}
	l.Size.Nominal, l.Size.Min, l.Size.Max, l.Given = nominal, nominal, nominal, NominalOnly
	return c.with(i, l), nil
}

func (c Chain) tooSmall(l Link, least size.Value) error {
	return c.Fault(l, fault.Invalidf("%s would be %s mm below zero: check the sizes and their effects", l.ID, least.Neg()))
}

// left returns the tolerance that the chain's links leave of the closing one.
func (c Chain) left(b Basis) (size.Value, error) {
	used, required := c.Span(b).Tolerance, c.Closing.Tolerance()
	if used.Cmp(required) >= 0 {
		return used, fault.At(c.file, 0, fault.Invalidf("the links with a tolerance already take %s mm of the closing link's %s mm: tighten them by more than %s mm",
			used, required, used.Sub(required)))
	}
	if b == RSS {
		return size.FromFloat(math.Sqrt(required.Sub(used).Float() * required.Add(used).Float())), nil
	}
	return required.Sub(used), nil
}

// takeUp places link i so that both closing limits hold.
func (c Chain) takeUp(i int, b Basis) (Chain, error) {
	c, err := c.withNominal(i)
	if err != nil {
		return c, err
	}
	l, others := c.Links[i], c.Without(i)
	left, err := others.left(b)
	if err != nil {
		return c, err
	}
	middle := between(c.Closing.Min, c.Closing.Max).Middle().Sub(others.Span(b).Middle())
	if err := bounded((middle.Abs().Float() + left.Float()/2) / l.Factor.Float()); err != nil {
		return c, c.Fault(l, err)
	}
	middle = l.Factor.unproject(middle)
	tolerance := l.Factor.Abs().unproject(left)
	if l.Factor.Abs() != Parallel {
		middle = nearest(middle, micrometre.Half())
	}
	if l.Factor.Abs() != Parallel || b == RSS {
		tolerance = down(tolerance, micrometre)
	}
	// Rounding may have cost a little: narrow the link until the check itself agrees.
	for step := micrometre; tolerance.Sign() > 0; tolerance, step = tolerance.Sub(step), step.Times(2) {
		l = l.sized(between(middle.Sub(tolerance.Half()), middle.Add(tolerance.Half())))
		if l.Size.Min.Sign() < 0 && l.Size.Nominal.Sign() > 0 {
			return c, c.tooSmall(l, l.Size.Min)
		}
		if solved := c.with(i, l); solved.Span(b).Within(*c.Closing) {
			return solved, nil
		}
	}
	return c, c.Fault(l, fault.Invalidf("the other links leave only %s mm of the closing tolerance, too little for %s", left, l.ID))
}

func (f Factor) unproject(v size.Value) size.Value {
	switch {
	case f.Abs() == Parallel:
		return f.project(v)
	case f < 0:
		v = v.Neg()
	}
	return v.Scale(int64(Parallel), int64(f.Abs()))
}

// down rounds a positive length down to whole steps.
func down(v, step size.Value) size.Value { return step.Times(v.Steps() / step.Steps()) }

func nearest(v, step size.Value) size.Value {
	return down(v.Abs().Add(step.Half()), step).Times(int64(v.Sign()))
}

package verify

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

const (
	maxPoints = 100
	maxText   = 200 // characters
	baseSteps = 10  // of 1 mm or 0.1 in, within which Plan seeks a base
)

var (
	hundredth = size.MustParse("0.01")
	worstFace = size.MustParse("0.1") // so that micrometres are not taken for millimetres
	oneMM     = size.MustParse("1")
	longestMM = size.MustParse("3000")
)

// Plan checks a request, fills in its defaults and finds the stack for each point.
func Plan(r Request) (*Procedure, error) {
	item, err := r.Item.completed()
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(r.check(), r.Conditions.check(), r.Set.Check()); err != nil {
		return nil, err
	}
	own, err := r.method().Checked(item.Kind)
	if err != nil {
		return nil, err
	}
	p := &Procedure{
		Item: item, SetName: r.Set.Name, SetCertificate: r.Set.Certificate, SetExpired: r.SetExpired, Conditions: r.Conditions,
		Lab: r.Lab, Customer: r.Customer, Approver: r.Approver, ReadingUnit: r.ReadingUnit,
	}
	m := own.For(item)
	if err := cmp.Or(p.takeLimits(m, own), p.takeFaces(r.Faces)); err != nil {
		return nil, err
	}
	nominals, err := p.nominals(m)
	if err != nil {
		return nil, err
	}
	if len(m.Points) > len(own.Points) {
		p.Series = Series(m.Standard)
	}
	if item.Kind == Indicator {
		err = p.planBothWays(r.Set, m.Base, nominals)
	} else {
		err = p.planOneWay(r.Set, nominals, "")
	}
	if err != nil {
		return nil, err
	}
	p.planRepeats()
	p.drawUpBudget(m.Budget)
	return p, nil
}

// drawUpBudget trusts the certificate only if it covers every block in use.
func (p *Procedure) drawUpBudget(own Budget) {
	p.ByCertificate = !slices.ContainsFunc(p.Points, func(point Point) bool {
		return slices.ContainsFunc(point.Blocks, func(b blocks.Block) bool { return !b.Certified() })
	})
	asRead := p.Item
	asRead.Resolution = cmp.Or(p.ReadTo, asRead.Resolution)
	p.Budget = DefaultBudget(asRead, p.ByCertificate).with(own)
}

func (r Request) check() error {
	for _, text := range []string{r.Item.ID, r.Item.Name, r.Item.Serial, r.Lab, r.Customer, r.Approver, r.SetExpired} {
		if utf8.RuneCountInString(text) > maxText {
			return fault.New(fault.TooLarge, "%.40q… is longer than %d characters", text, maxText)
		}
	}
	if r.ReadingUnit == size.Degree {
		return fault.Invalidf("readings are in mm or in")
	}
	return nil
}

// within reports whether v is a length from zero to most.
func within(v, most size.Value) bool {
	return size.MM.Measures(v.Unit()) && v.Sign() >= 0 && v.Cmp(most) <= 0
}

// inMM makes every zero the zero Value, which stands for "not given".
func inMM(v size.Value) size.Value {
	if v.Sign() == 0 {
		return size.Value{}
	}
	return v.In(size.MM)
}

func equal(a, b size.Value) bool { return a.Cmp(b) == 0 }

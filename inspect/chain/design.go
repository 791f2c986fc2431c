package chain

import (
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
)

// The grades that an equal-grade design chooses from.
const finest, coarsest iso286.Grade = 5, 17

// Design is a chain whose open links have been given limits.
type Design struct {
	Chain
	Open []int      // the links that had no tolerance
	Rest int        // the one of them that took up the rest
	Left size.Value // of the closing tolerance, after the fixed links

	Each size.Value // by equal tolerances: a link's share, before rounding

	Units    []float64 // by equal grade: i of each open link, µm
	Accuracy float64   // a, the tolerance units that a link may have
	Grade    iso286.Grade
}

// EqualTolerances gives each open link the widest standard tolerance within an equal share.
func (c Chain) EqualTolerances(b Basis) (Design, error) {
	d, err := c.beginDesign(b)
	if err != nil {
		return d, err
	}
	d.Each = size.FromFloat(d.Left.Float() / d.weigh(b, slices.Repeat([]float64{1}, len(d.Open))))
	return d.finish(b, func(l Link) (iso286.Grade, error) {
		least, err := c.Standard.Tolerance(l.Size.Nominal, iso286.IT01)
		if err != nil {
			return 0, err
		}
		for grade := iso286.IT18; grade >= iso286.IT01; grade-- {
			// The coarse grades are not defined for the smallest sizes.
			if t, err := c.Standard.Tolerance(l.Size.Nominal, grade); err == nil && t.Cmp(d.Each) <= 0 {
				return grade, nil
			}
		}
		return 0, fault.Invalidf("an equal share, %s mm, is %s mm less than the finest standard tolerance of %s", d.Each, least.Sub(d.Each), l.ID)
	})
}

// EqualGrade gives the open links the coarsest grade whose tolerances still fit.
func (c Chain) EqualGrade(b Basis) (Design, error) {
	d, err := c.beginDesign(b)
	if err != nil {
		return d, err
	}
	for _, i := range d.Open {
		unit, err := iso286.UnitOf(d.Links[i].Size.Nominal)
		if err != nil {
			return d, c.Fault(d.Links[i], err)
		}
		d.Units = append(d.Units, unit.Microns)
	}
	d.Accuracy = 1000 * d.Left.Float() / d.weigh(b, d.Units)
	var needed size.Value
	for d.Grade = coarsest; d.Grade >= finest; d.Grade-- {
		if needed, err = d.needs(b, d.Grade); err == nil && needed.Cmp(d.Left) <= 0 {
			return d.finish(b, func(Link) (iso286.Grade, error) { return d.Grade, nil })
		}
	}
	if err == nil {
		err = fault.At(c.file, 0, fault.Invalidf("even IT5 needs %s mm, which is %s mm more than is left: use selective assembly, adjustment or fitting", needed, needed.Sub(d.Left)))
	}
	return d, err
}

// needs returns what the open links would take of the closing tolerance in one grade.
func (d Design) needs(b Basis, grade iso286.Grade) (size.Value, error) {
	tolerances := make([]float64, len(d.Open))
	for n, i := range d.Open {
		t, err := d.Standard.Tolerance(d.Links[i].Size.Nominal, grade)
		if err != nil {
			return t, d.Fault(d.Links[i], err)
		}
		tolerances[n] = t.Float()
	}
	return size.FromFloat(d.weigh(b, tolerances)), nil
}

// weigh totals one amount for each open link, projected on the closing link.
func (d Design) weigh(b Basis, amounts []float64) float64 {
	terms := make([]float64, len(amounts))
	for n, i := range d.Open {
		terms[n] = amounts[n] * d.Links[i].Factor.Abs().Float()
	}
	return b.total(terms)
}

func (c Chain) beginDesign(b Basis) (d Design, err error) {
	if err := c.needClosing(); err != nil {
		return d, err
	}
	if d.Rest = c.rest(); d.Rest < 0 {
		return d, fault.At(c.file, 0, fault.Invalidf(`every link has its tolerance: write those to design as bare nominals, such as size = "60"`))
	}
	if d.Chain, err = c.withNominal(d.Rest); err != nil {
		return d, err
	}
	for i, l := range d.Links {
		if l.Given != Toleranced {
			d.Open = append(d.Open, i)
		} else if l.Compensator {
			return d, c.Fault(l, fault.Invalidf("%s is to take up the rest, so give it a nominal and no tolerance", l.ID))
		}
	}
	d.Left, err = d.left(b)
	return d, err
}

// finish lays each tolerance into the material, or evenly where the link is no hole or shaft.
func (d Design) finish(b Basis, gradeOf func(Link) (iso286.Grade, error)) (_ Design, err error) {
	letters := map[limits.Kind]string{limits.Hole: "H", limits.Shaft: "h", "": "js"}
	d.Links = slices.Clone(d.Links)
	for _, i := range d.Open {
		if i == d.Rest {
			continue
		}
		l := &d.Links[i]
		kind := l.Size.Kind
		grade, err := gradeOf(*l)
		if err == nil {
			l.Size, err = limits.OfClass(l.Size.Nominal, iso286.Class{Letter: letters[kind], Grade: grade}, d.Standard)
		}
		if err != nil {
			return d, d.Fault(*l, err)
		}
		l.Size.Kind, l.Given = kind, Toleranced
	}
	d.Chain, err = d.takeUp(d.Rest, b)
	return d, err
}

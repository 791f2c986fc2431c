// Package limitgauge sizes plug and snap gauges by GOST 24853.
package limitgauge

import (
	"gaugebench/inspect/fault"
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
)

// Allowances place a gauge's zones. For a snap the standard calls them Z1, Y1, α1 and H1.
type Allowances struct {
	Z     size.Value `json:"z"`     // from the work's limit in to the middle of a new GO side
	Y     size.Value `json:"y"`     // how far GO may wear beyond that limit
	Alpha size.Value `json:"alpha"` // moves both limits in, for the error of gauging over 180 mm
	H     size.Value `json:"h"`     // the gauge maker's tolerance
}

// Given holds allowances that replace the table's, where they are not nil.
type Given struct{ Z, Y, H *size.Value }

// Side is the GO or the NO-GO side of a gauge.
type Side struct {
	Min     size.Value    `json:"min"` // exact, when new
	Max     size.Value    `json:"max"`
	Worn    *size.Value   `json:"worn,omitempty"` // of GO only
	Drawing limits.Limits `json:"drawing"`        // rounded to 0.5 µm, with its tolerance into the metal
}

// Gauge is a plug for a hole, or a snap for a shaft.
type Gauge struct {
	Work       limits.Limits `json:"work"`
	Grade      iso286.Grade  `json:"grade"` // whose allowances it takes
	Allowances Allowances    `json:"allowances"`
	Go         Side          `json:"go"`
	NoGo       Side          `json:"nogo"`
}

// OneSource reports whether the table's figures for this grade lack a second source.
func (g Gauge) OneSource() bool { return g.Grade > lastConfirmed }

// Plug returns the gauge for a hole or a slot, in mm.
func Plug(work limits.Limits, given Given) (Gauge, error) {
	if work.Kind == limits.Shaft {
		return Gauge{}, fault.Invalidf("%s is a shaft: it takes a snap gauge", work.Designation)
	}
	work.Kind = limits.Hole
	g, err := prepare(work, given)
	if err != nil {
		return Gauge{}, err
	}
	a := g.Allowances
	g.Go = plugSide(work.Min.Add(a.Z), a.H, roundUp)
	g.NoGo = plugSide(work.Max.Sub(a.Alpha), a.H, roundDown)
	g.Go.Worn = new(work.Min.Sub(a.Y).Add(a.Alpha).WithDecimals(3))
	return g, apart(g.Go, g.NoGo, *g.Go.Worn)
}

// Snap returns the gauge for a shaft, in mm.
func Snap(work limits.Limits, given Given) (Gauge, error) {
	if work.Kind == limits.Hole {
		return Gauge{}, fault.Invalidf("%s is a hole: it takes a plug gauge", work.Designation)
	}
	work.Kind = limits.Shaft
	g, err := prepare(work, given)
	if err != nil {
		return Gauge{}, err
	}
	a := g.Allowances
	g.Go = snapSide(work.Max.Sub(a.Z), a.H, roundDown)
	g.NoGo = snapSide(work.Min.Add(a.Alpha), a.H, roundUp)
	g.Go.Worn = new(work.Max.Add(a.Y).Sub(a.Alpha).WithDecimals(3))
	return g, apart(g.NoGo, g.Go, *g.Go.Worn)
}

func prepare(work limits.Limits, given Given) (Gauge, error) {
	column, err := rangeOf(work.Nominal)
	if err != nil {
		return Gauge{}, err
	}
	grade, err := gradeOf(work)
	if err != nil {
		return Gauge{}, err
	}
	a := tabulated(work.Kind, grade, column)
	for own, value := range map[*size.Value]*size.Value{&a.Z: given.Z, &a.Y: given.Y, &a.H: given.H} {
		if value == nil {
			continue
		}
		*own = value.WithDecimals(0)
		if value.Sign() < 0 || value.Cmp(work.Tolerance()) > 0 || a.H.Sign() == 0 {
			return Gauge{}, fault.Invalidf("Z, Y and H lie between 0 and the work's tolerance, %s µm, and H is not 0", work.Tolerance().Microns())
		}
	}
	return Gauge{Work: work, Grade: grade, Allowances: a}, nil
}

// gradeOf gives a size without a class the coarsest grade that its tolerance holds.
func gradeOf(work limits.Limits) (iso286.Grade, error) {
	if work.Class.Letter != "" {
		grade := work.Class.Grade
		if grade < finest || grade > coarsest {
			return 0, fault.Invalidf("the table of limit gauges covers IT6 to IT17, not IT%s", grade.String())
		}
		return grade, nil
	}
	for grade := iso286.IT18; grade >= finest; grade-- {
		if standard, err := iso286.ISO.Tolerance(work.Nominal, grade); err == nil && standard.Cmp(work.Tolerance()) <= 0 {
			if grade > coarsest {
				return 0, fault.Invalidf("the table of limit gauges covers IT6 to IT17, not IT%s", grade.String())
			}
			return grade, nil
		}
	}
	least, err := iso286.ISO.Tolerance(work.Nominal, finest)
	if err != nil {
		return 0, err
	}
	return 0, fault.Invalidf("the table of limit gauges covers IT6 to IT17: this tolerance is %s µm finer than IT6", least.Sub(work.Tolerance()).Microns())
}

func plugSide(middle, tolerance size.Value, inward func(size.Value) size.Value) Side {
	s := around(middle, tolerance)
	s.Drawing = limits.OfDeviations(inward(s.Max), tolerance.Neg(), size.Picometres(0))
	s.Drawing.Kind = limits.Shaft
	return s
}

func snapSide(middle, tolerance size.Value, inward func(size.Value) size.Value) Side {
	s := around(middle, tolerance)
	s.Drawing = limits.OfDeviations(inward(s.Min), tolerance, size.Picometres(0))
	s.Drawing.Kind = limits.Hole
	return s
}

func around(middle, tolerance size.Value) Side {
	return Side{Min: middle.Sub(tolerance.Half()).WithDecimals(3), Max: middle.Add(tolerance.Half()).WithDecimals(3)}
}

// apart refuses a gauge that cannot be made, or that could pass no piece.
func apart(smaller, larger Side, worn size.Value) error {
	if size.Min(worn, size.Min(smaller.Min, smaller.Drawing.Min)).Sign() <= 0 {
		return fault.Invalidf("these allowances leave the gauge no size")
	}
	if overlap := size.Max(smaller.Max.Sub(larger.Min), smaller.Drawing.Max.Sub(larger.Drawing.Min)); overlap.Sign() >= 0 {
		return fault.Invalidf("with these allowances GO and NO-GO overlap by %s µm", overlap.Microns())
	}
	return nil
}

const drawingStep = size.Micrometre / 2

func roundDown(v size.Value) size.Value {
	return size.Picometres(v.Steps() / drawingStep * drawingStep).WithDecimals(3)
}

func roundUp(v size.Value) size.Value { return roundDown(v.Add(size.Picometres(drawingStep - 1))) }

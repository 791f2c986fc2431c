package verify

import (
	"cmp"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// InInches reports whether the instrument reads in inches. The register keeps millimetres,
// but only the steps of an inch scale are multiples of 127 pm, since an inch is 25.4 mm.
func (i Item) InInches() bool {
	return i.Unit == size.Inch || i.To.Unit() == size.Inch || i.Resolution.Sign() > 0 && i.Resolution.Steps()%127 == 0
}

func (k Kind) check() error {
	if k != Micrometer && k != Caliper && k != Indicator {
		return fault.Invalidf("the instrument is a micrometer, a caliper or an indicator, not %.40q", k)
	}
	return nil
}

// completed returns the item in mm, with its resolution.
func (i Item) completed() (Item, error) {
	if err := i.Kind.check(); err != nil {
		return i, err
	}
	if !within(i.From, longestMM) || !within(i.To, longestMM) || i.From.Cmp(i.To) >= 0 {
		return i, fault.Invalidf("the range must rise within 0 to %s mm, not go from %s to %s", longestMM, i.From, i.To)
	}
	if !within(i.Resolution, oneMM) || !within(i.MPE, oneMM) {
		return i, fault.Invalidf("the resolution and the permissible error are in mm, over 0 and up to 1")
	}
	if i.InInches() {
		i.Unit = size.Inch
	}
	i.From, i.To, i.Resolution, i.MPE = i.From.In(size.MM), inMM(i.To), inMM(i.Resolution), inMM(i.MPE)
	if i.Resolution.Sign() == 0 {
		i.Resolution, i.ResolutionAssumed = inMM(size.MustParse(i.usualResolution())), true
	}
	return i, nil
}

func (i Item) usualResolution() string {
	switch {
	case i.Unit == size.Inch && i.Kind == Micrometer:
		return "0.00005 in"
	case i.Unit == size.Inch:
		return "0.0005 in"
	case i.Kind == Micrometer:
		return "0.001"
	}
	return "0.01"
}

// ownMPE returns the permissible error that holds where a method has no limit, or zero.
func (i Item) ownMPE() size.Value {
	if i.Kind == Micrometer && i.To.Cmp(size.MustParse("100")) <= 0 {
		return cmp.Or(i.MPE, size.MustParse("0.004"))
	}
	return i.MPE
}

func (i Item) checkPoint(nominal size.Value) error {
	if !within(nominal, i.To) || nominal.Cmp(i.From) < 0 {
		return fault.Invalidf("the point %s is outside the range %s to %s", i.shown(nominal), i.shown(i.From), i.shown(i.To).WithUnit())
	}
	return nil
}

// shown returns a length in the instrument's unit.
func (i Item) shown(v size.Value) size.Value {
	if v.Unit() == size.Degree {
		return v
	}
	return v.In(cmp.Or(i.Unit, size.MM))
}

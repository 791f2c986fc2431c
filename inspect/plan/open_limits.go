package plan

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
	"gaugebench/inspect/tomlfile"
)

// NoLimits is the size of a feature that is recorded with no verdict.
const NoLimits = "none"

const (
	otherUnitKey = "other_unit"
	maxUnit      = 20 // letters
)

var (
	oneSided   = regexp.MustCompile(`(?i)^(?:(max|min|≤|≥) *(.+)|(.+?) *(max|min))$`)
	lengthUnit = regexp.MustCompile(`(?i)\PL(?:mm|мм|in)`)
)

// readSize reads the limits of a grid, which may be two, one or none.
func (d drawing) readSize(t *tomlfile.Table, f *Feature) {
	options := d.Options
	if f.OtherUnit = tomlfile.Read(t, otherUnitKey, parseOtherUnit); f.OtherUnit != "" {
		options = limits.Options{Unit: size.MM}
		for _, key := range slices.Concat(sizeKeys, guardKey, []string{"kind", "sections", "directions"}) {
			if t.Has(key) {
				t.Fail(key, fault.Invalidf("%q does not fit a number in %s", key, f.OtherUnit))
			}
		}
	}
	f.Limits = tomlfile.Read(t, "size", func(text string) (limits.Limits, error) {
		l, err := f.parseLimits(strings.TrimSpace(text), options)
		if err != nil || f.OtherUnit == "" {
			return l, err
		}
		if l.Kind != "" || l.Max.Unit() == size.Degree || lengthUnit.MatchString(text) {
			return l, fault.Invalidf("%q does not fit a number in %s", text, f.OtherUnit)
		}
		return limits.Limits{Designation: l.Designation + " (" + f.OtherUnit + ")", Nominal: bare(l.Nominal), Min: bare(l.Min), Max: bare(l.Max)}, nil
	})
}

func (f *Feature) parseLimits(text string, o limits.Options) (l limits.Limits, err error) {
	match := oneSided.FindStringSubmatch(text)
	switch {
	case strings.EqualFold(text, NoLimits):
		f.NoMin, f.NoMax = true, true
		l = limits.Limits{Designation: NoLimits, Nominal: size.Value{}.In(o.Unit)}
	case match != nil:
		if l.Nominal, err = size.Parse(match[2]+match[3], o.Unit); err != nil {
			return l, err
		}
		if l.Nominal.Unit() != size.Degree {
			l.Nominal = l.Nominal.In(o.Unit)
		}
		side := strings.ToLower(cmp.Or(match[1], match[4]))
		if f.NoMin = side == "max" || side == "≤"; f.NoMin {
			l.Designation = "≤ " + l.Nominal.String()
		} else {
			l.Designation, f.NoMax = "≥ "+l.Nominal.String(), true
		}
	default:
		return limits.Parse(text, o)
	}
	// An open side lies at the end of what a size can be, so that Contains holds.
	far := size.Picometres(1_000_000 * size.Millimetre).In(l.Nominal.Unit())
	l.Min, l.Max = l.Nominal, l.Nominal
	if f.NoMin {
		l.Min = far.Neg()
	}
	if f.NoMax {
		l.Max = far
	}
	return l, nil
}

func parseOtherUnit(name string) (string, error) {
	if _, err := size.ParseUnit(name); err == nil {
		return "", fault.Invalidf("%s needs no other_unit: write it after the size", name)
	}
	return parseLabel(name, maxUnit)
}

// ParseOther reads a number in the feature's OtherUnit, whose name may follow it.
func (f *Feature) ParseOther(text string) (size.Value, error) {
	// The bare number comes first, since a unit may be named "1".
	number, err := size.ParseNumber(text)
	if err != nil {
		number, err = size.ParseNumber(strings.TrimSpace(strings.TrimSuffix(text, f.OtherUnit)))
	}
	if err != nil {
		return size.Value{}, err
	}
	value, err := number.In(size.MM)
	return bare(value), err
}

// bare keeps a value's digits and drops its unit.
func bare(v size.Value) size.Value { return v.In(size.None).WithDecimals(v.Decimals()) }

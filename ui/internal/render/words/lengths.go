package words

import (
	"cmp"
	"strings"

	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/ui/lang"
)

// Lengths prints those of a verification in its instrument's unit. Small ones,
// such as errors and their limits, are in µm unless that unit is the inch.
type Lengths struct {
	l    *lang.Language
	Unit size.Unit
}

// LengthsOf returns the printer for an instrument.
func LengthsOf(l *lang.Language, item verify.Item) Lengths {
	return Lengths{l, cmp.Or(item.Unit, size.MM)}
}

// UnitName names the unit of Size.
func (p Lengths) UnitName() string { return p.l.Unit(p.Unit) }

// SmallUnitName names the unit of Small and Signed.
func (p Lengths) SmallUnitName() string {
	if p.Unit == size.MM {
		return p.l.T("µm")
	}
	return p.UnitName()
}

// Size prints a length without its unit.
func (p Lengths) Size(v size.Value) string { return p.l.Number(v.In(p.Unit)) }

// Small prints a small length without its unit.
func (p Lengths) Small(v size.Value) string {
	if p.Unit == size.MM {
		return p.l.Number(v.Microns())
	}
	return p.Size(v)
}

// Signed is Small for an error.
func (p Lengths) Signed(v size.Value) string { return Sign(v) + p.Small(v.Abs()) }

// SizeWithUnit is Size, and its unit.
func (p Lengths) SizeWithUnit(v size.Value) string { return p.Size(v) + " " + p.UnitName() }

// SmallWithUnit is Small, and its unit.
func (p Lengths) SmallWithUnit(v size.Value) string { return p.Small(v) + " " + p.SmallUnitName() }

// Errors words the extremes of a result's errors.
func (p Lengths) Errors(r verify.Result) string {
	return p.l.T("%s to %s", p.Signed(r.MinError), p.Signed(r.MaxError)) + " " + p.SmallUnitName()
}

// MPE words a procedure's permissible error, with the lengths up to which it holds if there are several.
func (p Lengths) MPE(procedure *verify.Procedure) string {
	var bands []string
	for _, band := range procedure.MPEByLength {
		bands = append(bands, p.l.T("±%s up to %s", p.SmallWithUnit(band.MPE), p.SizeWithUnit(band.UpTo)))
	}
	return cmp.Or(strings.Join(bands, "; "), "±"+p.SmallWithUnit(procedure.Item.MPE))
}

package dfq

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

type fields []struct {
	key  int
	text string
}

// column is a characteristic that is written: a cell, a sweep's result, a closing link or a limited form deviation.
type column struct {
	feature   int
	attribute bool
	fields    fields
	value     func(*bench.Feature) written
}

// written is a column's value on one piece. Without text, there is none.
type written struct {
	text    string
	sample  int
	reading *event.Reading
}

func columnsOf(part *plan.Part) (columns []column) {
	for i, f := range part.Features {
		add := func(suffix string, attribute bool, limits fields, value func(*bench.Feature) written) {
			described := fields{{keyNumber, shorten(f.ID, 20-len(suffix)) + suffix}, {keyName, cut(f.Label(), 80-len(suffix)) + suffix}}
			if attribute {
				described = append(described, fields{{keyType, "1"}}...)
			} else {
				described = append(append(described, fields{{keyType, "0"}}...), limits...)
			}
			columns = append(columns, column{i, attribute, described, value})
		}
		if f.Type.Sweep() {
			add("", false, fromZero(f.Limits.Max), sweepValue)
			continue
		}
		if f.Type.Computed() {
			add("", false, limitsOf(f), linkValue)
			continue
		}
		attribute := f.Type.Attribute() || f.OtherUnit == defects && f.NoMin && f.Limits.Max.Sign() == 0
		for cell := range f.Cells() {
			suffix := ""
			if f.Cells() > 1 {
				suffix = " " + f.CellName(cell)
			}
			add(suffix, attribute, limitsOf(f), func(f *bench.Feature) written { return cellValue(f, f.Cells[cell]) })
		}
		for _, deviation := range form.Deviations {
			if limit, ok := f.FormLimits[deviation]; ok {
				add(" "+string(deviation), false, fromZero(limit.In(f.Limits.Max.Unit())), func(f *bench.Feature) written {
					first := slices.IndexFunc(f.Cells, func(cell bench.Cell) bool { return cell.Reading != nil })
					if f.Result == nil || first < 0 {
						return written{}
					}
					return written{text: f.Result.Form[deviation], reading: f.Cells[first].Reading}
				})
			}
		}
	}
	return columns
}

func limitsOf(f *plan.Feature) fields {
	l := f.Limits
	unit := cmp.Or(f.OtherUnit, l.Max.Unit().String())
	if l.Max.Unit() == size.Degree {
		unit = "°"
	}
	lower, upper := fields{{keyLower, decimal(l.Min)}, {keyLowerKind, isLimit}}, fields{{keyUpper, decimal(l.Max)}, {keyUpperKind, isLimit}}
	described := fields{{keyUnit, unit}}
	if f.NoMin {
		lower = fields{{keyLowerKind, noLimit}}
	}
	if f.NoMax {
		upper = fields{{keyUpperKind, noLimit}}
	}
	if !f.NoMin && !f.NoMax {
		described = append(described, fields{{keyDecimals, decimalsOf(l.Max)}, {keyNominal, decimal(l.Nominal)}}...)
	}
	return append(append(described, lower...), upper...)
}

func fromZero(most size.Value) fields {
	return fields{
		{keyUnit, most.Unit().String()}, {keyDecimals, decimalsOf(most)},
		{keyLower, "0"}, {keyLowerKind, naturalBound}, {keyUpper, decimal(most)}, {keyUpperKind, isLimit},
	}
}

func cellValue(f *bench.Feature, cell bench.Cell) written {
	switch {
	case cell.Reading == nil:
		return written{}
	case !f.Plan.Type.Attribute():
		v, found := written{text: decimal(cell.Value), reading: cell.Reading}, 0
		if f.Plan.OtherUnit == defects {
			_, _ = fmt.Sscanf(cell.Reading.Raw, sampleFormat, &found, &v.sample) // a typed count has no sample
		}
		return v
	case cell.Reading.Verdict == verdict.Pass:
		return written{text: "0", reading: cell.Reading}
	}
	return written{text: "1", reading: cell.Reading}
}

// sweepValue leaves out a sweep that was broken off, unless it had failed already.
func sweepValue(f *bench.Feature) written {
	sizes := f.Sizes()
	if len(sizes) == 0 || f.Outcome().Verdict == verdict.Incomplete {
		return written{}
	}
	return written{text: decimal(sizes[0]), reading: f.Cells[len(f.Cells)-1].Reading}
}

// linkValue has the time of its verdict, and no gauge.
func linkValue(f *bench.Feature) written {
	if len(f.Values()) == 0 {
		return written{}
	}
	return written{text: decimal(f.Values()[0]), reading: &event.Reading{Header: f.Result.Header}}
}

// decimal writes an angle in degrees, to a few millionths of a second.
func decimal(v size.Value) string {
	if v.Unit() != size.Degree {
		return v.String()
	}
	return trimZeros(big.NewRat(v.Steps(), size.MustParse("1°").Steps()).FloatString(9))
}

func decimalsOf(v size.Value) string {
	_, fraction, _ := strings.Cut(decimal(v), ".")
	return fmt.Sprint(max(len(fraction), 3))
}

// trimZeros takes a number that has a point.
func trimZeros(number string) string { return strings.TrimSuffix(strings.TrimRight(number, "0"), ".") }

package dfq

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

// Part is a plan, with the pieces that were measured to it.
type Part struct {
	Plan   *plan.Part
	Pieces iter.Seq[bench.Written]
	Count  int // of the pieces
}

func (r *reader) file() (*File, error) {
	var file File
	for _, p := range r.parts {
		if len(p.characteristics) == 0 {
			continue
		}
		slices.SortFunc(p.characteristics, func(a, b *characteristic) int { return a.index - b.index })
		drawn, err := r.plan(p)
		if err != nil {
			return nil, err
		}
		pieces, err := r.pieces(p, drawn)
		if err != nil {
			return nil, err
		}
		file.Parts = append(file.Parts, pieces)
	}
	if len(file.Parts) == 0 {
		return nil, fault.At(r.name, 0, fault.Invalidf("the file describes no characteristic"))
	}
	file.Warnings = r.warnings
	return &file, nil
}

func (r *reader) plan(p *part) (*plan.Part, error) {
	stem := strings.TrimSuffix(filepath.Base(r.name), filepath.Ext(r.name))
	head := plan.Fields{
		"id":   cmp.Or(plan.PartID(p.fields[keyPart].text), plan.PartID(p.fields[keyPartName].text), plan.PartID(stem), "part"),
		"name": label(p.fields[keyPartName].text, 200), "revision": label(p.fields[keyRevision].text, 200),
	}
	inMM := func(c *characteristic) bool { unit, other := r.unit(c); return unit == size.MM && other == "" }
	inInches := func(c *characteristic) bool { unit, _ := r.unit(c); return unit == size.Inch }
	if slices.ContainsFunc(p.characteristics, inInches) && !slices.ContainsFunc(p.characteristics, inMM) {
		head["unit"] = "in"
	}
	draft, taken := plan.NewDraft(head), map[string]bool{}
	for _, c := range p.characteristics {
		id := cmp.Or(label(r.get(c, keyNumber).text, 50), strconv.Itoa(c.index))
		if taken[strings.ToLower(id)] {
			id = fmt.Sprintf("%s/%d", id, c.index)
		}
		taken[strings.ToLower(id)] = true
		feature := plan.Fields{"id": id, "name": label(r.get(c, keyName).text, 200), "size": "0 max", "other_unit": defects}
		if !r.isAttribute(c) {
			var err error
			if feature["size"], err = r.size(c); err != nil {
				return nil, err
			}
			_, feature["other_unit"] = r.unit(c)
		}
		draft.Add(feature)
	}
	drawn, err := draft.Parse()
	if mistake, ok := errors.AsType[*plan.Mistake](err); ok {
		return nil, fault.At(r.name, p.characteristics[max(mistake.Feature, 0)].line, mistake.Err)
	}
	return drawn, err
}

// label makes one line of a name.
func label(text string, most int) string {
	words := strings.FieldsFunc(strings.ToValidUTF8(text, "?"), func(r rune) bool { return unicode.IsControl(r) || unicode.IsSpace(r) })
	return strings.TrimSpace(cut(strings.Join(words, " "), most))
}

// unit returns a unit of length or, for any other, its name.
func (r *reader) unit(c *characteristic) (unit size.Unit, other string) {
	name := label(r.get(c, keyUnit).text, 20)
	if unit, err := size.ParseUnit(name); err == nil {
		return unit, ""
	}
	return size.MM, name
}

// number reads a value or a limit exactly, in the characteristic's unit and with at least its decimals.
func (r *reader) number(c *characteristic, f field) (size.Value, error) {
	unit, _ := r.unit(c)
	finest := size.Value{}.In(unit).WithDecimals(99).Decimals()
	text, err := plainNumber(f.text, finest)
	if err != nil {
		return size.Value{}, fault.At(r.name, f.line, err)
	}
	v, err := size.Parse(text, unit)
	decimals, _ := strconv.Atoi(r.get(c, keyDecimals).text)
	if text == strings.Replace(f.text, ",", ".", 1) { // written out, so its decimals are meant
		decimals = 0
	}
	return v.WithDecimals(max(v.Decimals(), decimals)), fault.At(r.name, f.line, err)
}

// limit returns nil where a side has no limit.
func (r *reader) limit(c *characteristic, key, deviationKey, kindKey int) (*size.Value, error) {
	stated, kind := r.get(c, key), r.get(c, kindKey)
	var nominal field
	if stated.text == "" {
		stated, nominal = r.get(c, deviationKey), r.get(c, keyNominal)
		if stated.text == "" {
			return nil, nil
		}
	}
	v, err := r.number(c, stated)
	if err != nil {
		return nil, err
	}
	if nominal.text != "" {
		from, err := r.number(c, nominal)
		if err != nil {
			return nil, err
		}
		v = from.Add(v)
	}
	switch kind.text {
	case "", isLimit:
		if r.get(c, key).text == "" && nominal.text == "" {
			return nil, fault.At(r.name, stated.line, fault.Invalidf("a deviation needs K2101, the nominal size"))
		}
		return &v, nil
	case noLimit:
		r.warn(kind.line, fault.Invalidf("K%04d says that characteristic %d has no such limit, so %s is not applied", kindKey, c.index, v))
	case naturalBound:
	default:
		return nil, fault.At(r.name, kind.line, fault.Invalidf("%.40q is not a kind of limit: 0 is none, 1 a limit and 2 a natural bound", kind.text))
	}
	return nil, nil
}

// size writes a characteristic's limits as a part file does.
func (r *reader) size(c *characteristic) (string, error) {
	lower, err := r.limit(c, keyLower, keyLowerDeviation, keyLowerKind)
	if err != nil {
		return "", err
	}
	upper, err := r.limit(c, keyUpper, keyUpperDeviation, keyUpperKind)
	if err != nil {
		return "", err
	}
	unit, _ := r.unit(c)
	suffix := ""
	if unit == size.Inch {
		suffix = " in"
	}
	switch {
	case lower == nil && upper == nil:
		return plan.NoLimits, nil
	case lower == nil:
		return upper.String() + suffix + " max", nil
	case upper == nil:
		return lower.String() + suffix + " min", nil
	case lower.Sign() == 0 && upper.Sign() == 0:
		r.warn(c.line, fault.Invalidf("both limits of characteristic %d are 0, so it gets no verdict", c.index))
		return plan.NoLimits, nil
	}
	if nominal, err := r.number(c, r.get(c, keyNominal)); err == nil && lower.Cmp(*upper) < 0 {
		// Not every pair of deviations reads back as it was meant; two limits always do.
		drawn := limits.OfDeviations(nominal, upper.Sub(nominal), lower.Sub(nominal)).Designation + suffix
		if l, err := limits.Parse(drawn, limits.Options{Unit: unit}); err == nil && l.Min.Cmp(*lower) == 0 && l.Max.Cmp(*upper) == 0 {
			return drawn, nil
		}
	}
	return fmt.Sprintf("%s..%s%s", lower, upper, suffix), nil
}

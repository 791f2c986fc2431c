package verifypage

import (
	"cmp"
	"math"
	"net/url"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
)

// entries reads the form's fields, and keeps the first mistake.
type entries struct {
	url.Values
	unit    size.Unit // of the instrument
	mistake error
}

func (e *entries) note(field string, err error) {
	if err != nil && e.mistake == nil {
		e.mistake = &register.FieldError{Name: field, Err: err}
	}
}

func (e *entries) text(field string) string { return strings.TrimSpace(e.Get(field)) }

func (e *entries) number(field string) *float64 {
	if e.text(field) == "" {
		return nil
	}
	n, err := size.ParseNumber(e.text(field))
	e.note(field, err)
	return new(float64(n.Digits) / math.Pow10(n.Decimals))
}

// size is zero for an empty field. A bare number is in the instrument's unit.
func (e *entries) size(field, text string) (v size.Value) {
	if text != "" {
		var err error
		v, err = size.Parse(text, e.unit)
		e.note(field, err)
	}
	return v
}

// positive refuses a zero, which would otherwise pass for an empty field and leave the grey figure in force.
func (e *entries) positive(field string) size.Value {
	v := e.size(field, e.text(field))
	if e.text(field) != "" && v.Sign() <= 0 {
		e.note(field, fault.Invalidf("it must be above zero, not %s", v))
	}
	return v
}

// found is nil for what was not tested.
func (e *entries) found(field string) *size.Value {
	if e.text(field) == "" {
		return nil
	}
	return new(e.size(field, e.text(field)))
}

func limitField(figure verify.Figure) string { return "limit_" + string(figure) }

// savedPrefix tells a saved procedure from a standard in the field "by".
const savedPrefix = "saved/"

func (e *entries) method(kind verify.Kind) verify.Method {
	m := verify.Method{
		HysteresisLimit: e.positive("hysteresis_limit"), Turn: e.positive("turn"), ReadTo: e.positive("read_to"), Base: e.positive("base"),
		Limits: verify.Limits{},
	}
	if by := e.Get("by"); !strings.HasPrefix(by, savedPrefix) {
		m.Standard = verify.Standard(by)
	}
	// A comma may be a decimal mark, so it separates only before a space.
	for point := range strings.FieldsSeq(strings.NewReplacer(";", " ", ", ", " ").Replace(e.Get("points"))) {
		m.Points = append(m.Points, e.size("points", point))
	}
	if m.Series = verify.Series(e.Get("series")); m.Series == verify.Five && len(m.Points) > 0 {
		m.Series = "" // it is only the default
	}
	if e.text("mpe") != "" {
		var err error
		m.MPE, err = verify.ParseBands(e.text("mpe"), e.unit)
		e.note("mpe", err)
	}
	for _, figure := range kind.Figures() {
		if limit := e.positive(limitField(figure)); limit.Sign() > 0 {
			m.Limits[figure] = limit
		}
	}
	return m
}

// budget returns the contributions of which a figure was typed, in µm, over their defaults.
func (e *entries) budget(defaults verify.Budget) (budget verify.Budget) {
	for _, unchanged := range defaults {
		c := unchanged
		if width := e.number(c.Name + ".width"); width != nil {
			c.Width = size.FromFloat(*width / 1000)
		}
		if perBlock := e.number(c.Name + ".per_block"); perBlock != nil {
			c.PerBlock = size.FromFloat(*perBlock / 1000)
		}
		c.PPM = *cmp.Or(e.number(c.Name+".ppm"), &c.PPM)
		c.Distribution = cmp.Or(verify.Distribution(e.Get(c.Name+".distribution")), c.Distribution)
		if c != unchanged {
			budget = append(budget, c)
		}
	}
	return budget
}

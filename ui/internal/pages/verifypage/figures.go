package verifypage

import (
	"cmp"
	"slices"
	"strings"

	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// figures is the part of the form that follows the instrument, and its standard or saved procedure.
type figures struct {
	Standards, Saved []choice
	SavedID          string // of the chosen one
	Source           string // of the chosen standard's figures

	DefaultSeries verify.Series // none if the saved procedure has points
	Points        field
	PlannedPoints string
	Limits, Faces []field
}

type choice struct{ Value, Label string }

// offerMethods lists the standards and the saved procedures that suit the instrument, and forgets a choice that does not.
func (f *setup) offerMethods(l *lang.Language, saved []register.Procedure) {
	for _, standard := range f.Item.Kind.Standards() {
		f.Standards = append(f.Standards, choice{string(standard), words.Standard(l, standard)})
	}
	for _, procedure := range saved {
		if procedure.CheckSuits(f.Item) == nil {
			f.Saved = append(f.Saved, choice{savedPrefix + procedure.ID, procedure.ID})
		}
	}
	if !slices.ContainsFunc(slices.Concat(f.Standards, f.Saved), func(c choice) bool { return c.Value == f.Get("by") }) {
		f.Set("by", "")
	}
	if id, saved := strings.CutPrefix(f.Get("by"), savedPrefix); saved {
		f.SavedID = id
	}
}

// showFigures gives each field, as its grey figure, the one that holds if it is left empty.
func (f *setup) showFigures(l *lang.Language, d draft) {
	m, lengths, indicator := d.withRegister().For(d.item), words.LengthsOf(l, d.item), d.item.Kind == verify.Indicator
	if m.Standard != "" {
		f.Source = words.StandardSource(l, m.Standard)
	}
	entry := func(name, label string, grey size.Value, ifNone string) field {
		if grey.Sign() > 0 {
			ifNone = lengths.Size(grey)
		}
		return f.Field(name, label+", "+lengths.UnitName(), ifNone)
	}
	named := func(figure verify.Figure) string { return strings.ToLower(words.VerifiedFigure(l, figure)) }

	var points []string
	for _, point := range m.Points {
		points = append(points, lengths.Size(point))
	}
	f.Points = entry("points", l.T("Your own points"), size.Value{}, l.T("such as 5; 12.5; 25"))
	if len(points) == 0 {
		f.DefaultSeries = cmp.Or(m.Series, verify.Five)
	} else if f.Get("points") == "" {
		f.Points.Placeholder = strings.Join(points, "; ")
		f.PlannedPoints = l.T("Points (%d): %s", len(points), f.Points.Placeholder) // of which the field may show only the first few
	}

	if !indicator || m.MPE != nil {
		bands := m.MPE.Over(d.item.From, d.item.To).In(lengths.Unit)
		f.Limits = append(f.Limits, entry("mpe", l.T("Permissible error")+" ±", size.Value{}, l.Number(bands.String())))
	}
	for _, figure := range d.item.Kind.Figures() {
		if figure != verify.Span || indicator || m.Limits[figure].Sign() > 0 {
			f.Limits = append(f.Limits, entry(limitField(figure), l.T("Limit: %s", named(figure)), m.Limits[figure], l.T("not tested")))
		}
	}
	if indicator {
		f.Limits = append(f.Limits,
			entry("hysteresis_limit", l.T("Limit: %s", named(verify.Hysteresis)), m.HysteresisLimit, ""),
			entry("turn", l.T("One turn of the hand"), m.Turn, ""),
			entry("base", l.T("Zeroed on a stack of"), m.Base, l.T("the least that serves")))
	} else {
		for _, figure := range []verify.Figure{verify.Flatness, verify.Parallelism} {
			f.Faces = append(f.Faces, entry(string(figure), l.T("Found: %s", named(figure)), size.Value{}, l.T("not tested")))
		}
	}
	f.Limits = append(f.Limits, entry("read_to", l.T("Scale read to"), cmp.Or(m.ReadTo, d.item.Resolution), ""))
}

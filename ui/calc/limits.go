package calc

import (
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

func limitsTool(l *lang.Language) Tool {
	return Tool{
		Path: "limits", Title: l.T("Limits of a size"), Group: l.T("Sizes and fits"),
		Fields: []Field{
			{Name: "size", Label: l.T("Size as drawn"), Example: "30 f6", Hint: l.Number("30 H7; 60 ±0.026; 42 +0.003 -0.021")},
			standardField(l),
			{Name: "general", Label: l.T("General tolerance"), Kind: Choice, Choices: []Option{
				{"", "—"}, {"f", "ISO 2768-f"}, {"m", "ISO 2768-m"}, {"c", "ISO 2768-c"}, {"v", "ISO 2768-v"}}},
			{Name: "unit", Label: l.T("Unit"), Kind: Choice, Choices: []Option{{"mm", l.T("mm")}, {"in", l.T("in")}}},
		},
		work: func(in *input) (sheet.Sheet, error) {
			options := limits.Options{
				Standard: page.Parse(in.Form, "standard", iso286.ParseStandard),
				General:  page.Parse(in.Form, "general", limits.ParseGeneral),
				Unit:     page.Parse(in.Form, "unit", size.ParseUnit),
			}
			of := page.Parse(in.Form, "size", func(typed string) (limits.Limits, error) { return limits.Parse(typed, options) })
			if in.Err != nil {
				return sheet.Sheet{}, in.Err
			}
			s := sheet.Sheet{Title: l.Number(of.Designation), Features: []sheet.Feature{featureOf("size", of)}}
			s.Add(sheet.Figure{Scene: chart.Zone(l, of)}, limitFacts(l, of))
			return s, nil
		},
	}
}

func standardField(l *lang.Language) Field {
	return Field{Name: "standard", Label: l.T("Tolerance tables"), Kind: Choice, Choices: []Option{{"iso", "ISO 286"}, {"gost", l.T("GOST")}}}
}

func limitFacts(l *lang.Language, of limits.Limits) sheet.Facts {
	deviation := func(v size.Value) string { return words.Sign(v) + quantity(l, v.Abs()) }
	return sheet.Facts{
		{Label: l.T("Maximum size"), Value: quantity(l, of.Max)},
		{Label: l.T("Minimum size"), Value: quantity(l, of.Min)},
		{Label: l.T("Upper deviation"), Value: deviation(of.Upper())},
		{Label: l.T("Lower deviation"), Value: deviation(of.Lower())},
		{Label: l.T("Tolerance"), Value: quantity(l, of.Tolerance())},
	}
}

// featureOf spells the deviations out where a part file's default tables or unit would give other limits.
func featureOf(id string, of limits.Limits) sheet.Feature {
	feature := sheet.Feature{"id": id, "size": of.Designation}
	if again, err := limits.Parse(of.Designation, limits.Options{}); err == nil && again.Min.Cmp(of.Min) == 0 && again.Max.Cmp(of.Max) == 0 {
		return feature
	}
	spelt := of.Nominal.String() + " " + of.Upper().Signed() + " " + of.Lower().Signed()
	if of.Max.Unit() == size.Inch {
		spelt += " in"
	}
	feature["name"], feature["size"] = of.Designation, spelt
	if of.Kind != "" {
		feature["kind"] = string(of.Kind)
	}
	return feature
}

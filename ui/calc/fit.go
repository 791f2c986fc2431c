package calc

import (
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

func fitTool(l *lang.Language) Tool {
	return Tool{
		Path: "fit", Title: l.T("Fit of a hole and a shaft"), Group: l.T("Sizes and fits"),
		Fields: []Field{
			{Name: "fit", Label: l.T("Fit as drawn"), Example: "30 H7/f6", Hint: "30 H7/f6; 50 H7/k6; 25 P7/h6"},
			standardField(l),
		},
		work: func(in *input) (sheet.Sheet, error) {
			options := limits.Options{Standard: page.Parse(in.Form, "standard", iso286.ParseStandard)}
			fit := page.Parse(in.Form, "fit", func(typed string) (limits.Fit, error) { return limits.ParseFit(typed, options) })
			if in.Err != nil {
				return sheet.Sheet{}, in.Err
			}
			sizes := sheet.Table{Columns: []sheet.Column{{Title: l.T("Limits")},
				{Title: l.T("Hole") + " " + fit.Hole.Class.String(), Number: true},
				{Title: l.T("Shaft") + " " + fit.Shaft.Class.String(), Number: true}}}
			shaft := limitFacts(l, fit.Shaft)
			for i, hole := range limitFacts(l, fit.Hole) {
				sizes.Rows = append(sizes.Rows, []string{hole.Label, hole.Value, shaft[i].Value})
			}
			s := sheet.Sheet{Title: l.Number(fit.Designation()), Features: []sheet.Feature{featureOf("hole", fit.Hole), featureOf("shaft", fit.Shaft)}}
			s.Add(sheet.Figure{Scene: chart.Zones(l, fit)}, fitFacts(l, fit), sizes)
			return s, nil
		},
	}
}

func fitFacts(l *lang.Language, fit limits.Fit) (facts sheet.Facts) {
	names := map[string]string{
		"Smax": l.T("Greatest clearance"), "Smin": l.T("Least clearance"),
		"Nmax": l.T("Greatest interference"), "Nmin": l.T("Least interference"),
	}
	loosest, tightest := fit.Extremes()
	for _, e := range []limits.Extreme{loosest, tightest} {
		facts = append(facts, sheet.Fact{Label: names[e.Symbol()], Value: quantity(l, e.Value)})
	}
	mean := sheet.Fact{Label: l.T("Mean clearance"), Value: quantity(l, fit.MeanClearance().Abs())}
	if fit.MeanClearance().Sign() < 0 {
		mean.Label = l.T("Mean interference")
	}
	return append(facts, mean, sheet.Fact{Label: l.T("Fit tolerance"), Value: quantity(l, fit.Tolerance())})
}

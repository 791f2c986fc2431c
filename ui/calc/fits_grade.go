package calc

import (
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

func gradeTool(l *lang.Language) Tool {
	return Tool{
		Path: "grade", Title: l.T("Grade of a tolerance"), Group: l.T("Sizes and fits"), Command: "calc grade", Arg: "size",
		Fields: []Field{
			{Name: "size", Label: l.T("Size as drawn"), Example: "60 ±0.026", Needed: true},
			{Name: "tolerance", Label: l.T("Tolerance") + ", " + l.T("mm"), Hint: l.T("For a size without deviations")},
			standardField(l),
		},
		work: func(in *input) (s sheet.Sheet, err error) {
			standard := page.Parse(in.Form, "standard", iso286.ParseStandard)
			var nominal, tolerance size.Value
			if in.Get("tolerance") != "" {
				nominal, tolerance = in.size("size"), in.size("tolerance")
			} else {
				of := page.Parse(in.Form, "size", func(typed string) (limits.Limits, error) {
					return limits.Parse(typed, limits.Options{Standard: standard})
				})
				if in.Err == nil {
					nominal, tolerance, s.Features = of.Nominal, of.Tolerance(), []sheet.Feature{featureOf("size", of)}
					s.Add(sheet.Figure{Scene: chart.Zone(l, of)})
				}
			}
			unit, err := iso286.UnitOf(nominal)
			in.Fail("size", err)
			if in.Err != nil {
				return s, in.Err
			}
			finer, coarser, err := standard.GradesAround(nominal, tolerance)
			if err != nil {
				return s, err
			}
			units := float64(tolerance.Steps()) / float64(size.Micrometre) / unit.Microns
			s.Title = "IT" + finer.Grade.String()
			s.JSON = map[string]any{"grade": s.Title, "exact": finer == coarser, "tolerance": tolerance, "grade_tolerance": finer.Tolerance, "tolerance_unit": unit.Microns, "units": units}
			formula := "i = 0.45·³√D + 0.001·D = %s"
			if unit.Large() {
				formula = "i = 0.004·D + 2.1 = %s"
			}
			facts := sheet.Facts{
				{Label: l.T("Mean of the range of sizes"), Value: fitWorking(l, "D = √(%s·%s) = %s ", float64(unit.From), float64(unit.To), unit.Mean) + l.T("mm")},
				{Label: l.T("Tolerance unit"), Value: fitMicrons(l, formula, unit.Microns)},
				{Label: l.T("Number of tolerance units"), Value: fitWorking(l, "a = T/i = %s/%s = %s", tolerance, unit.Microns, units)},
				gradeFact(l, finer),
			}
			if finer == coarser {
				s.Add(facts)
				return s, nil
			}
			s.Add(append(facts, gradeFact(l, coarser)), sheet.Note(l.T("This is not a standard tolerance. %s is the coarsest grade within it, with %s to spare.",
				s.Title, fitMicrons(l, "%s", tolerance.Sub(finer.Tolerance)))))
			return s, nil
		},
	}
}

func gradeFact(l *lang.Language, g iso286.Graded) sheet.Fact {
	fact := sheet.Fact{Label: "IT" + g.Grade.String(), Value: fitMicrons(l, "%s", g.Tolerance)}
	if a := g.Grade.Factor(); a > 0 {
		fact.Value += fitWorking(l, "; a = %s", float64(a))
	}
	return fact
}

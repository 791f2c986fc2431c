package calc

import (
	"gaugebench/inspect/fits"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

func thermalTool(l *lang.Language) Tool {
	holeMaterial, shaftMaterial := fitMaterialField("hole", l.T("Material around the hole"), "bronze-9-4"), fitMaterialField("shaft", l.T("Material of the shaft"), "steel-45")
	holeMaterial.Needed, shaftMaterial.Needed = true, true
	return Tool{
		Path: "thermal", Title: l.T("Fit at working temperature"), Group: l.T("Sizes and fits"), Command: "calc thermal", Arg: "fit",
		Fields: []Field{
			fitField(l, "50 H7/f7"), holeMaterial, shaftMaterial,
			{Name: "temperature", Label: l.T("Working temperature, °C"), Example: "80", Needed: true},
			{Name: "shaft-temperature", Label: l.T("Temperature of the shaft, °C"), Hint: l.T("If it differs")},
			standardField(l),
		},
		work: func(in *input) (sheet.Sheet, error) {
			cold := in.fit("fit")
			hole := fits.Heat{Alpha: in.expansion("hole"), Celsius: in.number("temperature")}
			shaft := fits.Heat{Alpha: in.expansion("shaft"), Celsius: hole.Celsius}
			if in.Get("shaft-temperature") != "" {
				shaft.Celsius = in.number("shaft-temperature")
			}
			if in.Err != nil {
				return sheet.Sheet{}, in.Err
			}
			warm, err := fits.Warm(cold, hole, shaft)
			if err != nil {
				return sheet.Sheet{}, err
			}
			change := warm.MinClearance().Sub(cold.MinClearance())
			s := sheet.Sheet{Title: l.Number(cold.Designation()), Features: fitFeatures(cold), JSON: map[string]any{"fit": cold, "working": warm, "change": change}}
			s.Add(sheet.Facts{
				{Label: l.T("Growth of the hole"), Value: fitGrowth(l, hole, cold.Hole.Nominal.Float(), warm.Hole.Min.Sub(cold.Hole.Min).Float())},
				{Label: l.T("Growth of the shaft"), Value: fitGrowth(l, shaft, cold.Shaft.Nominal.Float(), warm.Shaft.Min.Sub(cold.Shaft.Min).Float())},
				{Label: l.T("Clearance added by heat"), Value: fitMicrons(l, "%s", change)},
			})
			if warm.Kind() != cold.Kind() {
				s.Add(sheet.Warning(l.T("At working temperature this becomes another kind of fit.")))
			}
			s.Add(sheet.Heading(l.T("At working temperature")), fitFacts(l, warm), sheet.Figure{Scene: chart.Zones(l, warm)},
				sheet.Heading(l.T("As made, at 20 °C")), fitFacts(l, cold), sheet.Figure{Scene: chart.Zones(l, cold)})
			return s, nil
		},
	}
}

func fitGrowth(l *lang.Language, h fits.Heat, diameter, growth float64) string {
	return fitWorking(l, "d·α·(t − 20) = %s·%s·10⁻⁶·(%s − 20) = %s ", diameter, h.Alpha, h.Celsius, growth) + l.T("mm")
}

package calc

import (
	"gaugebench/inspect/fits"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

func selectTool(l *lang.Language) Tool {
	return Tool{
		Path: "select", Title: l.T("Choice of a fit"), Group: l.T("Sizes and fits"), Command: "calc select", Arg: "size",
		Fields: []Field{
			{Name: "size", Label: l.T("Nominal size, mm"), Example: "40", Needed: true},
			{Name: "kind", Label: l.T("What is required"), Kind: Choice, Choices: []Option{
				{"clearance", l.T("Clearance fit")}, {"interference", l.T("Interference fit")}}},
			{Name: "min", Label: l.T("Least clearance or interference, mm"), Example: "0.024", Needed: true, Hint: l.T("Negative for a transition fit")},
			{Name: "max", Label: l.T("Greatest clearance or interference, mm"), Example: "0.092", Needed: true},
			fitSystemField(l), standardField(l),
		},
		work: func(in *input) (sheet.Sheet, error) {
			among, from, to := in.standardFits("size"), in.size("min"), in.size("max")
			if in.Err != nil {
				return sheet.Sheet{}, in.Err
			}
			least, greatest, required := from, to, "%s ≤ S ≤ %s"
			if in.Get("kind") == "interference" {
				least, greatest, required = to.Neg(), from.Neg(), "%s ≤ N ≤ %s"
			}
			meeting, err := fits.Select(among, least, greatest)
			if err != nil {
				return sheet.Sheet{}, err
			}
			best := meeting[0].Fit
			s := sheet.Sheet{Title: l.Number(best.Designation()), Features: fitFeatures(best), JSON: map[string]any{"fit": best, "fits": meeting}}
			s.Add(sheet.Figure{Scene: chart.Zones(l, best)}, append(sheet.Facts{
				{Label: l.T("What is required"), Value: fitMicrons(l, required, from, to)},
				{Label: l.T("Fit tolerance allowed"), Value: fitMicrons(l, "%s − %s = %s", to, from, to.Sub(from))},
			}, fitLimitsWorking(l, best)...))
			if best.MinClearance().Sign() < 0 {
				s.Add(fitSignNote(l))
			}
			s.Add(fitCandidates(l, meeting)...)
			return s, nil
		},
	}
}

func eccentricityTool(l *lang.Language) Tool {
	return Tool{
		Path: "eccentricity", Title: l.T("Clearance for an eccentricity"), Group: l.T("Sizes and fits"), Command: "calc eccentricity", Arg: "eccentricity",
		Fields: []Field{
			{Name: "eccentricity", Label: l.T("Eccentricity allowed, mm"), Example: "0.02", Needed: true},
			{Name: "roughness", Label: l.T("Roughness parameter"), Kind: Choice, Choices: []Option{{string(fits.Rz), "Rz"}, {string(fits.Ra), "Ra"}}},
			{Name: "hole", Label: l.T("Roughness of the hole, µm"), Example: "6.3", Needed: true},
			{Name: "shaft", Label: l.T("Roughness of the shaft, µm"), Example: "3.2", Needed: true},
			{Name: "size", Label: l.T("Nominal size, mm"), Example: "50", Hint: l.T("To list the fits that suit")},
			fitSystemField(l), standardField(l),
		},
		work: func(in *input) (sheet.Sheet, error) {
			e, by, hole, shaft := in.size("eccentricity"), fits.Roughness(in.Get("roughness")), in.roughness("hole"), in.roughness("shaft")
			var among []fits.Candidate
			if in.Get("size") != "" {
				among = in.standardFits("size")
			}
			if in.Err != nil {
				return sheet.Sheet{}, in.Err
			}
			greatest, err := fits.ClearanceFor(e, by, hole.Add(shaft))
			if err != nil {
				return sheet.Sheet{}, err
			}
			meeting := fits.Centring(among, greatest)
			s := sheet.Sheet{Title: "Smax ≤ " + quantity(l, greatest), JSON: struct {
				Greatest size.Value       `json:"max_clearance"`
				Fits     []fits.Candidate `json:"fits,omitempty"`
			}{greatest, meeting}}
			s.Add(sheet.Facts{{Label: l.T("Greatest clearance"),
				Value: fitMicrons(l, "2e − %s·Σ"+string(by)+" = 2·%s − %s·(%s + %s) = %s", by.Factor(), e, by.Factor(), hole, shaft, greatest)}})
			if len(meeting) > 0 {
				s.Features = fitFeatures(meeting[0].Fit)
				s.Add(sheet.Figure{Scene: chart.Zones(l, meeting[0].Fit)})
				s.Add(fitCandidates(l, meeting)...)
			}
			return s, nil
		},
	}
}

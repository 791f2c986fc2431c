package calc

import (
	"math"
	"strconv"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/fits"
	"gaugebench/inspect/limits"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

func transitionTool(l *lang.Language) Tool {
	return Tool{
		Path: "transition", Title: l.T("Shares in a transition fit"), Group: l.T("Sizes and fits"), Command: "calc transition", Arg: "fit",
		Fields: []Field{fitField(l, "65 H7/k6"), standardField(l)},
		work: func(in *input) (sheet.Sheet, error) {
			fit := in.fit("fit")
			if in.Err != nil {
				return sheet.Sheet{}, in.Err
			}
			shares, err := fits.SharesOf(fit)
			if err != nil {
				return sheet.Sheet{}, err
			}
			percent := func(share float64) float64 { return math.Round(share*1e4) / 100 }
			s := sheet.Sheet{Title: l.Number(fit.Designation()), Features: fitFeatures(fit), JSON: struct {
				Fit limits.Fit `json:"fit"`
				fits.Shares
			}{fit, shares}}
			s.Add(sheet.Figure{Scene: chart.Zones(l, fit)}, append(fitLimitsWorking(l, fit), sheet.Facts{
				{Label: l.T("Spread of the clearance"), Value: fitMicrons(l, "σ = √(TD² + Td²)/6 = √(%s² + %s²)/6 = %s", fit.Hole.Tolerance(), fit.Shaft.Tolerance(), shares.Sigma)},
				{Label: l.T("Mean clearance in σ"), Value: fitWorking(l, "z = Sm/σ = %s/%s = %s", fit.MeanClearance(), shares.Sigma, math.Round(shares.Z*1000)/1000)},
				{Label: l.T("Joints with clearance"), Value: fitWorking(l, "Φ(z) = %s %", percent(shares.Clearance))},
				{Label: l.T("Joints with interference"), Value: fitWorking(l, "1 − Φ(z) = %s %", percent(shares.Interference))},
				{Label: l.T("Probable clearance"), Value: fitMicrons(l, "Sm ± 3σ = %s … %s", shares.Least, shares.Greatest)},
			}...), fitSignNote(l), sheet.Note(l.T("Each size is taken as normal, centred in its zone, with a tolerance of 6σ.")))
			return s, nil
		},
	}
}

func groupsTool(l *lang.Language) Tool {
	return Tool{
		Path: "groups", Title: l.T("Selective assembly of a fit"), Group: l.T("Sizes and fits"), Command: "calc groups", Arg: "fit",
		Fields: []Field{
			fitField(l, "30 H8/f8"),
			{Name: "groups", Label: l.T("Number of groups"), Example: "3"},
			{Name: "tolerance", Label: l.T("Fit tolerance of a group, mm"), Hint: l.T("In place of the number of groups")},
			standardField(l),
		},
		work: func(in *input) (sheet.Sheet, error) {
			fit := in.fit("fit")
			n := in.groupCount(fit)
			if in.Err != nil {
				return sheet.Sheet{}, in.Err
			}
			groups, err := fits.Groups(fit, n)
			in.Fail("groups", err)
			if err != nil {
				return sheet.Sheet{}, err
			}
			each := fit.Tolerance().Scale(1, int64(n))
			s := sheet.Sheet{Title: l.Number(fit.Designation()), Features: fitFeatures(fit),
				JSON: map[string]any{"fit": fit, "groups": groups, "group_tolerance": each}}
			for _, feature := range s.Features {
				feature["groups"] = n
			}
			s.Add(sheet.Figure{Scene: chart.GroupZones(l, fit, groups)}, append(fitLimitsWorking(l, fit),
				sheet.Fact{Label: l.T("Fit tolerance of a group"), Value: fitMicrons(l, "T/n = %s/%s = %s", fit.Tolerance(), float64(n), each)}),
				fitGroupsTable(l, groups), sheet.Note(l.T("A size on a boundary belongs to the lower group.")))
			if fit.MinClearance().Sign() < 0 {
				s.Add(fitSignNote(l))
			}
			if fit.Hole.Tolerance().Cmp(fit.Shaft.Tolerance()) != 0 {
				s.Add(sheet.Note(l.T("The two tolerances differ, so the fit changes from group to group.")))
			}
			if n > fits.UsualGroups {
				s.Add(sheet.Warning(l.T("More than five groups is unusual outside bearing plants.")))
			}
			return s, nil
		},
	}
}

// groupCount reads the number of groups, or finds it from their fit tolerance.
func (in *input) groupCount(fit limits.Fit) int {
	if (in.Get("groups") == "") == (in.Get("tolerance") == "") {
		in.Fail("groups", fault.Invalidf("give either the number of groups or their fit tolerance"))
	}
	if in.Get("tolerance") != "" {
		n, err := fits.GroupsFor(fit, in.size("tolerance"))
		in.Fail("tolerance", err)
		return n
	}
	n, _ := strconv.Atoi(in.Get("groups")) // fits.Groups refuses the 0 that a mistake leaves
	return n
}

func fitGroupsTable(l *lang.Language, groups []limits.Fit) sheet.Table {
	table := sheet.Table{Columns: []sheet.Column{{Title: "№", Number: true}, {Title: l.T("Hole") + ", " + l.T("mm")},
		{Title: l.T("Shaft") + ", " + l.T("mm")}, {Title: l.T("Clearance S or interference N, µm")}}}
	span := func(of limits.Limits) string { return l.Number(of.Min) + " … " + l.Number(of.Max) }
	for i, group := range groups {
		table.Rows = append(table.Rows, []string{strconv.Itoa(i + 1), span(group.Hole), span(group.Shaft), fitRange(l, group)})
	}
	return table
}

package calc

import (
	"math"
	"slices"

	"gaugebench/inspect/plainbearing"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

type journalResult struct {
	plainbearing.Design
	Check  plainbearing.Check   `json:"check"`
	Fluid  *bool                `json:"fluid_friction"` // nil when it turns on a roughness that is not given
	Ranked []plainbearing.Check `json:"fits"`
	oil    string               // its name, unless a viscosity was given
}

func (r journalResult) sheet(l *lang.Language) sheet.Sheet {
	fit := r.Check.Fit
	s := sheet.Sheet{Title: l.Number(fit.Designation()), Features: fitFeatures(fit), JSON: r}
	s.Add(r.verdict(l))
	s.Add(r.missedAim(l)...)
	s.Add(sheet.Figure{Scene: chart.Zones(l, fit)}, sheet.Heading(l.T("Best clearance")), r.working(l))
	s.Add(r.corrections(l)...)
	film := sheet.Fact{Label: l.T("Film required"), Value: fitMicrons(l,
		"ΣRz + Σk·l/4 + Δ/2 + θ·l/2 = %s + %s·%s/4 + %s/2 + %s·%s/2 = %s",
		r.Roughness, r.Taper, r.Length, r.Runout, r.Tilt, r.Length, r.LeastFilm)}
	s.Add(sheet.Heading(l.T("Check for fluid friction")), append(fitLimitsWorking(l, fit), film), r.extremes(l))
	s.Add(r.cautions(l)...)
	s.Add(sheet.Heading(l.T("Standard fits, best first")))
	s.Add(r.ranking(l)...)
	s.Add(sheet.Note(l.T("Take more clearance for a shaft hotter than its bush, a long joint, form errors, misalignment, high speed, thick oil or rough assembly.")),
		sheet.Note(l.T("Take less clearance for shocks, a hotter bush, rough surfaces or precise assembly.")))
	return s
}

func (r journalResult) verdict(l *lang.Language) sheet.Block {
	film, margin := fitMicrons(l, "%s", r.Check.Film()), fitMicrons(l, "%s", r.Check.Margin.Abs())
	_, greatest := r.Loads()
	switch {
	case r.Check.Tightest.Regime == plainbearing.Seized:
		return sheet.Warning(l.T("No fluid friction: at its tightest this fit has no clearance when warm."))
	case r.Check.Loosest.Regime == plainbearing.Overloaded:
		return sheet.Warning(l.T("Fluid friction cannot be confirmed: the load coefficient is %.4g, and the table ends at %.4g.", r.Check.Loosest.Coefficient, greatest))
	case r.Fluid == nil:
		return sheet.Warning(l.T("The thinnest film is %s. Give both surfaces' Rz to check for fluid friction.", film))
	case !*r.Fluid:
		return sheet.Warning(l.T("No fluid friction: the thinnest film, %s, is short by %s.", film, margin))
	}
	return sheet.Facts{{Label: l.T("Fluid friction"), Value: l.T("Holds: the thinnest film, %s, has %s to spare.", film, margin)}}
}

// missedAim warns when the best of the standard fits is far from the clearance to aim at.
func (r journalResult) missedAim(l *lang.Language) []sheet.Block {
	best := r.Ranked[0]
	if r.Near(best) {
		return nil
	}
	microns := func(v size.Value) string { return fitMicrons(l, "%s", math.Round(v.Float()*1e4)/10) }
	aim, fit, mean := microns(r.Target), l.Number(best.Fit.Designation()), microns(best.Fit.MeanClearance())
	if slices.ContainsFunc(r.Ranked, r.Near) {
		return []sheet.Block{sheet.Warning(l.T(
			"No standard fit near the aim of %s keeps fluid friction. The best that does, %s, has a mean clearance of %s.",
			aim, fit, mean))}
	}
	return []sheet.Block{sheet.Warning(l.T(
		"No standard running fit is near the aim of %s: the best, %s, has a mean clearance of %s. Consider limits of your own, or another oil.",
		aim, fit, mean))}
}

// corrections name the manual's misprints that this result has put right.
func (r journalResult) corrections(l *lang.Language) (found []sheet.Block) {
	warn := func(text string) { found = append(found, sheet.Warning(text)) }
	figure := func(x float64) string { return fitWorking(l, "%s", x) }
	if printed, corrected := plainbearing.ManualOil(r.oil); corrected {
		warn(l.T("The laboratory manual repeats motor oil T's viscosity for separator oil L, and so gives μ = %s Pa·s. This result takes %s Pa·s, from the oil's 6–10 mm²/s.",
			figure(printed.Viscosity()), figure(r.Viscosity)))
	}
	switch printed, corrected := r.ManualK(); {
	case !corrected:
	case r.Ratio < 1.3:
		warn(l.T("At 180° and l/d 1.2 the laboratory manual misprints 1.10 as 1.12, and so gives K = %s. This result takes %s.",
			figure(printed), figure(r.K)))
	case printed > 0:
		warn(l.T("The laboratory manual heads the columns for l/d 1.5 and 2.0 as 1.4 and 1.5, and so gives K = %s. This result takes %s.",
			figure(printed), figure(r.K)))
	default:
		warn(l.T("The laboratory manual heads the columns for l/d 1.5 and 2.0 as 1.4 and 1.5, and so has no K for this bearing. This result takes %s.",
			figure(r.K)))
	}
	return found
}

func (r journalResult) working(l *lang.Language) sheet.Facts {
	d, mm := r.Diameter.Float(), " "+l.T("mm")
	heat := "St = 0"
	if r.Thermal.Sign() != 0 {
		heat = fitWorking(l, "St = Δα·(t − 20)·d = (%s − %s)·10⁻⁶·(%s − 20)·%s = %s", r.Bush.Alpha, r.Shaft.Alpha, r.Bush.Celsius, d, r.Thermal.Float()) + mm
	}
	return sheet.Facts{
		{Label: l.T("Mean pressure"), Value: fitWorking(l, "p = R/(d·l) = %s/(%s·%s) = %s ", r.Load, d, r.Length.Float(), r.Pressure/1e6) + l.T("MPa")},
		{Label: l.T("Factor from the table"), Value: fitWorking(l, "l/d = %s; %s°; K = %s", r.Ratio, float64(r.Arc), r.K)},
		{Label: l.T("Best clearance"), Value: fitWorking(l, "S = 0.293·K·√(μn/p)·d = 0.293·%s·√(%s·%s/%s)·%s = %s", r.K, r.Viscosity, r.Speed, r.Pressure, d, r.Best.Float()) + mm},
		{Label: l.T("Thickest film"), Value: fitWorking(l, "0.252·S = %s", r.MaxFilm.Float()) + mm},
		{Label: l.T("Clearance added by heat"), Value: heat},
		{Label: l.T("Mean clearance to aim at"), Value: fitWorking(l, "S − St = %s", r.Target.Float()) + mm},
	}
}

func (r journalResult) extremes(l *lang.Language) sheet.Table {
	table := sheet.Table{
		Columns: []sheet.Column{{Title: l.T("Formula")}, {Title: "Smin", Number: true}, {Title: "Smax", Number: true}},
		Rows: [][]string{{"Sw = S + St + 2·ΣRz, " + l.T("µm")}, {l.Number("C = 9.4·p·(Sw/d)²/(μn)")},
			{l.T("Eccentricity χ, from the table")}, {"h = Sw·(1 − χ)/2, " + l.T("µm")}},
	}
	for _, end := range []plainbearing.Running{r.Check.Tightest, r.Check.Loosest} {
		cells := []string{fitWorking(l, "%s", end.Clearance), fitWorking(l, "%s", math.Round(end.Coefficient*1000)/1000), fitWorking(l, "%s", math.Round(end.Eccentricity*1000)/1000), fitWorking(l, "%s", end.Film)}
		if end.Film.Sign() == 0 {
			cells[2], cells[3] = "—", "—"
		}
		for i, cell := range cells {
			table.Rows[i] = append(table.Rows[i], cell)
		}
	}
	return table
}

func (r journalResult) cautions(l *lang.Language) (cautions []sheet.Block) {
	least, _ := r.Loads()
	if r.Check.Tightest.Regime == plainbearing.Light || r.Check.Loosest.Regime == plainbearing.Light {
		cautions = append(cautions, sheet.Warning(l.T("The table starts at C = %.3g. Below it χ = 0.3·C/%.3g is an estimate, and so light a load may run unsteadily.", least, least)))
	}
	if r.Arc != 180 {
		cautions = append(cautions, sheet.Warning(l.T("The load table is for a 180° bush, so the film is approximate for this arc.")))
	}
	if r.Doubtful(r.Check.Tightest) || r.Doubtful(r.Check.Loosest) {
		cautions = append(cautions, sheet.Warning(l.T("The load table's value at l/d 0.4 and χ 0.8 looks too low, and this result leans on it.")))
	}
	if r.Check.Accuracy <= 1 {
		cautions = append(cautions, sheet.Warning(l.T("The mean clearance is %.2f of the fit tolerance, and must exceed it.", r.Check.Accuracy)))
	}
	return cautions
}

func (r journalResult) ranking(l *lang.Language) []sheet.Block {
	microns := ", " + l.T("µm")
	table := sheet.Table{Columns: []sheet.Column{{Title: l.T("Standard fit")}, {Title: "S" + microns}, {Title: "Sm − (S − St)" + microns, Number: true},
		{Title: "Sm/T", Number: true}, {Title: l.T("Film to spare") + microns, Number: true}}}
	tenths := func(mm float64) string { return fitWorking(l, "%s", math.Round(mm*1e4)/10) }
	for _, c := range r.Ranked[:min(len(r.Ranked), fitsListed)] {
		margin := "—"
		if c.Film().Sign() > 0 {
			margin = tenths(c.Margin.Float())
		}
		table.Rows = append(table.Rows, []string{fitLabel(l, c.Candidate), fitWorking(l, "%s … %s", c.Fit.MinClearance(), c.Fit.MaxClearance()),
			tenths(c.Offset.Float()), fitWorking(l, "%s", math.Round(c.Accuracy*100)/100), margin})
	}
	return []sheet.Block{table, sheet.Note(l.T("* A preferred fit. Shown: %d of %d.", len(table.Rows), len(r.Ranked)))}
}

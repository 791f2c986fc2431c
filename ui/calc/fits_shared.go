package calc

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/fits"
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

// fitsListed is the most standard fits in a table; JSON has them all.
const fitsListed = 10

func fitField(l *lang.Language, example string) Field {
	return Field{Name: "fit", Label: l.T("Fit as drawn"), Example: example, Needed: true}
}

func fitSystemField(l *lang.Language) Field {
	return Field{Name: "system", Label: l.T("System of fits"), Kind: Choice, Choices: []Option{
		{string(fits.HoleSystem), l.T("Hole system")}, {string(fits.ShaftSystem), l.T("Shaft system")}}}
}

func fitMaterialField(name, label, example string) Field {
	return Field{Name: name, Label: label, Example: example, Hint: "α·10⁶; " + strings.Join(slices.Sorted(maps.Keys(fits.Expansion)), ", ")}
}

func (in *input) fit(name string) limits.Fit {
	options := limits.Options{Standard: page.Parse(in.Form, "standard", iso286.ParseStandard)}
	return page.Parse(in.Form, name, func(typed string) (limits.Fit, error) { return limits.ParseFit(typed, options) })
}

// standardFits reads a nominal size, and returns its fits in the chosen system.
func (in *input) standardFits(name string) []fits.Candidate {
	all, err := fits.Standard(in.size(name), fits.System(in.Get("system")), page.Parse(in.Form, "standard", iso286.ParseStandard))
	in.Fail(name, err)
	return all
}

// expansion reads a material's name, or its α·10⁶.
func (in *input) expansion(name string) float64 {
	typed := in.Get(name)
	if alpha, ok := fits.Expansion[strings.ReplaceAll(strings.ToLower(typed), " ", "-")]; ok {
		return alpha
	}
	if _, err := size.ParseNumber(typed); err != nil {
		in.Fail(name, fault.Invalidf("%.40q is neither α·10⁶ nor one of %s", typed, strings.Join(slices.Sorted(maps.Keys(fits.Expansion)), ", ")))
	}
	alpha := in.number(name)
	if alpha > 0 && alpha < 0.01 { // typed without the 10⁶, it would pass for no expansion
		in.Fail(name, fault.Invalidf("give the expansion as α·10⁶ per °C, from 0 to 300"))
	}
	return alpha
}

// roughness reads a height in µm.
func (in *input) roughness(name string) size.Value {
	microns := in.number(name)
	if microns < 0 || microns > 1600 {
		in.Fail(name, fault.Invalidf("roughness runs from 0 to 1600 µm"))
		microns = 0
	}
	return size.FromFloat(microns / 1000)
}

func fitFeatures(fit limits.Fit) []sheet.Feature {
	return []sheet.Feature{featureOf("hole", fit.Hole), featureOf("shaft", fit.Shaft)}
}

// fitWorking prints a formula with floats, to five digits, and lengths, in µm, in place of each %s.
func fitWorking(l *lang.Language, formula string, terms ...any) string {
	for _, term := range terms {
		var text string
		switch term := term.(type) {
		case size.Value:
			text = term.Microns()
		case float64:
			rounded, _ := strconv.ParseFloat(strconv.FormatFloat(term, 'e', 4, 64), 64)
			text = strconv.FormatFloat(rounded, 'f', -1, 64)
		}
		if digits, negative := strings.CutPrefix(text, "-"); negative {
			text = "−" + digits
			if before, _, _ := strings.Cut(formula, "%s"); strings.HasSuffix(before, "− ") || strings.HasSuffix(before, "+ ") {
				text = "(" + text + ")"
			}
		}
		formula = strings.Replace(formula, "%s", text, 1)
	}
	return l.Number(formula)
}

// fitMicrons is fitWorking for a result in µm.
func fitMicrons(l *lang.Language, formula string, terms ...any) string {
	return fitWorking(l, formula, terms...) + " " + l.T("µm")
}

// fitLimitsWorking derives a fit's clearances from its deviations.
func fitLimitsWorking(l *lang.Language, fit limits.Fit) sheet.Facts {
	hole, shaft := fit.Hole, fit.Shaft
	return sheet.Facts{
		{Label: l.T("Greatest clearance"), Value: fitMicrons(l, "Smax = ES − ei = %s − %s = %s", hole.Upper(), shaft.Lower(), fit.MaxClearance())},
		{Label: l.T("Least clearance"), Value: fitMicrons(l, "Smin = EI − es = %s − %s = %s", hole.Lower(), shaft.Upper(), fit.MinClearance())},
		{Label: l.T("Mean clearance"), Value: fitMicrons(l, "Sm = (Smax + Smin)/2 = %s", fit.MeanClearance())},
		{Label: l.T("Fit tolerance"), Value: fitMicrons(l, "T = TD + Td = %s + %s = %s", hole.Tolerance(), shaft.Tolerance(), fit.Tolerance())},
	}
}

func fitSignNote(l *lang.Language) sheet.Note {
	return sheet.Note(l.T("A negative clearance S is an interference N."))
}

// fitRange states a fit's ends as people do: "Smin 20; Smax 54".
func fitRange(l *lang.Language, fit limits.Fit) string {
	loosest, tightest := fit.Extremes()
	if fit.Kind() == limits.Interference {
		loosest, tightest = tightest, loosest
	}
	return fitWorking(l, tightest.Symbol()+" %s; "+loosest.Symbol()+" %s", tightest.Value, loosest.Value)
}

func fitLabel(l *lang.Language, c fits.Candidate) string {
	if c.Preferred {
		return l.Number(c.Fit.Designation()) + " *"
	}
	return l.Number(c.Fit.Designation())
}

func fitCandidates(l *lang.Language, all []fits.Candidate) []sheet.Block {
	table := sheet.Table{Columns: []sheet.Column{{Title: l.T("Standard fit")}, {Title: l.T("Clearance S or interference N, µm")},
		{Title: l.T("Fit tolerance") + ", " + l.T("µm"), Number: true}}}
	for _, c := range all[:min(len(all), fitsListed)] {
		table.Rows = append(table.Rows, []string{fitLabel(l, c), fitRange(l, c.Fit), fitWorking(l, "%s", c.Fit.Tolerance())})
	}
	return []sheet.Block{table, sheet.Note(l.T("* A preferred fit. Shown: %d of %d.", len(table.Rows), len(all)))}
}

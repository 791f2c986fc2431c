package plainbearing

import "slices"

// The tables come from a laboratory manual, and correct it in places. Its own
// figures are kept here, so that a student can tell why their answer differs.

// ManualOil returns the viscosity that the manual prints for an oil, if Oils corrects it.
func ManualOil(name string) (_ Oil, corrected bool) {
	if name == "separator-L" {
		return Oils["motor-T"], true
	}
	return Oil{}, false
}

// manualRatios head the manual's table of K.
var manualRatios = slices.Concat(ratios[:len(ratios)-2], []float64{1.4, 1.5})

// ManualK returns what the manual's table gives, if K rests on a correction: of a
// cell below l/d 1.3, or of the columns' heads above. It is 0 beyond that table's end.
func (d Design) ManualK() (_ float64, corrected bool) {
	row := clearanceFactors[d.Arc]
	first := slices.Index(ratios, row.ratios[0])
	heads, printed := manualRatios[first:first+len(row.k)], slices.Clone(row.k)
	switch {
	case d.Ratio > heads[len(heads)-1]:
		return 0, true
	case d.Ratio > 1.3:
		return interpolate(heads, printed, d.Ratio), true
	case d.Arc == 180 && 1.1 < d.Ratio && d.Ratio < 1.3:
		printed[slices.Index(heads, 1.2)] = 1.12
		return interpolate(heads, printed, d.Ratio), true
	}
	return 0, false
}

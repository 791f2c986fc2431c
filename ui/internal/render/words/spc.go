package words

import (
	"gaugebench/inspect/spc"
	"gaugebench/ui/lang"
)

// Chart names a kind of control chart.
func Chart(l *lang.Language, kind spc.Kind) string {
	switch kind {
	case spc.XbarR:
		return l.T("Chart of means and ranges")
	case spc.XbarS:
		return l.T("Chart of means and standard deviations")
	case spc.P:
		return l.T("p chart")
	}
	return l.T("Chart of individuals and moving ranges")
}

// Plotted names what a kind of chart plots: above, and below unless it is a p chart.
func Plotted(l *lang.Language, kind spc.Kind) (value, spread string) {
	switch kind {
	case spc.XbarR:
		return l.T("Subgroup mean"), l.T("Subgroup range")
	case spc.XbarS:
		return l.T("Subgroup mean"), l.T("Standard deviation")
	case spc.P:
		return l.T("Share nonconforming"), ""
	}
	return l.T("Single value"), l.T("Moving range")
}

// Rule says what one of Nelson's rules has seen.
func Rule(l *lang.Language, rule spc.Rule) string {
	switch rule {
	case 1:
		return l.T("a point beyond 3σ")
	case 2:
		return l.T("nine points on one side")
	case 3:
		return l.T("six points rising or falling")
	case 4:
		return l.T("fourteen points alternating")
	case 5:
		return l.T("two of three beyond 2σ on one side")
	case 6:
		return l.T("four of five beyond 1σ on one side")
	case 7:
		return l.T("fifteen points within 1σ")
	}
	return l.T("eight points beyond 1σ")
}

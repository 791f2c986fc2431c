package report

import (
	"gaugebench/inspect/limits"
	"gaugebench/inspect/msa"
	"gaugebench/inspect/size"
	"gaugebench/inspect/spc"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/drawing"
	"gaugebench/ui/lang"
)

// FitSVG returns the tolerance-zone diagram of a fit.
func FitSVG(l *lang.Language, fit limits.Fit) []byte { return chart.Zones(l, fit).SVG() }

// ControlSVG returns a control chart and, where capability is known, a histogram and a probability plot below it.
func ControlSVG(l *lang.Language, study *spc.Study, unit size.Unit) []byte {
	charts := []*drawing.Scene{chart.Control(l, study, unit)}
	if c := study.Capability; c != nil {
		charts = append(charts, chart.Histogram(l, c, unit), chart.Probability(l, c, unit))
	}
	return chart.OneSVG(charts...)
}

// ControlText returns a control chart's limits, signals and capability for a terminal.
func ControlText(l *lang.Language, study *spc.Study, unit size.Unit) string {
	return chart.ControlSheet(l, study, unit).Text()
}

// StudySVG returns the charts of a gauge study, or nil if it is incomplete.
func StudySVG(l *lang.Language, study *msa.Study, result msa.Result) []byte {
	charts := chart.Study(l, study, result)
	if len(charts) == 0 {
		return nil
	}
	return chart.OneSVG(charts...)
}

// StudyText returns a gauge study's verdict and figures for a terminal.
func StudyText(l *lang.Language, study *msa.Study, result msa.Result) string {
	return chart.StudySheet(l, study, result).Text()
}

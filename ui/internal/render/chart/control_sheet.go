package chart

import (
	"fmt"
	"strconv"
	"strings"

	"gaugebench/inspect/size"
	"gaugebench/inspect/spc"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// mostRuns is how many runs of signals a sheet lists for a rule.
const mostRuns = 8

// ControlSheet returns a whole study: warnings, chart, limits, signals and capability.
func ControlSheet(l *lang.Language, s *spc.Study, unit size.Unit) sheet.Sheet {
	out := sheet.Sheet{Title: words.Chart(l, s.Limits.Kind)}
	for _, warning := range s.Warnings {
		out.Add(sheet.Warning(words.Sentence(l, warning)))
	}
	out.Add(sheet.Figure{Scene: Control(l, s, unit)})
	out.Add(limitBlocks(l, s, unit)...)
	out.Add(sheet.Heading(l.T("Signals")), signalBlock(l, s))
	if c := s.Capability; c != nil {
		out.Add(sheet.Heading(l.T("Capability")))
		out.Add(capabilityBlocks(l, c, unit)...)
		out.Add(sheet.Figure{Scene: Histogram(l, c, unit)}, sheet.Figure{Scene: Probability(l, c, unit)})
	}
	return out
}

func limitBlocks(l *lang.Language, s *spc.Study, unit size.Unit) []sheet.Block {
	table := sheet.Table{Columns: []sheet.Column{{Title: l.T("Plotted")}, {Title: l.T("LCL"), Number: true}, {Title: l.T("CL"), Number: true}, {Title: l.T("UCL"), Number: true}}}
	row := func(name string, lines spc.Lines) {
		cells := []string{name}
		for _, v := range []float64{lines.Lower, lines.Center, lines.Upper} {
			cells = append(cells, words.Statistic(l, v, lines.Sigma))
		}
		table.Rows = append(table.Rows, cells)
	}
	usual := s.Usual()
	value, spread := words.Plotted(l, s.Limits.Kind)
	if s.Limits.Kind != spc.P {
		value = titleIn(l, value, unit)
	}
	row(value, s.Limits.Lines(usual.N))
	if usual.Span > 0 {
		row(titleIn(l, spread, unit), s.Limits.SpreadLines(usual.Span))
	}
	note := l.T("The limits come from a given centre and σ.")
	if s.Limits.Baseline > 0 {
		note = l.T("Points in the baseline: %d. On the chart: %d.", s.Limits.Baseline, len(s.Points))
	}
	if s.Limits.Kind != spc.Individuals {
		note += " " + l.T("The figures are for subgroups of %d.", usual.N)
	}
	return []sheet.Block{table, sheet.Note(note)}
}

func signalBlock(l *lang.Language, s *spc.Study) sheet.Block {
	table := sheet.Table{Columns: []sheet.Column{{Title: l.T("Rule")}, {Title: l.T("Pattern")}, {Title: l.T("At points")}}}
	fired := s.Fired()
	for _, rule := range s.Rules.List() {
		if points := fired[rule]; points != nil {
			table.Rows = append(table.Rows, []string{l.Number(rule), words.Rule(l, rule), pointRuns(l, points)})
		}
	}
	if points := s.SpreadFired(); len(points) > 0 {
		table.Rows = append(table.Rows, []string{"1", l.T("a spread beyond its limits"), pointRuns(l, points)})
	}
	switch {
	case s.Rules == 0:
		return sheet.Note(l.T("No rule is chosen."))
	case table.Rows == nil:
		return sheet.Note(l.T("No signals by rules %s.", strings.ReplaceAll(s.Rules.String(), ",", ", ")))
	}
	return table
}

// pointRuns prints the latest points as "7, 12–15".
func pointRuns(l *lang.Language, points []int) string {
	text, end := "", len(points)
	for runs := 0; end > 0 && runs < mostRuns; runs++ {
		first := end - 1
		for first > 0 && points[first-1] == points[first]-1 {
			first--
		}
		run := strconv.Itoa(points[first])
		if first < end-1 {
			run = fmt.Sprintf("%d–%d", points[first], points[end-1])
		}
		text, end = ", "+run+text, first
	}
	if end > 0 {
		return l.T("%s; earlier ones: %d", text[2:], end)
	}
	return text[2:]
}

func capabilityBlocks(l *lang.Language, c *spc.Capability, unit size.Unit) []sheet.Block {
	var facts sheet.Facts
	fact := func(label, value string) { facts = append(facts, sheet.Fact{Label: label, Value: value}) }
	fact(l.T("Values in the baseline"), l.Number(len(c.Values)))
	fact(titleIn(l, l.T("Process mean"), unit), words.Statistic(l, c.Mean, c.Within.Sigma))
	fact(titleIn(l, l.T("σ within"), unit), words.Statistic(l, c.Within.Sigma, c.Within.Sigma))
	fact(titleIn(l, l.T("overall σ"), unit), words.Statistic(l, c.Overall.Sigma, c.Overall.Sigma))
	if c.Within.Actual == nil {
		return []sheet.Block{facts, sheet.Note(l.T("Capability indices need a specification limit."))}
	}
	if c.Spec.Lower != nil && !c.Spec.Natural {
		fact(titleIn(l, l.T("LSL"), unit), asGiven(l, *c.Spec.Lower))
	}
	if c.Spec.Upper != nil {
		fact(titleIn(l, l.T("USL"), unit), asGiven(l, *c.Spec.Upper))
	}
	fact(l.T("Values outside the limits"), l.Number(c.Outside))

	table := sheet.Table{Columns: []sheet.Column{
		{Title: l.T("Index")}, {Title: l.T("Estimate"), Number: true}, {Title: l.T("95%% interval"), Number: true},
		{Title: l.T("Based on")}, {Title: l.T("Expected ppm"), Number: true},
	}}
	row := func(name string, index *spc.Index, sigma, ppm string) {
		if index != nil {
			between := words.Fixed(l, index.Low, 2) + " … " + words.Fixed(l, index.High, 2)
			table.Rows = append(table.Rows, []string{name, words.Fixed(l, index.Value, 2), between, sigma, ppm})
		}
	}
	row("Cp", c.Within.Potential, l.T("σ within"), "")
	row("Cpk", c.Within.Actual, l.T("σ within"), perMillion(l, *c.Within.PPM))
	row("Pp", c.Overall.Potential, l.T("overall σ"), "")
	row("Ppk", c.Overall.Actual, l.T("overall σ"), perMillion(l, *c.Overall.PPM))
	if c.Within.Potential == nil {
		return []sheet.Block{facts, table, sheet.Note(l.T("With one limit, Cp and Pp are undefined, and Cpk and Ppk are one-sided."))}
	}
	return []sheet.Block{facts, table}
}

func perMillion(l *lang.Language, ppm float64) string {
	switch {
	case ppm < 0.01:
		return "< " + l.Number(0.01)
	case ppm < 10:
		return words.Fixed(l, ppm, 2)
	}
	return words.Fixed(l, ppm, 0)
}

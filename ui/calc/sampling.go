package calc

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/sampling"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

func samplingTool(l *lang.Language) Tool {
	var levels, inspections []Option
	for _, level := range sampling.Levels() {
		levels = append(levels, Option{level, level})
	}
	for _, inspection := range []sampling.Inspection{sampling.Normal, sampling.Tightened, sampling.Reduced} {
		inspections = append(inspections, Option{string(inspection), words.Inspection(l, inspection)})
	}
	return Tool{
		Path: "sample", Title: l.T("Sample for a lot"), Group: l.T("Acceptance sampling"), Command: "sample",
		Fields: []Field{
			{Name: "lot-size", Label: l.T("Pieces in the lot"), Example: "1000", Needed: true},
			{Name: "aql", Label: "AQL, %", Example: "1.0", Needed: true, Hint: l.T("The share of bad pieces that should nearly always pass.")},
			{Name: "sampling", Label: l.T("Sampling table"), Kind: Choice, Default: string(sampling.Z14),
				Choices: []Option{{string(sampling.Z14), "ANSI Z1.4 (MIL-STD-105E)"}, {string(sampling.C0), "c = 0"}}},
			{Name: "level", Label: l.T("Inspection level"), Kind: Choice, Default: sampling.DefaultLevel, Choices: levels},
			{Name: "inspection", Label: l.T("Strictness"), Kind: Choice, Default: string(sampling.Normal), Choices: inspections},
			{Name: "percent", Label: l.T("Bad pieces, %%"), Hint: l.T("To see how often such a lot passes.")},
		},
		work: func(in *input) (sheet.Sheet, error) {
			curve, percent := in.curve(), in.number("percent")
			if percent < 0 || percent > 100 {
				in.Fail("percent", fault.Invalidf("a share is from 0 to 100 %%"))
			}
			if in.Err != nil {
				return sheet.Sheet{}, in.Err
			}
			var asked *sampling.Point
			if in.Get("percent") != "" {
				asked = new(curve.At(percent))
			}
			return samplingSheet(l, curve, asked), nil
		},
	}
}

func (in *input) curve() sampling.Curve {
	lotSize := page.Parse(in.Form, "lot-size", parseLotSize)
	aql := page.Parse(in.Form, "aql", sampling.ParseAQL)
	level := in.Get("level")
	if level == sampling.DefaultLevel { // the page sends it with either table
		level = ""
	}
	rule, err := sampling.NewRule(sampling.Scheme(in.Get("sampling")), aql, level)
	in.Fail("level", err)
	plan, err := rule.Plan(lotSize, sampling.Inspection(in.Get("inspection")))
	in.Fail("inspection", err)
	return sampling.Curve{Plan: plan, LotSize: lotSize}
}

// parseLotSize takes spaces between the thousands, but no comma or point, which could as well begin a fraction.
func parseLotSize(typed string) (int, error) {
	n, err := strconv.Atoi(strings.Join(strings.Fields(typed), ""))
	if err != nil {
		return 0, fault.Invalidf("%.40q is not a whole number from %d to %d", typed, 1, sampling.MaxLotSize)
	}
	return n, sampling.CheckLotSize(n)
}

// limitingChance is the customer's risk at which the standards quote a plan's limiting quality.
const limitingChance = 0.1

func samplingSheet(l *lang.Language, curve sampling.Curve, asked *sampling.Point) (s sheet.Sheet) {
	plan := curve.Plan
	var points []sampling.Point
	for _, chance := range []float64{0.99, 0.95, 0.9, 0.75, 0.5, 0.25, limitingChance, 0.05, 0.01} {
		points = append(points, curve.DownTo(chance))
	}
	points = slices.Compact(points) // a small lot has few
	atAQL, limiting := curve.AtAQL(), curve.DownTo(limitingChance)
	s.Title = words.SamplingPlan(l, plan)
	s.JSON = struct {
		sampling.Plan
		LotSize  int              `json:"lot_size"`
		AtAQL    sampling.Point   `json:"at_aql"`
		Limiting sampling.Point   `json:"limiting"`
		Asked    *sampling.Point  `json:"asked,omitempty"`
		Curve    []sampling.Point `json:"curve"`
	}{plan, curve.LotSize, atAQL, limiting, asked, points}

	s.Add(sheet.Facts{
		{Label: l.T("Pieces to inspect"), Value: l.T("%d of %d", plan.Sample, curve.LotSize)},
		{Label: l.T("Accept up to, Ac"), Value: strconv.Itoa(plan.Ac)},
		{Label: l.T("Reject from, Re"), Value: strconv.Itoa(plan.Re)},
	})
	if plan.Sample == curve.LotSize {
		s.Add(sheet.Note(l.T("The sample reaches the size of the lot: inspect every piece.")))
	}
	if plan.Re > plan.Ac+1 {
		s.Add(sheet.Note(l.T("A count between Ac and Re accepts the lot, but ends reduced inspection.")))
	}

	marked := []sampling.Point{atAQL, limiting}
	risks := sheet.Facts{pointFact(l, l.T("At the AQL"), curve, atAQL), pointFact(l, l.T("Limiting quality"), curve, limiting)}
	if asked != nil {
		marked, risks = append(marked, *asked), append(risks, pointFact(l, l.T("At the given share"), curve, *asked))
	}
	method := l.T("Binomial: the chances hold for a series of lots from a process that makes this share of bad pieces.")
	if curve.OfOneLot() {
		method = l.T("Hypergeometric: the chances hold for one lot with this many bad pieces.")
	}
	s.Add(sheet.Heading(l.T("Operating curve")), sheet.Figure{Scene: chart.OperatingCurve(l, curve, marked...)},
		risks, curveTable(l, curve, points), sheet.Note(method))
	return s
}

func pointFact(l *lang.Language, label string, curve sampling.Curve, p sampling.Point) sheet.Fact {
	bad := shareOfBad(l, p) + " %"
	if curve.OfOneLot() {
		bad = l.T("%d of %d", p.Bad, curve.LotSize)
	}
	return sheet.Fact{Label: label, Value: l.T("%s bad: %s %% chance to pass", bad, words.Fixed(l, 100*p.Chance, 2))}
}

func curveTable(l *lang.Language, curve sampling.Curve, points []sampling.Point) (table sheet.Table) {
	table.Columns = []sheet.Column{{Title: l.T("Bad pieces, %%"), Number: true}, {Title: l.T("Chance of acceptance, %%"), Number: true}}
	if curve.OfOneLot() {
		table.Columns = append(table.Columns, sheet.Column{Title: l.T("Bad pieces in the lot"), Number: true})
	}
	for _, p := range points {
		row := []string{shareOfBad(l, p), words.Fixed(l, 100*p.Chance, 2), strconv.Itoa(p.Bad)}
		table.Rows = append(table.Rows, row[:len(table.Columns)])
	}
	return table
}

// shareOfBad has three decimals, and more where two digits need them.
func shareOfBad(l *lang.Language, p sampling.Point) string {
	if p.Percent == 0 {
		return "0"
	}
	return words.Fixed(l, p.Percent, max(3, 1-int(math.Floor(math.Log10(p.Percent)))))
}

package calc

import (
	"fmt"
	"strings"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limitgauge"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

func plugTool(l *lang.Language) Tool {
	return Tool{
		Path: "plug", Title: l.T("Plug gauge"), Group: l.T("Limit gauges"), Command: "calc plug", Arg: "size",
		Fields: gaugeFields(l, "30 H7", ""),
		work: func(in *input) (sheet.Sheet, error) {
			g, err := gaugeOf(in, limitgauge.Plug)
			if err != nil {
				return sheet.Sheet{}, err
			}
			return gaugeSheet(l, in, l.T("Plug gauge for %s", l.Number(g.Work.Designation)), g), nil
		},
	}
}

func snapTool(l *lang.Language) Tool {
	return Tool{
		Path: "snap", Title: l.T("Snap gauge"), Group: l.T("Limit gauges"), Command: "calc snap", Arg: "size",
		Fields: append(gaugeFields(l, "30 f6", "1"),
			Field{Name: "set", Label: l.T("Set of blocks"), Kind: BlockSet, Default: "gost-87"},
			Field{Name: "wear", Label: l.T("A wear block at each end"), Kind: Tick}),
		work: func(in *input) (sheet.Sheet, error) {
			set := in.blockSet("set")
			g, err := gaugeOf(in, limitgauge.Snap)
			if err != nil {
				return sheet.Sheet{}, err
			}
			s := gaugeSheet(l, in, l.T("Snap gauge for %s", l.Number(g.Work.Designation)), g)
			s.JSON = struct {
				gaugeJSON
				Stacks map[string]limitgauge.Setting `json:"stacks"`
			}{s.JSON.(gaugeJSON), addSnapStacks(l, &s, g, set, blocks.Options{Wear: in.ticked("wear")})}
			return s, nil
		},
	}
}

// gaugeFields takes the index that the standard puts on a snap's symbols.
func gaugeFields(l *lang.Language, example, index string) []Field {
	hint := l.T("From the table, if empty.")
	return []Field{
		{Name: "size", Label: l.T("Size as drawn"), Example: example, Needed: true},
		standardField(l),
		{Name: "z", Label: l.T("Offset of GO, Z%s, µm", index), Hint: hint},
		{Name: "y", Label: l.T("Wear allowance Y%s, µm", index), Hint: hint},
		{Name: "h", Label: l.T("Gauge tolerance H%s, µm", index), Hint: hint},
	}
}

func gaugeOf(in *input, design func(limits.Limits, limitgauge.Given) (limitgauge.Gauge, error)) (limitgauge.Gauge, error) {
	options := limits.Options{Standard: page.Parse(in.Form, "standard", iso286.ParseStandard)}
	work := page.Parse(in.Form, "size", func(typed string) (limits.Limits, error) { return limits.Parse(typed, options) })
	allowance := func(name string) *size.Value {
		if in.Get(name) == "" {
			return nil
		}
		microns := page.Parse(in.Form, name, size.ParseNumber[string])
		microns.Decimals += 3
		value, err := microns.In(size.MM)
		in.Fail(name, err)
		return &value
	}
	given := limitgauge.Given{Z: allowance("z"), Y: allowance("y"), H: allowance("h")}
	if in.Err != nil {
		return limitgauge.Gauge{}, in.Err
	}
	return design(work, given)
}

type gaugeJSON struct {
	limitgauge.Gauge
	Marking  map[string]string `json:"marking"`
	Warnings []string          `json:"warnings,omitempty"`
}

// gaugeSide is a side with its name for programs and for people.
type gaugeSide struct {
	id, name string
	limitgauge.Side
}

func gaugeSides(l *lang.Language, g limitgauge.Gauge) []gaugeSide {
	return []gaugeSide{{"go", l.T("GO"), g.Go}, {"nogo", l.T("NO-GO"), g.NoGo}}
}

func gaugeSheet(l *lang.Language, in *input, title string, g limitgauge.Gauge) sheet.Sheet {
	s, result := sheet.Sheet{Title: title}, gaugeJSON{Gauge: g, Marking: map[string]string{}}
	marked := g.Work.Designation
	if g.Work.Class.Letter != "" {
		marked = g.Work.Nominal.String() + " " + g.Work.Class.String() + " (" + g.Work.Upper().Signed() + " " + g.Work.Lower().Signed() + ")"
	} else {
		result.Warnings = append(result.Warnings, l.T("The size has no class. It takes the allowances of IT%s, the coarsest grade within its tolerance.", g.Grade.String()))
	}
	if g.OneSource() {
		result.Warnings = append(result.Warnings, l.T("The allowances for IT8 and coarser rest on one source: check them against GOST 24853 before making a gauge."))
	}

	zones := []chart.NamedZone{{Name: l.Number(g.Work.Designation), Limits: g.Work}}
	table := sheet.Table{Columns: []sheet.Column{{Title: l.T("Side of the gauge")}, {Title: l.T("New, mm"), Number: true},
		{Title: l.T("Worn, mm"), Number: true}, {Title: l.T("Drawing size, mm"), Number: true}, {Title: l.T("Marking")}}}
	for _, side := range gaugeSides(l, g) {
		zones = append(zones, chart.NamedZone{Name: side.name, Limits: limits.Limits{Min: side.Min, Max: side.Max, Kind: side.Drawing.Kind}, Worn: side.Worn})
		worn := "—"
		if side.Worn != nil {
			worn = l.Number(*side.Worn)
		}
		result.Marking[side.id] = l.Number(marked) + " " + side.name
		table.Rows = append(table.Rows, []string{side.name, l.Number(side.Min) + " … " + l.Number(side.Max), worn, l.Number(side.Drawing.Designation), result.Marking[side.id]})
		s.Features = append(s.Features, namedFeature(side.id, result.Marking[side.id], side.Drawing))
	}
	s.Add(sheet.Figure{Scene: chart.ZoneRow(l, title, zones...)}, table)
	for _, warning := range result.Warnings {
		s.Add(sheet.Warning(warning))
	}
	s.Add(sheet.Heading(l.T("Calculation")), gaugeWorking(l, in, g),
		sheet.Note(l.T("Drawing sizes are rounded to 0.5 µm towards the inside of the work's tolerance.")))
	s.JSON = result
	return s
}

// namedFeature is featureOf for a size whose drawing says neither what it is nor, without a class, its kind.
func namedFeature(id, name string, of limits.Limits) sheet.Feature {
	feature := featureOf(id, of)
	feature["name"], feature["kind"] = name, string(of.Kind)
	return feature
}

func gaugeWorking(l *lang.Language, in *input, g limitgauge.Gauge) sheet.Facts {
	a, work := g.Allowances, g.Work
	index, formulas := "", [3]string{"Dmin + Z ± H/2", "Dmin − Y + α", "Dmax − α ± H/2"}
	if work.Kind == limits.Shaft {
		index, formulas = "1", [3]string{"dmax − Z ± H/2", "dmax + Y − α", "dmin + α ± H/2"}
	}
	symbols := strings.NewReplacer("Z", "Z"+index, "Y", "Y"+index, "α", "α"+index, "H", "H"+index)
	numbers := strings.NewReplacer("Dmin", work.Min.String(), "dmin", work.Min.String(), "Dmax", work.Max.String(), "dmax", work.Max.String(),
		"Z", a.Z.String(), "Y", a.Y.String(), "α", a.Alpha.String(), "H", a.H.String())
	step := func(label, formula, result string) sheet.Fact {
		return sheet.Fact{Label: label, Value: l.Number(symbols.Replace(formula)+" = "+numbers.Replace(formula)+" = "+result) + " " + l.T("mm")}
	}
	span := func(s limitgauge.Side) string { return s.Min.String() + " … " + s.Max.String() }
	source := l.T("Allowances for IT%s, µm", g.Grade.String())
	if in.Get("z")+in.Get("y")+in.Get("h") != "" {
		source = l.T("Allowances as given, the rest for IT%s, µm", g.Grade.String())
	}
	return sheet.Facts{
		{Label: source, Value: l.Number(symbols.Replace(fmt.Sprintf("Z = %s; Y = %s; α = %s; H = %s", a.Z.Microns(), a.Y.Microns(), a.Alpha.Microns(), a.H.Microns())))},
		step(l.T("GO, new"), formulas[0], span(g.Go)),
		step(l.T("GO, worn"), formulas[1], g.Go.Worn.String()),
		step(l.T("NO-GO"), formulas[2], span(g.NoGo)),
	}
}

// addSnapStacks warns of a side that the set cannot build: the gauge's sizes stand without it.
func addSnapStacks(l *lang.Language, s *sheet.Sheet, g limitgauge.Gauge, set blocks.Set, o blocks.Options) map[string]limitgauge.Setting {
	settings := map[string]limitgauge.Setting{}
	var stacks sheet.Facts
	var warnings []sheet.Block
	warn := func(side gaugeSide, text string) { warnings = append(warnings, sheet.Warning(side.name+": "+text)) }
	for _, side := range gaugeSides(l, g) {
		setting, err := side.Setting(set, o)
		if err != nil {
			warn(side, l.Error(err))
			continue
		}
		settings[side.id] = setting
		sum := l.Number(setting.Blocks.String()) + " = " + quantity(l, setting.Blocks.Nominal())
		if setting.Length.Cmp(setting.Blocks.Nominal()) != 0 {
			sum = l.T("%s; by certificate %s", sum, quantity(l, setting.Length))
		}
		if setting.Off.Sign() != 0 {
			sum = l.T("%s, %s µm from the drawing size", sum, l.Number(setting.Off.Microns()))
		}
		stacks = append(stacks, sheet.Fact{Label: side.name, Value: sum})
		if setting.Outside.Sign() > 0 {
			warn(side, l.T("the nearest stack is %s µm outside the gauge's tolerance. Use a finer set.", l.Number(setting.Outside.Microns())))
		}
		if setting.Blocks.Long() {
			warn(side, l.T("Blocks in this stack: %d. Each joint adds error, and at most %d are advised.", len(setting.Blocks), blocks.Advised))
		}
	}
	s.Add(sheet.Heading(l.T("Blocks from the set %s", set.Name)))
	if stacks != nil {
		s.Add(stacks)
	}
	s.Add(warnings...)
	return settings
}

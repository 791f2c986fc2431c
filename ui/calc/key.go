package calc

import (
	"fmt"

	"gaugebench/inspect/iso286"
	"gaugebench/inspect/keyjoint"
	"gaugebench/inspect/limits"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

func keyTool(l *lang.Language) Tool {
	return Tool{
		Path: "key", Title: l.T("Keyed joint"), Group: l.T("Keys and bearings"), Command: "calc key",
		Fields: []Field{
			{Name: "shaft", Label: l.T("Shaft diameter d, mm"), Example: "36", Needed: true},
			{Name: "length", Label: l.T("Key length l, mm"), Example: "70", Needed: true},
			{Name: "joint", Label: l.T("Kind of joint"), Kind: Choice, Default: "normal", Choices: []Option{
				{"free", l.T("Parallel key, free")}, {"normal", l.T("Parallel key, normal")}, {"tight", l.T("Parallel key, tight")}, {"taper", l.T("Taper key")}}},
			{Name: "ends", Label: l.T("Ends of the key"), Kind: Choice, Default: "A", Choices: []Option{
				{"A", l.T("A: both round")}, {"B", l.T("B: both square")}, {"C", l.T("C: one of each")}}},
			standardField(l),
		},
		work: func(in *input) (sheet.Sheet, error) {
			request := keyjoint.Request{Shaft: in.size("shaft"), Length: in.size("length"), Kind: keyjoint.Kind(in.Get("joint")),
				Ends: keyjoint.Ends(in.Get("ends")), Standard: page.Parse(in.Form, "standard", iso286.ParseStandard)}
			if in.Err != nil {
				return sheet.Sheet{}, in.Err
			}
			j, err := keyjoint.Design(request)
			if err != nil {
				return sheet.Sheet{}, err
			}
			return keySheet(l, j), nil
		},
	}
}

func keySheet(l *lang.Language, j keyjoint.Joint) sheet.Sheet {
	s := sheet.Sheet{Title: l.T("Key %s %s × %s × %s", string(j.Ends), j.B, j.H, j.Length), JSON: j}
	if j.Kind == keyjoint.Taper {
		s.Title = l.T("Taper key %s %s × %s × %s", string(j.Ends), j.B, j.H, j.Length)
	}
	table := sheet.Table{Columns: []sheet.Column{{Title: l.T("Size")}, {Title: l.T("Size as drawn")}, {Title: l.T("Upper deviation"), Number: true},
		{Title: l.T("Lower deviation"), Number: true}, {Title: l.T("Limits"), Number: true}}}
	for _, row := range []struct {
		id, name string // a depth has no id: it is inspected as d − t1 or d + t2
		limits.Limits
	}{
		{"key-width", l.T("Key width b"), j.KeyWidth},
		{"key-height", l.T("Key height h"), j.KeyHeight},
		{"key-length", l.T("Key length l"), j.KeyLength},
		{"shaft-slot", l.T("Shaft slot width"), j.ShaftSlot},
		{"slot-length", l.T("Shaft slot length"), j.SlotLength},
		{"", l.T("Shaft slot depth t1"), j.ShaftDepth},
		{"d-minus-t1", "d − t1", j.UnderSlot},
		{"hub-slot", l.T("Hub slot width"), j.HubSlot},
		{"", l.T("Hub slot depth t2"), j.HubDepth},
		{"d-plus-t2", "d + t2", j.OverSlot},
	} {
		table.Rows = append(table.Rows, []string{row.name, l.Number(row.Designation), l.Number(row.Upper().Signed()),
			l.Number(row.Lower().Signed()), l.Number(row.Min) + " … " + l.Number(row.Max)})
		if row.id != "" {
			s.Features = append(s.Features, namedFeature(row.id, row.name, row.Limits))
		}
	}
	zone := func(name string, of limits.Limits) chart.NamedZone {
		return chart.NamedZone{Name: name + " " + of.Class.String(), Limits: of}
	}
	working := sheet.Facts{
		{Label: l.T("From the table, for d = %s mm", j.Shaft), Value: l.Number(fmt.Sprintf("b = %s; h = %s; t1 = %s; t2 = %s", j.B, j.H, j.T1, j.T2))},
		{Label: "d − t1", Value: l.Number(fmt.Sprintf("%s − %s = ", j.Shaft, j.T1)) + quantity(l, j.UnderSlot.Nominal)},
		{Label: "d + t2", Value: l.Number(fmt.Sprintf("%s + %s = ", j.Shaft, j.T2)) + quantity(l, j.OverSlot.Nominal)},
		{Label: l.T("Length less the round ends"), Value: l.Number(fmt.Sprintf("%s − %s = ", j.Length, j.Length.Sub(j.Straight))) + quantity(l, j.Straight)},
	}
	s.Add(
		sheet.Figure{Scene: chart.ZoneRow(l, s.Title, zone(l.T("Key width b"), j.KeyWidth), zone(l.T("Shaft slot"), j.ShaftSlot), zone(l.T("Hub slot"), j.HubSlot))},
		table, sheet.Heading(l.T("Calculation")), working,
		sheet.Heading(l.T("Key in the shaft: %s", j.InShaft().Designation())), extremesWorking(l, j.InShaft()),
		sheet.Heading(l.T("Key in the hub: %s", j.InHub().Designation())), extremesWorking(l, j.InHub()),
	)
	return s
}

// extremesWorking derives the loosest and the tightest state of a fit from its limits.
func extremesWorking(l *lang.Language, fit limits.Fit) sheet.Facts {
	facts := fitFacts(l, fit)[:2]
	loosest, tightest := fit.Extremes()
	for i, e := range []limits.Extreme{loosest, tightest} {
		a, b, ofA, ofB := "Dmax", "dmin", fit.Hole.Max, fit.Shaft.Min
		if i == 1 {
			a, b, ofA, ofB = "Dmin", "dmax", fit.Hole.Min, fit.Shaft.Max
		}
		if e.Kind == limits.Interference {
			a, b, ofA, ofB = b, a, ofB, ofA
		}
		facts[i].Value = l.Number(fmt.Sprintf("%s = %s − %s = %s − %s = ", e.Symbol(), a, b, ofA, ofB)) + quantity(l, e.Value)
	}
	return facts
}

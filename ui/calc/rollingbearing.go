package calc

import (
	"fmt"
	"strconv"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/rollingbearing"
	"gaugebench/inspect/size"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/chart"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

func rollingBearingTool(l *lang.Language) Tool {
	return Tool{
		Path: "bearing", Title: l.T("Rolling bearing seats"), Group: l.T("Keys and bearings"), Command: "calc bearing", Arg: "number",
		Fields: []Field{
			{Name: "number", Label: l.T("Bearing number"), Example: "206", Hint: l.T("Or give d, D, B and r. A size given replaces the table's.")},
			{Name: "bore", Label: l.T("Bore d, mm")},
			{Name: "outside", Label: l.T("Outside diameter D, mm")},
			{Name: "width", Label: l.T("Width B, mm")},
			{Name: "radius", Label: l.T("Corner radius r, mm")},
			{Name: "class", Label: l.T("Class of the bearing"), Kind: Choice, Default: "0", Choices: []Option{{"0", "0"}, {"6", "6"}, {"5", "5"}, {"4", "4"}, {"2", "2"}}},
			{Name: "load", Label: l.T("Radial load R, N"), Example: "10000", Needed: true},
			{Name: "overload", Label: l.T("Overload, per cent"), Example: "150", Needed: true, Hint: l.T("Over 150 counts as shocks.")},
			{Name: "rotating", Label: l.T("What rotates"), Kind: Choice, Default: "shaft", Choices: []Option{{"shaft", l.T("Shaft")}, {"housing", l.T("Housing")}}},
			{Name: "hollow", Label: l.T("Hollow ratio of the rotating part"), Hint: l.T("A shaft's bore over d, or D over a housing's outside.")},
			{Name: "housing", Label: l.T("Housing"), Kind: Choice, Default: "solid", Choices: []Option{{"solid", l.T("Solid")}, {"split", l.T("Split")}}},
			{Name: "oscillating", Label: l.T("The load on the other ring oscillates"), Kind: Tick},
			{Name: "double-taper", Label: l.T("Double-row taper roller bearing"), Kind: Tick},
			{Name: "f1", Label: l.T("Factor F1, for a hollow part"), Hint: l.T("From the table, if empty.")},
			{Name: "f2", Label: l.T("Factor F2, for uneven rows"), Hint: l.T("1, if empty.")},
			standardField(l),
		},
		work: func(in *input) (sheet.Sheet, error) {
			b, duty := rollingBearingOf(in), rollingDutyOf(in)
			if in.Err != nil {
				return sheet.Sheet{}, in.Err
			}
			seats, err := rollingbearing.Choose(b, duty)
			if err != nil {
				return sheet.Sheet{}, err
			}
			return seatsSheet(l, b, duty, seats), nil
		},
	}
}

func rollingBearingOf(in *input) (b rollingbearing.Bearing) {
	if in.Get("number") != "" {
		b = page.Parse(in.Form, "number", rollingbearing.ByNumber)
	}
	for i, own := range []*size.Value{&b.Bore, &b.Outside, &b.Width, &b.Radius} {
		if name := [...]string{"bore", "outside", "width", "radius"}[i]; in.Get(name) != "" {
			*own = in.size(name)
		} else if b.Number == "" {
			in.Fail(name, fault.Invalidf("give a bearing's number, or all of d, D, B and r"))
		}
	}
	return b
}

func rollingDutyOf(in *input) rollingbearing.Duty {
	factor := func(name string) float64 {
		f := in.number(name)
		if in.Get(name) != "" && f < 1 { // a typed 0 must not pass for an empty field
			in.Fail(name, fault.Invalidf("F1 and F2 are 1 or more"))
		}
		return f
	}
	return rollingbearing.Duty{
		Class: page.Parse(in.Form, "class", strconv.Atoi), Load: in.number("load"), Overload: in.number("overload"),
		HousingRotates: in.Get("rotating") == "housing", Hollow: in.number("hollow"), F1: factor("f1"), F2: factor("f2"),
		Oscillating: in.ticked("oscillating"), Split: in.Get("housing") == "split", DoubleTaper: in.ticked("double-taper"),
		Standard: page.Parse(in.Form, "standard", iso286.ParseStandard),
	}
}

func seatsSheet(l *lang.Language, b rollingbearing.Bearing, duty rollingbearing.Duty, seats rollingbearing.Seats) sheet.Sheet {
	shaft, housing := seats.Inner.Shaft, seats.Outer.Hole
	onShaft, inHousing := l.T("Shaft")+" "+l.Number(shaft.Designation), l.T("Housing")+" "+l.Number(housing.Designation)
	s := sheet.Sheet{
		Title:    onShaft + "; " + inHousing,
		Features: []sheet.Feature{namedFeature("shaft", onShaft, shaft), namedFeature("housing", inHousing, housing)},
	}
	var warnings []string
	for _, doubt := range seats.Doubts {
		warnings = append(warnings, l.Error(doubt))
		s.Add(sheet.Warning(l.Error(doubt)))
	}
	s.Add(seatsWorking(l, b, duty, seats),
		sheet.Heading(onShaft),
		sheet.Figure{Scene: chart.NamedZones(l, shaft.Designation, seats.Inner, l.T("Inner ring"), l.T("Shaft")+" "+shaft.Class.String())},
		seatFacts(l, l.T("Inner ring"), l.T("Shaft"), seats.Inner.Hole, shaft, seats.Inner),
		sheet.Heading(inHousing),
		sheet.Figure{Scene: chart.NamedZones(l, housing.Designation, seats.Outer, l.T("Housing")+" "+housing.Class.String(), l.T("Outer ring"))},
		seatFacts(l, l.T("Outer ring"), l.T("Housing"), seats.Outer.Shaft, housing, seats.Outer),
		sheet.Note(l.T("Handbooks differ on these tables. The diameters at which the stationary ring's seat changes are uncertain in their source.")),
	)
	s.JSON = struct {
		Bearing   rollingbearing.Bearing `json:"bearing"`
		Kp        float64                `json:"kp"`
		F1        float64                `json:"f1"`
		F2        float64                `json:"f2"`
		Intensity float64                `json:"intensity"`
		Shaft     limits.Limits          `json:"shaft"`
		Housing   limits.Limits          `json:"housing"`
		Inner     limits.Fit             `json:"inner_fit"`
		Outer     limits.Fit             `json:"outer_fit"`
		Warnings  []string               `json:"warnings,omitempty"`
	}{b, seats.Kp, seats.F1, seats.F2, seats.Intensity, shaft, housing, seats.Inner, seats.Outer, warnings}
	return s
}

func seatsWorking(l *lang.Language, b rollingbearing.Bearing, duty rollingbearing.Duty, seats rollingbearing.Seats) sheet.Facts {
	rotating, other := seats.Inner.Shaft, seats.Outer.Hole
	if duty.HousingRotates {
		rotating, other = other, rotating
	}
	otherLoad := l.T("Seat under the stationary load")
	if duty.Oscillating {
		otherLoad = l.T("Seat under the oscillating load")
	}
	numbers := func(format string, args ...any) string { return l.Number(fmt.Sprintf(format, args...)) }
	return sheet.Facts{
		{Label: l.T("Bearing, mm"), Value: numbers("d = %s; D = %s; B = %s; r = %s; D/d = %.3f", b.Bore, b.Outside, b.Width, b.Radius, b.Outside.Float()/b.Bore.Float())},
		{Label: l.T("Load factors"), Value: numbers("Kp = %g; F1 = %g; F2 = %g", seats.Kp, seats.F1, seats.F2)},
		{Label: l.T("Load intensity, N/mm"), Value: numbers("P = R·Kp·F1·F2 / (B − 2r) = %.10g·%g·%g·%g / (%s − 2·%s) = %.1f",
			duty.Load, seats.Kp, seats.F1, seats.F2, b.Width, b.Radius, seats.Intensity)},
		{Label: l.T("Seat under the rotating load"), Value: l.T("%s, for P up to %g N/mm", l.Number(rotating.Designation), seats.Most)},
		{Label: otherLoad, Value: l.Number(other.Designation)},
	}
}

func seatFacts(l *lang.Language, ringName, seatName string, ring, seat limits.Limits, fit limits.Fit) sheet.Facts {
	span := func(of limits.Limits) string { return l.Number(of.Min) + " … " + quantity(l, of.Max) }
	return append(sheet.Facts{{Label: ringName, Value: span(ring)}, {Label: seatName, Value: span(seat)}}, extremesWorking(l, fit)...)
}

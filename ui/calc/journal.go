package calc

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/fits"
	"gaugebench/inspect/plainbearing"
	"gaugebench/ui/internal/render/sheet"
	"gaugebench/ui/lang"
)

func journalTool(l *lang.Language) Tool {
	oils := []Option{{"", "—"}}
	for _, name := range slices.Sorted(maps.Keys(plainbearing.Oils)) {
		oils = append(oils, Option{name, journalOilName(l, name)})
	}
	return Tool{
		Path: "journal", Title: l.T("Plain bearing"), Group: l.T("Keys and bearings"), Command: "calc journal",
		Fields: []Field{
			{Name: "diameter", Label: l.T("Diameter of the journal, mm"), Example: "75", Needed: true},
			{Name: "length", Label: l.T("Length of the bush, mm"), Example: "60", Needed: true},
			{Name: "speed", Label: l.T("Speed, rpm"), Example: "2500", Needed: true},
			{Name: "load", Label: l.T("Radial load, N"), Example: "4500", Needed: true},
			{Name: "oil", Label: l.T("Oil"), Kind: Choice, Choices: oils, Example: "motor-T"},
			{Name: "viscosity", Label: l.T("Viscosity, Pa·s"), Hint: l.T("In place of an oil")},
			{Name: "arc", Label: l.T("Arc of the bush"), Kind: Choice, Choices: []Option{{"180", "180°"}, {"360", "360°"}, {"120", "120°"}}},
			fitMaterialField("bush", l.T("Material of the bush"), "brass-58-2-2-2"),
			fitMaterialField("shaft", l.T("Material of the shaft"), "steel-45"),
			{Name: "temperature", Label: l.T("Working temperature, °C"), Default: "50"},
			{Name: "bush-rz", Label: l.T("Rz of the bush, µm"), Example: "2"},
			{Name: "shaft-rz", Label: l.T("Rz of the shaft, µm"), Example: "0.8"},
			{Name: "taper", Label: l.T("Both tapers together, mm per mm")},
			{Name: "tilt", Label: l.T("Tilt of the shaft, mm per mm")},
			{Name: "runout", Label: l.T("Runout of the journal, mm")},
			{Name: "fit", Label: l.T("Fit as drawn"), Hint: l.T("To check your own, such as 75 H10/d9")},
			fitSystemField(l), standardField(l),
		},
		work: func(in *input) (sheet.Sheet, error) {
			bearing, among := in.plainBearing(), in.standardFits("diameter")
			if in.Err != nil {
				return sheet.Sheet{}, in.Err
			}
			design, err := bearing.Design()
			if err != nil {
				return sheet.Sheet{}, err
			}
			r := journalResult{Design: design, Ranked: design.Rank(among), oil: in.Get("oil")}
			if in.Get("fit") == "" {
				r.Check = r.Ranked[0] // every size has a running fit with room to spare, such as H7/d8
			} else {
				fit := in.fit("fit")
				if in.Err == nil {
					r.Check, err = design.Check(fit)
					in.Fail("fit", err)
				}
			}
			if in.Err != nil {
				return sheet.Sheet{}, in.Err
			}
			// Unknown roughness can only make a film that is too thin worse.
			if fluid := r.Check.Fluid(); !fluid || in.Get("bush-rz") != "" {
				r.Fluid = &fluid
			}
			s := r.sheet(l)
			if in.Get("bush") == "" {
				s.Add(sheet.Note(l.T("No materials are given, so heat is left out.")))
			}
			if in.Get("oil") != "" && in.number("temperature") != 50 {
				s.Add(sheet.Warning(l.T("The oil's viscosity is that at 50 °C. Give the viscosity at the working temperature instead.")))
			}
			return s, nil
		},
	}
}

func (in *input) plainBearing() plainbearing.Bearing {
	arc, _ := strconv.Atoi(in.Get("arc")) // one of the choices
	b := plainbearing.Bearing{
		Diameter: in.size("diameter"), Length: in.size("length"), Arc: arc,
		Speed: in.number("speed"), Load: in.number("load"), Viscosity: in.number("viscosity"),
		Roughness: in.roughness("bush-rz").Add(in.roughness("shaft-rz")),
		Runout:    in.size("runout"), Taper: in.number("taper"), Tilt: in.number("tilt"),
	}
	if oil, named := plainbearing.Oils[in.Get("oil")]; named == (in.Get("viscosity") != "") {
		in.Fail("viscosity", fault.Invalidf("give either an oil or a viscosity"))
	} else if named {
		b.Viscosity = oil.Viscosity()
	}
	for _, pair := range [][2]string{{"bush", "shaft"}, {"shaft", "bush"}, {"bush-rz", "shaft-rz"}, {"shaft-rz", "bush-rz"}} {
		if in.Get(pair[0]) != "" && in.Get(pair[1]) == "" {
			in.Fail(pair[1], fault.Invalidf("give this for both the bush and the shaft, or for neither"))
		}
	}
	if in.Get("bush") != "" {
		if in.Get("temperature") == "" {
			in.Fail("temperature", fault.Invalidf("the materials need a working temperature"))
		}
		b.Bush = fits.Heat{Alpha: in.expansion("bush"), Celsius: in.number("temperature")}
		b.Shaft = fits.Heat{Alpha: in.expansion("shaft"), Celsius: b.Bush.Celsius}
	}
	return b
}

func journalOilName(l *lang.Language, name string) string {
	kind, grade, _ := strings.Cut(name, "-")
	return map[string]string{
		"industrial": l.T("Industrial oil %s", grade), "turbine": l.T("Turbine oil %s", grade),
		"motor": l.T("Motor oil %s", grade), "separator": l.T("Separator oil %s", grade),
	}[kind]
}

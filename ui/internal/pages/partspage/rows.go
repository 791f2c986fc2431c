package partspage

import (
	"gaugebench/inspect/plan"
	"gaugebench/inspect/sampling"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// row is how the form shows one key of a part file.
type row struct {
	Key, Label string
	Hint       string   // an example, or the default
	Help       string   // what the key does, where its label cannot say
	Choices    []choice // the first is the default
	Second     string   // the label of a second control, where the key takes a pair
	Long       int      // the most characters of a text that needs a whole line; 0 for a short one
}

type choice struct{ Value, Label string }

func headRows(l *lang.Language) []row {
	aqls, levels := []choice{{"", l.T("Not stated")}}, []choice{{"", l.T("%s, the usual one", sampling.DefaultLevel)}}
	for _, aql := range sampling.AQLs() {
		aqls = append(aqls, choice{aql, l.Number(aql)})
	}
	for _, level := range sampling.Levels() {
		if level != sampling.DefaultLevel {
			levels = append(levels, choice{level, level})
		}
	}
	return []row{
		{Key: "id", Label: l.T("Part id"), Hint: "shaft-30"},
		{Key: "name", Label: l.T("Name")},
		{Key: "revision", Label: l.T("Revision")},
		{Key: "unit", Label: l.T("Unit"), Choices: []choice{{"mm", l.T("Millimetres")}, {"in", l.T("Inches")}}},
		{Key: "standard", Label: l.T("Tolerance tables"), Choices: []choice{{"iso", "ISO"}, {"gost", l.T("GOST")}}},
		{Key: "general", Label: l.T("General tolerance"), Hint: "ISO 2768-m"},
		{Key: "form", Label: l.T("Form limits are"), Choices: []choice{{"", l.T("Not stated")}, {"radial", l.T("Radial, as on a drawing")}, {"diametral", l.T("Diametral")}}},
		{Key: "picture", Label: l.T("Picture file")},
		{Key: "query", Label: l.T("Query beyond, tolerances"), Hint: l.T("never"),
			Help: l.T("A reading more than this many tolerances outside its limits counts only once it is confirmed.")},
		{Key: "aql", Label: "AQL, %", Choices: aqls},
		{Key: "sampling", Label: l.T("Sampling table"), Choices: []choice{{"", "ANSI Z1.4"}, {string(sampling.C0), "c = 0"}}},
		{Key: "level", Label: l.T("Inspection level"), Choices: levels},
		{Key: "sample", Label: l.T("Fixed sample, in place of an AQL")},
	}
}

// featureRows are for all types; plan.Type.Keys says which of them one takes.
func featureRows(l *lang.Language) []row {
	var types []choice
	for _, t := range plan.Types() {
		types = append(types, choice{string(t), words.Quantity(l, t)})
	}
	return []row{
		{Key: "id", Label: l.T("Feature id")},
		{Key: "size", Label: l.T("Size, as on the drawing"), Hint: "30 f6"},
		{Key: "max", Label: l.T("Largest allowed"), Hint: l.Number(0.03)},
		{Key: "name", Label: l.T("Name")},
		{Key: "type", Label: l.T("Measured as"), Choices: types},
		{Key: "formula", Label: l.T("Formula"), Hint: "bore - pin", Long: 4000},
		{Key: "kind", Label: l.T("Shaft or hole"), Choices: []choice{{"", l.T("From the class")}, {"shaft", l.T("Shaft")}, {"hole", l.T("Hole")}, {"neither", l.T("Neither")}}},
		{Key: "sections", Label: l.T("Sections"), Hint: "1"},
		{Key: "directions", Label: l.T("Directions"), Hint: "1"},
		{Key: "points", Label: l.T("Readings in the sweep")},
		{Key: "lobes", Label: l.T("Number of lobes"), Hint: "3"},
		{Key: "vee", Label: l.T("V-block angle"), Hint: "60"},
		{Key: "ovality", Label: l.T("Ovality")},
		{Key: "roundness", Label: l.T("Roundness")},
		{Key: "taper", Label: l.T("Taper")},
		{Key: "barrel", Label: l.T("Barrel")},
		{Key: "saddle", Label: l.T("Saddle")},
		{Key: "profile", Label: l.T("Profile")},
		{Key: "cylindricity", Label: l.T("Cylindricity")},
		{Key: "master", Label: l.T("Indicator zeroed on")},
		{Key: "sense", Label: l.T("Its reading is"), Choices: []choice{{"1", l.T("Added")}, {"-1", l.T("Subtracted")}}},
		{Key: "guard", Label: l.T("Guard band, not for form limits")},
		{Key: "groups", Label: l.T("Groups to sort into")},
		{Key: "every", Label: l.T("On every Nth piece"), Hint: "1"},
		{Key: "gauge", Label: l.T("Only from gauge")},
		{Key: "balloon", Label: l.T("Balloon, %% from left"), Second: l.T("Balloon, %% from top")},
		{Key: "instruction", Label: l.T("Instruction at the bench"), Long: 500},
	}
}

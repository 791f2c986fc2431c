package plan

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/form"
	"gaugebench/inspect/iso286"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
	"gaugebench/inspect/tomlfile"
)

// MaxFileSize is the most bytes that Parse takes.
const MaxFileSize = tomlfile.MaxSize

const (
	maxFeatures    = 500
	maxGridSide    = 36     // sections, or directions
	maxCells       = 20_000 // in all grids: a bench holds them for each piece within its reach
	maxLobes       = 99
	maxQuery       = 1000
	maxID          = 64 // letters
	maxName        = 200
	maxInstruction = 500
)

var partKeys = []string{
	"id", "name", "revision", "unit", "standard", "general", "form", "picture", "query", "aql", "level", "sampling", "sample", "feature",
}

// Parse reads a part file. Its error names the file, the line and the cause of
// the first mistake.
//
// The journal keeps each run's file and replays the run through Parse. So what
// Parse accepts it must accept for ever, with the same meaning: its rules and
// limits, and those of the packages that it calls, may loosen but never tighten.
// A stricter check belongs where a file is loaded or saved.
func Parse(file string, text []byte) (*Part, error) {
	doc, err := tomlfile.Parse(file, text)
	if err != nil {
		return nil, err
	}
	top := doc.Table
	refuseMisplaced(top, featureKeys, partKeys, func(key string) error {
		return fault.Invalidf("%q belongs to a feature: put it under a [[feature]] line", key)
	})
	top.Allow(partKeys...)
	top.Require("id")
	part := &Part{
		ID:       tomlfile.Read(top, "id", parsePartID),
		Name:     tomlfile.Read(top, "name", parseName),
		Revision: tomlfile.Read(top, "revision", parseName),
		Unit:     cmp.Or(tomlfile.Read(top, "unit", size.ParseUnit), size.MM),
		Standard: cmp.Or(tomlfile.Read(top, "standard", iso286.ParseStandard), iso286.ISO),
		Form:     cmp.Or(tomlfile.Choice(top, "form", form.Radial, form.Diametral), form.Radial),
		Picture:  tomlfile.Read(top, "picture", ParsePicture),
		Query:    top.Int("query", 1, maxQuery),
		Sampling: readSampling(top),
		Text:     doc.Text,
	}
	drawing := drawing{
		Options:    limits.Options{Unit: part.Unit, Standard: part.Standard, General: tomlfile.Read(top, "general", limits.ParseGeneral)},
		statesForm: top.Has("form"),
	}

	tables := top.Tables("feature")
	if len(tables) == 0 {
		top.Fail("feature", fault.Invalidf("the part has nothing to measure: add a [[feature]] with an id and a size"))
	} else if len(tables) > maxFeatures {
		tables[maxFeatures].Fail("", fault.New(fault.TooLarge, "a part may have at most %d features", maxFeatures))
	}
	for i, cells := 0, 0; i < len(tables) && doc.Err() == nil; i++ {
		feature := drawing.feature(tables[i])
		cells += feature.Cells()
		if cells > maxCells {
			tables[i].Fail("sections", fault.New(fault.TooLarge, "the grids of a part may take at most %d readings in all", maxCells))
		}
		// Tables of readings name features in any case.
		if twin := slices.IndexFunc(part.Features, func(f *Feature) bool { return strings.EqualFold(f.ID, feature.ID) }); twin >= 0 {
			tables[i].Fail("id", fault.Invalidf("the feature on line %d already has the id %q", tables[twin].Line("id"), part.Features[twin].ID))
		}
		part.Features = append(part.Features, feature)
	}
	if doc.Err() == nil {
		part.readFormulas(tables)
		part.requireEachPiece(tables)
	}
	if doc.Err() != nil {
		return nil, doc.Err()
	}
	return part, nil
}

// refuseMisplaced explains a key that is spelt right but stands at the other level.
func refuseMisplaced(t *tomlfile.Table, foreign, own []string, explain func(key string) error) {
	for _, key := range t.Keys() {
		if slices.Contains(foreign, key) && !slices.Contains(own, key) {
			t.Fail(key, explain(key))
		}
	}
}

// parsePartID takes only what can be a file's name and a step of a URL.
func parsePartID(id string) (string, error) {
	unfit := func(r rune) bool { return !isAlphanumeric(r) && !strings.ContainsRune("-_.", r) }
	if first, _ := utf8.DecodeRuneInString(id); !isAlphanumeric(first) || strings.ContainsFunc(id, unfit) || strings.HasSuffix(id, ".") {
		return "", fault.Invalidf("%.80q cannot name a file: use letters and digits, with - _ or . between them", id)
	}
	return parseID(id)
}

// PartID makes an id of a part's number in another program; "" if it has no letter or digit.
func PartID(number string) string {
	words := strings.FieldsFunc(number, func(r rune) bool { return !isAlphanumeric(r) && !strings.ContainsRune("-_.", r) })
	letters := []rune(strings.Join(words, "-"))
	return strings.Trim(string(letters[:min(len(letters), maxID)]), "-_.")
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func parseID(id string) (string, error) {
	if id == "" {
		return "", fault.Invalidf("it cannot be empty")
	}
	// Two ids would look alike, or one would not match what is typed for it.
	if strings.ContainsFunc(id, func(r rune) bool { return unicode.In(r, unicode.Cf, unicode.Zl, unicode.Zp) }) {
		return "", fault.Invalidf("%.80q has an invisible character", id)
	}
	return parseLabel(id, maxID)
}

func parseName(name string) (string, error) { return parseLabel(name, maxName) }

// parseInstruction joins the lines of a long text, since each screen breaks it in its own places.
func parseInstruction(text string) (string, error) {
	return parseLabel(strings.Join(strings.Fields(text), " "), maxInstruction)
}

func parseLabel(text string, most int) (string, error) {
	switch {
	case utf8.RuneCountInString(text) > most:
		return "", fault.Invalidf("it is longer than %d characters", most)
	case strings.ContainsFunc(text, unicode.IsControl):
		return "", fault.Invalidf("%q has a line break, a tab or another control character", text)
	}
	return text, nil
}

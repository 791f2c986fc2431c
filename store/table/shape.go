package table

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/spelling"
)

// The columns of a table of readings, in the order of readingColumns.
const (
	pieceColumn = iota
	featureColumn
	valueColumn
	sectionColumn
	directionColumn
	unitColumn
	partColumn
	inspectionColumn
	skippedColumn
)

var readingColumns = []Column{
	{Name: "piece", Aliases: []string{
		"piece no", "piece no.", "piece number", "serial", "serial number",
		"номер детали", "№ детали", "деталь №", "заводской номер", "экземпляр", "образец", "деталь", "изделие",
		"detal raqami", "detal №", "namuna", "detal", "buyum", "детал рақами", "намуна", "детал", "номер", "raqam", "№"}},
	{Name: "feature", Aliases: []string{
		"characteristic", "параметр", "характеристика", "элемент", "поверхность", "размер",
		"parametr", "xususiyat", "element", "o'lcham", "ўлчам"}},
	{Name: "value", Aliases: []string{
		"reading", "measured", "значение", "показание", "измерение", "результат",
		"qiymat", "ko'rsatkich", "natija", "қиймат", "натижа"}},
	{Name: "section", Aliases: []string{"сечение", "пояс", "kesim", "кесим", "point", "точка", "nuqta", "нуқта"}, Optional: true},
	{Name: "direction", Aliases: []string{"направление", "плоскость", "yo'nalish", "tekislik", "йўналиш"}, Optional: true},
	{Name: "unit", Aliases: []string{"units", "единица", "ед. изм.", "ед.изм.", "единица измерения", "birlik", "o'lchov birligi", "бирлик"}, Optional: true},
	{Name: "part", Optional: true},
	{Name: "inspection id", Optional: true}, // tells apart pieces of one name
	{Name: "sweep skipped", Optional: true},
}

// features finds a part's features by what a table calls them.
type features struct {
	part   *plan.Part
	byName map[string]int // -1 for a name that two features share
}

func indexFeatures(part *plan.Part) features {
	byName := map[string]int{}
	// An id as it is written outranks a folded one, and that a name.
	for _, name := range []func(*plan.Feature) string{
		func(f *plan.Feature) string { return fold(f.Name) },
		func(f *plan.Feature) string { return fold(f.ID) },
		func(f *plan.Feature) string { return f.ID },
	} {
		seen := map[string]bool{}
		for i, feature := range part.Features {
			key := name(feature)
			byName[key] = i
			if seen[key] {
				byName[key] = -1
			}
			seen[key] = true
		}
	}
	delete(byName, "")
	return features{part, byName}
}

func (f features) find(name string) (int, bool) {
	i, ok := f.byName[name]
	if !ok {
		i, ok = f.byName[fold(name)]
	}
	return i, ok && i >= 0
}

func (f features) ids() (ids []string) {
	for _, feature := range f.part.Features {
		ids = append(ids, feature.ID)
	}
	return ids
}

func (f features) unknown(name string) error {
	if name == "" {
		return fault.Invalidf("the row does not say which feature it belongs to")
	}
	if meant := spelling.Nearest(name, f.ids()); meant != "" {
		return fault.Invalidf("the part has no feature %.80q: did you mean %q?", name, meant)
	}
	return fault.Invalidf("the part has no feature %.80q; it has %.200s", name, strings.Join(f.ids(), ", "))
}

// series is a column of values, and what its heading says of them.
type series struct {
	column             int
	feature            int // -1 where each row says
	section, direction int // 0 where each row says, or the order does
}

var numberedHeading = regexp.MustCompile(`^(.+?) [(\[]?(\d{1,4})(?:(?: ?[-./] ?| )(\d{1,4}))?[)\]]?$`)

// headedBy reads a heading such as "length", "journal 2-1" or "bore 3".
func (f features) headedBy(h heading) (s series, ok bool) {
	if s.feature, ok = f.find(h.text); ok {
		return s, true
	}
	if s.feature, ok = f.find(h.key); ok {
		return s, true
	}
	match := numberedHeading.FindStringSubmatch(h.key)
	if match == nil {
		return s, false
	}
	if s.feature, ok = f.find(match[1]); !ok {
		return s, false
	}
	s.section, _ = strconv.Atoi(match[2])
	s.direction, _ = strconv.Atoi(match[3])
	zero := s.section == 0 || match[3] != "" && s.direction == 0
	if match[3] == "" && f.part.Features[s.feature].Sections == 1 {
		s.section, s.direction = 1, s.section
	}
	return s, !zero
}

func (f features) isWide(headings []heading) bool {
	return missing(headings, readingColumns[featureColumn], readingColumns[valueColumn]) != nil &&
		slices.ContainsFunc(headings, func(h heading) bool { _, ok := f.headedBy(h); return ok })
}

// lacks is the matcher for both shapes.
func (f features) lacks(headings []heading) []string {
	switch {
	case f.isWide(headings):
		return missing(headings, readingColumns[pieceColumn])
	case len(f.part.Features) == 1:
		return missing(headings, readingColumns[pieceColumn], readingColumns[valueColumn])
	}
	return missing(headings, readingColumns...)
}

// bind finds the columns of values: one in the long shape, many in the wide.
// The wanted columns begin with readingColumns.
func (f features) bind(r *Reader, wanted []Column) ([]series, error) {
	if !f.isWide(r.headings) {
		if err := r.bind(wanted...); err != nil {
			return nil, err
		}
		if !r.Has(featureColumn) {
			return []series{{column: valueColumn}}, nil
		}
		return []series{{column: valueColumn, feature: -1}}, nil
	}
	// Here "value" may head anything, and any number of times.
	columns := slices.Clone(wanted)
	columns[valueColumn] = columns[pieceColumn]
	if err := r.bind(columns...); err != nil {
		return nil, err
	}
	var all []series
	var spare []heading
	cellsWithout := map[int]int{} // a column, by feature
	for i, feature := range f.part.Features {
		cellsWithout[i] = feature.Cells()
		if feature.Type.Sweep() {
			cellsWithout[i] = cmp.Or(feature.Points, plan.MaxPoints)
		}
	}
	for place, h := range r.headings {
		s, ok := f.headedBy(h)
		if !ok || place == r.places[pieceColumn] {
			spare = append(spare, h)
			continue
		}
		if err := onGrid(f.part.Features[s.feature], s.section, s.direction); err != nil {
			return nil, r.At(err)
		}
		for column, taken := range r.places {
			if taken == place { // a feature named "section" or "unit"
				r.places[column] = -1
			}
		}
		s.column, r.places = len(r.places), append(r.places, place)
		all = append(all, s)
		cellsWithout[s.feature]--
	}
	for _, h := range spare {
		if err := f.misspelt(h, cellsWithout); err != nil {
			return nil, r.At(err)
		}
	}
	return all, nil
}

// misspelt tells a column of readings under a wrong heading from a spare one,
// which is passed over.
func (f features) misspelt(h heading, cellsWithout map[int]int) error {
	name := h.key
	match := numberedHeading.FindStringSubmatch(name)
	if match != nil {
		name = match[1]
	}
	for i, feature := range f.part.Features {
		rest, begins := strings.CutPrefix(h.key, fold(feature.ID))
		next, _ := utf8.DecodeRuneInString(rest)
		near := len(feature.ID) > 2 && spelling.Nearest(name, []string{feature.ID}) != ""
		if cellsWithout[i] > 0 && (near || begins && !unicode.IsLetter(next)) {
			meant := feature.ID
			if feature.Cells() > 1 {
				meant += " 1-1"
			} else if feature.Type.Sweep() {
				meant += " 1"
			}
			return fault.Invalidf("the column %.80q names no feature or cell: head it like %q", h.text, meant)
		}
	}
	if match != nil && match[3] != "" {
		return f.unknown(name)
	}
	return nil
}

func onGrid(f *plan.Feature, section, direction int) error {
	switch {
	case f.Type.Sweep(): // the numbers only put its readings in order
	case f.Type.Computed(): // its column is passed over
	case section > f.Sections:
		return fault.Invalidf("%s has no section %d: its last is %d", f.ID, section, f.Sections)
	case direction > f.Directions:
		return fault.Invalidf("%s has no direction %d: its last is %d", f.ID, direction, f.Directions)
	}
	return nil
}

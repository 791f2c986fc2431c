package imports

import (
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/store/table"
)

const maxPlanRows = 20_000

// planAliases are the other headings of a sheet of features.
var planAliases = map[string][]string{
	"feature":    {"id", "characteristic", "параметр", "характеристика", "элемент", "parametr", "no", "no.", "№"},
	"name":       {"description", "название", "наименование", "nomi"},
	"size":       {"requirement", "размер", "o'lcham"},
	"nominal":    {"номинал"},
	"upper":      {"upper deviation", "upper tolerance", "верхнее отклонение", "yuqori og'ish"},
	"lower":      {"lower deviation", "lower tolerance", "нижнее отклонение", "quyi og'ish"},
	"min":        {"lower limit", "lsl", "мин"},
	"max":        {"upper limit", "usl", "макс"},
	"sections":   {"сечения", "kesimlar"},
	"directions": {"направления", "yo'nalishlar"},
	"unit":       {"units", "единица", "ед. изм.", "birlik"},
	"part":       {"part number", "деталь", "detal"},
}

// boundColumns give a size its limits.
var boundColumns = []string{"upper", "lower", "min", "max"}

var totals = []string{"total", "sum", "итого", "всего", "jami"}

// headColumns are the columns about a whole part, and their keys in its file.
var headColumns = map[string]string{"part name": "name", "revision": "revision", "standard": "standard", "general": "general", "form": "form"}

// sheet reads a table with a row a feature.
type sheet struct {
	*table.Reader
	names []string // of the columns
	keys  []string // those that go into a feature as they are
}

type drafted struct {
	head     plan.Fields
	features []plan.Fields
	lines    []int
}

func readPlans(name string, content io.Reader) (plans []*plan.Part, err error) {
	s, err := openSheet(name, content)
	if err != nil {
		return nil, err
	}
	var drafts []*drafted
	byID, id := map[string]*drafted{}, strings.TrimSuffix(filepath.Base(name), filepath.Ext(name))
	for count := 1; s.Next(); count++ {
		if count > maxPlanRows {
			return nil, s.At(fault.New(fault.TooLarge, "a table may have at most %d rows", maxPlanRows))
		}
		if s.get("size") == "" && slices.Contains(totals, strings.ToLower(s.get("feature"))) {
			return nil, s.At(fault.Invalidf("this row of totals is no feature: remove it"))
		}
		if id = cmp.Or(s.get("part"), id); byID[id] == nil { // a merged cell names its part once
			byID[id] = &drafted{head: plan.Fields{"id": cmp.Or(plan.PartID(id), id)}}
			drafts = append(drafts, byID[id])
		}
		if err := s.add(byID[id]); err != nil {
			return nil, err
		}
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	if len(drafts) == 0 {
		return nil, fault.At(name, 0, fault.Invalidf("the table has a header but no features"))
	}
	for _, d := range drafts {
		part, err := plan.NewDraft(d.head, d.features...).Parse()
		if mistake, ok := errors.AsType[*plan.Mistake](err); ok {
			return nil, fault.At(name, d.lines[max(mistake.Feature, 0)], mistake.Err)
		}
		if slices.ContainsFunc(plans, func(p *plan.Part) bool { return p.ID == part.ID }) {
			return nil, fault.At(name, d.lines[0], fault.Invalidf("two parts would have the id %q", part.ID))
		}
		plans = append(plans, part)
	}
	return plans, nil
}

func openSheet(name string, content io.Reader) (s sheet, err error) {
	for _, t := range plan.Types() {
		for _, key := range t.Keys() {
			if key != "id" && key != "max" && !slices.Contains(s.keys, key) {
				s.keys = append(s.keys, key)
			}
		}
	}
	s.names = append([]string{"feature", "part", "unit", "nominal", "upper", "lower", "min", "max", "value"}, s.keys...)
	for column := range headColumns {
		s.names = append(s.names, column)
	}
	var columns []table.Column
	for i, column := range s.names {
		columns = append(columns, table.Column{Name: column, Aliases: planAliases[column], Optional: i > 0})
	}
	if s.Reader, err = table.Open(name, content, columns...); err != nil {
		return s, fault.Invalidf("%w; for a table of readings, name their part with --part", err)
	}
	if s.Has(s.column("value")) || !slices.ContainsFunc([]string{"size", "nominal", "min", "max"}, func(c string) bool { return s.Has(s.column(c)) }) {
		return s, s.At(fault.Invalidf("a table of features has a column size, and no column value; for a table of readings, name their part with --part"))
	}
	return s, nil
}

func (s sheet) column(name string) int { return slices.Index(s.names, name) }

func (s sheet) get(name string) string { return s.Text(s.column(name)) }

func (s sheet) filled(name string) bool { return s.get(name) != "" }

// headedUnit is the unit of length that the headings give the sizes, or None.
func (s sheet) headedUnit() size.Unit {
	for _, name := range []string{"size", "nominal", "min", "max", "upper", "lower"} {
		if unit := s.Unit(s.column(name)); unit == size.MM || unit == size.Inch {
			return unit
		}
	}
	return size.None
}

// withUnit gives a bare number the unit of its heading, which may not be the part's.
func (s sheet) withUnit(name string) string {
	text, unit := s.get(name), s.Unit(s.column(name))
	if _, err := size.ParseNumber(text); err != nil || unit == s.headedUnit() || unit != size.MM && unit != size.Inch {
		return text
	}
	return text + " " + unit.String()
}

func (s sheet) add(d *drafted) (err error) {
	for column, key := range headColumns {
		text := s.get(column)
		if d.head[key] = cmp.Or(d.head[key], text); text != "" && text != d.head[key] {
			return s.At(fault.Invalidf("the part's %s is %.80q here and %.80q above", key, text, d.head[key]))
		}
	}
	feature := plan.Fields{"id": s.get("feature")}
	for _, key := range s.keys {
		feature[key] = s.withUnit(key)
	}
	headed := s.headedUnit()
	unit, unknown := size.ParseUnit(cmp.Or(s.get("unit"), headed.String(), d.head["unit"], "mm"))
	if text := s.get("size"); text != "" && s.Unit(s.column("size")) == size.Degree && !strings.Contains(text, "°") {
		return s.At(fault.Invalidf("write an angle with its signs, such as 30° ±20'"))
	}
	if unknown != nil {
		unit, feature["other_unit"] = size.MM, s.get("unit")
	} else if headed != size.None && headed != unit {
		return s.At(fault.Invalidf("the row says %s, and its column's heading %s", unit, headed))
	} else if d.head["unit"] = cmp.Or(d.head["unit"], unit.String()); d.head["unit"] != unit.String() {
		return s.At(fault.Invalidf("the part is in %s above: write %s after each number instead", d.head["unit"], unit))
	}
	if plan.Type(strings.ToLower(feature["type"])).Sweep() {
		feature["max"] = s.withUnit("max")
	} else if feature["size"] == "" {
		feature["size"], err = s.size("nominal", unit)
	} else if _, bare := size.Parse(feature["size"], unit); bare == nil && slices.ContainsFunc(boundColumns, s.filled) {
		// Alone, this size would take the general tolerance in place of the one beside it.
		feature["size"], err = s.size("size", unit)
	}
	d.features, d.lines = append(d.features, feature), append(d.lines, s.Line())
	return err
}

// size puts together a size that is spread over the named column and the boundColumns.
func (s sheet) size(nominal string, unit size.Unit) (string, error) {
	values := map[string]size.Value{}
	for _, name := range append([]string{nominal}, boundColumns...) {
		if s.filled(name) {
			value, err := s.Size(s.column(name), unit)
			if err != nil {
				return "", err
			}
			values[name] = value
			if value.Unit() != size.Degree {
				values[name] = value.In(unit)
			}
		}
	}
	has := func(name string) bool { _, ok := values[name]; return ok }
	switch most := values["max"]; {
	case has(nominal) && has("max") && values[nominal].Sign() > 0 && most.Times(2).Cmp(values[nominal]) < 0:
		return "", s.At(fault.Invalidf("the limit %s is far from the size %s: head the columns of deviations upper and lower", most, values[nominal]))
	case has("min") && has("max"):
		return values["min"].String() + ".." + values["max"].String(), nil
	case has("min"):
		return values["min"].String() + " min", nil
	case has("max"):
		return values["max"].String() + " max", nil
	case !has(nominal):
		return "", nil
	case !has("upper") && !has("lower"):
		return values[nominal].String(), nil
	case !has("upper") || !has("lower"):
		return "", s.At(fault.Invalidf("a deviation is blank: write 0 if that is meant"))
	case values["upper"].Cmp(values["lower"]) <= 0:
		return "", s.At(fault.Invalidf("the upper deviation must lie above the lower: write each with its sign"))
	}
	return limits.OfDeviations(values[nominal], values["upper"], values["lower"]).Designation, nil
}

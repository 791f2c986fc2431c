package table

import (
	"cmp"
	"io"
	"slices"
	"strconv"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/inspect/spc"
)

// Series is a table of values for a control chart. It has either Subgroups or Shares.
type Series struct {
	Subgroups [][]float64 // in the order of their first rows
	Shares    []spc.Point // from a table that counts the inspected pieces
	Unit      size.Unit   // of the first value, and so of all
}

const (
	seriesValue = iota
	seriesSubgroup
	seriesInspected
	seriesFeature
	seriesUnit
)

func seriesColumns() []Column {
	value, feature := readingColumns[valueColumn], readingColumns[featureColumn]
	value.Aliases = slices.Concat(value.Aliases, []string{"nonconforming", "defective", "несоответствующих", "брак", "nuqsonli"})
	feature.Optional = true
	return []Column{
		value,
		{Name: "subgroup", Aliases: []string{"подгруппа", "выборка", "guruh", "kichik guruh", "tanlanma"}, Optional: true},
		{Name: "inspected", Aliases: []string{"проверено", "объём выборки", "tekshirilgan"}, Optional: true},
		feature,
		readingColumns[unitColumn],
	}
}

// ReadSeries reads the values of one feature, which need not be named if the
// table has no other. Rows with no value are passed over. For spc.P a value is
// 1 or 0, or beside a column "inspected" a count of nonconforming pieces.
func ReadSeries(file string, content io.Reader, kind spc.Kind, feature string) (Series, error) {
	rows, err := Open(file, content, seriesColumns()...)
	if err != nil {
		return Series{}, err
	}
	switch {
	case rows.Has(seriesInspected) && kind != "" && kind != spc.P:
		return Series{}, rows.At(fault.Invalidf("a table with the column inspected makes only a p chart"))
	case kind == spc.P && !rows.Has(seriesInspected) && !rows.Has(seriesSubgroup):
		return Series{}, rows.At(fault.Invalidf("a p chart needs the column inspected or subgroup"))
	case feature != "" && !rows.Has(seriesFeature):
		return Series{}, rows.At(fault.Invalidf("the header needs these columns: %s", "feature"))
	}
	s := seriesReader{rows: rows, kind: kind, places: map[string]int{}}
	current := ""
	for rows.Next() {
		// An empty cell repeats the one above, as merged cells are saved.
		s.label = cmp.Or(rows.Text(seriesSubgroup), s.label)
		previous := current
		current = cmp.Or(rows.Text(seriesFeature), current)
		switch {
		case feature == "" && previous != "" && current != previous:
			err = rows.At(fault.Invalidf("the table has both %.40q and %.40q, and a chart is of one feature", previous, current))
		case feature != "" && current != feature, rows.Text(seriesValue) == "":
		case rows.Has(seriesInspected):
			err = s.addShare()
		default:
			err = s.addValue()
		}
		if err != nil {
			return Series{}, err
		}
	}
	if rows.Err() == nil && s.Subgroups == nil && s.Shares == nil {
		return Series{}, fault.At(file, 0, fault.Invalidf("the table has no readings"))
	}
	return s.Series, rows.Err()
}

type seriesReader struct {
	Series
	rows   *Reader
	kind   spc.Kind
	label  string         // of the row's subgroup
	places map[string]int // of each label in Subgroups
}

func (s *seriesReader) addShare() error {
	bad, badErr := strconv.Atoi(s.rows.Text(seriesValue))
	all, allErr := strconv.ParseInt(s.rows.Text(seriesInspected), 10, 32)
	if badErr != nil || allErr != nil || bad < 0 || all < 1 || bad > int(all) {
		return s.rows.At(fault.Invalidf("%.40q of %.40q is not a count of nonconforming pieces among those inspected", s.rows.Text(seriesValue), s.rows.Text(seriesInspected)))
	}
	s.Shares = append(s.Shares, spc.Share(bad, int(all)))
	return nil
}

func (s *seriesReader) addValue() error {
	value, err := s.value()
	if err != nil {
		return err
	}
	if s.kind == spc.P && value != 0 && value != 1 {
		return s.rows.At(fault.Invalidf("a piece of a p chart is 1 if it is nonconforming and else 0, not %.40q", s.rows.Text(seriesValue)))
	}
	place, known := s.places[s.label]
	if !known || s.kind == spc.Individuals {
		place, s.Subgroups = len(s.Subgroups), append(s.Subgroups, nil)
	}
	if !known && s.label != "" {
		s.places[s.label] = place
	}
	s.Subgroups[place] = append(s.Subgroups[place], value)
	return nil
}

func (s *seriesReader) value() (float64, error) {
	value, err := s.rows.sizeBeside(seriesValue, seriesUnit, size.MM)
	if err != nil {
		return 0, err
	}
	s.Unit = cmp.Or(s.Unit, value.Unit())
	value, err = value.Fit(s.Unit)
	return value.Float(), s.rows.At(err)
}

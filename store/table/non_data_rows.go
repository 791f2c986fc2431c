package table

import (
	"slices"
	"strings"
	"unicode"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// isRule finds a Markdown fence, or a line drawn across the table.
func isRule(cells []string) bool {
	drawn := false
	for _, cell := range cells {
		switch {
		case cell == "":
		case strings.HasPrefix(cell, "```"), len(cell) > 2 && strings.Trim(cell, "-=_~:+ ") == "":
			drawn = true
		default:
			return false
		}
	}
	return drawn
}

// takeUnits reads a row of units under the header into the headings. It reports whether the row is one.
func (r *Reader) takeUnits() bool {
	units := map[int]size.Unit{}
	for place, cell := range r.cells[:min(len(r.cells), len(r.headings))] {
		var unit size.Unit
		name := strings.Trim(cell, "()[].")
		switch {
		case strings.ContainsAny(cell, "0123456789+"), cell == "--":
			return false
		case name == "°":
			units[place] = size.Degree
		case name != "" && unit.UnmarshalText([]byte(name)) == nil:
			units[place] = unit
		}
	}
	for place, unit := range units {
		if h := r.headings[place]; h.unit != size.None && h.unit != unit {
			r.err = fault.Invalidf("the row says %s, and its column's heading %s", unit, h.unit)
			return true
		} else if slices.Contains(readingColumns[unitColumn].places(r.headings), place) {
			return false // a reading's row, with its value left empty
		}
	}
	for place, cell := range r.cells {
		if len(units) > 0 && slices.Contains(otherLengths, fold(strings.Trim(cell, "()[]."))) && slices.Contains(r.places, place) {
			_, r.err = size.ParseUnit(cell)
		}
	}
	for place, unit := range units {
		r.headings[place].unit = unit
	}
	return len(units) > 0
}

var (
	totals   = []string{"total", "totals", "sum", "count", "mean", "average", "итого", "всего", "среднее", "jami", "o'rtacha"}
	extremes = []string{"min", "max", "range", "мин", "макс", "размах"} // these may also name pieces
)

// isFooter reports whether the row is a signature, a remark or a total, and no piece.
// When in doubt it is a piece: an incomplete one is seen, and a lost one is not.
func (s *sorter) isFooter() bool {
	name := s.Text(pieceColumn)
	if len(s.pieces) == 0 || name == s.latest.name || s.Text(inspectionColumn) != "" {
		return false
	}
	if strings.ContainsFunc(name, unicode.IsDigit) && !strings.ContainsAny(name, " :") {
		return false
	}
	total := slices.Contains(totals, fold(name)) || s.totalled && slices.Contains(extremes, fold(name))
	_, named := s.features.find(s.Text(featureColumn))
	if !total && (named || slices.ContainsFunc(s.columns, s.mayBeReading)) {
		return false
	}
	for ; s.patterned < len(s.pieces); s.patterned++ {
		s.patterns[pattern(s.name(s.patterned))] = true
	}
	if s.patterns[pattern(name)] {
		return false
	}
	s.totalled = s.totalled || total
	return true
}

func (s *sorter) mayBeReading(at series) bool { return s.Text(at.column) != "" }

// pattern is the look of a name: "SN 12" and "sn 7" are both "a 0".
func pattern(name string) string {
	return string(slices.Compact([]rune(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsLetter(r):
			return 'a'
		case unicode.IsDigit(r):
			return '0'
		}
		return r
	}, name))))
}

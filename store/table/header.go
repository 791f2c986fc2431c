package table

import (
	"io"
	"slices"
	"strings"
	"unicode"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// maxTitleRows is how far down the header may stand.
const maxTitleRows = 100

// Column is one that a caller looks for. Headings match in any case, with any
// spacing, and with a unit after them: "Значение, мм".
type Column struct {
	Name     string   // in English, as messages call it
	Aliases  []string // where a table has several, the earliest counts
	Optional bool
}

// heading is a cell of the header.
type heading struct {
	text       string    // as written
	key        string    // folded, without the unit
	unit       size.Unit // None unless it names one
	unreadable string    // the key before a unit of length that sizes cannot be given in, such as µm
}

// A matcher names the columns that a row lacks to be the header.
type matcher func([]heading) []string

type header struct {
	headings []heading
	line     int // 0 in an empty table
	lacks    []string
}

func (h header) beats(other header) bool {
	if h.line == 0 || other.line == 0 {
		return h.line != 0
	}
	return len(h.lacks) < len(other.lacks) || len(h.lacks) == len(other.lacks) && h.line < other.line
}

// findHeader reads past any title. Failing a header, it returns the row most like one.
func findHeader(rows source, lacks matcher) (best header, err error) {
	for range maxTitleRows {
		cells, line, err := rows.next()
		if err == io.EOF {
			break
		} else if err != nil {
			return best, &fault.Located{Line: line, Err: err}
		}
		if isEmpty(cells) {
			continue
		}
		row := header{line: line}
		for _, cell := range cells[:min(len(cells), maxColumns)] {
			row.headings = append(row.headings, parseHeading(cell))
		}
		row.lacks = lacks(row.headings)
		if row.beats(best) {
			best = row
		}
		if len(row.lacks) == 0 {
			break
		}
	}
	return best, nil
}

// otherLengths must not be passed over, or their numbers would be lost or read as millimetres.
var otherLengths = []string{
	"µm", "μm", "um", "micron", "microns", "мкм", "мк", "mkm", "nm", "нм", "cm", "см", "m", "м",
	"mil", "mils", "thou", "µin", "μin", "uin", "inches", "дюйм", "дюймы", `"`,
}

// refuseOtherLengths stops an optional column from being passed over for its unit alone.
func refuseOtherLengths(headings []heading, columns []Column) error {
	for _, h := range headings {
		for _, column := range columns {
			if h.unreadable != "" && column.places(headings) == nil && column.places([]heading{{key: h.unreadable}}) != nil {
				return fault.Invalidf("the column %.40q is in a unit that cannot be read: give it in mm or inches", h.text)
			}
		}
	}
	return nil
}

func parseHeading(text string) heading {
	h := heading{text: text, key: fold(text)}
	bare := strings.TrimRight(h.key, ")].")
	if i := strings.LastIndexAny(bare, " ,(["); i > 0 {
		if unit, err := size.ParseUnit(bare[i+1:]); err == nil {
			h.key, h.unit = strings.TrimRight(bare[:i], " ,(["), unit
		} else if slices.Contains(otherLengths, bare[i+1:]) {
			h.unreadable = strings.TrimRight(bare[:i], " ,([")
		}
	}
	return h
}

// fold removes the differences that people do not see between two spellings of a name.
func fold(name string) string {
	name = strings.Map(func(r rune) rune {
		switch r {
		case 'ʻ', 'ʼ', '‘', '’', '`': // Uzbek oʻ and gʻ, as keyboards manage them
			return '\''
		case 'ё', 'Ё':
			return 'е'
		case '–', '—', '−':
			return '-'
		case '_':
			return ' '
		}
		return unicode.ToLower(r)
	}, name)
	return strings.Join(strings.Fields(strings.TrimRight(name, ": ")), " ")
}

// places returns where the column stands: nowhere, once or, in a faulty table, more often.
func (c Column) places(headings []heading) (places []int) {
	for _, name := range append([]string{c.Name}, c.Aliases...) {
		name = fold(name)
		for i, h := range headings {
			if h.key == name {
				places = append(places, i)
			}
		}
		if places != nil {
			break
		}
	}
	return places
}

func missing(headings []heading, columns ...Column) (names []string) {
	for _, column := range columns {
		if !column.Optional && column.places(headings) == nil {
			names = append(names, column.Name)
		}
	}
	return names
}

func isEmpty(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" })
}

// trim also drops what cannot be seen: zero-width spaces, the mark of a file
// appended to another, and the end-of-file byte of DOS.
func trim(cell string) string {
	if n := len(cell); n == 0 || ' ' < min(cell[0], cell[n-1]) && max(cell[0], cell[n-1]) <= '~' {
		return cell
	}
	return strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200B' || r == '\uFEFF' || r == '\x1A' })
}

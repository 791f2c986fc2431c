package table

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
)

const (
	maxCells = 5_000_000 // of all pieces together, read or not
	maxName  = 100       // characters, as at a bench
)

// ReadPieces reads a table of readings, long (a row a reading) or wide (a column a cell).
func ReadPieces(file string, content io.Reader, part *plan.Part) (*Pieces, error) {
	return readPieces(file, content, part, false)
}

func readPieces(file string, content io.Reader, part *plan.Part, history bool) (_ *Pieces, err error) {
	s := sorter{Pieces: newPieces(part), features: indexFeatures(part), history: history, patterns: map[string]bool{}}
	if s.Reader, err = open(file, content, s.features.lacks); err != nil {
		return nil, err
	}
	s.lots = history || part.HasFrequencies() // each lot counts its pieces from one
	wanted := readingColumns
	if history {
		wanted = slices.Concat(readingColumns, historyColumns)
	} else if s.lots {
		wanted = slices.Concat(readingColumns, historyColumns[:1])
	}
	if s.columns, err = s.features.bind(s.Reader, wanted); err != nil {
		return nil, err
	}
	for s.Next() {
		if s.isFooter() {
			continue
		}
		if err := s.sortRow(); err != nil {
			return nil, err
		}
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	if len(s.pieces) == 0 {
		return nil, fault.At(file, 0, fault.Invalidf("the table has a header but no readings"))
	}
	if err := s.closeSweeps(); err != nil {
		return nil, err
	}
	return s.Pieces, nil
}

// sorter puts each value of a table into its piece and cell.
type sorter struct {
	*Reader
	*Pieces
	features features
	columns  []series
	history  bool
	lots     bool // the column lot is read

	byName   map[pieceKey]int // nil while the names have only risen, as most tables' do
	latest   pieceKey
	partName string
	points   int // in all sweeps

	patterns  map[string]bool // of the names of the first patterned pieces
	patterned int
	totalled  bool // a row of totals has been passed
}

type pieceKey struct{ name, inspection string }

func (s *sorter) sortRow() error {
	piece, err := s.piece()
	if err == nil && s.lots {
		err = s.noteLot(piece)
	}
	if err == nil && s.history {
		err = s.note(piece)
	}
	if err != nil {
		return s.At(err)
	}
	for _, column := range s.columns {
		if err := s.place(piece, column); err != nil {
			return err
		}
	}
	return nil
}

// piece returns the place of the row's piece, which it adds if it is new.
func (s *sorter) piece() (int, error) {
	part := s.Text(partColumn)
	if s.partName = cmp.Or(s.partName, part); part != "" && part != s.partName {
		return 0, fault.Invalidf("the table mixes the parts %.80q and %.80q: keep the rows of one", s.partName, part)
	}
	key := pieceKey{s.Text(pieceColumn), s.Text(inspectionColumn)}
	if len(s.pieces) > 0 && s.latest == key {
		return len(s.pieces) - 1, nil
	}
	if i, ok := s.find(key); ok {
		return i, nil
	}
	switch {
	case key.name == "":
		return 0, fault.Invalidf("the row does not say which piece it belongs to")
	case !isName(key.name):
		return 0, fault.Invalidf("%.40q is not a piece's name: that is one line of at most %d characters", key.name, maxName)
	case (len(s.pieces)+1)*max(s.cellsAPiece(), len(s.part.Features)) > maxCells:
		return 0, fault.New(fault.TooLarge, "a table may hold at most %d pieces of this part", len(s.pieces))
	}
	s.latest = key
	if s.byName != nil {
		s.byName[key] = len(s.pieces)
	}
	return s.add(key), nil
}

func isName(text string) bool {
	return utf8.RuneCountInString(text) <= maxName && !strings.ContainsFunc(text, unicode.IsControl)
}

// find returns the place of a piece that has come before.
func (s *sorter) find(key pieceKey) (int, bool) {
	if s.byName == nil {
		if cmp.Or(len(key.name)-len(s.latest.name), strings.Compare(key.name, s.latest.name)) > 0 {
			return 0, false
		}
		s.byName = make(map[pieceKey]int, len(s.pieces))
		for i, piece := range s.pieces {
			s.byName[pieceKey{s.at(piece.name), s.at(piece.inspection)}] = i
		}
	}
	i, ok := s.byName[key]
	return i, ok
}

func (s *sorter) place(piece int, at series) error {
	at, err := s.address(at)
	if err != nil {
		return s.At(err)
	}
	feature := s.part.Features[at.feature]
	switch {
	case feature.Type.Computed(): // the bench works it out afresh
		return nil
	case feature.Type.Sweep():
		return s.sweep(piece, at)
	}
	grid := s.grid(piece, at.feature)
	cell, free := firstFree(grid, feature, at)
	switch {
	case s.Text(at.column) == "":
		// A blank keeps its turn, or the readings after it would slip into other cells.
		if free && len(grid) > 1 && (at.section == 0 || at.direction == 0) {
			grid[cell].line = s.line
		}
		return nil
	case free:
	case len(grid) == 1:
		return s.At(fault.Invalidf("piece %s already has a reading of %s, on line %d", s.name(piece), feature.ID, grid[cell].line))
	case at.section > 0 && at.direction > 0:
		return s.At(fault.Invalidf("piece %s already has a reading of %s in section %d, direction %d, on line %d", s.name(piece), feature.ID, at.section, at.direction, grid[cell].line))
	default:
		return s.At(fault.Invalidf("piece %s has more readings of %s than its grid of %d × %d takes", s.name(piece), feature.ID, feature.Sections, feature.Directions))
	}
	grid[cell], err = s.reading(at.column, feature)
	return err
}

// address fills in, from the row, what a column's heading leaves open.
func (s *sorter) address(at series) (_ series, err error) {
	wide := at.column != valueColumn
	if at.feature < 0 {
		var ok bool
		if at.feature, ok = s.features.find(s.Text(featureColumn)); !ok {
			return at, s.features.unknown(s.Text(featureColumn))
		}
	}
	feature := s.part.Features[at.feature]
	if feature.Type.Computed() {
		return at, nil
	}
	// In the wide shape the row's section is shared by features that have only one.
	if at.section == 0 && (!wide || feature.Sections > 1 || feature.Type.Sweep()) {
		if at.section, err = ordinal(s.Text(sectionColumn)); err != nil {
			return at, err
		}
	}
	if at.direction == 0 && (!wide || feature.Directions > 1 || feature.Type.Sweep()) {
		if at.direction, err = ordinal(s.Text(directionColumn)); err != nil {
			return at, err
		}
	}
	return at, onGrid(feature, at.section, at.direction)
}

// ordinal reads the number of a section or direction, or 0 from a blank.
func ordinal(text string) (int, error) {
	if text == "" {
		return 0, nil
	}
	whole := text
	if i := strings.IndexAny(text, ".,"); i > 0 && strings.Trim(text[i+1:], "0") == "" {
		whole = text[:i] // a spreadsheet's 1.00
	}
	n, err := strconv.Atoi(whole)
	if err != nil || n < 1 {
		return 0, fault.Invalidf("%.40q is not the number of a section or direction: they count from 1", text)
	}
	return n, nil
}

// firstFree returns the first cell at an address that no row has taken, or else the last taken.
func firstFree(grid []reading, feature *plan.Feature, at series) (cell int, free bool) {
	first, end, step := 0, len(grid), 1
	if at.section > 0 {
		first, end = feature.Cell(at.section, 1), feature.Cell(at.section+1, 1)
	}
	if at.direction > 0 {
		first, step = first+at.direction-1, feature.Directions
	}
	for cell = first; cell+step < end && grid[cell].line != 0; {
		cell += step
	}
	return cell, grid[cell].line == 0
}

// reading keeps a cell that is not empty, once it is sure that a bench will take it.
func (s *sorter) reading(column int, feature *plan.Feature) (r reading, err error) {
	r = reading{text: s.keep(s.Text(column)), line: s.line, note: int32(len(s.notes))}
	switch {
	case feature.Type.Attribute():
		_, err = feature.Type.ParseAnswer(s.Text(column))
		return r, s.At(err)
	case feature.OtherUnit != "":
		if name := cmp.Or(s.Text(unitColumn), s.Unit(column).String()); name != "" && name != feature.OtherUnit {
			return r, s.At(fault.Invalidf("%s is measured in %s, not %.40q", feature.ID, feature.OtherUnit, name))
		}
		_, err = s.number(column, feature.ParseOther)
		return r, err
	}
	due := feature.Limits.Nominal.Unit()
	value, err := s.sizeBeside(column, unitColumn, due)
	if err != nil {
		return r, err
	}
	r.unit = value.Unit()
	_, err = value.Fit(due)
	return r, s.At(err)
}

package bench

import (
	"cmp"
	"slices"
	"strconv"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// Piece is one item of a part, and what has been measured on it.
type Piece struct {
	Ordinal  int
	Name     string
	Features []Feature    // in the plan's order
	Result   *event.Piece // nil until it is judged
	// Conclusion stands in for Result where the run examines an instrument.
	Conclusion event.Event
	Notes      []*event.Note
	Reinspects int64         // the number of this piece's earlier verdict, or 0
	Ended      *event.Finish // nil unless it was given up before its last feature
	// Remeasured are the withdrawn readings that had failed, alone or in a sweep or a form, or for which a reason was given.
	Remeasured []Withdrawal

	number  int             // the running number, which a serial number hides
	serials []*event.Serial // those that stand, of which the last names it
	inRound bool            // it is measured together with others, feature by feature
	chosen  string          // the feature that the inspector last went to, on this piece or on another of its round
	asked   string          // the one that they last went to on this very piece, which needs it whether or not it is its turn
}

// Feature is what has been measured of one feature.
type Feature struct {
	Plan   *plan.Feature
	Cells  []Cell         // section 1 in each direction, then section 2; or a sweep so far
	Result *event.Feature // nil until it is judged

	convention form.Convention
	linkValue  size.Value // of a derived feature, once it is judged
	// Once the piece is judged, only a stored verdict can fail a grid on its form.
	// Earlier releases did not fail an unfinished one, and their verdicts stand.
	pieceJudged bool
	waived      bool
	written     bool // a file has readings of it that are still to be placed
}

// Cell holds one reading, or none yet.
type Cell struct {
	Reading *event.Reading
	Value   size.Value
}

// Begun reports whether a reading or a skip stands on the piece. What was carried over does not count.
func (p *Piece) Begun() bool { return p.latest(anyGauge) != nil || p.lastSkipped() != nil }

// lastAct returns the number of the latest reading, skip or ending that stands, or 0.
func (p *Piece) lastAct() (seq int64) {
	if p.Ended != nil {
		return p.Ended.Seq
	}
	if reading := p.latest(anyGauge); reading != nil {
		seq = reading.Seq
	}
	if skipped := p.lastSkipped(); skipped != nil {
		seq = max(seq, skipped.Result.Seq)
	}
	return seq
}

// Outcome returns the piece's verdict as it stands: until it is judged, incomplete or worse.
func (p *Piece) Outcome() (worst verdict.Outcome) {
	if p.Result != nil {
		return p.Result.Outcome
	}
	for i := range p.Features {
		worst = verdict.Worst(worst, p.Features[i].Outcome())
	}
	return worst
}

// serial returns the event that names the piece, or nil if it goes by its running number.
func (p *Piece) serial() *event.Serial {
	if len(p.serials) == 0 {
		return nil
	}
	return p.serials[len(p.serials)-1]
}

func (p *Piece) setSerials(serials []*event.Serial) {
	p.serials, p.Name, p.Reinspects = slices.Clip(serials), strconv.Itoa(p.number), 0 // copies of the piece share the list
	if serial := p.serial(); serial != nil {
		p.Name, p.number, p.Reinspects = serial.Piece, serial.Number, serial.Reinspects
	}
}

// numberAfter returns the running number of the next piece. A re-inspection uses up none.
func (p *Piece) numberAfter() int {
	if p.Reinspects != 0 {
		return p.number
	}
	return p.number + 1
}

// Bin returns the group that the feature at a place sorts the piece into, or 0.
// Only a good piece has one, whatever that feature's own verdict.
func (p *Piece) Bin(feature int) int {
	if result := p.Features[feature].Result; result != nil && p.Result != nil && p.Result.Verdict == verdict.Pass {
		return result.Group
	}
	return 0
}

func (p *Piece) lastSkipped() (last *Feature) {
	for i := range p.Features {
		if feature := &p.Features[i]; feature.skipped() && (last == nil || feature.Result.Seq > last.Result.Seq) {
			last = feature
		}
	}
	return last
}

func (p *Piece) judged() bool { return p.Result != nil || p.Conclusion != nil }

// setResult takes nil to withdraw the verdict.
func (p *Piece) setResult(result *event.Piece) {
	p.Result = result
	for i := range p.Features {
		p.Features[i].pieceJudged = result != nil
	}
}

// firstValues returns the first size of each feature, or nil where it has none.
func (p *Piece) firstValues() []*size.Value {
	values := make([]*size.Value, len(p.Features))
	for i, feature := range p.Features {
		if cell := feature.Cells[0]; !cell.empty() {
			values[i] = &cell.Value
		}
	}
	return values
}

const anyGauge = ""

func (p *Piece) latest(gauge string) (latest *event.Reading) {
	for _, feature := range p.Features {
		for _, cell := range feature.Cells {
			if cell.empty() || cell.carried() {
				continue
			}
			if (gauge == anyGauge || gauge == cell.Reading.Gauge) && (latest == nil || cell.Reading.Seq > latest.Seq) {
				latest = cell.Reading
			}
		}
	}
	return latest
}

// next returns the first empty cell of the feature that is due.
func (p *Piece) next() (at place, ok bool) {
	i := p.dueFeature()
	if i < 0 {
		return place{}, false
	}
	cell, err := p.Features[i].emptyCell(0, 0)
	return place{piece: p, feature: &p.Features[i], cell: cell}, err == nil
}

// dueFeature returns the place of the chosen feature while that is open, else of the first open one, else -1.
func (p *Piece) dueFeature() int {
	first := -1
	for i := range p.Features {
		feature := &p.Features[i]
		switch {
		case !feature.open():
		case p.chosen == "" || p.chosen == feature.Plan.ID:
			return i
		case first < 0:
			first = i
		}
	}
	return first
}

func (p *Piece) clone() *Piece {
	if p == nil {
		return nil
	}
	copied := *p
	copied.Features, copied.Notes, copied.Remeasured = slices.Clone(p.Features), slices.Clone(p.Notes), slices.Clone(p.Remeasured)
	for i := range copied.Features {
		copied.Features[i].Cells = slices.Clone(p.Features[i].Cells)
	}
	return &copied
}

// Values returns the sizes that stand, in the order of their cells; or a closing link's one.
func (f *Feature) Values() []size.Value {
	if f.Plan.Type.Computed() && f.Result != nil && f.Result.Value != "" {
		return []size.Value{f.linkValue}
	}
	values := make([]size.Value, 0, len(f.Cells))
	for _, cell := range f.Cells {
		if !cell.empty() {
			values = append(values, cell.Value)
		}
	}
	return values
}

// Grid returns the diameters of a feature that shows form, finished or not.
func (f *Feature) Grid() form.Grid {
	grid := form.Grid{Directions: f.Plan.Directions, Diameters: make([]size.Value, len(f.Cells))}
	for i, cell := range f.Cells {
		grid.Diameters[i] = cell.Value
	}
	if !f.full() {
		for _, cell := range f.Cells {
			grid.Unread = append(grid.Unread, cell.empty())
		}
	}
	return grid
}

// Sizes returns what is held against the feature's limits: the sizes that stand, or the one result of
// a sweep or a closing link. An attribute has none, nor has a sweep before its second point.
func (f *Feature) Sizes() []size.Value {
	switch {
	case f.Plan.Type.Attribute(), f.Plan.Type.Sweep() && len(f.Cells) < 2:
		return nil
	case f.Plan.Type.Sweep():
		value, _ := f.Swept()
		return []size.Value{value}
	}
	return f.Values()
}

// open reports whether the feature still asks for readings.
func (f *Feature) open() bool { return f.Result == nil && !f.waived && !f.Plan.Type.Computed() }

func (f *Feature) skipped() bool { return f.Result != nil && f.Result.Skipped }

func (f *Feature) full() bool {
	if f.Plan.Type.Sweep() {
		return len(f.Cells) == f.mostPoints()
	}
	return !slices.ContainsFunc(f.Cells, Cell.empty)
}

func (f *Feature) mostPoints() int { return cmp.Or(f.Plan.Points, plan.MaxPoints) }

func (f *Feature) unit() size.Unit { return f.Plan.Limits.Max.Unit() }

// sizeOf returns the size that a gauge's indication stands for.
func (f *Feature) sizeOf(shown size.Value) size.Value {
	value := shown.In(f.unit())
	if f.Plan.Sense < 0 {
		value = value.Neg()
	}
	if f.Plan.Master != nil {
		value = value.Add(*f.Plan.Master)
	}
	return value
}

// cell returns the index of a section and direction in Cells.
func (f *Feature) cell(section, direction int) (int, error) {
	if section < 1 || section > f.Plan.Sections || direction < 1 || direction > f.Plan.Directions {
		return 0, fault.Invalidf("%s has no section %d, direction %d: its grid is %d × %d",
			f.Plan.ID, section, direction, f.Plan.Sections, f.Plan.Directions)
	}
	return f.Plan.Cell(section, direction), nil
}

// emptyCell returns the index of the cell for a new reading. A section or a direction of 0 stands for any.
func (f *Feature) emptyCell(section, direction int) (int, error) {
	if f.Plan.Type.Sweep() {
		if f.Result != nil {
			return 0, fault.New(fault.Conflict, "the sweep of %s has all its %d readings already", f.Plan.ID, len(f.Cells))
		}
		return len(f.Cells), nil
	}
	if _, err := f.cell(cmp.Or(section, 1), cmp.Or(direction, 1)); err != nil {
		return 0, err
	}
	for i, cell := range f.Cells {
		s, d := f.Plan.Position(i)
		if cell.empty() && (section == 0 || section == s) && (direction == 0 || direction == d) {
			return i, nil
		}
	}
	if section == 0 || direction == 0 {
		return 0, fault.New(fault.Conflict, "%s has all its readings already: its grid is %d × %d", f.Plan.ID, f.Plan.Sections, f.Plan.Directions)
	}
	return 0, fault.New(fault.Conflict, "%s has a reading in section %d, direction %d already", f.Plan.ID, section, direction)
}

func (c Cell) empty() bool { return c.Reading == nil }

func (c Cell) filled() bool { return c.Reading != nil }

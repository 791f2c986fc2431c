package verify

import (
	"cmp"
	"slices"
	"strconv"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// MaxRows is the most readings that a Sheet may have.
const MaxRows = 500

// Sheet is a verification that was written down, in any order.
type Sheet struct {
	File string // serves to place faults
	Rows []Row
}

// Row is one reading of a Sheet.
type Row struct {
	Line             int
	Nominal, Reading size.Value
	Blocks           []size.Value // the nominals really wrung; nil for the planned stack
	Direction        Direction    // if empty, an indicator's first reading of a point is Up and its second Down
}

// Plan plans a request to suit the sheet and returns the readings by point, for Judge.
// Unless the request chooses, a micrometer takes the series that the sheet is
// nearest to completing. A row that is not in the plan, or repeats a point,
// becomes a further point: no reading goes unjudged. An implausible reading is
// refused unless confirmed.
func (s Sheet) Plan(r Request, confirmed bool) (*Procedure, []*size.Value, error) {
	m := r.method()
	unchosen := r.Item.Kind == Micrometer && m.Series == "" && len(m.Points) == 0
	if unchosen && s.share(Ten, r.Item.From) > s.share(Five, r.Item.From) {
		r.Series = Ten
	}
	p, err := Plan(r)
	if err != nil {
		return nil, nil, err
	}
	// A sheet may repeat any point, or none.
	p.Points = slices.DeleteFunc(p.Points, func(point Point) bool { return point.Repeat })
	rows := make([]*Row, len(p.Points)) // by point
	for _, row := range s.Rows {
		if rows, err = p.enter(r.Set, rows, row); err != nil {
			return nil, nil, fault.At(s.File, row.Line, err)
		}
	}
	// Only now is the stack known on which an indicator was zeroed.
	for i, point := range p.Points {
		p.Points[i].Reference = p.reference(point)
	}
	readings := make([]*size.Value, len(rows))
	for i, row := range rows {
		if row == nil {
			continue
		}
		readings[i] = &row.Reading
		if !confirmed && !p.Plausible(i, row.Reading) {
			return nil, nil, fault.At(s.File, row.Line, fault.New(fault.Conflict,
				"the reading %s seems to be of another stack than %s", row.Reading, row.Nominal))
		}
	}
	p.drawUpBudget(m.Budget)
	return p, readings, nil
}

// share returns how much of a series the sheet has read, from 0 to 1.
func (s Sheet) share(series Series, from size.Value) float64 {
	points, read := series.points(from), 0
	for _, point := range points {
		if slices.ContainsFunc(s.Rows, func(row Row) bool { return equal(row.Nominal, point) }) {
			read++
		}
	}
	return float64(read) / float64(len(points))
}

// enter gives a row to the first unread point that it fits, or else to a new one.
func (p *Procedure) enter(set blocks.Set, rows []*Row, row Row) ([]*Row, error) {
	if err := p.Item.checkPoint(row.Nominal); err != nil {
		return nil, err
	}
	if _, err := row.Reading.Fit(size.MM); err != nil {
		return nil, err
	}
	if p.Item.Kind != Indicator {
		row.Direction = ""
	}
	place, earlier := -1, 0
	for i, point := range p.Points {
		switch {
		case !equal(point.Nominal, row.Nominal) || row.Direction != "" && row.Direction != point.Direction:
		case rows[i] != nil:
			earlier++
		case place < 0:
			place = i
		}
	}
	if place < 0 {
		if p.Item.Kind == Indicator {
			if earlier >= 2 && p.Limits[Repeatability].Sign() > 0 { // further readings are then those of that test
				row.Direction = cmp.Or(row.Direction, Up)
			}
			row.Direction = cmp.Or(row.Direction, []Direction{Up, Down}[earlier%2])
		}
		point, err := p.point(set, row.Nominal.In(size.MM), row.Direction)
		if err != nil && !p.mayLackStack(point) {
			return nil, err
		}
		if earlier > 0 {
			point.ID += "-" + strconv.Itoa(len(rows))
		}
		place, p.Points, rows = len(rows), append(p.Points, point), append(rows, nil)
	}
	rows[place] = &row
	if row.Blocks == nil {
		return rows, nil
	}
	stack, err := set.Pick(row.Blocks)
	if want := p.stackLength(row.Nominal); err == nil && !equal(stack.Nominal(), want) {
		err = fault.Invalidf("the blocks %s make %s, not %s", stack, stack.Nominal(), want)
	}
	p.Points[place].Blocks = stack
	return rows, err
}

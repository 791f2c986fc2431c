package verify

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

var seriesOffsets = map[Series]string{
	Five: "5.12 10.24 15.36 21.5 25",
	Ten:  "2.5 5.1 7.7 10.3 12.9 15 17.6 20.2 22.8 25",
}

func (s Series) points(from size.Value) (points []size.Value) {
	for offset := range strings.FieldsSeq(seriesOffsets[s]) {
		points = append(points, inMM(from).Add(size.MustParse(offset)))
	}
	return points
}

// nominals returns the points, rising from the start of the range.
func (p *Procedure) nominals(m Method) ([]size.Value, error) {
	item, nominals := p.Item, []size.Value{p.Item.From}
	switch {
	case len(m.Points) > maxPoints:
		return nil, errTooManyPoints()
	case m.Series != "" && item.Kind != Micrometer:
		return nil, fault.Invalidf("give the points to verify: only micrometers have a standard series")
	case len(m.Points) == 0 && item.Kind != Micrometer:
		return nil, fault.Invalidf("give the points to verify, or a standard that has them for this instrument")
	case len(m.Points) == 0:
		p.Series = cmp.Or(m.Series, Five)
		if item.To.Sub(item.From).Cmp(size.MustParse("25")) != 0 {
			return nil, fault.Invalidf("the standard series need a range of 25 mm: give points of your own for %s to %s",
				item.shown(item.From), item.shown(item.To).WithUnit())
		}
		return append(nominals, p.Series.points(item.From)...), nil
	}
	for _, point := range m.Points {
		if err := item.checkPoint(point); err != nil {
			return nil, err
		}
		nominals = append(nominals, inMM(point))
	}
	slices.SortStableFunc(nominals, size.Value.Cmp)
	if nominals = slices.CompactFunc(nominals, equal); len(nominals) == 1 {
		return nil, fault.Invalidf("give a point beyond the start of the range")
	}
	return nominals, nil
}

func (p *Procedure) planOneWay(set blocks.Set, nominals []size.Value, direction Direction) error {
	p.Points = nil
	for _, nominal := range nominals {
		point, err := p.point(set, nominal, direction)
		if err == nil {
			p.Points = append(p.Points, point)
		} else if !p.mayLackStack(point) {
			return err
		}
	}
	return nil
}

// mayLackStack reports whether the set need not build a point.
// Zero is optional, and can be read on the instrument's own setting standard.
func (p *Procedure) mayLackStack(point Point) bool { return point.Zero && p.Item.Kind != Indicator }

func (p *Procedure) planBothWays(set blocks.Set, base size.Value, nominals []size.Value) (err error) {
	// No block is as thin as an indicator's steps, so each stack includes a base.
	step := oneMM
	if set.Unit() == size.Inch {
		step = size.MustParse("0.1 in").In(size.MM)
	}
	for n := int64(1); n <= baseSteps; n++ {
		p.Base = cmp.Or(base, step.Times(n))
		if err = p.planOneWay(set, nominals, Up); err == nil || base.Sign() != 0 || fault.CodeOf(err) == fault.TooLarge {
			break
		}
	}
	if err != nil {
		return fault.Invalidf("on a base of %s, %w", p.Base.In(set.Unit()).WithUnit(), err)
	}
	for _, point := range slices.Backward(p.Points) {
		point.ID, point.Direction = pointID(point.Nominal, Down), Down
		p.Points = append(p.Points, point)
	}
	return nil
}

// planRepeats has the highest point read again straight away, while its stack is still wrung.
func (p *Procedure) planRepeats() {
	if p.Limits[Repeatability].Sign() == 0 {
		return
	}
	top := len(p.Points) - 1
	if p.Item.Kind == Indicator {
		top /= 2
	}
	for n := leastRepeats; n > 1; n-- {
		again := p.Points[top]
		again.ID, again.Repeat = again.ID+"-again-"+strconv.Itoa(n), true
		p.Points = slices.Insert(p.Points, top+1, again)
	}
}

// point finds the stack for a nominal. An indicator's first point must be its zero.
func (p *Procedure) point(set blocks.Set, nominal size.Value, direction Direction) (point Point, err error) {
	point = Point{ID: pointID(nominal, direction), Nominal: nominal, Direction: direction, Zero: equal(nominal, p.Item.From)}
	if length := p.stackLength(nominal); length.Sign() > 0 {
		point.Blocks, err = set.Stack(length, blocks.Options{})
	}
	point.Reference = p.reference(point)
	return point, err
}

func (p *Procedure) stackLength(nominal size.Value) size.Value {
	if p.Item.Kind == Indicator {
		return p.Base.Add(nominal).Sub(p.Item.From)
	}
	return nominal
}

func (p *Procedure) reference(point Point) size.Value {
	length := point.Blocks.Length().In(size.MM)
	switch {
	case len(point.Blocks) == 0:
		return point.Nominal.In(size.MM)
	case p.Item.Kind != Indicator:
		return length
	case len(p.Points) == 0:
		return p.Item.From
	}
	return length.Sub(p.Points[0].Blocks.Length()).Add(p.Item.From)
}

func pointID(nominal size.Value, direction Direction) string {
	return strings.TrimSuffix(nominal.WithDecimals(0).String()+"-"+string(direction), "-")
}

package verify

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

const (
	maxPoints = 100
	maxText   = 200 // characters
	baseSteps = 10  // of 1 mm or 0.1 in, within which Plan seeks a base
)

var (
	hundredth = size.MustParse("0.01")
	worstFace = size.MustParse("0.1") // so that micrometres are not taken for millimetres
	oneMM     = size.MustParse("1")
	longestMM = size.MustParse("3000")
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

// Plan checks a request, fills in its defaults and finds the stack for each point.
func Plan(r Request) (*Procedure, error) {
	item, err := r.Item.completed()
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(r.check(), r.Conditions.check(), r.Set.Check()); err != nil {
		return nil, err
	}
	own, err := r.method().Checked(item.Kind)
	if err != nil {
		return nil, err
	}
	p := &Procedure{
		Item: item, SetName: r.Set.Name, SetCertificate: r.Set.Certificate, SetExpired: r.SetExpired, Conditions: r.Conditions,
		Lab: r.Lab, Customer: r.Customer, Approver: r.Approver, ReadingUnit: r.ReadingUnit,
	}
	m := own.For(item)
	if err := cmp.Or(p.takeLimits(m, own), p.takeFaces(r.Faces)); err != nil {
		return nil, err
	}
	nominals, err := p.nominals(m)
	if err != nil {
		return nil, err
	}
	if len(m.Points) > len(own.Points) {
		p.Series = Series(m.Standard)
	}
	if item.Kind == Indicator {
		err = p.planBothWays(r.Set, m.Base, nominals)
	} else {
		err = p.planOneWay(r.Set, nominals, "")
	}
	if err != nil {
		return nil, err
	}
	p.planRepeats()
	p.drawUpBudget(m.Budget)
	return p, nil
}

// takeLimits takes them from a method as it applies to the item, and notes which were not the lab's own.
func (p *Procedure) takeLimits(m, own Method) error {
	item := &p.Item
	p.Standard, p.Limits, p.ReadTo = m.Standard, m.Limits, m.ReadTo
	if item.Kind == Indicator {
		p.HysteresisLimit = m.HysteresisLimit
	}
	if m.Standard != "" {
		p.FromStandard = slices.DeleteFunc(m.limited(), func(f Figure) bool { return slices.Contains(own.limited(), f) })
	}
	p.DefaultMPE = m.Standard == "" && len(m.MPE) > len(own.MPE) && item.MPE.Sign() == 0
	bands := m.MPE.Over(item.From, item.To)
	if item.MPE = m.MPE.at(item.To); len(bands) > 1 {
		p.MPEByLength = bands
	}
	byTurns := slices.ContainsFunc(turnSpans, func(span turnSpan) bool { return m.Limits[span.figure].Sign() > 0 })
	if byTurns {
		p.Turn = m.Turn
	}
	switch unlimited := len(m.MPE) == 0 && m.Limits[Span].Sign() == 0; {
	case unlimited && m.Standard != "":
		return p.errNoFigure()
	case unlimited && item.Kind == Indicator:
		return fault.Invalidf("give the greatest permissible span of the errors, or a standard")
	case unlimited:
		return fault.Invalidf("give the permissible error or a standard: only micrometers up to 100 mm have a default")
	case len(m.MPE) > 0 && bands == nil:
		return fault.Invalidf("the permissible errors end before the range does, at %s", item.shown(m.MPE[len(m.MPE)-1].UpTo).WithUnit())
	case item.Kind == Indicator && m.HysteresisLimit.Sign() == 0:
		return errHysteresis()
	case byTurns && m.Turn.Sign() == 0:
		return fault.Invalidf("give the indicator's travel in one turn of its hand: it is known only for a graduation of 0.01 mm")
	case m.ReadTo.Sign() > 0 && (m.ReadTo.Cmp(item.Resolution) > 0 || m.ReadTo.Times(10).Cmp(item.Resolution) < 0):
		return errReadTo()
	}
	return nil
}

func (p *Procedure) errNoFigure() error {
	item, title := p.Item, p.Standard.Title()
	length, resolution := item.shown(item.To).WithUnit(), item.shown(item.Resolution).WithUnit()
	switch {
	case item.Kind == Micrometer:
		return fault.Invalidf("no figure of %s is built in for a range to %s: give the permissible error", title, length)
	case item.Kind == Indicator:
		return fault.Invalidf("no figures of %s are built in for a range to %s and a graduation of %s: give the limits of the span and the hysteresis", title, length, resolution)
	case item.ResolutionAssumed:
		return fault.Invalidf("the limits of %s depend on the resolution: give it", title)
	}
	return fault.Invalidf("the limits of %s are built in for resolutions of 0.1 and 0.05 mm, not %s: give the permissible error from your copy of it", title, resolution)
}

// takeFaces refuses a figure without a limit, which the certificate could only seem to have judged.
func (p *Procedure) takeFaces(faces Faces) error {
	for _, face := range faces.each() {
		switch found := *face.found; {
		case found == nil:
		case !within(*found, worstFace):
			return fault.Invalidf("the flatness and the parallelism of the faces are from 0 to %s, not %s", worstFace.WithUnit(), found.WithUnit())
		case p.Limits[face.figure].Sign() == 0:
			return fault.Invalidf("give the limit %q too, or leave out what was found", face.figure)
		default:
			*face.found = new(found.In(size.MM))
		}
	}
	p.Faces = faces
	return nil
}

// drawUpBudget trusts the certificate only if it covers every block in use.
func (p *Procedure) drawUpBudget(own Budget) {
	p.ByCertificate = !slices.ContainsFunc(p.Points, func(point Point) bool {
		return slices.ContainsFunc(point.Blocks, func(b blocks.Block) bool { return !b.Certified() })
	})
	asRead := p.Item
	asRead.Resolution = cmp.Or(p.ReadTo, asRead.Resolution)
	p.Budget = DefaultBudget(asRead, p.ByCertificate).with(own)
}

// nominals returns the points, rising from the start of the range.
func (p *Procedure) nominals(m Method) ([]size.Value, error) {
	item, nominals := p.Item, []size.Value{p.Item.From}
	switch {
	case len(m.Points) > maxPoints:
		return nil, fault.New(fault.TooLarge, "a verification may have at most %d points", maxPoints)
	case len(m.Points) == 0 && item.Kind != Micrometer:
		return nil, fault.Invalidf("give the points to verify, or a standard that has them for this instrument")
	case len(m.Points) == 0:
		p.Series = cmp.Or(m.Series, Five)
		if item.To.Sub(item.From).Cmp(size.MustParse("25")) != 0 {
			return nil, fault.Invalidf("the standard series need a range of 25 mm: give points of your own for %s to %s", item.shown(item.From), item.shown(item.To))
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

// mayLackStack reports whether the set need not build a point. Zero is optional, and can be read on the instrument's own setting standard.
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

func (r Request) check() error {
	for _, text := range []string{r.Item.ID, r.Item.Name, r.Item.Serial, r.Lab, r.Customer, r.Approver, r.SetExpired} {
		if utf8.RuneCountInString(text) > maxText {
			return fault.New(fault.TooLarge, "%.40q… is longer than %d characters", text, maxText)
		}
	}
	if r.ReadingUnit == size.Degree {
		return fault.Invalidf("readings are in mm or in")
	}
	return nil
}

func (c Conditions) check() error {
	outside := func(x *float64, least, most float64) bool {
		return x != nil && (math.IsNaN(*x) || *x < least || *x > most)
	}
	switch {
	case outside(c.Temperature, -100, 100):
		return fault.Invalidf("the temperature is in °C, from -100 to 100")
	case outside(c.Humidity, 0, 100):
		return fault.Invalidf("the humidity is in per cent, from 0 to 100")
	case outside(c.SoakHours, 0, 10_000):
		return fault.Invalidf("the soak is in hours, from 0 to 10000")
	}
	return nil
}

// within reports whether v is a length from zero to most.
func within(v, most size.Value) bool {
	return size.MM.Measures(v.Unit()) && v.Sign() >= 0 && v.Cmp(most) <= 0
}

// inMM makes every zero the zero Value, which stands for "not given".
func inMM(v size.Value) size.Value {
	if v.Sign() == 0 {
		return size.Value{}
	}
	return v.In(size.MM)
}

func equal(a, b size.Value) bool { return a.Cmp(b) == 0 }

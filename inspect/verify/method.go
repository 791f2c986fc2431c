package verify

import (
	"cmp"
	"maps"
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// Figure is something that a verification finds, and may limit.
type Figure string

const (
	Error         Figure = "error"  // of indication, either way
	Zeroed        Figure = "zeroed" // a micrometer's error less its error at zero
	Span          Figure = "span"   // the largest error less the smallest
	TurnSpan      Figure = "turn_span"
	HalfTurnSpan  Figure = "half_turn_span"
	TenthTurnSpan Figure = "tenth_turn_span"
	Hysteresis    Figure = "hysteresis"
	Repeatability Figure = "repeatability" // the span of five readings at one point
	Flatness      Figure = "flatness"      // of the faces
	Parallelism   Figure = "parallelism"
)

// Figures returns those that a kind of instrument can have in its Limits.
func (k Kind) Figures() []Figure {
	if k == Indicator {
		return []Figure{Span, TurnSpan, HalfTurnSpan, TenthTurnSpan, Repeatability}
	}
	return []Figure{Span, Repeatability, Flatness, Parallelism}
}

// Limits are the most that figures may be.
type Limits map[Figure]size.Value

// Method is how a lab verifies a sort of instrument. What it leaves empty comes from its Standard, or has a default.
type Method struct {
	Standard Standard     `json:"standard,omitempty"`
	Series   Series       `json:"series,omitempty"`
	Points   []size.Value `json:"points,omitempty"`
	// MPE limits each error. A limit on the Span stands in its place, unless this is given too or comes from the Standard.
	MPE             Bands      `json:"mpe,omitempty"`
	HysteresisLimit size.Value `json:"hysteresis_limit,omitzero"`
	Limits          Limits     `json:"limits,omitempty"`
	// Turn is an indicator's travel in one turn of its hand. It is 1 mm for a graduation of 0.01 mm, unless given.
	Turn size.Value `json:"turn,omitzero"`
	// ReadTo is the step to which the scale is read, if that is a fraction of a division.
	ReadTo size.Value `json:"read_to,omitzero"`
	Base   size.Value `json:"base,omitzero"`
	Budget Budget     `json:"budget,omitempty"`
}

// Or returns m, with what it leaves empty taken from another method.
func (m Method) Or(other Method) Method {
	m.Standard = cmp.Or(m.Standard, other.Standard)
	if m.Series == "" && len(m.Points) == 0 {
		m.Series, m.Points = other.Series, other.Points
	}
	if len(m.MPE) == 0 && m.Limits[Span].Sign() == 0 {
		m.MPE = other.MPE
	}
	m.HysteresisLimit = sizeOr(m.HysteresisLimit, other.HysteresisLimit)
	m.Turn = sizeOr(m.Turn, other.Turn)
	m.ReadTo = sizeOr(m.ReadTo, other.ReadTo)
	m.Base = sizeOr(m.Base, other.Base)
	if len(other.Limits) > 0 {
		own := m.Limits
		m.Limits = maps.Clone(other.Limits)
		maps.Copy(m.Limits, own)
	}
	inherited := slices.DeleteFunc(slices.Clone(other.Budget), func(c Contribution) bool {
		return slices.ContainsFunc(m.Budget, c.namesake)
	})
	m.Budget = append(inherited, m.Budget...)
	return m
}

// sizeOr is cmp.Or for sizes, whose zero may have a unit and decimals.
func sizeOr(own, other size.Value) size.Value {
	if own.Sign() == 0 {
		return other
	}
	return own
}

// Checked returns the method with its sizes in mm, as JSON keeps them, if it suits a kind of instrument.
func (m Method) Checked(kind Kind) (_ Method, err error) {
	if err := cmp.Or(kind.check(), m.Standard.check(kind), m.MPE.check(), m.checkSizes(), m.Budget.checkOwn()); err != nil {
		return m, err
	}
	if kind != Indicator && m.Turn.Sign() != 0 {
		return m, fault.Invalidf("only an indicator has a turn")
	}
	if m.Limits, err = m.Limits.checked(kind); err != nil {
		return m, err
	}
	m.HysteresisLimit, m.Turn, m.ReadTo, m.Base = inMM(m.HysteresisLimit), inMM(m.Turn), inMM(m.ReadTo), inMM(m.Base)
	m.Points, m.MPE, m.Budget = slices.Clone(m.Points), slices.Clone(m.MPE), slices.Clone(m.Budget)
	for i, point := range m.Points {
		m.Points[i] = point.In(size.MM)
	}
	for i, band := range m.MPE {
		m.MPE[i] = Band{inMM(band.UpTo), inMM(band.MPE)}
	}
	for i, c := range m.Budget {
		m.Budget[i].Width, m.Budget[i].PerBlock = inMM(c.Width), inMM(c.PerBlock)
	}
	return m, nil
}

func (m Method) checkSizes() error {
	switch {
	case len(m.Points) > maxPoints:
		return errTooManyPoints()
	case len(m.Points) > 0 && m.Series != "":
		return fault.Invalidf("give either a series or points of your own")
	case m.Series != "" && seriesOffsets[m.Series] == "":
		return fault.Invalidf("the series is five or ten, not %.40q", m.Series)
	case slices.ContainsFunc(m.Points, func(point size.Value) bool { return point.Unit() == size.Degree }):
		return fault.Invalidf("a point is a length, not an angle")
	case !within(m.HysteresisLimit, oneMM):
		return errHysteresis()
	case !within(m.Base, longestMM):
		return fault.Invalidf("the base must be from 0 to %s mm, not %s", longestMM, m.Base)
	case !within(m.Turn, longestMM):
		return fault.Invalidf("one turn must be from 0 to %s mm, not %s", longestMM, m.Turn)
	case !within(m.ReadTo, oneMM):
		return errReadTo()
	}
	return nil
}

func errTooManyPoints() error {
	return fault.New(fault.TooLarge, "a verification may have at most %d points", maxPoints)
}

func errHysteresis() error {
	return fault.Invalidf("give the indicator's hysteresis limit, over 0 and up to 1 mm")
}

func errReadTo() error {
	return fault.Invalidf("a scale can be read to between a tenth of its resolution and the whole of it")
}

func (l Limits) checked(kind Kind) (inMillimetres Limits, _ error) {
	for _, figure := range slices.Sorted(maps.Keys(l)) {
		limit, most := l[figure], oneMM
		if figure.ofFaces() {
			most = worstFace
		}
		if !slices.Contains(kind.Figures(), figure) {
			return nil, fault.Invalidf("this kind of instrument has no limit %.40q", figure)
		}
		if limit.Sign() == 0 || !within(limit, most) {
			return nil, fault.Invalidf("the limit %q must be over 0 and up to %s, not %s", figure, most.WithUnit(), limit.WithUnit())
		}
		if inMillimetres == nil {
			inMillimetres = Limits{}
		}
		inMillimetres[figure] = inMM(limit)
	}
	return inMillimetres, nil
}

// limited lists the figures that the method limits.
func (m Method) limited() (figures []Figure) {
	if len(m.MPE) > 0 {
		figures = append(figures, Error)
	}
	if m.HysteresisLimit.Sign() > 0 {
		figures = append(figures, Hysteresis)
	}
	return append(figures, slices.Sorted(maps.Keys(m.Limits))...)
}

// For returns the method as it applies to an instrument: with its standard's figures, and the defaults.
// A figure that neither has stays empty, for Plan to ask for.
func (m Method) For(item Item) Method {
	item, err := item.completed()
	if err != nil {
		return m
	}
	if item.Kind == Indicator && equal(item.Resolution, hundredth) {
		m = m.Or(Method{Turn: oneMM})
	}
	standard := m.Standard.method(item, m.Turn)
	if m = m.Or(standard); len(m.MPE) == 0 { // a span of the lab's own does not take the place of a standard's limit
		m.MPE = standard.MPE
	}
	if own := item.ownMPE(); m.Standard == "" && own.Sign() > 0 {
		m = m.Or(Method{MPE: Bands{{MPE: own}}})
	}
	return m
}

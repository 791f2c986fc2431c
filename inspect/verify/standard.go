package verify

import (
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// Standard names built-in limits and points. Each table is from one secondary source, not from the
// standard's text. A figure that no source confirms is left out, so that the lab is asked for it.
type Standard string

type standardInfo struct {
	Standard
	title  string
	kind   Kind
	method func(Item) Method                             // the limits
	points func(item Item, turn size.Value) []size.Value // nil where a series serves
}

var standards = []standardInfo{
	{"din-863", "DIN 863", Micrometer, din863, nil},
	{"din-862", "DIN 862", Caliper, din862, caliperPoints},
	{"jis-b-7503", "JIS B 7503", Indicator, jis7503(jisLargeBezel), jisPoints},
	{"jis-b-7503-small", "JIS B 7503", Indicator, jis7503(jisSmallBezel), jisPoints},
	{"gost-577-0", "GOST 577", Indicator, gost577(15, 8, 2, 3), gostPoints},
	{"gost-577-1", "GOST 577", Indicator, gost577(20, 10, 3, 3), gostPoints},
	{"gost-577-2", "GOST 577", Indicator, gost577(25, 12, 5, 4), gostPoints},
}

// Standards returns those that are built in for a kind of instrument.
func (k Kind) Standards() (found []Standard) {
	for _, info := range standards {
		if info.kind == k {
			found = append(found, info.Standard)
		}
	}
	return found
}

func (s Standard) info() (standardInfo, bool) {
	if i := slices.IndexFunc(standards, func(info standardInfo) bool { return info.Standard == s }); i >= 0 {
		return standards[i], true
	}
	return standardInfo{title: string(s)}, false
}

// Title returns the standard's number, such as "DIN 863".
func (s Standard) Title() string {
	info, _ := s.info()
	return info.title
}

func (s Standard) check(kind Kind) error {
	if s == "" || slices.Contains(kind.Standards(), s) {
		return nil
	}
	var names []string
	for _, standard := range kind.Standards() {
		names = append(names, string(standard))
	}
	return fault.Invalidf("the standards for this kind of instrument are %s, not %.40q", strings.Join(names, ", "), s)
}

// method returns what the standard has for a completed item. The turn is zero if it is not known.
func (s Standard) method(item Item, turn size.Value) Method {
	info, known := s.info()
	if !known || info.kind != item.Kind {
		return Method{}
	}
	m := info.method(item)
	if info.points != nil && item.Unit != size.Inch { // on an inch scale they would fall between divisions
		m.Points = info.points(item, turn)
	}
	return m
}

// microns serves tables, whose figures have one decimal at most.
func microns(n float64) size.Value {
	return size.Picometres(int64(n*10) * size.Micrometre / 10).WithDecimals(3)
}

func millimetres(n int64) size.Value { return oneMM.Times(n) }

// din863 goes by where the range ends, in steps of 50 mm. It has no flatness.
func din863(item Item) Method {
	for i, parallelism := range []float64{2, 3, 3, 4, 4, 5, 5, 6, 6, 7} {
		if item.To.Cmp(millimetres(50*int64(i+1))) <= 0 {
			return Method{MPE: Bands{{MPE: microns(float64(4 + i))}}, Limits: Limits{Parallelism: microns(parallelism)}}
		}
	}
	return Method{}
}

// din862 has limits for scales of 0.1 and 0.05 mm only. Those of finer ones are known, but not the lengths at which they change.
func din862(item Item) (m Method) {
	if equal(item.Resolution, size.MustParse("0.1")) || equal(item.Resolution, size.MustParse("0.05")) {
		for _, upTo := range []int64{300, 400, 500, 600, 700, 800, 900, 1000, 1200, 1400, 1600, 1800, 2000} {
			m.MPE = append(m.MPE, Band{millimetres(upTo), microns(20 + float64(upTo)/10)})
		}
	}
	return m
}

// caliperPoints spreads five points up to the end of the range. The first four
// fall on different lines of a vernier, and take few blocks of any metric set.
func caliperPoints(item Item, _ size.Value) (points []size.Value) {
	from, span, round := item.From.Steps(), item.To.Sub(item.From).Steps(), size.Millimetre
	if span >= 100*size.Millimetre {
		round *= 10
	}
	for i := range int64(4) {
		whole := (from + span*(i+1)/5) / round * round
		points = append(points, size.Picometres(whole+(11+i)*size.Millimetre/10))
	}
	return append(points, item.To)
}

// jisRow is a column of JIS B 7503's table: for a graduation and the longest range in mm, the limits in µm.
type jisRow struct {
	graduation                                         string
	upTo                                               int64
	hysteresis, repeatability, tenth, half, turn, span float64
}

var jisLargeBezel = []jisRow{ // 50 mm or more
	{"0.01", 1, 3, 3, 5, 8, 8, 8},
	{"0.01", 3, 3, 3, 5, 8, 9, 10},
	{"0.01", 5, 3, 3, 5, 9, 10, 12},
	{"0.01", 10, 3, 3, 5, 9, 10, 15},
	{"0.01", 20, 5, 4, 8, 10, 15, 25},
	{"0.01", 30, 7, 5, 10, 12, 15, 30},
	{"0.01", 50, 8, 5, 10, 12, 15, 40},
	{"0.01", 100, 9, 5, 12, 17, 20, 50},
	{"0.005", 5, 3, 3, 5, 9, 10, 12},
	{"0.001", 1, 2, 0.5, 2, 3.5, 4, 5},
	{"0.001", 2, 2, 0.5, 2, 4, 5, 7},
	{"0.001", 5, 3, 1, 3.5, 5, 6, 10},
}

var jisSmallBezel = []jisRow{
	{"0.01", 1, 4, 3, 8, 11, 12, 15},
	{"0.01", 3, 4, 3, 8, 11, 12, 16},
	{"0.01", 5, 4, 3, 8, 12, 14, 18},
	{"0.01", 10, 5, 3, 9, 12, 14, 20},
	{"0.005", 5, 3.5, 3, 6, 9, 10, 12},
	{"0.002", 1, 2.5, 1, 2.5, 4.5, 5, 6},
	{"0.001", 1, 2, 1, 2.5, 4, 4.5, 5},
}

func jis7503(rows []jisRow) func(Item) Method {
	return func(item Item) Method {
		for _, row := range rows {
			if equal(item.Resolution, size.MustParse(row.graduation)) && item.To.Sub(item.From).Cmp(millimetres(row.upTo)) <= 0 {
				return Method{HysteresisLimit: microns(row.hysteresis), Limits: Limits{
					Span: microns(row.span), TurnSpan: microns(row.turn), HalfTurnSpan: microns(row.half),
					TenthTurnSpan: microns(row.tenth), Repeatability: microns(row.repeatability),
				}}
			}
		}
		return Method{}
	}
}

// gost577 has the limits of one class, in µm. They are known for a range of 10 mm and a graduation of 0.01 mm only.
func gost577(span, turn, hysteresis, repeatability float64) func(Item) Method {
	return func(item Item) Method {
		if !equal(item.Resolution, hundredth) || !equal(item.To.Sub(item.From), millimetres(10)) {
			return Method{}
		}
		return Method{
			HysteresisLimit: microns(hysteresis),
			Limits:          Limits{Span: microns(span), TurnSpan: microns(turn), Repeatability: microns(repeatability)},
		}
	}
}

// jisPoints are each tenth of a turn to 2 turns, each half to 5, each turn to 10, each 5 to 50, and then each 10.
func jisPoints(item Item, turn size.Value) []size.Value {
	if turn.Sign() == 0 {
		return nil
	}
	tenths := int64(0)
	return pointsUpTo(item, func() size.Value {
		switch {
		case tenths < 20:
			tenths++
		case tenths < 50:
			tenths += 5
		case tenths < 100:
			tenths += 10
		case tenths < 500:
			tenths += 50
		default:
			tenths += 100
		}
		return turn.Scale(tenths, 10)
	})
}

// gostPoints are each 0.2 mm.
func gostPoints(item Item, _ size.Value) []size.Value {
	var travel size.Value
	return pointsUpTo(item, func() size.Value {
		travel = travel.Add(size.MustParse("0.2"))
		return travel
	})
}

// pointsUpTo follows a rising travel to the end of the range. It stops early with one point more than Plan takes.
func pointsUpTo(item Item, nextTravel func() size.Value) (points []size.Value) {
	for point := item.From.Add(nextTravel()); point.Cmp(item.To) < 0 && len(points) < maxPoints; point = item.From.Add(nextTravel()) {
		points = append(points, point.WithDecimals(0))
	}
	return append(points, item.To)
}

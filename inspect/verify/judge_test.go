package verify

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/size"
)

func sizes(text string) []size.Value {
	values, err := size.ParseList(text, size.MM)
	if err != nil {
		panic(err)
	}
	return values
}

func micrometer(from, to string) Item {
	return Item{Kind: Micrometer, From: mm(from), To: mm(to), Resolution: mm("0.001")}
}

var dial = Item{Kind: Indicator, To: mm("10"), Resolution: mm("0.01")}

// judgeErrors reads the points in order with these errors in µm. A dash, or the end of the list, is a point not read.
func judgeErrors(p *Procedure, errors string) Result {
	var readings []*size.Value
	for i, text := range strings.Fields(errors) {
		if readings = append(readings, nil); text != "-" {
			readings[i] = new(p.Points[i].Reference.Add(mm(text).Scale(1, 1000)))
		}
	}
	return p.Judge(readings)
}

// judgeCurve reads every point with the error in µm that a function gives it.
func judgeCurve(p *Procedure, errorAt func(Point) int) Result {
	var errors []string
	for _, point := range p.Points {
		errors = append(errors, fmt.Sprint(errorAt(point)))
	}
	return judgeErrors(p, strings.Join(errors, " "))
}

// codes gives a verdict with the codes of its reasons, each once.
func codes(r Result) string {
	words := []string{string(r.Verdict)}
	for _, reason := range r.Reasons {
		words = append(words, string(reason.Code))
	}
	return strings.Join(slices.Compact(words), " ")
}

func warns(r Result, code Code) bool {
	return slices.ContainsFunc(r.Warnings, func(w Reason) bool { return w.Code == code })
}

func expect(t *testing.T, what string, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("%s: got %v, want %s", what, got, want)
	}
}

func TestAMicrometerIsJudgedFromItsZeroToo(t *testing.T) {
	p := mustPlan(t, Request{Item: micrometer("0", "25")})
	for errors, want := range map[string]string{
		"-4 4 4 4 4 4":  "fail zeroed, advice false",
		"-2 2 2 2 2 2":  "pass, advice false",
		"2 2 2 -3 2 2":  "fail zeroed, advice false",
		"- 4 -4 4 4 4":  "pass, advice false", // with no zero there is nothing to judge from
		"6 6 6 7 6 6":   "fail error, advice true",
		"- -6 -6 -6 -6": "fail error unfinished, advice true",
		"3 3 3 3 3 3":   "pass, advice true",
		"0 1 3 5 7 9":   "fail error, advice false",
		"0 0 0 0 0 0":   "pass, advice false",
	} {
		r := judgeErrors(p, errors)
		expect(t, errors, fmt.Sprint(codes(r), ", advice ", warns(r, SetZero)), want)
	}
}

func TestACalipersZeroCountsUncorrected(t *testing.T) {
	p := mustPlan(t, Request{Item: Item{Kind: Caliper, To: mm("150"), MPE: mm("0.03")}, Points: sizes("30 80 150")})
	expect(t, "the verdict", codes(judgeErrors(p, "-30 30 30 30")), "pass")
}

func TestASetNeedNotBuildTheStartOfTheRange(t *testing.T) {
	own := blocks.Set{Name: "own"}
	for _, nominal := range sizes("30.12 35.24 40.36 46.5 50") {
		own.Blocks = append(own.Blocks, blocks.Block{Nominal: nominal})
	}
	p, err := Plan(Request{Item: micrometer("25", "50"), Set: own})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "the verdict", codes(judgeErrors(p, "1 1 0 -1 2")), "pass")

	sheet := Sheet{Rows: []Row{{Nominal: mm("25"), Reading: mm("24.997")}, {Nominal: mm("50"), Reading: mm("50.002")}}}
	p, readings, err := sheet.Plan(Request{Item: micrometer("25", "50"), Set: own}, false)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "with zero read on the setting standard", codes(p.Judge(readings)), "fail zeroed unfinished")
}

func TestAnIndicatorIsJudgedByTheSpanOfItsErrors(t *testing.T) {
	request := Request{Item: dial, Points: sizes("2.5 5 7.5 10"), HysteresisLimit: mm("0.003")}
	request.Item.MPE = mm("0.015")
	const wide = "0 15 0 -14 -5  -5 -14 0 15 0"
	r := judgeErrors(mustPlan(t, request), wide)
	expect(t, "by ±", fmt.Sprint(codes(r), warns(r, SpanOverMPE), r.Untested), "passtrue [span turn_span tenth_turn_span repeatability]")

	request.Method.Limits = Limits{Span: mm("0.015")}
	for errors, want := range map[string]string{
		wide:                         "fail span",
		"0 4 9 15 12  12 15 9 4 0":   "pass",
		"0 4 9 15 12  12 16 9 4 0":   "fail span", // by both directions together
		"5 9 12 20 18  18 20 12 9 5": "pass",      // since no error has a limit of its own
		"- 16 16 16 16  16 16 16 16": "fail span", // from the zero that was set
		"0 16":                       "fail span unfinished",
	} {
		r := judgeErrors(mustPlan(t, request), errors)
		expect(t, errors, fmt.Sprint(codes(r), " ", warns(r, SpanOverMPE)), want+" false")
	}
}

// JIS B 7503 allows 15 µm in all, 10 in a turn, 9 in half a turn, 5 in a tenth, and 3 for hysteresis and repeatability.
func TestSpansOverPartsOfATurn(t *testing.T) {
	p := mustPlan(t, Request{Item: dial, Method: Method{Standard: "jis-b-7503"}})
	steps := func(text string) func(Point) int { // "2=6" is an error of 6 µm from 2 mm on
		return func(point Point) (microns int) {
			for word := range strings.FieldsSeq(text) {
				if from, to, _ := strings.Cut(word, "="); point.Nominal.Cmp(mm(from)) >= 0 {
					fmt.Sscan(to, &microns)
				}
			}
			return microns
		}
	}
	for curve, want := range map[string]string{
		"1=5 3=10 7=15":      "pass",
		"1=6":                "fail tenth_turn_span",
		"2.5=9":              "pass", // a tenth is judged in the first two turns only
		"1=5 1.5=10":         "pass",
		"1=5 1.4=10":         "fail half_turn_span",
		"7=10":               "pass",
		"7=11":               "fail turn_span",
		"3=8 3.5=11":         "fail turn_span",
		"1=5 3=10 7=15 9=16": "fail span",
	} {
		r := judgeCurve(p, steps(curve))
		expect(t, curve, fmt.Sprint(codes(r), r.Untested), want+"[]")
	}
}

func TestWhatThePointsCannotShowIsListedAsUntested(t *testing.T) {
	request := Request{Item: dial, Method: Method{Standard: "jis-b-7503", Points: sizes("1 2 3 4 5 6 7 8 9 10")}}
	flat := func(Point) int { return 0 }
	expect(t, "each millimetre", judgeCurve(mustPlan(t, request), flat).Untested, "[half_turn_span tenth_turn_span]")

	request.Method.Points = sizes("0.1 5 10")
	p := mustPlan(t, request)
	expect(t, "three points", judgeCurve(p, flat).Untested, "[turn_span half_turn_span tenth_turn_span]")
	expect(t, "a fault that they do show", codes(judgeErrors(p, "0 6")), "fail tenth_turn_span unfinished")
}

// Class 0 allows a span of 15 µm, 2 of hysteresis, and 3 between five readings.
var class0 = Method{Standard: "gost-577-0", Points: sizes("3 6 10")}

func TestRepeatedReadingsAtABench(t *testing.T) {
	p := mustPlan(t, Request{Item: dial, Method: class0})
	for errors, want := range map[string]string{
		"0 0 0  0 -3 0 -1 0  2 0 0 0":       "pass", // the hysteresis is from their median
		"0 0 0  0 -3 -1 -1 0  2 0 0 0":      "fail hysteresis",
		"0 0 0  0 -3 0 1 0  0 0 0 0":        "fail repeatability",
		"0 5 10  15 15 15 15 18  15 10 5 0": "fail span",
	} {
		expect(t, errors, codes(judgeErrors(p, errors)), want)
	}
}

// judgeSheet takes rows such as "6=6.001" or "6=6.001=up".
func judgeSheet(t *testing.T, m Method, rows ...string) Result {
	t.Helper()
	var sheet Sheet
	for _, text := range rows {
		cells := strings.Split(text+"=", "=")
		sheet.Rows = append(sheet.Rows, Row{Nominal: mm(cells[0]), Reading: mm(cells[1]), Direction: Direction(cells[2])})
	}
	set, _ := blocks.Builtin("gost-87")
	p, readings, err := sheet.Plan(Request{Item: dial, Set: set, Method: m}, false)
	if err != nil {
		t.Fatal(err)
	}
	return p.Judge(readings)
}

func TestASheetShowsRepeatabilityAtAnyPoint(t *testing.T) {
	for repeats, want := range map[string]string{
		"":                                "pass [turn_span tenth_turn_span repeatability]",
		"6=6.001 6=6.002":                 "pass [turn_span tenth_turn_span repeatability]",
		"6=6.001 6=6.003 6=6.000 6=6.001": "pass [turn_span tenth_turn_span]",
		"6=6.002 6=5.998 6=6.002 6=5.998": "fail repeatability [turn_span tenth_turn_span]",
	} {
		r := judgeSheet(t, class0, strings.Fields("3=3 6=6 10=10 10=10 6=6 3=3 "+repeats)...)
		expect(t, repeats, fmt.Sprint(codes(r), " ", r.Untested), want)
	}
}

func TestTheOrderOfASheetsRowsChangesNoVerdict(t *testing.T) {
	rows := strings.Fields("3=3.005=up 3=3.005=down 6=6.01=up 6=6.01=down 10=10.015=down 10=10.015=up 10=10.015=up 10=10.015=up 10=10.015=up 10=10.018=up")
	for range 2 {
		expect(t, rows[0], codes(judgeSheet(t, class0, rows...)), "fail span")
		slices.Reverse(rows)
	}
}

func TestAnIndicatorsPointsCoverItsRangeOnlyIfReadBothWays(t *testing.T) {
	m := Method{Points: sizes("1"), Limits: Limits{Span: mm("0.015")}, HysteresisLimit: mm("0.003")}
	expect(t, "rising only", codes(judgeSheet(t, m, "1=1", "1=1", "5=5", "10=10")), "incomplete few_points top_unread")
	expect(t, "both ways", codes(judgeSheet(t, m, "1=1", "1=1", "5=5", "10=10", "10=10", "5=5")), "pass")
}

func TestFacesAreJudgedWhenEntered(t *testing.T) {
	for parallelism, want := range map[string]string{"": "pass [flatness parallelism]", "0": "pass [flatness]", "0.002": "pass [flatness]", "0.0021": "fail parallelism [flatness]"} {
		request := Request{Item: micrometer("0", "25"), Method: Method{Standard: "din-863"}}
		if parallelism != "" {
			request.Faces.Parallelism = new(mm(parallelism))
		}
		r := judgeErrors(mustPlan(t, request), "0 0 0 0 0 0")
		expect(t, parallelism, fmt.Sprint(codes(r), " ", r.Untested), want)
	}
}

func TestThePointsMustCoverTheRange(t *testing.T) {
	for _, c := range []struct{ points, errors, want string }{
		{"1", "0 0", "incomplete few_points top_unread"},
		{"1", "0 40", "fail error few_points top_unread"},
		{"75 150", "0 0 0", "incomplete few_points"},
		{"40 80 119.9", "0 0 0 0", "incomplete top_unread"},
		{"40 80 120", "- 0 0 0", "pass"},
	} {
		p := mustPlan(t, Request{Item: Item{Kind: Caliper, To: mm("150"), MPE: mm("0.03")}, Points: sizes(c.points)})
		expect(t, c.points, codes(judgeErrors(p, c.errors)), c.want)
	}
}

// The budget is only the resolution and the repeatability, so U = 2·√2·(step/2)/√3 = 0.816 of the step read.
func TestUncertaintyOverAThirdOfTheLimit(t *testing.T) {
	for readTo, want := range map[string]string{"0.01": "0.0082 true", "0.002": "0.0017 true", "0.001": "0.00082 false"} {
		item := micrometer("0", "25")
		item.Resolution = mm("0.01")
		r := mustPlan(t, Request{Item: item, Method: Method{
			ReadTo: mm(readTo), Budget: Budget{{Name: SourceBlocks}, {Name: SourceDrift}, {Name: SourceFaces}, {Name: SourceTemperature}},
		}}).Judge(nil)
		expect(t, readTo, fmt.Sprint(r.U, warns(r, LargeUncertainty)), want)
	}
}

func TestAStatedErrorKeepsToItsSideOfTheLimit(t *testing.T) {
	for _, c := range []struct{ mpe, exact, want string }{
		{"0.004", "0.63", "0.6"},
		{"0.004", "-0.65", "-0.7"},
		{"0.004", "3.96", "4"},
		{"0.004", "4.04", "4.1"},
		{"0.004", "-4.01", "-4.1"},
		{"0.00395", "3.95", "3.9"},
	} {
		p := mustPlan(t, Request{Item: micrometer("0", "25"), Method: Method{MPE: Bands{{MPE: mm(c.mpe)}}}}) // whose U is about 2 µm
		stated := p.Stated(judgeErrors(p, "- "+c.exact))
		expect(t, c.exact, stated.Points[1].Error.Microns(), c.want)
		if reason := stated.Reasons[0]; reason.Code == ErrorTooLarge {
			expect(t, "the reason", mm(reason.Args[1]).Microns(), c.want)
		}
	}
}

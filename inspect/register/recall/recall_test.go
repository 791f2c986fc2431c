package recall

import (
	"errors"
	"strings"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
)

func TestExamine(t *testing.T) {
	var found verify.Result
	for reference, text := range map[string]string{"0": "0", "5": "-0.002", "10": "0.006", "15": "0.006", "20": "0.002"} {
		err := size.MustParse(text)
		found.Points = append(found.Points, verify.PointResult{Point: verify.Point{Reference: size.MustParse(reference)}, Error: &err})
	}
	against := New(found, func(r *event.Reading) bool { return r.Instrument == "failed" })

	const (
		grid   = "\ndirections = 2\novality = '0.002'"
		barrel = "size = '17 ±0.1'\nsections = 3\nbarrel = '0.004'"
		runout = "type = 'runout'\nmax = '0.020'\npoints = 2"
		two    = "size = '12 ±0.01'\n[[feature]]\nid = 'b'\nsize = '12 ±0.01'"
		link   = "size = '12 ±0.1'\n[[feature]]\nid = 'b'\nsize = '12 ±0.1'\n[[feature]]\nid = 'gap'\ntype = 'derived'\nformula = 'a - b'\nsize = '0.010..0.050'"
	)
	for _, c := range []struct {
		feature, readings string // a reading after * is another instrument's
		want              Risk
	}{
		{"size = '12 ±0.01'", "11.996", Stands}, // 11.990 at worst, on the limit
		{"size = '12 ±0.01'", "11.995", MayBeBad},
		{"size = '12 ±0.01'", "12.016", MayBeGood},
		{"size = '12 ±0.01'", "12.017", Stands},
		{"size = '12 ±0.01'", "12.010", Stands},   // here it only reads high
		{"size = '7 ±0.01'", "7.009", MayBeBad},   // between -2 and +6 µm
		{"size = '2 ±0.01'", "1.990", Stands},     // here it only reads low
		{"size = '23 ±0.01'", "23.009", MayBeBad}, // beyond the points, any error
		{"size = '12 ±0.01'\nmaster = '12'", "0.002", Stands},
		{"size = '12 ±0.01'\nmaster = '12'", "0.003", MayBeBad}, // the errors span 8 µm
		{"size = '12 ±0.1'" + grid, "12.000 12.004", Stands},    // an even error is no form
		{"size = '12 ±0.1'" + grid, "12.000 *12.000", MayBeBad},
		{"size = '17 ±0.1'" + grid, "17.000 17.000", Stands}, // 4 µm diametral, 2 radial
		{"size = '17 ±0.1'" + grid, "17.000 17.001", MayBeBad},
		{"size = '17 ±0.1'" + grid, "17.000 17.008", MayBeGood},
		{barrel, "17.000 17.019 17.020", MayBeBad}, // none as read, 10 µm once the middle passes the end
		{runout, "0 0.012", Stands},
		{runout, "0 0.013", MayBeBad},
		{runout, "0 0.028", MayBeGood},
		{runout, "0 0.029", Stands},
		{two, "12.012 *12.012", Stands},
		{two, "11.991 *12.012", Stands},
		{two, "12.012 *12.000", MayBeGood},
		{link, "12.016 *12.000", Stands}, // 0.010 at worst
		{link, "12.015 *12.000", MayBeBad},
		{link, "*12.045 12.000", MayBeBad}, // the term that is subtracted may be 6 µm smaller
		{link, "12.056 *12.000", MayBeGood},
		{link, "12.057 *12.000", Stands},
	} {
		part, err := plan.Parse("p.toml", []byte("id = 'p'\nform = 'radial'\n[[feature]]\nid = 'a'\n"+c.feature))
		if err != nil {
			t.Fatal(err)
		}
		b, log := bench.New("main"), &event.Batch{}
		err = b.Start(log, part, event.Job{})
		for text := range strings.FieldsSeq(c.readings) {
			instrument := "failed"
			if text[0] == '*' {
				text, instrument = text[1:], "sound"
			}
			err = errors.Join(err, b.Enter(log, text, instrument))
		}
		if err != nil {
			t.Fatal(err)
		}
		if got := against.Examine(b.State().Previous); got.Risk != c.want {
			t.Errorf("%q read as %s: got %+v, want %s", c.feature, c.readings, got, c.want)
		}
	}
}

func TestErrorsThatTheBlocksDoNotShow(t *testing.T) {
	mm := size.MustParse
	part, err := plan.Parse("p.toml", []byte("id = 'p'\n[[feature]]\nid = 'a'\nsize = '12 ±0.01'"))
	if err != nil {
		t.Fatal(err)
	}
	zeroed := verify.Finding{Figure: verify.Zeroed}
	faces := verify.Finding{Figure: verify.Parallelism, Value: mm("0.007"), Verdict: "fail"}
	for _, c := range []struct {
		finding verify.Finding
		reading string
		want    Risk
	}{
		{zeroed, "11.997", MayBeBad}, // 8 µm high for a user who has set its zero
		{zeroed, "11.998", Stands},
		{faces, "12.008", MayBeBad}, // from 3 µm low to 11 high
		{faces, "12.007", Stands},
		{faces, "12.000", MayBeBad},
	} {
		found := verify.Result{Findings: []verify.Finding{c.finding}, Points: []verify.PointResult{
			{Point: verify.Point{Zero: true}, Error: new(mm("-0.004"))},
			{Point: verify.Point{Reference: mm("10")}, Error: new(mm("0.004"))},
			{Point: verify.Point{Reference: mm("15")}, Error: new(mm("0.004"))},
		}}
		b, log := bench.New("main"), &event.Batch{}
		if err := errors.Join(b.Start(log, part, event.Job{}), b.Enter(log, c.reading, "")); err != nil {
			t.Fatal(err)
		}
		if got := New(found, func(*event.Reading) bool { return true }).Examine(b.Previous()); got.Risk != c.want {
			t.Errorf("%s, %s: got %+v, want %s", c.finding.Figure, c.reading, got, c.want)
		}
	}
}

package spc_test

import (
	"encoding/json"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gaugebench/inspect/internal/seeded"
	"gaugebench/inspect/spc"
)

// byTheBook looks at whole windows of integers, in which σ is 2.
func byTheBook(series []int) spc.Rules {
	count := func(window int, is func(w []int, i int) bool) (n int) {
		if len(series) < window {
			return -1
		}
		for i := range window {
			if is(series[len(series)-window:], i) {
				n++
			}
		}
		return n
	}
	var fired spc.Rules
	for _, side := range []int{1, -1} {
		over := func(line, window int) int {
			return count(window, func(w []int, i int) bool { return side*w[i] > line })
		}
		for rule, met := range map[spc.Rule]bool{
			1: over(6, 1) == 1,
			2: over(0, 9) == 9,
			3: count(6, func(w []int, i int) bool { return i > 0 && side*w[i] > side*w[i-1] }) == 5,
			4: count(14, func(w []int, i int) bool { return i > 1 && (w[i]-w[i-1])*(w[i-1]-w[i-2]) < 0 }) == 12,
			5: over(4, 1) == 1 && over(4, 3) >= 2,
			6: over(2, 1) == 1 && over(2, 5) >= 4,
			7: count(15, func(w []int, i int) bool { return w[i]*w[i] <= 4 }) == 15,
			8: count(8, func(w []int, i int) bool { return w[i]*w[i] > 4 }) == 8,
		} {
			if met {
				fired |= spc.RulesOf(rule)
			}
		}
	}
	return fired
}

// Half of the values lie exactly on a line, at decimals that floats cannot hold.
func TestWatcherAgreesWithTheBook(t *testing.T) {
	var seen spc.Rules
	seeded.Check(t, func(t *rapid.T) {
		center := rapid.IntRange(-50, 3_000_000).Draw(t, "centre, µm")
		limits := spc.Limits{Kind: spc.Individuals, Center: float64(center) / 1000, Sigma: 0.002}
		rules := spc.AllRules &^ spc.RulesOf(spc.Rule(rapid.IntRange(0, 8).Draw(t, "rule left out")))
		w := spc.NewWatcher(limits, rules)
		var series []int
		var points []spc.Point
		for range 6 {
			level, slope, swing := rapid.IntRange(-4, 4).Draw(t, "level"), rapid.IntRange(-1, 1).Draw(t, "slope"), rapid.IntRange(0, 4).Draw(t, "swing")
			for i := range rapid.IntRange(1, 20).Draw(t, "length") {
				series = append(series, level+slope*i+swing*(i%2))
				p := spc.Point{Value: float64(center+series[len(series)-1]) / 1000, N: 1}
				want := byTheBook(series) & rules
				if got, restored := w.Add(p), spc.NewWatcher(limits, rules, points...).Add(p); got != want || restored != want {
					t.Fatalf("%v fires %v, and restored %v; want %v", series, got, restored, want)
				}
				points, seen = append(points, p), seen|want
			}
		}
	})
	if seen != spc.AllRules {
		t.Errorf("only rules %v were tried", seen)
	}
}

func TestMeanOnALineIsWithinIt(t *testing.T) {
	limits := spc.Limits{Kind: spc.XbarR, Center: 12.7, Sigma: 0.02} // means of four: 12.7 ± 0.03
	points, _ := spc.XbarR.Points([][]float64{{12.71, 12.75, 12.72, 12.74}, {12.66, 12.68, 12.67, 12.67}, {12.71, 12.75, 12.72, 12.740001}})
	study, err := spc.Chart(points, spc.Options{Limits: &limits, Rules: spc.RulesOf(1)})
	if err != nil {
		t.Fatal(err)
	}
	if got := study.Signals; !slices.Equal(got, []spc.Rules{0, 0, spc.RulesOf(1)}) {
		t.Errorf("signals %v", got)
	}
}

func TestParseRules(t *testing.T) {
	for text, want := range map[string][]spc.Rule{"1, 2,5-7": {1, 2, 5, 6, 7}, "None": {}, "": nil, "9": nil, "12": nil, "3-1": nil, "1,x": nil} {
		got, err := spc.ParseRules(text)
		if (err != nil) != (want == nil) || !slices.Equal(got.List(), want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}

func FuzzParseRules(f *testing.F) {
	f.Add("1,2,5-8")
	f.Fuzz(func(t *testing.T, text string) {
		rules, _ := spc.ParseRules(text)
		if again, err := spc.ParseRules(rules.String()); err != nil || again != rules {
			t.Errorf("%v reads back as %v, %v", rules, again, err)
		}
	})
}

func TestFrozenStateSurvivesJSON(t *testing.T) {
	type state struct {
		Limits spc.Limits
		Rules  spc.Rules
	}
	want, got := state{spc.Limits{Kind: spc.XbarS, Center: 1.0 / 3, Sigma: 1e-3 / 7, Baseline: 25}, spc.RulesOf(1, 8)}, state{}
	data, _ := json.Marshal(want)
	if err := json.Unmarshal(data, &got); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%s reads back as %v, %v", data, got, err)
	}
}

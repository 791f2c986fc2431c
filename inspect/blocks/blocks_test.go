package blocks

import (
	"encoding/json"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"gaugebench/inspect/internal/seeded"
	"gaugebench/inspect/size"
)

func TestBuiltinsHaveTheirCountsAndSurviveJSON(t *testing.T) {
	for name, want := range map[string]int{"gost-83": 83, "gost-87": 87, "din-87": 87, "din-32": 32, "metric-112": 112, "inch-81": 81} {
		set, _ := Builtin(name)
		text, _ := json.Marshal(set)
		var back Set
		err := json.Unmarshal(text, &back)
		for i := range back.Blocks {
			back.Blocks[i].Nominal = back.Blocks[i].Nominal.WithDecimals(0)
		}
		if err != nil || len(set.Blocks) != want || !reflect.DeepEqual(set, back) {
			t.Errorf("%s has %d blocks and reads back as %v, %v", name, len(set.Blocks), back, err)
		}
	}
}

func TestTiesGoToTheHandMethod(t *testing.T) {
	set, _ := Builtin("gost-87")
	for length, want := range map[string]string{"57.745": "1.005 + 1.24 + 5.5 + 50", "15.36": "1.36 + 4 + 10", "7.7": "1.7 + 6", "12.97": "1.47 + 1.5 + 10"} {
		if got, err := set.Stack(size.MustParse(length), Options{}); got.String() != want {
			t.Errorf("%s = %s, %v; want %s", length, got, err, want)
		}
	}
}

// fewest tries every way to give each block to one of the stacks or to none.
func fewest(blocks []int64, wanted []int64) int {
	if len(blocks) == 0 {
		for _, left := range wanted {
			if left != 0 {
				return impossible
			}
		}
		return 0
	}
	best := fewest(blocks[1:], wanted)
	for i := range wanted {
		wanted[i] -= blocks[0]
		best = min(best, 1+fewest(blocks[1:], wanted))
		wanted[i] += blocks[0]
	}
	return best
}

func TestStacksMatchBruteForce(t *testing.T) {
	tenths := func(n int64) size.Value { return size.Picometres(n * size.Millimetre / 10) }
	seeded.Check(t, func(t *rapid.T) {
		nominals := rapid.SliceOfN(rapid.Int64Range(1, 15), 5, 8).Draw(t, "blocks")
		wanted := rapid.SliceOfN(rapid.Int64Range(1, 30), 1, 3).Draw(t, "lengths")
		var set Set
		var lengths []size.Value
		for _, n := range nominals {
			set.Blocks = append(set.Blocks, Block{Nominal: tenths(n)})
		}
		for _, n := range wanted {
			lengths = append(lengths, tenths(n))
		}
		stacks, err := set.Stacks(lengths, Options{})
		want := fewest(nominals, wanted)
		if (err != nil) != (want == impossible) {
			t.Fatalf("error %v, but brute force needs %d blocks", err, want)
		}
		for i, stack := range stacks {
			if set, err = set.Without(stack.Nominals()); err != nil || stack.Nominal().Cmp(lengths[i]) != 0 {
				t.Fatalf("%s for %s: %v", stack, lengths[i], err)
			}
		}
		if used := len(nominals) - len(set.Blocks); stacks != nil && used != want {
			t.Fatalf("%v has %d blocks, want %d", stacks, used, want)
		}
	})
}

// The search grows with the length, so this is the worst case to 200 mm.
func BenchmarkStack(b *testing.B) {
	set, _ := Builtin("metric-112")
	b.ReportAllocs()
	for b.Loop() {
		if _, err := set.Stack(size.MustParse("199.9995"), Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestNearest(t *testing.T) {
	set := Set{Name: "s", Blocks: expand("2 5", size.MM, false)}
	for length, want := range map[string]string{"1": "2", "2": "2 5", "4.999": "2 5", "6": "5 7", "7": "7", "1000": "7"} {
		if got, err := set.Nearest(size.MustParse(length), Options{}); err != nil || join(got, " ") != want {
			t.Errorf("%s: got %v, %v; want %s", length, got, err, want)
		}
	}
}

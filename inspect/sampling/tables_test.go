package sampling

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
)

// eachCell visits a published table whose first two columns name the row.
func eachCell(t *testing.T, name string, cells int, visit func(first, second, heading, cell string)) {
	t.Helper()
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	headings := strings.Fields(lines[0])[2:]
	for _, line := range lines[1:] {
		row := strings.Fields(line)
		for i, cell := range row[2:] {
			visit(row[0], row[1], headings[i], cell)
			cells--
		}
	}
	if cells != 0 {
		t.Errorf("%s lacks %d cells", name, cells)
	}
}

func ends(from, to string) []int {
	least, _ := strconv.Atoi(from)
	most, err := strconv.Atoi(to)
	if err != nil {
		most = MaxLotSize
	}
	return []int{least, most}
}

func TestEveryCodeLetter(t *testing.T) {
	eachCell(t, "letters.tsv", 15*7, func(from, to, level, want string) {
		for _, lotSize := range ends(from, to) {
			if got, err := (Rule{Scheme: Z14, AQL: "1.0", Level: level}).Plan(lotSize, Normal); err != nil || got.Letter != want {
				t.Errorf("%d at level %s: got %+v, %v, want %s", lotSize, level, got, err, want)
			}
		}
	})
}

func TestEverySinglePlan(t *testing.T) {
	eachCell(t, "single.tsv", 3*16*16, func(inspection, letter, aql, want string) {
		sample, ac, re := singlePlans[Inspection(inspection)].find(letter, aql)
		if got := fmt.Sprintf("%d:%d/%d", sample, ac, re); got != want {
			t.Errorf("%s %s at AQL %s: got %s, want %s", inspection, letter, aql, got, want)
		}
	})
}

func TestEveryZeroAcceptancePlan(t *testing.T) {
	eachCell(t, "c0.tsv", 15*16, func(from, to, aql, cell string) {
		for _, lotSize := range ends(from, to) {
			want := Plan{Scheme: C0, AQL: aql, Sample: lotSize, Re: 1}
			if sample, err := strconv.Atoi(cell); err == nil {
				want.Sample = min(sample, lotSize)
			}
			if got, err := (Rule{Scheme: C0, AQL: aql}).Plan(lotSize, ""); err != nil || got != want {
				t.Errorf("%d at AQL %s: got %+v, %v, want %+v", lotSize, aql, got, err, want)
			}
		}
	})
}

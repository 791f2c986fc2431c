package sampling

import (
	"slices"
	"strings"
)

var (
	aqls = []string{
		"0.010", "0.015", "0.025", "0.040", "0.065", "0.10", "0.15", "0.25", "0.40", "0.65", "1.0", "1.5", "2.5", "4.0", "6.5", "10",
	}
	levels = []string{"S-1", "S-2", "S-3", "S-4", "I", "II", "III"}
)

// all is a sample that takes the whole lot.
const all = MaxLotSize

// lotRange is a row of both tables, which divide the sizes of lots alike.
type lotRange struct {
	upTo    int
	letters string  // of Z14, for each of levels
	zero    [16]int // the sample of C0, for each of aqls
}

// The printed tables begin at two pieces. A lot of one is inspected whole by any plan.
var lotRanges = []lotRange{
	{8, "AAAAAAB", [...]int{all, all, all, all, all, all, all, all, all, all, all, all, 5, 3, 2, 2}},
	{15, "AAAAABC", [...]int{all, all, all, all, all, all, all, all, all, all, 13, 8, 5, 3, 2, 2}},
	{25, "AABBBCD", [...]int{all, all, all, all, all, all, all, all, all, 20, 13, 8, 5, 3, 3, 2}},
	{50, "ABBCCDE", [...]int{all, all, all, all, all, all, all, all, 32, 20, 13, 8, 5, 5, 5, 3}},
	{90, "BBCCCEF", [...]int{all, all, all, all, all, all, 80, 50, 32, 20, 13, 8, 7, 6, 5, 4}},
	{150, "BBCDDFG", [...]int{all, all, all, all, all, 125, 80, 50, 32, 20, 13, 12, 11, 7, 6, 5}},
	{280, "BCDEEGH", [...]int{all, all, all, all, 200, 125, 80, 50, 32, 20, 20, 19, 13, 10, 7, 6}},
	{500, "BCDEFHJ", [...]int{all, all, all, 315, 200, 125, 80, 50, 48, 47, 29, 21, 16, 11, 9, 7}},
	{1200, "CCEFGJK", [...]int{all, 800, 500, 315, 200, 125, 80, 75, 73, 47, 34, 27, 19, 15, 11, 8}},
	{3200, "CDEGHKL", [...]int{1250, 800, 500, 315, 200, 125, 120, 116, 73, 53, 42, 35, 23, 18, 13, 9}},
	{10000, "CDFGJLM", [...]int{1250, 800, 500, 315, 200, 192, 189, 116, 86, 68, 50, 38, 29, 22, 15, 9}},
	{35000, "CDFHKMN", [...]int{1250, 800, 500, 315, 300, 294, 189, 135, 108, 77, 60, 46, 35, 29, 15, 9}},
	{150000, "DEGJLNP", [...]int{1250, 800, 500, 490, 476, 294, 218, 170, 123, 96, 74, 56, 40, 29, 15, 9}},
	{500000, "DEGJMPQ", [...]int{1250, 800, 750, 715, 476, 345, 270, 200, 156, 119, 90, 64, 40, 29, 15, 9}},
	{MaxLotSize, "DEHKNQR", [...]int{1250, 1200, 1112, 715, 556, 435, 303, 244, 189, 143, 102, 64, 40, 29, 15, 9}},
}

func rangeOf(lotSize int) lotRange {
	return lotRanges[slices.IndexFunc(lotRanges, func(r lotRange) bool { return lotSize <= r.upTo })]
}

func codeLetter(lotSize int, level string) string {
	return string(rangeOf(lotSize).letters[slices.Index(levels, level)])
}

func zeroAcceptanceSample(lotSize int, aql string) int {
	return rangeOf(lotSize).zero[slices.Index(aqls, aql)]
}

const letters = "ABCDEFGHJKLMNPQR"

// masterTable is a table of Z14, with a row for each letter and a column for each AQL. Samples and AQLs grow
// by the same ratio, so Ac and Re are constant along a diagonal, which is numbered row + column.
//
// One diagonal has the plans 0/1. Two diagonals of arrows follow, and then those of the other plans.
// Every cell outside them is an arrow that points along its column to the nearest plan.
type masterTable struct {
	samples  []int    // for each row
	zero     int      // the diagonal of 0/1
	pointsUp bool     // the first diagonal of arrows leads back to 0/1; the second always leads on
	numbers  [][2]int // Ac and Re of the diagonals after the arrows
}

var singlePlans = map[Inspection]masterTable{
	Normal: {
		samples: []int{2, 3, 5, 8, 13, 20, 32, 50, 80, 125, 200, 315, 500, 800, 1250, 2000},
		zero:    14, pointsUp: true,
		numbers: [][2]int{{1, 2}, {2, 3}, {3, 4}, {5, 6}, {7, 8}, {10, 11}, {14, 15}, {21, 22}},
	},
	Tightened: {
		// The last row is the letter S, which only arrows reach.
		samples: []int{2, 3, 5, 8, 13, 20, 32, 50, 80, 125, 200, 315, 500, 800, 1250, 2000, 3150},
		zero:    15,
		numbers: [][2]int{{1, 2}, {2, 3}, {3, 4}, {5, 6}, {8, 9}, {12, 13}, {18, 19}},
	},
	Reduced: {
		samples: []int{2, 2, 2, 3, 5, 8, 13, 20, 32, 50, 80, 125, 200, 315, 500, 800},
		zero:    14, pointsUp: true,
		numbers: [][2]int{{0, 2}, {1, 3}, {1, 4}, {2, 5}, {3, 6}, {5, 8}, {7, 10}, {10, 13}},
	},
}

// find follows the arrows, which change the sample too.
func (t masterTable) find(letter, aql string) (sample, ac, re int) {
	row, column := strings.Index(letters, letter), slices.Index(aqls, aql)
	zeroRow := t.zero - column
	firstRow := zeroRow + 3

	hasZero := column < len(aqls)-1 // no table has 0/1 at AQL 10
	hasOthers := firstRow < len(t.samples)
	leadsToZero := row <= zeroRow || row == zeroRow+1 && t.pointsUp
	if hasZero && leadsToZero || !hasOthers {
		return t.samples[zeroRow], 0, 1
	}
	step := min(max(row-firstRow, 0), len(t.numbers)-1)
	return t.samples[firstRow+step], t.numbers[step][0], t.numbers[step][1]
}

package bench_test

import (
	"fmt"
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
)

const pair = `[[feature]]
id = "half gap"
type = "derived"
formula = "0,5 * gap"
size = "0.01..0.03"
[[feature]]
id = "bore-1"
size = "30 H7"
directions = 3
[[feature]]
id = "pin"
size = "30 f6"
[[feature]]
id = "gap"
type = "derived"
formula = "bore-1 - pin"
size = "0.025..0.045"
`

func links(p place) (found []string) {
	piece := replay(p).State().Previous
	for _, i := range []int{3, 0} {
		found = append(found, fmt.Sprint(piece.Features[i].Values(), piece.Features[i].Result.Verdict))
	}
	return append(found, piece.Result.Word())
}

func TestAClosingLinkFollowsItsTerms(t *testing.T) {
	p := start(t, pair)
	p.enter("30.020 30.020 30.021 29.970") // the bore's mean is 30.020333...
	p.expect(links(p), "[[0.050333]fail [0.0251665]pass fail]")

	p.must(p.Remeasure(p.log, 1, bench.Step{Feature: "bore-1", Section: 1, Direction: 3}))
	p.expect(len(last[*event.Undo](p).Voids), "4")
	p.enter("30.005")
	p.expect(links(p), "[[0.045]pass [0.0225]pass pass]")

	p.enter("30.01 30.01 30.01")
	p.must(p.Skip(p.log))
	p.expect(links(p), "[[]incomplete []incomplete incomplete]")
}

func TestABoundaryBelongsToTheLowerGroup(t *testing.T) {
	p := start(t, feature+"size = '30 H7'\ngroups = 3") // bands of 7 µm
	p.enter("30 30.007 30.0071 30.014 30.021 30.022")
	var groups []int
	for _, result := range all[*event.Feature](p) {
		groups = append(groups, result.Group)
	}
	p.expect(groups, "[1 1 2 2 3 0]")
}

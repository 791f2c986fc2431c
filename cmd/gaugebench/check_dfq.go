package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
)

// valueReport is for people, where each feature has one value, as in a DFQ file.
type valueReport struct {
	out    io.Writer
	part   *plan.Part
	rows   alignedTable
	pieces int
	counts map[verdict.Verdict]int
}

func newValueReport(out io.Writer, part *plan.Part) checkReport {
	r := &valueReport{out: out, part: part, counts: map[verdict.Verdict]int{}}
	r.rows.row("Piece", "Verdict", "Feature", "Limits", "Measured", "Finding")
	return r
}

func (r *valueReport) add(piece *bench.Piece, _ []event.Event) error {
	r.pieces++
	r.counts[piece.Result.Verdict]++
	name, outcome := piece.Name, outcomeWords(piece.Result.Outcome)
	for i := range piece.Features {
		f := &piece.Features[i]
		value := measured(f)
		if len(f.Values()) > 0 {
			value += " " + cmp.Or(f.Plan.OtherUnit, f.Plan.Limits.Max.Unit().String())
		}
		r.rows.row(name, outcome, idAndName(f.Plan), requirement(f.Plan), value, findings(f))
		name, outcome = "", ""
	}
	return nil
}

func (r *valueReport) end() {
	fmt.Fprintf(r.out, "%s\n\n", strings.TrimSpace(r.part.ID+"  "+r.part.Name))
	r.rows.print(r.out)
	if r.pieces > 0 {
		fmt.Fprintf(r.out, "\n%s\n", countPieces(r.pieces, r.counts))
	}
	fmt.Fprintln(r.out)
}

package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// pieceReport is for people: the limits, the pieces, their form and a summary.
type pieceReport struct {
	out          io.Writer
	part         *plan.Part
	sizes, forms alignedTable
	deviations   []form.Deviation // those that some feature's grid can show
	counts       map[verdict.Outcome]int
}

func newPieceReport(out io.Writer, part *plan.Part) checkReport {
	r := &pieceReport{out: out, part: part, counts: map[verdict.Outcome]int{}}
	r.printLimits()
	r.sizes.row("Piece", "Verdict", "Feature", "Measured", "Finding")
	titles := []string{"Piece", "Feature"}
	for _, deviation := range form.Deviations {
		if slices.ContainsFunc(part.Features, func(f *plan.Feature) bool { return slices.Contains(f.Deviations(), deviation) }) {
			r.deviations = append(r.deviations, deviation)
			titles = append(titles, strings.ToUpper(string(deviation[:1]))+string(deviation[1:]))
		}
	}
	r.forms.row(append(titles, "Largest", "Shape")...)
	return r
}

func (r *pieceReport) printLimits() {
	title := strings.TrimSpace(r.part.ID + "  " + r.part.Name)
	if r.part.Revision != "" {
		title += ", revision " + r.part.Revision
	}
	fmt.Fprintf(r.out, "%s (%s)\n\n", title, r.part.Unit)
	limits := columns(r.out)
	fmt.Fprintln(limits, "Feature\tSize\tMin\tMax\tNotes")
	for _, f := range r.part.Features {
		limited := method(f)
		for _, deviation := range form.Deviations {
			if limit, ok := f.FormLimits[deviation]; ok {
				limited = append(limited, fmt.Sprintf("%s %s", deviation, limit))
			}
		}
		fmt.Fprintf(limits, "%s\t%s\t%s\t%s\t%s\n", idAndName(f), requirement(f),
			bound(f.Limits.Min, f.NoMin), bound(f.Limits.Max, f.NoMax), cmp.Or(strings.Join(limited, ", "), "-"))
	}
	limits.Flush()
	fmt.Fprintln(r.out)
}

func idAndName(f *plan.Feature) string { return strings.TrimSpace(f.ID + " " + f.Name) }

func bound(limit size.Value, open bool) string {
	if open {
		return "-"
	}
	return limit.String()
}

func requirement(f *plan.Feature) string {
	if f.Type.Sweep() {
		return string(f.Type)
	}
	return cmp.Or(f.Limits.Designation, "-")
}

// method says what stands between a feature's readings and its verdict.
func method(f *plan.Feature) (notes []string) {
	switch {
	case f.Type == plan.GoNoGo:
		notes = append(notes, "limit gauge")
	case f.Type == plan.Check:
		notes = append(notes, "check")
	case f.Type.Computed():
		notes = append(notes, "= "+f.Formula)
	case f.K != 0:
		notes = append(notes, fmt.Sprintf("%d lobes in a V of %g°, K = %s", f.Lobes, f.Vee.Float(), form.Factor(f.K)))
	case f.Master != nil && f.Sense < 0:
		notes = append(notes, fmt.Sprintf("master %s - reading", f.Master))
	case f.Master != nil:
		notes = append(notes, fmt.Sprintf("master %s + reading", f.Master))
	}
	if f.Guard.Sign() > 0 {
		note := fmt.Sprintf("guard %s", f.Guard)
		if len(f.FormLimits) > 0 {
			note += " (not for form)"
		}
		notes = append(notes, note)
	}
	if f.Groups > 0 {
		notes = append(notes, fmt.Sprintf("%d groups", f.Groups))
	}
	if f.Every > 1 {
		notes = append(notes, fmt.Sprintf("one piece in %d", f.Every))
	}
	return notes
}

func (r *pieceReport) add(piece *bench.Piece, _ []event.Event) error {
	r.counts[piece.Result.Outcome]++
	name, outcome := piece.Name, outcomeWords(piece.Result.Outcome)
	for i := range piece.Features {
		feature := &piece.Features[i]
		found := findings(feature)
		if group := piece.Bin(i); group > 0 {
			found += fmt.Sprintf(", bin %d", group)
		}
		r.sizes.row(name, outcome, feature.Plan.Label(), measured(feature), found)
		name, outcome = "", ""
		if result := feature.Result; result != nil && result.Form != nil {
			cells := append(make([]string, 0, 12), piece.Name, feature.Plan.Label())
			for _, deviation := range r.deviations {
				cells = append(cells, cmp.Or(result.Form[deviation], "-"))
			}
			r.forms.row(append(cells, cmp.Or(result.Largest, "-"), cmp.Or(string(result.Shape), "-"))...)
		}
	}
	return nil
}

func (r *pieceReport) end() {
	r.sizes.print(r.out)
	if r.forms.rows > 1 {
		fmt.Fprintf(r.out, "\nForm deviations, %s\n", r.part.Form)
		r.forms.print(r.out)
	}
	var total int
	var counts []string
	for _, v := range []verdict.Verdict{verdict.Pass, verdict.Doubt, verdict.Incomplete, verdict.Fail} {
		for _, remedy := range []verdict.Remedy{"", verdict.Rework, verdict.Scrap} {
			outcome := verdict.Outcome{Verdict: v, Remedy: remedy}
			if n := r.counts[outcome]; n > 0 {
				total, counts = total+n, append(counts, fmt.Sprintf("%d %s", n, outcome.Word()))
			}
		}
	}
	if n := r.counts[verdict.Outcome{}]; n > 0 {
		total, counts = total+n, append(counts, fmt.Sprintf("%d without a verdict", n))
	}
	fmt.Fprintf(r.out, "\n%s: %s\n", counted(total, "piece"), strings.Join(counts, ", "))
}

func outcomeWords(o verdict.Outcome) string {
	if o.Remedy == "" {
		return cmp.Or(string(o.Verdict), "-")
	}
	return string(o.Verdict) + ", " + string(o.Remedy)
}

func measured(f *bench.Feature) string {
	if f.Plan.Type.Attribute() {
		var answers []string
		for _, cell := range f.Cells {
			if cell.Reading != nil {
				answers = append(answers, cell.Reading.Value)
			}
		}
		return cmp.Or(strings.Join(answers, " "), "-")
	}
	sizes := f.Sizes()
	if len(sizes) == 0 {
		return "-"
	}
	if f.Plan.Type.Sweep() {
		_, shape := f.Swept()
		return strings.TrimSpace(fmt.Sprintf("%s %s", sizes[0], shape))
	}
	least, most := slices.MinFunc(sizes, size.Value.Cmp), slices.MaxFunc(sizes, size.Value.Cmp)
	if least.Cmp(most) == 0 {
		return least.String()
	}
	return least.String() + " to " + most.String()
}

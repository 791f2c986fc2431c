package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/inspect/verify"
)

// verificationJSON lists the points that were read, with blocks by their nominals.
func verificationJSON(p *verify.Procedure, r verify.Result) any {
	type point struct {
		verify.PointResult
		Blocks []size.Value `json:"blocks"`
	}
	out := struct {
		verify.Result
		Item   verify.Item `json:"item"`
		Points []point     `json:"points"`
		Unread []string    `json:"unread,omitempty"`

		Standard     verify.Standard `json:"standard,omitempty"`
		FromStandard []verify.Figure `json:"from_standard,omitempty"`
		MPEByLength  verify.Bands    `json:"mpe_by_length,omitempty"`
	}{Result: r, Item: p.Item, Standard: p.Standard, FromStandard: p.FromStandard, MPEByLength: p.MPEByLength}
	for _, found := range r.Points {
		if found.Reading != nil {
			out.Points = append(out.Points, point{found, found.Blocks.Nominals()})
		} else if !found.Zero {
			out.Unread = append(out.Unread, found.ID)
		}
	}
	return out
}

// printVerification takes a result as it is stated.
func printVerification(w io.Writer, p *verify.Procedure, r verify.Result) error {
	unit := cmp.Or(p.Item.Unit, size.MM)
	fmt.Fprintf(w, "%s %s–%s, blocks of %s %s\n\n", p.Item.Kind, p.Item.From.In(unit), p.Item.To.In(unit).WithUnit(), p.SetName, blocksTaken(p))
	out := columns(w)
	fmt.Fprintln(out, "Point\tBlocks\tReference\tReading\tError\tU\tVerdict")
	for _, point := range r.Points {
		name := strings.TrimSpace(point.Nominal.In(unit).String() + " " + string(point.Direction))
		fmt.Fprintf(out, "%s\t%s\t%s\t", name, cmp.Or(point.Blocks.String(), "none"), point.Reference.In(unit))
		if point.Reading == nil {
			fmt.Fprintln(out, "\t\t\tnot read")
			continue
		}
		if point.Verdict == verdict.Pass && p.Item.MPE.Sign() == 0 {
			point.Verdict = "-" // it has no limit of its own
		}
		fmt.Fprintf(out, "%s\t%s\t%s\t%s\n", point.Reading.In(unit), point.Error.In(unit).Signed(), point.U.In(unit), point.Verdict)
	}
	fmt.Fprintln(out)
	printFigures(out, p, r, unit)
	fmt.Fprintf(out, "\nU is for k = %g\n", r.K)
	if p.Standard != "" {
		fmt.Fprintf(out, "The figures of %s are from a secondary source, not from its text\n", p.Standard.Title())
	}
	if p.Conditions.Temperature == nil {
		fmt.Fprintln(out, "Temperature not recorded")
	}
	fmt.Fprintf(out, "Verdict: %s\n", r.Verdict)
	for _, reason := range r.Reasons {
		fmt.Fprintf(out, "  %v\n", reason.Err())
	}
	return out.Flush()
}

func blocksTaken(p *verify.Procedure) string {
	switch {
	case p.ByCertificate:
		return "by certificate"
	case p.PartlyCertified():
		return "partly by certificate and partly by class"
	}
	return "by class"
}

func printFigures(out io.Writer, p *verify.Procedure, r verify.Result, unit size.Unit) {
	row := func(figure verify.Figure, found string) {
		limit := "-"
		switch either := figure == verify.Error || figure == verify.Zeroed; {
		case either && p.MPEByLength != nil:
			limit = "±" + p.MPEByLength.In(unit).String()
		case p.Limit(figure).Sign() == 0:
		case either:
			limit = "±" + p.Limit(figure).In(unit).String()
		default:
			limit = p.Limit(figure).In(unit).String()
		}
		if slices.Contains(p.FromStandard, figure) {
			limit += " (" + p.Standard.Title() + ")"
		}
		fmt.Fprintf(out, "%s\t%s\t%s\n", strings.ReplaceAll(string(figure), "_", " "), found, limit)
	}
	fmt.Fprintln(out, "Figure\tFound\tLimit")
	row(verify.Error, r.MinError.In(unit).Signed()+" to "+r.MaxError.In(unit).Signed())
	if r.Hysteresis != nil {
		row(verify.Hysteresis, r.Hysteresis.In(unit).String())
	}
	for _, finding := range r.Findings {
		row(finding.Figure, finding.Value.In(unit).String())
	}
	for _, figure := range r.Untested {
		if _, shown := r.Found(figure); !shown && figure != verify.Error {
			row(figure, "not tested")
		}
	}
}

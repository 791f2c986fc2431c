package benchpage

import (
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
)

// readout is the latest reading, in large.
type readout struct {
	*event.Reading
	Large  string  // its value, or the result of the sweep that it ended
	Judged *judged // nil for a reading that answered no step
	Other  string  // the feature whose size an implausible reading has
}

type judged struct {
	Name      string
	Plan      *plan.Feature
	Deviation amount // from the nominal size
	Swept     *swept // in its place, for a sweep
	Bar       bar
	Plate     plate
	Failure   *failure // of its piece, or nil

	piece   *bench.Piece
	feature *bench.Feature
}

// plate is the verdict that is read from across the room. It is the widest that
// the reading completed: a good last reading must not hide a scrapped piece.
type plate struct {
	Of      string // "reading", "feature" or "piece"; "sweep" for one that has no verdict yet
	Name    string // of the feature
	Outcome verdict.Outcome
	Flaws   []flaw
	Bins    []bin // of a good piece

	Cautions []bench.Caution // of a piece
}

// bin is the group that one feature sorts a piece into.
type bin struct {
	Name  string
	Group int
}

// flaw is a finding, in the shape that the template needs.
type flaw struct {
	Name         string // of the feature, where the plate is a piece's
	Over, Under  *amount
	Guard        *amount // of the band that a size lies in
	Answer       string  // of an attribute
	FormExceeded []form.Deviation
}

func newReadout(state bench.State, piece *bench.Piece) *readout {
	last, part := state.Last, state.Part
	switch {
	case last == nil || state.Withdrawn != nil:
		return nil
	case last.Fits != "" && part != nil && part.Index(last.Fits) >= 0:
		return &readout{Reading: last, Large: last.Value, Other: part.Features[part.Index(last.Fits)].Label()}
	case last.Feature == "" || piece == nil:
		return &readout{Reading: last, Large: last.Value}
	case last.Ordinal != piece.Ordinal: // a later piece was finished unmeasured
		return nil
	}
	feature := &piece.Features[part.Index(last.Feature)]
	j := &judged{Name: feature.Plan.Label(), Plan: feature.Plan, piece: piece, feature: feature}
	r := &readout{Reading: last, Large: last.Value, Judged: j}
	cell := feature.Cells[slices.IndexFunc(feature.Cells, func(c bench.Cell) bool { return c.Reading == last })]
	switch {
	case feature.Plan.Type.Sweep():
		value, _ := feature.Swept()
		j.Swept, j.Bar = newSwept(feature), newBar(feature.Plan, value, nil)
		if feature.Result != nil {
			r.Large = feature.Result.Value
		}
	case !feature.Plan.Type.Attribute():
		j.Deviation, j.Bar = signed(cell.Value.Sub(feature.Plan.Limits.Nominal)), newBar(feature.Plan, cell.Value, feature.Values())
	}
	r.Judged.Plate = newPlate(piece, feature, cell)
	if piece.Result == nil {
		r.Judged.Plate.addLinks(piece, last)
	}
	j.Failure = failureUnder(j, state.Piece)
	return r
}

// addLinks keeps a good reading from hiding a bad closing link that it completed.
func (p *plate) addLinks(piece *bench.Piece, last *event.Reading) {
	for i := range piece.Features {
		link := &piece.Features[i]
		if !link.Plan.Type.Computed() || link.Result == nil || link.Result.Seq < last.Seq {
			continue
		}
		for _, f := range flaws(link.Plan, link.Findings()) {
			f.Name = link.Plan.Label()
			if p.Flaws == nil {
				p.Of, p.Name = "feature", f.Name
			}
			p.Outcome, p.Flaws = verdict.Worst(p.Outcome, link.Outcome()), append(p.Flaws, f)
		}
	}
}

func newPlate(piece *bench.Piece, feature *bench.Feature, last bench.Cell) plate {
	outcome, findings := feature.Outcome(), feature.Findings()
	outOfForm := slices.ContainsFunc(findings, func(f bench.Finding) bool { return f.Cause == bench.FormExceeded })
	switch {
	case piece.Result != nil:
		p := plate{Of: "piece", Outcome: piece.Result.Outcome, Cautions: piece.Cautions()}
		for i := range piece.Features {
			feature := &piece.Features[i]
			if group := piece.Bin(i); group > 0 {
				p.Bins = append(p.Bins, bin{feature.Plan.Label(), group})
			}
			for _, f := range flaws(feature.Plan, feature.Findings()) {
				f.Name = feature.Plan.Label()
				p.Flaws = append(p.Flaws, f)
			}
		}
		return p
	case feature.Plan.Type.Sweep() && outcome.Verdict == verdict.Incomplete:
		return plate{Of: "sweep"}
	case feature.Plan.Type.Sweep() || feature.Result != nil && len(feature.Cells) > 1 || outOfForm:
		return plate{Of: "feature", Name: feature.Plan.Label(), Outcome: outcome, Flaws: flaws(feature.Plan, findings)}
	}
	return plate{Of: "reading", Outcome: last.Reading.Outcome, Flaws: flaws(feature.Plan, bench.FindingsIn(last.Reading, feature.Plan))}
}

// flaws leaves out what is merely not measured, which the list of features shows.
func flaws(feature *plan.Feature, findings []bench.Finding) (list []flaw) {
	var exceeded []form.Deviation
	for _, finding := range findings {
		switch finding.Cause {
		case bench.TooLarge, bench.OverLimit:
			list = append(list, flaw{Over: new(amountOf(finding.By))})
		case bench.TooSmall:
			list = append(list, flaw{Under: new(amountOf(finding.By))})
		case bench.InGuardBand:
			list = append(list, flaw{Guard: new(amountOf(feature.Guard))})
		case bench.BadAnswer:
			list = append(list, flaw{Answer: finding.Answer})
		case bench.FormExceeded:
			exceeded = append(exceeded, finding.Deviation)
		}
	}
	if exceeded != nil {
		list = append(list, flaw{FormExceeded: exceeded})
	}
	return list
}

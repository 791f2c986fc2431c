package report

import (
	"slices"
	"strconv"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// characteristic is one thing that a drawing asks, and what one piece showed of it.
type characteristic struct {
	feature                     *plan.Feature
	deviation                   form.Deviation // if it is a limit on the feature's form
	number, name, drawn, limits string

	result                      *size.Value // nil for an attribute, or if not measured
	answer                      string      // of an attribute
	outcome                     verdict.Outcome
	waived, carried, remeasured bool
}

// characteristicsOf lists a feature's cells and limited form deviations, or its one result. The list is as
// long for every piece of a plan, measured or not, and its numbers begin with that of the feature's balloon.
func characteristicsOf(l *lang.Language, piece *bench.Piece, index int) []characteristic {
	feature := &piece.Features[index]
	asked := feature.Plan
	whole := characteristic{feature: asked, name: asked.Label(), drawn: words.Drawn(l, asked), limits: limitsOf(l, asked), waived: feature.Waived()}
	if !whole.waived {
		whole.outcome.Verdict = verdict.Incomplete
	}
	if asked.Type.Computed() {
		whole.name += " = " + asked.Formula
	}
	var all []characteristic
	if asked.Type.Grid() {
		all = append(whole.cells(feature), whole.deviations(l, feature)...)
	} else {
		if found := feature.Sizes(); len(found) > 0 {
			whole.result = &found[0]
		}
		whole.outcome, whole.carried = feature.Outcome(), feature.Carried()
		all = []characteristic{whole}
	}
	for _, withdrawn := range piece.Remeasured {
		if r := withdrawn.Reading; r.Feature == asked.ID {
			at := 0
			if asked.Type.Grid() {
				at = asked.Cell(r.Section, r.Direction)
			}
			all[at].remeasured = all[at].result != nil || all[at].answer != ""
		}
	}
	for i := range all {
		all[i].number = strconv.Itoa(index + 1)
		if len(all) > 1 {
			all[i].number += "." + strconv.Itoa(i+1)
		}
	}
	return all
}

func (c characteristic) cells(grid *bench.Feature) (all []characteristic) {
	for i, cell := range grid.Cells {
		line := c
		line.name = cellLabel(grid.Plan, i)
		if cell.Reading != nil {
			line.outcome, line.carried = cell.Reading.Outcome, cell.Reading.Carried != 0
			if grid.Plan.Type.Attribute() {
				line.answer = cell.Reading.Value
			} else {
				line.result = &cell.Value
			}
		}
		all = append(all, line)
	}
	return all
}

func cellLabel(feature *plan.Feature, cell int) string {
	if feature.Cells() == 1 {
		return feature.Label()
	}
	return feature.Label() + " " + feature.CellName(cell)
}

func (c characteristic) deviations(l *lang.Language, grid *bench.Feature) (all []characteristic) {
	for _, deviation := range form.Deviations {
		limit, limited := grid.Plan.FormLimits[deviation]
		if !limited {
			continue
		}
		line := c
		line.deviation, line.drawn, line.limits = deviation, words.Deviation(l, deviation), "≤\u00a0"+l.Number(limit)
		if result := grid.Result; result != nil {
			if value, err := size.Parse(result.Form[deviation], limit.Unit()); err == nil {
				line.result, line.outcome.Verdict, line.carried = &value, verdict.Pass, grid.Carried()
				if slices.Contains(result.Exceeded, deviation) {
					line.outcome.Verdict = verdict.Fail
				}
			}
		}
		all = append(all, line)
	}
	return all
}

func (c characteristic) verdict(l *lang.Language) string {
	if c.waived {
		return l.T("Not due")
	}
	return words.Outcome(l, c.outcome)
}

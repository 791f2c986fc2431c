package benchpage

import (
	"encoding/json"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

// retake is something of the shown piece that can be measured again.
type retake struct {
	bench.Step
	Plan    *plan.Feature
	Name    string
	Value   *size.Value // nil for a sweep, a skipped feature or a limit gauge
	Whole   bool        // a sweep or a skipped feature
	Request string
}

// Retakes lists them in the order of measuring.
func (w work) Retakes() (list []retake) {
	for _, feature := range w.Shown.Features {
		add := func(cell int, whole bool, value *size.Value) {
			step := bench.Step{Feature: feature.Plan.ID}
			step.Section, step.Direction = feature.Plan.Position(cell)
			list = append(list, retake{step, feature.Plan, feature.Plan.Label(), value, whole, remeasureRequest(w.Shown, step)})
		}
		if feature.Result != nil && feature.Result.Skipped || feature.Plan.Type.Sweep() && len(feature.Cells) > 0 {
			add(0, true, nil)
			continue
		}
		for i, cell := range feature.Cells {
			switch {
			case cell.Reading == nil:
			case feature.Plan.Type.Attribute():
				add(i, false, nil)
			default:
				add(i, false, &cell.Value)
			}
		}
	}
	return list
}

// remeasureRequest names the piece too, so that a late tap cannot withdraw a reading of the next.
func remeasureRequest(piece *bench.Piece, step bench.Step) string {
	body, _ := json.Marshal(map[string]any{ // of numbers and a string
		"ordinal": piece.Ordinal, "feature": step.Feature, "section": step.Section, "direction": step.Direction,
	})
	return string(body)
}

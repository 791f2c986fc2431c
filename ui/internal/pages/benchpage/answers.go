package benchpage

import (
	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
)

// button gives one answer of an attribute.
type button struct {
	plan.Answer
	Key string // the letter that presses it
}

// Buttons returns a button for each answer of the feature that is due.
func (w work) Buttons() (buttons []button) {
	taken := map[string]bool{}
	for _, answer := range w.Due.Plan.Type.Answers() {
		key := outcomeKeys[answer.Outcome.Word()]
		if key == "" || taken[key] {
			key = spareKey
		}
		taken[key] = true
		buttons = append(buttons, button{answer, key})
	}
	return buttons
}

// An answer's key is the initial of good, rework or scrap. A further answer takes the spare key.
var outcomeKeys = map[string]string{string(verdict.Pass): "G", string(verdict.Rework): "R", string(verdict.Scrap): "S"}

const spareKey = "X"

package benchpage

import (
	"testing"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/plan"
)

// A key that two answers share would record the first when the inspector means the second.
func TestNoTwoAnswersShareAKey(t *testing.T) {
	for _, kind := range plan.Types() {
		answers := map[string]string{}
		for _, b := range (work{Due: &bench.Feature{Plan: &plan.Feature{Type: kind}}}).Buttons() {
			if other, taken := answers[b.Key]; taken {
				t.Errorf("%s: the key %s gives both %q and %q", kind, b.Key, other, b.Text)
			}
			answers[b.Key] = b.Text
		}
	}
}

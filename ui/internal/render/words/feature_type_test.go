package words

import (
	"testing"

	"gaugebench/inspect/plan"
	"gaugebench/ui/lang"
)

func TestEveryFeatureTypeIsWorded(t *testing.T) {
	l := lang.English
	for _, kind := range plan.Types() {
		if Quantity(l, kind) == string(kind) {
			t.Errorf("%s has no name", kind)
		}
		if (kind.Sweep() || kind.Attribute()) && Instruction(l, &plan.Feature{Type: kind}) == "" {
			t.Errorf("%s has no instruction", kind)
		}
		if kind.Attribute() && SetAside(l, kind) == "" {
			t.Errorf("%s does not say why it sets a reading aside", kind)
		}
		for _, answer := range kind.Answers() {
			if Answer(l, answer.Text) == answer.Text {
				t.Errorf("%s has no words for the answer %q", kind, answer.Text)
			}
		}
	}
}

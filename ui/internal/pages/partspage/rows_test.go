package partspage

import (
	"slices"
	"testing"

	"gaugebench/inspect/plan"
	"gaugebench/ui/lang"
)

func TestEveryKeyAndTypeHasItsControl(t *testing.T) {
	rows := map[string]row{}
	for _, row := range featureRows(lang.English) {
		rows[row.Key] = row
	}
	for _, kind := range plan.Types() {
		if !slices.ContainsFunc(rows["type"].Choices, func(c choice) bool { return c.Value == string(kind) }) {
			t.Errorf("the type %s cannot be chosen", kind)
		}
		for _, key := range kind.Keys() {
			if rows[key].Label == "" {
				t.Errorf("the key %s of %s has no row", key, kind)
			}
		}
	}
}

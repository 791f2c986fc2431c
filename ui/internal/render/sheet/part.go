package sheet

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
)

// Feature is a [[feature]] of a part file, by its keys. A value is a string or an int.
type Feature map[string]any

// Part returns the sheet's features as a part in millimetres. Its Text is the part file.
func (s Sheet) Part(id string) (*plan.Part, error) {
	if len(s.Features) == 0 {
		return nil, fault.New(fault.NotFound, "this result has nothing to inspect")
	}
	var file strings.Builder
	line := func(key string, value any) {
		literal, _ := json.Marshal(value) // JSON's strings and integers are also TOML's
		fmt.Fprintf(&file, "%s = %s\n", key, literal)
	}
	line("id", id)
	for _, feature := range s.Features {
		file.WriteString("\n[[feature]]\n")
		for _, key := range slices.Sorted(maps.Keys(feature)) {
			line(key, feature[key])
		}
	}
	return plan.Parse(id+".toml", []byte(file.String()))
}

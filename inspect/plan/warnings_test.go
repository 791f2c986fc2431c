package plan_test

import (
	"fmt"
	"strings"
	"testing"

	"gaugebench/inspect/plan"
)

func TestWarnings(t *testing.T) {
	const grid = "size = '30 h7'\nsections = 3\n"
	for keys, want := range map[string]string{
		grid + "barrel = '0.003'":                    "d: barrel or saddle",
		grid + "saddle = '0.003'":                    "d: barrel or saddle",
		grid + "barrel = '0.003'\ntaper = '0.003'":   "",
		grid + "saddle = '0.003'\nprofile = '0.003'": "",
		"size = '60 ±0.2'":                           "d: no kind",
		"size = '42 +0.011'":                         "d: no kind",
		"size = '60 ±0.2'\nkind = 'hole'":            "",
		"size = '60 ±0.2'\nkind = 'neither'":         "",
		"size = '0.02 max'":                          "",
		"size = '120° ±1°'":                          "",
		"size = '50 ±2'\nother_unit = 'N'":           "",
		"type = 'runout'\nmax = '0.02'":              "",
	} {
		part, err := plan.Parse("p.toml", []byte("id = 'p'\nform = 'radial'\n[[feature]]\nid = 'd'\n"+keys))
		if err != nil {
			t.Fatal(err)
		}
		if got := part.Warnings(); (want == "") != (got == nil) || !strings.Contains(fmt.Sprint(got), want) {
			t.Errorf("%q: got %v, want %q", keys, got, want)
		}
	}
}

func TestAClassCannotBeNeitherKind(t *testing.T) {
	_, err := plan.Parse("p.toml", []byte("id = 'p'\n[[feature]]\nid = 'd'\nsize = '30 h7'\nkind = 'neither'"))
	if err == nil || !strings.Contains(err.Error(), "30 h7 is a shaft") {
		t.Error(err)
	}
}

package parts_test

import (
	"strings"
	"testing"

	"gaugebench/inspect/plan"
	"gaugebench/store/parts"
)

func TestAlike(t *testing.T) {
	const first = `id = "pin"
revision = "A"
[[feature]]
id = "d"
size = "30 f6"
[[feature]]
id = "e"
size = "10 h7"
[[feature]]
id = "step"
type = "derived"
formula = "d - e"
size = "20 ±0.1"
`
	parse := func(text string) *plan.Part {
		part, err := plan.Parse("pin.toml", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		return part
	}
	for _, c := range []struct {
		was, now string
		alike    bool
	}{
		{`"A"`, "\"B\"\nname = \"Pin\" # renamed", true},
		{`"30 f6"`, "\"30 f6\"\nname = \"Journal\"", true},
		{"d - e", "d-e", true},
		{"d - e", "d + e", false},
		{`"30 f6"`, "\"30 f6\"\ninstruction = \"Wipe it\"\nevery = 1", true},
		{`"30 f6"`, "\"30 f6\"\nevery = 2", false},
		{`"A"`, "\"A\"\naql = 1", false},
		{"f6", "f7", false},
		{`"30 f6"`, "\"30 f6\"\nsections = 2", false},
		{`"30 f6"`, "\"30 f6\"\nguard = \"0.001\"", false},
		{`"A"`, "\"A\"\nform = \"diametral\"", false},
		{`"A"`, "\"A\"\n[[feature]]\nid = \"l\"\nsize = \"5 h7\"", false},
	} {
		if got := parts.Alike(parse(first), parse(strings.Replace(first, c.was, c.now, 1))); got != c.alike {
			t.Errorf("with %s for %s: alike is %v", c.now, c.was, got)
		}
	}
}

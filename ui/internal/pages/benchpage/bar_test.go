package benchpage

import (
	"testing"

	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
)

func TestPlaceOnBar(t *testing.T) {
	for _, c := range []struct {
		min, max, value, at string
		offScale            int
	}{
		{"9.9", "10.1", "9.9", "20.00%", 0},
		{"9.9", "10.1", "10", "50.00%", 0},
		{"9.9", "10.1", "10.1", "80.00%", 0},
		{"9.9", "10.1", "10.15", "95.00%", 0},
		{"9.9", "10.1", "11", "98.50%", +1},
		{"9.9", "10.1", "-10", "1.50%", -1},
		{"10", "10", "10", "20.00%", 0},
		{"10", "10", "10.001", "98.50%", +1},
	} {
		at, offScale := place(limits.Limits{Min: size.MustParse(c.min), Max: size.MustParse(c.max)}, size.MustParse(c.value))
		if at != c.at || offScale != c.offScale {
			t.Errorf("%+v: got %s, %d", c, at, offScale)
		}
	}
}

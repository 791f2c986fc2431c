package plan

import (
	"fmt"
	"strings"
	"testing"
)

func TestASweepCannotBePlannedWithTooFewPoints(t *testing.T) {
	for _, kind := range Types() {
		if !kind.Sweep() {
			continue
		}
		tooFew := (&Feature{Type: kind}).LeastPoints() - 1
		text := fmt.Sprintf("id = 'p'\n[[feature]]\nid = 'f'\ntype = '%s'\nmax = '0.01'\npoints = %d\n", kind, tooFew)
		if _, err := Parse("p.toml", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), "p.toml:6: ") {
			t.Errorf("%s with %d points: got %v, want a refusal of line 6", kind, tooFew, err)
		}
	}
}

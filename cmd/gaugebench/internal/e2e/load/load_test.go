//go:build linux

package main

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestTinyLoad(t *testing.T) {
	binary, small, large := filepath.Join(t.TempDir(), "gaugebench"), t.TempDir(), t.TempDir()
	lots := t.TempDir()
	if out, err := exec.Command("go", "build", "-o", binary, "gaugebench/cmd/gaugebench").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for _, step := range []struct {
		args []string
		want string
	}{
		{[]string{"fill", "-readings", "1000", small}, `1000 readings, 1000 of them added`},
		{[]string{"fill", "-readings", "500", large}, `500 readings, 500 of them added`},
		{[]string{"fill", "-readings", "2000", large}, `2000 readings, 1500 of them added`},
		{[]string{"measure", "-binary", binary, "-starts", "1", "-waits", "10", "-pages", "1", small, large}, `Readings stored +1000 +2000 \(2\.00 ×\)`},
		{[]string{"fill", "-readings", "13000", "-sampled", lots}, `13000 readings`},
		{[]string{"lots", "-binary", binary, "-pages", "1", lots}, `Bad lots of the first week, median, ms +\d`},
		// Five readings end each bench's first piece, which adds a feature event and a piece event.
		{[]string{"screens", "-binary", binary, "-screens", "3", "-rate", "50", "-for", "100ms"}, `(?s)took 160 readings.*3 screens got all 224 events`},
	} {
		var out strings.Builder
		if err := run(t.Context(), step.args, &out); err != nil {
			t.Fatalf("%v: %v", step.args, err)
		}
		if !regexp.MustCompile(step.want).MatchString(out.String()) {
			t.Errorf("%v printed\n%s\nwant %s", step.args, &out, step.want)
		}
	}
}

package main

import (
	"strings"
	"testing"
	"time"
)

func TestProgressIsDrawnAndWiped(t *testing.T) {
	for total, want := range map[int64]string{200: "25%", 0: "Reading"} {
		var screen strings.Builder
		ticks := make(chan time.Time)
		p := drawProgress(&screen, "Reading", total, ticks)
		p.add(50)
		ticks <- time.Time{}
		p.end()
		p.end()
		if got := screen.String(); !strings.Contains(got, want) || !strings.HasSuffix(got, "\r\x1b[K") || strings.Contains(got, "\n") {
			t.Errorf("of %d: %q", total, got)
		}
	}
}

func TestQuickWorkShowsNoProgress(t *testing.T) {
	var screen strings.Builder
	drawProgress(&screen, "Reading", 10, nil).end()
	if screen.Len() > 0 {
		t.Errorf("got %q", screen.String())
	}
}

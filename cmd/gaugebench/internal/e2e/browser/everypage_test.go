package browser_test

import (
	"strconv"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
)

// eachPage visits every page of the navigation bar and that of a lot, with one piece judged and another in hand.
func eachPage(t *testing.T, check func(tab *browser.Tab, path string)) {
	lab, tab := running(t, shaft, micrometer)
	lab.Post("/benches/main/start", `{"part": "shaft", "lot": "L7"}`)
	lab.Press("micrometer", "29.970", "29.971", "29.978", "29.979", "29.972", "29.971", "60.050", "29.975", "29.966", "29.981")
	tab.See(".value", "29.981")
	paths := strings.Fields(tab.Eval(`[...document.querySelectorAll(".tabs a")].map(a => a.pathname).join(" ")`))
	if len(paths) < 2 {
		t.Fatalf("the navigation bar has only %q", paths)
	}
	for _, path := range append(paths, "/lot?part=shaft&lot=L7") {
		tab.Visit(lab.Base + path)
		if tab.Text(".link-state") != "" {
			tab.See(".link-state", "Live")
		}
		check(tab, path)
	}
}

func TestEveryPageIsLight(t *testing.T) {
	eachPage(t, func(tab *browser.Tab, path string) {
		// A file that the browser has cached reports no size, so each is fetched afresh.
		weight, err := strconv.Atoi(tab.Eval(`Promise.all([...new Set([location.href, ...performance.getEntriesByType("resource").map(r => r.name)])]
			.filter(url => !url.includes("/pictures/"))
			.map(url => fetch(url, {cache: "no-store"}).then(r => r.blob()))).then(all => all.reduce((sum, b) => sum + b.size, 0))`))
		t.Logf("%s: %d bytes", path, weight)
		if err != nil || weight >= 200_000 {
			t.Errorf("%s loads %d bytes (%v), want under 200 kB", path, weight, err)
		}
	})
}

func TestEveryPageIsAccessible(t *testing.T) {
	eachPage(t, func(tab *browser.Tab, _ string) {
		for _, scheme := range []string{"light", "dark"} {
			tab.Prefer(scheme)
			tab.Audit()
		}
	})
}

package browser

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/chromedp/chromedp"
)

// axePath is where npm puts axe-core, seen from this package, in which its tests run.
const axePath = "../../../../../.ci/node_modules/axe-core/axe.min.js"

// Audit fails the test for each serious or critical finding of axe-core in the
// page as it stands. It skips the test where axe-core is not installed.
func (tab *Tab) Audit() {
	tab.t.Helper()
	if findings := tab.findings(); findings != "" {
		tab.t.Errorf("axe-core at %s:\n%s", tab.Eval(`location.pathname + (matchMedia("(prefers-color-scheme: dark)").matches ? ", dark" : ", light")`), findings)
	}
}

func (tab *Tab) findings() string {
	tab.t.Helper()
	if tab.Eval("typeof window.axe?.run") != "function" {
		script, err := os.ReadFile(filepath.FromSlash(axePath))
		if errors.Is(err, fs.ErrNotExist) {
			tab.t.Skip("axe-core is not in .ci/node_modules: run .ci/lint-pages or make lint to install it")
		} else if err != nil {
			tab.t.Fatal(err)
		}
		// What the debugger evaluates is not held to the page's content security policy.
		run(tab, "load axe-core", chromedp.Evaluate[bool](string(script)+"\n;true"))
	}
	tab.settle()
	return tab.Eval(`axe.run({resultTypes: ["violations"], preload: false}).then(({violations}) => violations
		.filter(v => v.impact === "serious" || v.impact === "critical")
		.flatMap(v => v.nodes.map(n => v.id + " at " + n.target + ": " + n.failureSummary.replace(/\s+/g, " "))).join("\n"))`)
}

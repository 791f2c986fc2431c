package browser_test

import (
	"fmt"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func TestDriftSignalsUntilAcknowledgedOrUndone(t *testing.T) {
	lab := daemontest.Start(t, micrometer)
	enter := func(values ...string) {
		for _, value := range values {
			lab.Post("/benches/main/enter", fmt.Sprintf(`{"value": %q}`, value))
		}
	}
	lab.WritePart("pin.toml", "id = 'pin'\n[[feature]]\nid = 'd'\nname = 'Shank'\nsize = '12 ±0.05'\n")
	lab.Post("/benches/main/start", `{"part": "pin"}`)
	for range 3 {
		enter("12.000", "12.004", "11.997", "11.999", "12.003", "12.001", "11.994", "12.002", "12.006", "11.996")
	}

	tab := browser.Open(t, lab.Base+"/charts")
	tab.ExpectFailedLoads()
	tab.Click("[name=pieces]")
	tab.Type("40\r")
	tab.See("#form-refusal", "too few pieces for this baseline: 30")
	if got := tab.Eval(`document.querySelector("[aria-invalid]").value`); got != "40" {
		t.Errorf("the marked field holds %q, want what was typed", got)
	}
	photograph(t, tab, "charts-new")
	tab.Eval(`document.querySelector("[name=pieces]").value = "30"`)
	tab.Click("#freeze")
	tab.See("#span", "latest pieces: 30,")
	tab.See(".link-state", "Live")
	chart := tab.Eval("location.pathname")

	// With 11.996 these are six rising, all well inside the tolerance.
	enter("11.998", "12.000", "12.002", "12.004", "12.006")
	tab.See("#span", "latest pieces: 35,")
	tab.See("#chart-alerts", "piece 35: pin · Shank: mean size — six points rising or falling")
	tab.See("#plot", "Cpk")
	tab.Audit()
	photograph(t, tab, "charts-chart")

	tab.Visit(lab.Base + "/wall")
	tab.See("#signals", "main pin · Shank: mean size")
	tab.See(".tile", "Out of control")
	photograph(t, tab, "charts-wall")
	lab.Post("/benches/main/undo", "")
	tab.SeeNothing("#signals")
	enter("12.007")
	tab.See("#signals", "main")

	tab.Visit(lab.Base + "/")
	tab.See("#alerts", "Out of control at piece 35")
	enter("12.008")
	tab.See("#alerts", "Out of control at piece 36")
	tab.Audit()
	photograph(t, tab, "charts-bench")
	tab.Click("[data-signal]")
	tab.Type(" \r")
	tab.See("#signal-refusal", "say what caused the signal")
	tab.Type("<b>Worn</b> insert\r")
	tab.SeeNothing(".signal")
	tab.Type("12.030\r")
	tab.See("#alerts", "piece 37: pin · Shank: mean size — a point beyond 3σ")
	lab.Post("/benches/main/undo", "")
	tab.SeeNothing(".signal")

	tab.Visit(lab.Base + chart)
	tab.See("#signals tbody tr:first-child", "<b>Worn</b> insert")
	tab.See("#signals tbody tr:last-child", "<b>Worn</b> insert")
	tab.Click("#retire summary")
	tab.Click("#retire button")
	tab.See("#plot", "No longer watched")
	tab.Visit(lab.Base + chart + "?lang=ru")
	tab.See("#signals", "шесть точек")
	photograph(t, tab, "charts-russian")
}

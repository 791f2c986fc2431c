package browser_test

import (
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func TestALanguageIsChosenAndKept(t *testing.T) {
	lab := daemontest.Start(t, micrometer)
	lab.WritePart("shaft.toml", shaft)
	lab.Post("/benches/main/start", `{"part": "shaft"}`)
	tab := browser.Open(t, lab.Base+"/instruments?lang=en")
	tab.Click(".languages summary")
	tab.Click(".languages [lang=ru]")
	tab.See(".tabs [aria-current]", "Приборы")

	tab.Visit(lab.Base)
	tab.See(".link-state", "На связи")
	lab.Press("micrometer", "29.975")
	tab.See(".value", "29,975")
	tab.See(".plate", "ГОДЕН")
}

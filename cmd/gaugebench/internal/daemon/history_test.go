package daemon_test

import (
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func TestHistoryListsPiecesThatHadNoLimits(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("noted.toml", "id = 'noted'\n[[feature]]\nid = 'd'\nsize = 'none'\n")
	lab.Post("/benches/main/start", `{"part": "noted"}`)
	lab.Post("/benches/main/enter", `{"value": "12.5"}`)
	if _, page := lab.Fetch("GET", "/history", nil); !strings.Contains(string(page), "Inspections: 1") || !strings.Contains(string(page), "/history/1/1") {
		t.Errorf("the piece is not in %s", page)
	}
}

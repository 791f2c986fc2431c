//go:build linux

package daemon_test

import (
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func TestALatePressLeavesTheNextPieceAlone(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("pin.toml", "id = 'pin'\n[[feature]]\nid = 'd'\nsize = '12 h8'\n")
	lab.Post("/benches/main/start", `{"part": "pin"}`)
	lab.Post("/benches/main/enter", `{"value": "11.99"}`)
	for act, body := range map[string]string{
		"skip": `{"ordinal": 1}`, "serial": `{"ordinal": 1, "piece": "SN-1"}`, "reinspect": `{"ordinal": 1, "piece": "1"}`,
	} {
		_, answer := lab.Call("POST", "/benches/main/"+act, body)
		expect(t, answer.Text("error.message"), "the bench has moved on to piece 2")
	}
	lab.Post("/benches/main/serial", `{"ordinal": 2, "piece": "SN-2"}`)
	expect(t, lab.Post("/benches/main/skip", `{"ordinal": 2}`).List("events")[1].Text("piece", "verdict"), "SN-2 incomplete")
}

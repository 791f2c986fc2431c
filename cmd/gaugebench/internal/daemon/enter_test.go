//go:build linux

package daemon_test

import (
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func TestATypedReadingNamesOnlyARegisteredInstrument(t *testing.T) {
	lab := daemontest.Start(t)
	const typed = `{"value": "12", "instrument": "MK-1"}`
	_, answer := lab.Call("POST", "/benches/main/enter", typed)
	expect(t, answer.Text("error.message"), "MK-1 is not in the register")
	lab.Post("/instruments", mk1)
	expect(t, lab.Post("/benches/main/enter", typed).List("events")[0].Text("instrument"), "MK-1")
}

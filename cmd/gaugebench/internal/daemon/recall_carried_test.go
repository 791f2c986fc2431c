package daemon_test

import (
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// The first inspection failed whatever the micrometer's error, so only the last shows that a doubtful size was let through.
func TestARecallFollowsAResultThatWasCarriedOver(t *testing.T) {
	lab := daemontest.Start(t)
	lab.Post("/instruments", mk1)
	lab.WritePart("pin.toml", `id = "pin"
feature = [{id = "d", size = "12 h8"}, {id = "burrs", type = "check"}]`)
	read := func(values string) {
		for value := range strings.FieldsSeq(values) {
			lab.Post("/benches/main/enter", `{"instrument": "MK-1", "value": "`+value+`"}`)
		}
	}
	examine := func(values string) string {
		lab.Post("/benches/main/verify", `{"instrument": "MK-1", "set": "gost-83"}`)
		read(values)
		return lab.Get("/instruments/MK-1").Text("last.seq")
	}
	lab.Post("/benches/main/start", `{"part": "pin", "lot": "A"}`)
	read("11.974") // 1 µm within its limit
	lab.Post("/benches/main/enter", `{"value": "nok"}`)
	failure := examine("0 5.12 10.246 15.366 21.5 25")
	examine("0 5.12 10.24 15.36 21.5 25")

	lab.Post("/benches/main/start", `{"part": "pin", "lot": "A"}`)
	for _, answer := range []string{"nok", "ok"} {
		lab.Post("/benches/main/reinspect", `{"piece": "1", "failed_only": true}`)
		lab.Post("/benches/main/enter", `{"value": "`+answer+`"}`)
	}
	read("11.974") // a new piece, by the mended micrometer
	lab.Post("/benches/main/enter", `{"value": "ok"}`)

	var got []string
	for _, piece := range lab.Get("/verifications/" + failure + "/recall").List("pieces") {
		got = append(got, piece.Text("piece", "verdict", "risk"))
	}
	if got, want := strings.Join(got, "; "), "1 pass may_be_bad; 1 fail stands; 1 fail stands"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

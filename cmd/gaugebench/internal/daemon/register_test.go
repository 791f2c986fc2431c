package daemon_test

import (
	"fmt"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/blocks"
	"gaugebench/inspect/event"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
)

const mk1 = `{"id": "MK-1", "kind": "micrometer", "from": "0", "to": "25", "resolution": "0.001", "mpe": "0.004", "interval": 12, "gauge": "left"}`

func TestRegisterRefuses(t *testing.T) {
	lab := daemontest.Start(t)
	lab.Post("/instruments", mk1)
	lab.Restart()
	second := strings.Replace(mk1, "MK-1", "MK-2", 1)
	for _, c := range []struct{ method, route, body, want string }{
		{"POST", "/instruments", mk1, "409 MK-1 is in the register already"},
		{"POST", "/instruments", second, "409 MK-1 is connected as gauge left"},
		{"PUT", "/instruments/MK-2", second, "404 MK-2 is not in the register"},
		{"PUT", "/instruments/MK-1", second, "400 an id cannot change"},
		{"PUT", "/instruments/MK-1", strings.Replace(mk1, `"25"`, `"0"`, 1), "400 the range must end above"},
		{"PUT", "/instruments/MK-1", strings.Replace(mk1, "{", `{"certified": "2999-01-01", `, 1), "400 2999-01-01 is still to come"},
		{"POST", "/block-sets", `{"id": "B", "builtin": "gost-83", "due": "2026-02-30"}`, `400 "2026-02-30" is not a date`},
		{"GET", "/verifications/1/recall", "", "404 there is no verification 1"},
		{"PUT", "/instruments/MK-1", strings.Replace(mk1, "{", `{"retired": true, `, 1), "200"},
		{"POST", "/instruments", second, "200"}, // the retired one gave up its gauge
	} {
		status, answer := lab.Call(c.method, c.route, c.body)
		if got := fmt.Sprint(status, " ", answer.Text("error.message")); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s %s: %s, want %s", c.method, c.route, got, c.want)
		}
	}
}

func TestRecallSpansFromPassToPass(t *testing.T) {
	lab := daemontest.Start(t)
	lab.Post("/instruments", mk1)
	lab.WritePart("pin.toml", "id = 'pin'\n[[feature]]\nid = 'd'\nsize = '12 h8'\n") // 11.973 to 12.000
	do := func(act func(*bench.Bench, *event.Batch) error) {
		_, err := lab.Recorder.Do("main", act)
		lab.Must(err)
	}
	enter := func(instrument, values string) {
		do(func(b *bench.Bench, log *event.Batch) error {
			for value := range strings.FieldsSeq(values) {
				lab.Must(b.Enter(log, value, instrument))
			}
			return nil
		})
	}
	measure := func(values string) {
		lab.Post("/benches/main/start", `{"part": "pin"}`)
		enter("MK-1", values)
	}
	examine := func(values string) string {
		set, _ := blocks.Builtin("gost-83")
		procedure, err := verify.Plan(verify.Request{Item: verify.Item{ID: "MK-1", Kind: verify.Micrometer, To: size.MustParse("25")}, Set: set})
		lab.Must(err)
		do(func(b *bench.Bench, log *event.Batch) error { return b.Verify(log, procedure, "") })
		enter("MK-1", values)
		return lab.Get("/instruments/MK-1").Text("last.seq")
	}
	const right, wrong = "0 5.12 10.24 15.36 21.5 25", "0 5.12 10.246 15.366 21.5 25"

	measure("11.974") // piece 1, before the pass
	examine(right)
	examine(wrong)
	lab.Post("/benches/main/undo", "")
	lab.Post("/benches/main/stop", "")
	lab.Post("/benches/main/start", `{"part": "pin"}`)
	enter("MK-1", "11.979 12.006 11.974") // 2 stands on the limit, 3 may be good, 4 is undone
	lab.Post("/benches/main/undo", "")
	enter("MK-2", strings.Repeat("11.974 ", 1000)) // 4 to 1003, over several pages of the scan
	enter("MK-1", "12.007")                        // 1004 stands
	failure := examine(wrong)
	measure("11.978") // 1005, after the failure, may be bad
	examine("0 5.12")
	lab.Post("/benches/main/stop", "")
	if got := lab.Get("/instruments/MK-1").Text("status", "due"); got != "failed -" {
		t.Errorf("after an incomplete verification: %s", got)
	}
	examine(right)
	measure("11.974") // after the next pass

	var got []string
	for after := "0"; after != "-"; {
		page := lab.Get("/verifications/" + failure + "/recall?limit=3&after=" + after)
		for _, piece := range page.List("pieces") {
			got = append(got, piece.Text("piece", "risk"))
		}
		after = page.Text("next")
	}
	if want := "1005 may_be_bad, 3 may_be_good, 2 stands, 1004 stands"; strings.Join(got, ", ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

//go:build linux

package faults

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

var lotActs = flag.Int("acts", 1000, "how many actions TestLotsFollowRandomActionsAndKills takes")

// sampled takes 6 pieces. A size of 10.2 or more fails.
const sampled = `id = "p"
sample = 6
feature = [
  {id = "a", size = "10 ±0.1", kind = "shaft"},
  {id = "rare", size = "10 ±0.1", kind = "shaft", every = 3},
  {id = "look", type = "check"},
  {id = "b", size = "10 ±0.1", kind = "shaft"},
]`

// Two benches share lots. The model is told only the events that actions answered with, as a screen is.
func TestLotsFollowRandomActionsAndKills(t *testing.T) {
	l := measuring(t, "one", "two")
	l.Must(os.WriteFile(l.path("parts", "p.toml"), []byte(sampled), 0o644))
	w := &walk{lab: l, random: rand.New(rand.NewPCG(*seed, 16)), done: map[string]int{}, model: newLotModel(l.T)}
	for _, bench := range []string{"one", "two"} {
		l.Post("/benches/"+bench+"/stop", "")
	}
	for range *lotActs {
		w.act(choose(w, "one", "two"))
		if w.random.IntN(60) == 0 {
			w.killAndCompare()
		}
	}
	w.killAndCompare()

	journal := map[string]daemontest.Document{}
	for _, e := range l.Events() {
		journal[e.Text("seq")] = e
	}
	for _, shown := range w.shown {
		expect(t, journal[shown.Text("seq")], fmt.Sprint(shown))
	}
	for _, action := range strings.Fields("start stop enter goto finish undo skip park resume operator reinspect serial remeasure decide") {
		if w.done[action] == 0 {
			t.Errorf("%s was never done", action)
		}
	}
	t.Log(w.done)
}

// walk takes random actions at a daemon, and tells a model what they caused.
type walk struct {
	*lab
	random *rand.Rand
	model  *lotModel
	shown  []daemontest.Document
	done   map[string]int
	lots   int
}

func choose[T any](w *walk, choices ...T) T { return choices[w.random.IntN(len(choices))] }

type body = map[string]any

// try returns the events of an action, or nil if it was refused.
func (w *walk) try(route string, asked body) []daemontest.Document {
	w.T.Helper()
	text, err := json.Marshal(asked)
	w.Must(err)
	status, answer := w.Call("POST", route, string(text))
	if status >= http.StatusInternalServerError {
		w.T.Fatalf("%s %s: %v", route, text, answer)
	}
	events := answer.List("events")
	for _, e := range events {
		w.model.apply(e)
	}
	if len(events) > 0 {
		w.shown = append(w.shown, events...)
		w.done[route[strings.LastIndex(route, "/")+1:]]++
	}
	return events
}

func (w *walk) act(bench string) {
	at := "/benches/" + bench
	state := w.Get(at)
	due := func() string { return w.Get(at).Text("next.piece", "next.feature") }
	feature := choose(w, "a", "rare", "look", "b")
	switch n := w.random.IntN(100); {
	case n < 4 && state["parked"] != nil:
		run := choose(w, state.List("parked")...)
		w.try(at+"/resume", body{"run": run["run"]})
		expect(w.T, w.Get(at).Text("run.run", "run.operator"), run.Text("run", "operator"))
	case n == 4 || state["run"] == nil && n < 50:
		w.lots += choose(w, 0, 0, 1)
		w.try(at+"/start", body{"part": "p", "lot": fmt.Sprint("L", w.lots), "operator": "first", "by_feature": choose[any](w, false, false, false, false, true, 3)})
	case state["run"] == nil:
	case n == 6:
		w.try(at+"/stop", nil)
	case n == 7, n == 8:
		if w.try(at+"/park", nil) != nil && w.random.IntN(2) == 0 {
			w.killAndCompare()
			w.try(at+"/resume", body{"run": json.Number(state.Text("run.run"))})
			expect(w.T, w.Get(at).Text("next.feature"), state.Text("next.feature"))
		}
	case n == 9, n == 10:
		w.try(at+"/operator", body{"operator": choose(w, "first", "second", "third")})
	case n < 19:
		if w.try(at+"/goto", body{"feature": feature}) != nil {
			expect(w.T, w.Get(at).Text("next.feature"), feature)
		}
	case n < 22:
		w.try(at+"/finish", nil)
	case n < 23:
		w.try(at+"/skip", nil)
	case n < 32:
		w.expectReplaceable(w.try(at+"/undo", nil), due())
	case n < 34:
		w.try(at+"/remeasure", body{"feature": feature, "reason": "dirt"})
	case n < 41 && len(w.model.standing) > 0:
		w.try(at+"/finish", nil)
		latest := w.model.standing[max(len(w.model.standing)-3, 0):]
		w.try(at+"/reinspect", body{"piece": choose(w, latest...).name, "failed_only": w.random.IntN(3) > 0})
	case n < 44:
		w.try(at+"/serial", body{"piece": choose(w, "S1", "S2")})
	case n < 46:
		w.try("/lots/decide", body{"part": "p", "lot": state.Text("run.lot"), "decision": choose(w, "accept", "reject", "hold"), "reason": "why"})
	default:
		value := choose(w, "10", "10", "10", "10", "10", "10", "10", "10", "10", "10.2")
		if state.Text("next.feature") == "look" {
			value = map[string]string{"10": "ok", "10.2": "nok"}[value]
		}
		reading := w.try(at+"/enter", body{"value": value})[0]
		expect(w.T, reading.Text("piece", "feature"), state.Text("next.piece", "next.feature"))
	}
	w.compareLots(fmt.Sprint("?lot=L", w.lots))
}

// expectReplaceable wants the next reading to go where the undone one was, since an inspector just measures again.
func (w *walk) expectReplaceable(undone []daemontest.Document, due string) {
	w.T.Helper()
	for _, e := range undone {
		if e.Text("type") == "undo" && e["feature"] != nil {
			_, feature, _ := strings.Cut(due, " ")
			expect(w.T, feature, e.Text("feature"))
			expect(w.T, due, w.model.inspectionOf(e).name+" "+feature)
		}
	}
}

func (w *walk) compareLots(query string) {
	w.T.Helper()
	for _, lot := range w.Get("/lots" + query).List("lots") {
		expect(w.T, lot.Text("lot", "pieces", "inspections", "good_first", "good", "nonconforming", "result", "decision"), w.model.lot(lot.Text("lot")))
	}
}

func (w *walk) killAndCompare() {
	w.T.Helper()
	before := w.Get("/benches")
	w.kill()
	w.start()
	expect(w.T, w.Get("/benches"), fmt.Sprint(before))
	w.compareLots("?limit=1000")
	w.done["kill"]++
}

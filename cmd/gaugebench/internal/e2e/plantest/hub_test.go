package plantest

import (
	"encoding/json"
	"log/slog"
	"slices"
	"strings"
	"testing"
	"time"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func TestUndoAndReinspectionKeepTheirMeaning(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, a, b := Hub(t, broker.URL), measuring(t, broker.URL, "a"), measuring(t, broker.URL, "b")
	for _, node := range []*lab{a, b} { // so that no event keeps its number
		enter(node, "29.990", "29.960")
		arrived(hub, node)
	}
	hub.Restart()
	a.Post("/benches/main/undo", "{}")
	b.Post("/benches/main/reinspect", `{"piece": "1"}`)
	enter(a, "29.970")
	enter(b, "29.975")
	arrived(hub, a, b)
	expect(t, history(hub, ""), "a/main 1 fail, a/main 2 pass, b/main 1 fail, b/main 1 pass, b/main 2 fail")
	expect(t, hub.Get("/benches/a%2Fmain").Text("run.tally.good", "run.tally.failed"), "1 1")
	_, csv := hub.Fetch("GET", "/api/v1/export?format=csv&bench=a/main", nil)
	expect(t, []bool{strings.Contains(string(csv), "29.970"), strings.Contains(string(csv), "29.960")}, "[true false]")
}

func TestALotIsWholeAtTheHub(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, a, b := Hub(t, broker.URL), measuring(t, broker.URL, "a"), measuring(t, broker.URL, "b")
	for _, node := range []*lab{a, b} {
		node.WritePart("two.toml", "id = 'two'\nsample = 3\nfeature = [{id = 'x', size = '10 ±0.1'}, {id = 'y', size = '10 ±0.1'}]")
		node.Post("/benches/main/start", `{"part": "two", "lot": "L", "lot_size": 40, "operator": "Ada", "by_feature": 2}`)
	}
	enter(a, "10", "10", "10")
	run := a.Get("/benches/main").Text("run.run")
	a.Post("/benches/main/park", "")
	enter(b, "10", "10", "10", "11")
	arrived(hub, a, b)
	hub.Restart()

	a.Post("/benches/main/resume", `{"run": `+run+`}`)
	a.Post("/benches/main/operator", `{"operator": "Bo"}`)
	a.Post("/benches/main/finish", "")
	a.Post("/benches/main/undo", "")
	enter(a, "10")
	b.Post("/benches/main/reinspect", `{"piece": "2", "failed_only": true}`)
	enter(b, "10")
	b.Post("/lots/decide", `{"part": "two", "lot": "L", "decision": "reject"}`)
	arrived(hub, a, b)
	lot := func() string {
		return hub.Get("/lots?lot=L").List("lots")[0].Text("pieces", "inspections", "good_first", "good", "result", "decision")
	}
	expect(t, lot(), "4 5 3 4 reject reject")
	expect(t, history(hub, "?operator=Bo"), "a/main 2 pass")
	hub.Post("/lots/decide", `{"part": "two", "lot": "L", "decision": "accept", "reason": "reworked"}`)
	expect(t, lot(), "4 5 3 4 reject accept")
}

func TestAChartAtTheHubWatchesEveryNode(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, a, b := Hub(t, broker.URL), measuring(t, broker.URL, "a"), measuring(t, broker.URL, "b")
	hub.WritePart("pin.toml", pin)
	const chart = `{"part": "pin", "feature": "d", "baseline": {"center": "29.973", "sigma": "0.001"}}`
	hub.Post("/charts", chart)
	a.Post("/charts", chart)
	enter(a, "29.979")
	enter(b, "29.979")
	hub.Await("the hub's two signals and the node's one", func() bool {
		return query(hub, `SELECT ifnull(group_concat(bench, ' '), '') FROM (SELECT bench FROM signals ORDER BY bench)`) == "a/main a/main b/main"
	})
	a.Post("/benches/main/acknowledge", `{"signal": `+query(a, `SELECT seq FROM signals`)+`, "cause": "new tool"}`)
	arrived(hub, a, b)
	expect(t, query(hub, `SELECT group_concat(ifnull(node, 'hub'), ' ') FROM signals JOIN events USING (seq) WHERE answer IS NULL`), "hub hub")
	expect(t, len(hub.Get("/charts").List("charts")), "1")
}

func TestPlansReachANodeAndChangeNoRun(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, a := Hub(t, broker.URL), Node(t, broker.URL, "a")
	publish := func(text string) {
		hub.WritePart("pin.toml", text)
		a.Await("the plan", func() bool { part, err := a.Parts.Find("pin"); return err == nil && part.Text == text })
	}
	publish(pin)
	a.Post("/benches/main/start", `{"part": "pin"}`)
	publish(strings.Replace(pin, "30 f6", "30 h6", 1)) // 29.987 to 30.000
	broker.Kill()
	a.Restart()
	enter(a, "29.975")
	a.Post("/benches/main/start", `{"part": "pin"}`)
	enter(a, "29.975")
	expect(t, history(a, ""), "main 1 pass, main 2 fail")
}

func TestOtherSystemsHearVerdictsOnce(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	js := Connect(t, broker.URL)
	verdicts, err := js.Conn().SubscribeSync("gaugebench.verdict.>")
	broker.Must(err)
	broker.Must(js.Conn().Flush())
	a := measuring(t, broker.URL, "a")
	enter(a, "29.990")
	a.Post("/benches/main/undo", "{}")
	forwarded(a)
	a.Restart()
	broker.Must(Stream(t, js).Purge(t.Context()))
	arrived(Hub(t, broker.URL), a) // by a repair, which is no news
	enter(a, "29.975")

	var heard []string
	for !slices.Contains(heard, "a.piece.pass a 8") {
		message, err := verdicts.NextMsg(time.Minute)
		broker.Must(err)
		var e daemontest.Document
		broker.Must(json.Unmarshal(message.Data, &e))
		heard = append(heard, strings.TrimPrefix(message.Subject, "gaugebench.verdict.")+" "+e.Text("node", "seq"))
	}
	expect(t, strings.Join(heard, ", "), "a.reading.fail a 2, a.feature.fail a 3, a.piece.fail a 4, a.undo.withdrawn a 5, "+
		"a.reading.pass a 6, a.feature.pass a 7, a.piece.pass a 8")
}

func TestAHubsFolderAndABenchsAreNotMixed(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, a := Hub(t, broker.URL), measuring(t, broker.URL, "a")
	arrived(hub, a)
	hub.Must(hub.Close())
	a.Must(a.Close())
	hub.Config.Data, a.Config.Data = a.Config.Data, hub.Config.Data
	_, err := daemon.Start(hub.Config, slog.New(slog.DiscardHandler))
	contains(t, err, "this is a bench PC's data folder")
	_, err = daemon.Start(a.Config, slog.New(slog.DiscardHandler))
	contains(t, err, "this is a hub's data folder")
}

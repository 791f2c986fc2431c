package plantest

import "testing"

func TestAHubChartsAPartThatOnlyNodesHave(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, a, b := Hub(t, broker.URL), measuring(t, broker.URL, "a"), measuring(t, broker.URL, "b")
	enter(a, "29.970", "29.972")
	enter(b, "29.974", "29.976")
	arrived(hub, a, b)
	_, form := hub.Fetch("GET", "/charts", nil)
	contains(t, string(form), "p=pin")
	hub.Post("/charts", `{"part": "pin", "feature": "d"}`)
	expect(t, query(hub, `SELECT round(body ->> 'center', 6) FROM events WHERE type = 'chart'`), "29.973")
	status, _ := hub.Call("POST", "/charts", `{"part": "nut", "feature": "d"}`)
	expect(t, status, "404")
}

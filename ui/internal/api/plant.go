package api

import (
	"net/http"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/store/plant"
	"gaugebench/ui/internal/web"
)

type nodeJSON struct {
	Node     string    `json:"node"`
	Stored   int64     `json:"stored"`
	Lag      int64     `json:"lag"`
	Heard    time.Time `json:"heard,omitzero"`
	Silent   bool      `json:"silent"`
	Trouble  string    `json:"trouble,omitempty"`
	Conflict string    `json:"conflict,omitempty"`
}

func (a api) nodes(w http.ResponseWriter, r *http.Request) error {
	overview := a.Hub.Overview()
	nodes := make([]nodeJSON, len(overview.Nodes))
	for i, n := range overview.Nodes {
		nodes[i] = nodeJSON{n.Node, n.Stored, n.Lag, stamp(n.Heard), n.Silent, a.word(r, n.Trouble), a.word(r, n.Conflict)}
	}
	return web.WriteJSON(w, struct {
		Trouble string        `json:"trouble,omitempty"`
		Backlog uint64        `json:"backlog"`
		Nodes   []nodeJSON    `json:"nodes"`
		Retired []string      `json:"retired,omitempty"`
		Aside   []plant.Aside `json:"aside"`
	}{a.word(r, overview.Trouble), overview.Backlog, nodes, overview.Retired, append([]plant.Aside{}, a.Hub.Aside()...)})
}

func (a api) retire(w http.ResponseWriter, r *http.Request) error {
	if err := a.Hub.Retire(r.PathValue("node")); err != nil {
		return err
	}
	return web.WriteJSON(w, map[string]string{"node": r.PathValue("node")})
}

func (a api) plantGauges(w http.ResponseWriter, _ *http.Request) error {
	type gaugeJSON struct {
		plant.Gauge
		Node   string `json:"node"`
		Silent bool   `json:"silent"`
	}
	gauges := []gaugeJSON{}
	for _, node := range a.Hub.Overview().Nodes {
		for _, gauge := range node.Gauges {
			gauge.Bench = node.Node + "/" + gauge.Bench
			gauges = append(gauges, gaugeJSON{gauge, node.Node, node.Silent})
		}
	}
	return web.WriteJSON(w, map[string]any{"gauges": gauges})
}

func (a api) uplink(w http.ResponseWriter, r *http.Request) error {
	if a.Node == nil {
		return fault.New(fault.NotFound, "this PC is not a node of a plant")
	}
	u := a.Node.Uplink()
	return web.WriteJSON(w, struct {
		Node     string    `json:"node"`
		Waiting  int64     `json:"waiting"`
		Stored   int64     `json:"stored"`
		Heard    time.Time `json:"heard,omitzero"`
		Trouble  string    `json:"trouble,omitempty"`
		Conflict string    `json:"conflict,omitempty"`
	}{u.Node, u.Waiting, u.AtHub, stamp(u.HubAnswer), a.word(r, u.Trouble), a.word(r, u.Conflict)})
}

// stamp gives a time in the zone and to the precision of an event's.
func stamp(t time.Time) time.Time { return t.UTC().Truncate(time.Millisecond) }

package daemon

import (
	"gaugebench/store/plant"
)

func writeUplink(out *exposition, uplink plant.Uplink) {
	out.gauge("gaugebench_plant_trouble", "1 while the broker is not reached or refuses.", oneIf(uplink.Trouble != nil))
	out.gauge("gaugebench_plant_waiting_events", "Events that the broker has not taken yet.", uplink.Waiting)
	out.gauge("gaugebench_plant_conflict", "1 while a hub has another journal under this node's name.", oneIf(uplink.Conflict != nil))
}

func writeNodes(out *exposition, hub *plant.Hub) {
	overview := hub.Overview()
	out.gauge("gaugebench_plant_trouble", "1 while the hub is not reading the stream.", oneIf(overview.Trouble != nil))
	out.gauge("gaugebench_plant_backlog_messages", "Messages that wait at the broker.", int64(overview.Backlog))
	out.gauge("gaugebench_plant_aside_messages", "Messages that are set aside.", int64(len(hub.Aside())))
	ofEach := func(name, help string, value func(plant.Standing) int64) {
		out.family(name, "gauge", help)
		for _, node := range overview.Nodes {
			out.sample(name, value(node), "node", node.Node)
		}
	}
	ofEach("gaugebench_node_lag_events", "Events that a node has and the hub has not.", func(s plant.Standing) int64 { return s.Lag })
	ofEach("gaugebench_node_heard_timestamp_seconds", "When a node was last heard; 0 if not since the start.", func(s plant.Standing) int64 {
		return max(s.Heard.Unix(), 0)
	})
	ofEach("gaugebench_node_trouble", "1 while a node has trouble or a conflict.", func(s plant.Standing) int64 {
		return oneIf(s.Trouble != nil || s.Conflict != nil)
	})
}

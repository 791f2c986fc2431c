package plantest

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"testing"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// Node starts a bench PC in a plant. Its gauges are given as to daemontest.Start.
func Node(t testing.TB, url, name string, gauges ...string) *daemontest.Lab {
	t.Helper()
	return daemontest.StartWith(t, func(c *daemon.Config) { c.Listen, c.Broker.URL, c.Node = FreeAddress(t), url, name }, gauges...)
}

// Hub starts a hub for some nodes, or for all.
func Hub(t testing.TB, url string, nodes ...string) *daemontest.Lab {
	t.Helper()
	return daemontest.StartWith(t, func(c *daemon.Config) {
		c.Listen, c.Broker.URL, c.Hub, c.Nodes = FreeAddress(t), url, true, nodes
	})
}

// Arrived waits until a hub has all that a node has now. Then it holds the two
// journals against each other: each event once, in order, and changed in nothing but numbers.
func Arrived(hub, node daemontest.Client, name string) {
	hub.T.Helper()
	sent := node.Events()
	var got []daemontest.Document
	seen := 0
	hub.Await(fmt.Sprintf("%d events of %s", len(sent), name), func() bool {
		for _, e := range hub.Get(fmt.Sprint("/events?limit=5000&after=", seen)).List("events") {
			seen++
			if e["node"] == name {
				got = append(got, e)
			}
		}
		return len(got) >= len(sent)
	})
	atNode := map[any]any{} // by the hub's number
	for i, want := range sent {
		e := maps.Clone(got[i])
		atNode[e["seq"]] = e["node_seq"]
		for _, key := range []string{"seq", "run", "of", "confirms", "reinspects", "carried", "chart", "import"} {
			if number, has := e[key]; has {
				e[key] = atNode[number]
			}
		}
		if voids, has := e["voids"].([]any); has {
			voids = slices.Clone(voids)
			for i, number := range voids {
				voids[i] = atNode[number]
			}
			e["voids"] = voids
		}
		for _, key := range []string{"node", "node_seq", "node_hash", "copy_of"} {
			delete(e, key)
		}
		if !reflect.DeepEqual(e, want) {
			hub.T.Fatalf("event %d of %s is\n%v\nbut the hub has\n%v", i+1, name, want, got[i])
		}
	}
	if now := node.Events(); len(got) > len(now) {
		hub.T.Fatalf("the hub has %d events of %s, which has %d", len(got), name, len(now))
	}
}

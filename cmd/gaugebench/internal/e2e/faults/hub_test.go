//go:build linux

package faults

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/cmd/gaugebench/internal/e2e/plantest"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/store"
)

// nodes starts bench PCs in this process, each with a run of the shaft.
func nodes(t testing.TB, url string, count int) []*daemontest.Lab {
	list := make([]*daemontest.Lab, count)
	for i := range list {
		list[i] = plantest.Node(t, url, fmt.Sprint("node-", i))
		list[i].WritePart("shaft.toml", daemontest.Shaft)
		list[i].Post("/benches/main/start", `{"part": "shaft"}`)
	}
	return list
}

// measure takes so many readings at a node, in one commit.
func measure(node *daemontest.Lab, readings int) {
	_, err := node.Recorder.Do("main", func(b *bench.Bench, log *event.Batch) (err error) {
		for i := 0; i < readings && err == nil; i++ {
			err = b.Enter(log, fmt.Sprint("29.97", (int(log.Last)+i)%10), "")
		}
		return err
	})
	node.Must(err)
}

func (l *lab) last() int {
	last, err := strconv.Atoi(l.Get("/health").Text("last"))
	l.Must(err)
	return last
}

func TestTheHubIsKilledWhileItTakesEventsIn(t *testing.T) {
	broker := plantest.Broker(t)
	hub, plant := running(t, []string{"hub", "--nats", broker.URL}), nodes(t, broker.URL, 3)
	random := rand.New(rand.NewPCG(1, 0))
	for range 5 {
		before := hub.last()
		for _, node := range plant {
			measure(node, 300+random.IntN(900))
		}
		var shown int
		hub.Await("a commit", func() bool { shown = hub.last(); return shown > before })
		hub.kill()
		hub.start()
		if now := hub.last(); now < shown {
			t.Fatalf("the hub had shown %d events, and has %d", shown, now)
		}
	}
	for _, node := range plant {
		plantest.Arrived(hub.Client, node.Client, node.Config.Node)
	}
	hub.checkMemory()
	found, err := store.Audit(t.Context(), hub.journal(), store.Head{})
	hub.Must(err)
	expect(t, found.Flaw == nil, "true")
}

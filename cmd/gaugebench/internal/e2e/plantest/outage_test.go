package plantest

import (
	"context"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
)

// onBothServers runs a test on the module's server and on the system's older one.
func onBothServers(t *testing.T, test func(t *testing.T, program string)) {
	t.Parallel()
	t.Run("module", func(t *testing.T) { t.Parallel(); test(t, "") })
	t.Run("debian", func(t *testing.T) { t.Parallel(); test(t, Debian(t)) })
}

func TestMeasuringWhileTheBrokerIsDown(t *testing.T) {
	onBothServers(t, func(t *testing.T, program string) {
		broker := NewServer(t)
		broker.Program = program
		hub, a, b := Hub(t, broker.URL), measuring(t, broker.URL, "a"), measuring(t, broker.URL, "b")
		for range 2 {
			enter(a, "29.975")
			enter(b, "29.990")
			a.Await("the node to miss the broker", func() bool { return a.Node.Uplink().Trouble != nil })
			a.Restart()
			broker.Start()
			arrived(hub, a, b)
			broker.Kill()
		}
		expect(t, history(hub, ""), "a/main 1 pass, a/main 2 pass, b/main 1 fail, b/main 2 fail")
	})
}

func TestANodeCutOffAndBack(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	cable := layCable(t, broker)
	hub, a, b := Hub(t, broker.URL), measuring(t, cable.url, "a"), measuring(t, broker.URL, "b")
	arrived(hub, a, b)
	cable.setCut(true)
	a.Must(pieces(a, 500))
	enter(b, "29.975")
	arrived(hub, b)
	hub.Await("the hub to miss the node", func() bool { return standing(hub, "a").Silent })
	expect(t, standing(hub, "b").Silent, "false")
	expect(t, a.Node.Uplink().Waiting, "1500") // a reading, a feature and a piece each
	cable.setCut(false)
	arrived(hub, a, b)
	hub.Await("the hub to hear the node", func() bool { s := standing(hub, "a"); return !s.Silent && s.Lag == 0 })
}

// slowLine returns a way to the broker that carries 32 KiB a second towards it.
func slowLine(t *testing.T, to *Server) (url string) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	to.Must(err)
	t.Cleanup(func() { listener.Close() })
	go func() {
		for near, err := listener.Accept(); err == nil; near, err = listener.Accept() {
			far, err := net.Dial("tcp", to.address)
			if err != nil {
				continue
			}
			go func() { io.Copy(near, far); near.Close() }()
			go func() {
				defer far.Close()
				for tick := time.Tick(time.Second / 32); err == nil; <-tick {
					buffer, n := make([]byte, 1<<10), 0
					n, err = near.Read(buffer)
					far.Write(buffer[:n])
				}
			}()
		}
	}()
	return "nats://" + listener.Addr().String()
}

func TestAFullPageOnASlowLine(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, a := Hub(t, broker.URL), Node(t, slowLine(t, broker), "a")
	a.WritePart("pin.toml", pin+strings.Repeat("# a long drawing\n", 8000)) // the run event holds it
	a.Post("/benches/main/start", `{"part": "pin"}`)
	enter(a, "29.975")
	arrived(hub, a)
}

func TestTheClustersLeaderIsKilledUnderLoad(t *testing.T) {
	onBothServers(t, func(t *testing.T, program string) {
		servers, url := Cluster(t, program)
		hub, nodes := Hub(t, url), []*lab{measuring(t, url, "a"), measuring(t, url, "b"), measuring(t, url, "c")}
		shift, end := context.WithCancel(t.Context())
		var working sync.WaitGroup
		defer working.Wait()
		defer end()
		for _, node := range nodes {
			working.Go(func() {
				for tick := time.Tick(20 * time.Millisecond); shift.Err() == nil; <-tick {
					if err := pieces(node, 1); err != nil {
						t.Error(err)
					}
				}
			})
		}
		flowing := func() {
			for _, node := range nodes {
				now := node.Recorder.Status().Last
				hub.Await("new events of "+node.Config.Node, func() bool { return standing(hub, node.Config.Node).Stored > now })
			}
		}
		flowing()
		info := Stream(t, Connect(t, url)).CachedInfo()
		expect(t, info.Config.Replicas, "3")
		leader := servers[slices.IndexFunc(servers, func(s *Server) bool { return s.Name == info.Cluster.Leader })]
		leader.Kill()
		flowing()
		leader.Start()
		flowing()
		end()
		working.Wait()
		arrived(hub, nodes...)
	})
}

func TestRepairFromTheNodes(t *testing.T) {
	onBothServers(t, func(t *testing.T, program string) {
		broker := NewServer(t)
		broker.Program = program
		broker.Start()
		first, a, b := Hub(t, broker.URL), measuring(t, broker.URL, "a"), measuring(t, broker.URL, "b")
		a.Must(pieces(a, 1500)) // more than two requests' worth
		enter(b, "29.975")
		arrived(first, a, b)

		// The broker loses what a stopped hub has not read, and the nodes have nothing new to say.
		first.Must(first.Close())
		enter(a, "29.990")
		forwarded(a)
		broker.Wipe()
		a.Restart()
		broker.Start()
		first.Restart()
		arrived(first, a, b)

		// A new hub comes after the messages have expired.
		broker.Must(Stream(t, Connect(t, broker.URL)).Purge(t.Context()))
		second := Hub(t, broker.URL)
		enter(a, "29.975")
		arrived(second, a, b)
		arrived(first, a, b)
	})
}

func TestAStreamDeletedUnderARunningPlant(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, a := Hub(t, broker.URL), measuring(t, broker.URL, "a")
	arrived(hub, a)
	broker.Must(Connect(t, broker.URL).DeleteStream(t.Context(), "GAUGEBENCH"))
	enter(a, "29.975")
	arrived(hub, a)
}

// The pages have no message id, so the broker's duplicate window plays no part.
func TestPagesThatComeAgainAreStoredOnce(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, a := Hub(t, broker.URL), measuring(t, broker.URL, "a")
	for range 3 {
		enter(a, "29.975")
		arrived(hub, a)
	}
	js := Connect(t, broker.URL)
	stream := Stream(t, js)
	for seq := stream.CachedInfo().State.LastSeq; seq > 0; seq-- {
		page, err := stream.GetMsg(t.Context(), seq)
		broker.Must(err)
		_, err = js.PublishMsg(t.Context(), &nats.Msg{Subject: page.Subject, Header: page.Header, Data: page.Data})
		broker.Must(err)
	}
	for _, l := range []*lab{a, hub} { // each begins again at its first event
		l.Must(l.Close())
		l.Must(os.Remove(filepath.Join(l.Config.Data, "bookmark.json")))
		l.Restart()
	}
	enter(a, "29.990")
	arrived(hub, a)
	expect(t, history(hub, ""), "a/main 1 pass, a/main 2 pass, a/main 3 pass, a/main 4 fail")
	expect(t, hub.Hub.Aside(), "[]")
}

func TestHubsForAllNodesAndForSome(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	all, some := Hub(t, broker.URL), Hub(t, broker.URL, "b", "c")
	a, b := measuring(t, broker.URL, "a"), measuring(t, broker.URL, "b")
	enter(a, "29.975")
	arrived(all, a)
	enter(b, "29.990")
	arrived(all, b)
	arrived(some, b)
	expect(t, history(all, ""), "a/main 1 pass, b/main 1 fail")
	expect(t, history(some, ""), "b/main 1 fail")
	expect(t, len(some.Hub.Overview().Nodes), "2")
	expect(t, standing(some, "c").Silent, "true")
}

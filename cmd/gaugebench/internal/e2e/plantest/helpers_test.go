package plantest

import (
	"fmt"
	"io"
	"net"
	"slices"
	"strings"
	"sync"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/store/plant"
)

// pin is 29.967 to 29.980, with one reading a piece.
const pin = `id = "pin"
[[feature]]
id = "d"
size = "30 f6"
`

type lab = daemontest.Lab

// measuring starts a node with a run of the pin.
func measuring(t testing.TB, url, name string) *lab {
	t.Helper()
	node := Node(t, url, name)
	node.WritePart("pin.toml", pin)
	node.Post("/benches/main/start", `{"part": "pin"}`)
	return node
}

func enter(node *lab, values ...string) {
	node.T.Helper()
	for _, value := range values {
		node.Post("/benches/main/enter", fmt.Sprintf(`{"value": %q}`, value))
	}
}

// pieces has a node judge many good pins in one commit.
func pieces(node *lab, count int) error {
	_, err := node.Recorder.Do("main", func(b *bench.Bench, log *event.Batch) (err error) {
		for i := 0; i < count && err == nil; i++ {
			err = b.Enter(log, "29.975", "")
		}
		return err
	})
	return err
}

func arrived(hub *lab, nodes ...*lab) {
	hub.T.Helper()
	for _, node := range nodes {
		Arrived(hub.Client, node.Client, node.Config.Node)
	}
}

func forwarded(node *lab) {
	node.T.Helper()
	node.Await("the broker to take everything", func() bool { return node.Node.Uplink().Waiting == 0 })
}

func standing(hub *lab, node string) plant.Standing {
	nodes := hub.Hub.Overview().Nodes
	if i := slices.IndexFunc(nodes, func(s plant.Standing) bool { return s.Node == node }); i >= 0 {
		return nodes[i]
	}
	return plant.Standing{}
}

// history lists the pieces that stand, as "a/main 1 pass", sorted.
func history(l *lab, query string) string {
	l.T.Helper()
	var lines []string
	for _, piece := range l.Get("/pieces" + query).List("pieces") {
		lines = append(lines, piece.Text("bench", "piece", "verdict"))
	}
	slices.Sort(lines)
	return strings.Join(lines, ", ")
}

func expect(t testing.TB, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got  %v\nwant %s", got, want)
	}
}

func contains(t testing.TB, got any, want string) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(got), want) {
		t.Errorf("%q is not in %v", want, got)
	}
}

// cable is a node's way to the broker. While it is cut, it swallows what is sent and closes nothing.
type cable struct {
	url string
	mu  sync.Mutex
	cut bool
}

func layCable(t *testing.T, to *Server) *cable {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	to.Must(err)
	t.Cleanup(func() { listener.Close() })
	c := &cable{url: "nats://" + listener.Addr().String()}
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			if far, err := net.Dial("tcp", to.address); err == nil {
				go c.carry(near, far)
				go c.carry(far, near)
			}
		}
	}()
	return c
}

func (c *cable) setCut(cut bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.cut = cut
}

// carry breaks the connection when the cable is mended, if any bytes were lost.
func (c *cable) carry(from io.Reader, to net.Conn) {
	defer to.Close()
	for buffer, lost := make([]byte, 32<<10), false; ; {
		n, err := from.Read(buffer)
		c.mu.Lock()
		cut := c.cut
		c.mu.Unlock()
		if err != nil || lost && !cut {
			return
		}
		lost = cut
		if !cut {
			to.Write(buffer[:n])
		}
	}
}

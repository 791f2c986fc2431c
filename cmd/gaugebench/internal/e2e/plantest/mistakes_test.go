package plantest

import (
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"gaugebench/store"
	"gaugebench/store/plant"
)

func troubled(node *lab, cause string) {
	node.T.Helper()
	node.Await(cause, func() bool { return strings.Contains(fmt.Sprint(node.Node.Uplink().Trouble), cause) })
}

func TestAnIdleNodeKnowsThatItsBrokerIsUnfit(t *testing.T) {
	onBothServers(t, func(t *testing.T, program string) {
		broker := NewServer(t, "-js=false")
		broker.Program = program
		node, says := watched(t, plant.Broker{URL: "nats://lab:" + secret + "@" + broker.address}, "a")
		troubled(node, "no server answers at nats://"+broker.address)
		broker.Start()
		troubled(node, "nats-server -js")
		lacks(t, says(), secret)

		broker.Kill()
		broker.Flags = nil
		broker.Start()
		troubled(node, "<nil>")

		troubled(nodeAt(t, newSite(t, program).as("lab-1"), "lab-2"), "do not let this user be node lab-2")
	})
}

func TestBothFaultsOfABrokerAreNamed(t *testing.T) {
	t.Parallel()
	broker := Broker(t, "-js=false", "-c", writeFile(t, t.TempDir(), "nats.conf",
		`authorization {users: [{user: a, password: p, permissions: {publish: "gaugebench.*.a"}}]}`))
	node := Node(t, "nats://a:p@"+broker.address, "b")
	troubled(node, "nats-server -js. Also, the broker's permissions")
	contains(t, node.Get("/plant?lang=ru").Text("trouble"), "Кроме того, права на брокере")
}

func TestABackupOfTheOtherKindIsRefused(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, a := Hub(t, broker.URL), measuring(t, broker.URL, "a")
	arrived(hub, a)
	backups := map[*lab]string{hub: filepath.Join(t.TempDir(), "b.db"), a: filepath.Join(t.TempDir(), "b.db")}
	for l, file := range backups {
		l.Must(l.Close())
		_, err := store.Backup(t.Context(), l.Config.Data, file)
		l.Must(err)
	}
	restore := func(from, to *lab) error {
		_, replaced, err := store.Restore(t.Context(), to.Config.Data, backups[from], store.Head{})
		expect(t, replaced == "", fmt.Sprint(err != nil))
		return err
	}
	contains(t, restore(hub, a), "this is a hub's backup")
	contains(t, restore(a, hub), "this is a bench PC's backup")
	hub.Must(restore(hub, hub))
	a.Must(restore(a, a))
}

func TestARetiredNodeIsOutUntilItIsHeard(t *testing.T) {
	t.Parallel()
	broker := Broker(t)
	hub, a := Hub(t, broker.URL), measuring(t, broker.URL, "a")
	enter(a, "29.975")
	arrived(hub, a)
	retire := func(node string) int {
		status, _ := hub.Call(http.MethodPost, "/nodes/"+node+"/retire", "")
		return status
	}
	shown := func() (where []string) {
		for _, at := range [][2]string{{"/wall", "a/main"}, {"/metrics", `node="a"`}, {"/api/v1/nodes", `"node":"a"`}} {
			if _, body := hub.Fetch(http.MethodGet, at[0], nil); strings.Contains(string(body), at[1]) {
				where = append(where, at[0])
			}
		}
		return where
	}
	hub.Await("a status", func() bool { return !standing(hub, "a").Silent })
	expect(t, []int{retire("a"), retire("b")}, "[409 404]")

	a.Must(a.Close())
	hub.Restart() // and so has not heard it
	expect(t, shown(), "[/wall /metrics /api/v1/nodes]")
	expect(t, []int{retire("a"), retire("a")}, "[200 200]")
	hub.Restart()
	expect(t, shown(), "[]")
	expect(t, hub.Get("/nodes")["retired"], "[a]")
	expect(t, history(hub, ""), "a/main 1 pass")

	a.Restart()
	hub.Await("its return", func() bool { return standing(hub, "a").Stored > 0 })
	a.Must(a.Close())
	hub.Restart()
	expect(t, standing(hub, "a").Silent, "true")
}

func TestTheManualsLinesAddMQTT(t *testing.T) {
	onBothServers(t, func(t *testing.T, program string) {
		broker, address := NewServer(t), FreeAddress(t)
		manual, err := os.ReadFile(filepath.Join(examples, "../../docs/plant.md"))
		broker.Must(err)
		lines := string(regexp.MustCompile(`(?m)^ +server_name: .*\n +mqtt .*`).Find(manual))
		broker.Program, broker.Flags = program, []string{"-c", writeFile(t, t.TempDir(), "mqtt.conf", strings.Replace(lines, "127.0.0.1:1883", address, 1))}
		broker.Start()
		broker.Await("MQTT to listen", func() bool {
			conn, err := net.Dial("tcp", address)
			return err == nil && conn.Close() == nil
		})
	})
}

package browser_test

import (
	"fmt"
	"html"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/cmd/gaugebench/internal/e2e/plantest"
	"gaugebench/inspect/event"
)

// plantChart signals outside 9.997 to 10.003.
const plantChart = `{"part": "pin", "feature": "d", "figure": "mean", "kind": "individuals", "baseline": {"center": "10", "sigma": "0.001"}}`

// plantNode starts a node that has judged some pins.
func plantNode(t testing.TB, url, name string, values ...string) *daemontest.Lab {
	node := plantest.Node(t, url, name)
	node.WritePart("pin.toml", wallPin)
	node.Post("/benches/main/start", `{"part": "pin"}`)
	wallEnter(node, "main", values...)
	return node
}

func TestPlantOnTheHubsScreens(t *testing.T) {
	broker := plantest.Broker(t)
	hub := plantest.Hub(t, broker.URL)
	mill, shop := plantNode(t, broker.URL, "mill", "9.98"), plantNode(t, broker.URL, "shop", "10")
	const millTile, shopTile = `[data-bench="mill/main"]`, `[data-bench="shop/main"]`

	tab := open(hub, hub.Base)
	tab.See(".tabs", "Nodes")
	tab.See(millTile, "SCRAP")
	tab.See(shopTile, "GOOD")
	tab.See("#yield", "Good pieces: 1 of 2")

	hub.Must(shop.Close())
	tab.See("#troubles", "shop Silent")
	tab.See(shopTile, "NOT CURRENT")
	tab.SeeNothing(shopTile + " .pass")
	wallEnter(mill, "main", "10")
	tab.See(millTile, "GOOD")
	tab.Audit()

	tab.Visit(hub.Base + "/wall?node=mill&node=forge")
	tab.See(".link-state", "Live")
	tab.See("#troubles", "forge The hub knows no such node.")
	tab.See("#yield", "Good pieces: 1 of 2")
	tab.SeeNothing(shopTile)

	tab.Visit(hub.Base + "/nodes")
	tab.See("#nodes tbody tr:first-child", "shop Silent")
	tab.See(`[data-node="mill"]`, "Up to date")
	tab.Eval(`document.getElementById("wall-mill").focus()`)
	hub.Must(plantest.Connect(t, broker.URL).Conn().Publish("gaugebench.status.press", []byte("<b>")))
	tab.See("#aside", "press this is not a node's status")
	tab.Audit()
	shop.Restart()
	tab.See("#conditions", "Up to date: 2")
	if focused := tab.Eval(`document.activeElement.id`); focused != "wall-mill" {
		t.Errorf("the focus went to %q", focused)
	}

	broker.Kill()
	tab.See("#plant-alerts", "The hub takes nothing in.")
	tab.Visit(hub.Base + "/wall")
	tab.See(millTile, "NOT CURRENT")
	tab.SeeNothing(".tile .pass")

	wallEnter(mill, "main", "10.02") // a reading, a feature and a piece
	for _, path := range []string{"/wall", "/"} {
		tab.Visit(mill.Base + path)
		tab.See("#uplink", "Records are not reaching the plant. Measuring is not affected. Saved here, to send: 3")
		tab.See("main", "REWORK")
		tab.SeeNothing("main .banner:not(#offline)")
	}
	broker.Start()
	tab.SeeNothing("#uplink span")
}

func TestWallOfAPlantTurnsByKey(t *testing.T) {
	broker := plantest.Broker(t)
	hub, node := plantest.Hub(t, broker.URL), plantest.Node(t, broker.URL, "mill")
	wallBenches(node, 1, 70)
	wallEnter(node, "line-1", "10")
	wallEnter(node, "line-70", "9.98")
	tab := browser.Open(t, hub.Base+"/wall")
	tab.See("#plates", "Good: 1 Scrap: 1")
	tab.Eval(`document.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowLeft"}))`)
	tab.See("#wall-screen", "3 / 3")
	tab.See(".tile:last-child", "mill/line-70")
}

var pageLink = regexp.MustCompile(`(?:href|action)="(/[^"]*)`)

func TestNoLinkIsDeadAtAHub(t *testing.T) {
	broker := plantest.Broker(t)
	hub, node := plantest.Hub(t, broker.URL), plantest.Node(t, broker.URL, "mill")
	for _, lab := range []*daemontest.Lab{hub, node} {
		lab.WritePart("pin.toml", wallPin)
		lab.Post("/charts", plantChart)
	}
	node.Post("/instruments", `{"id": "MK-1", "kind": "micrometer", "from": "0", "to": "25", "resolution": "0.001", "mpe": "0.004", "interval": 12}`)
	node.Post("/benches/main/start", `{"part": "pin", "lot": "L1", "operator": "Ada"}`)
	node.Post("/benches/main/enter", `{"value": "10.009", "instrument": "MK-1"}`)
	hub.Await("both charts' signals", func() bool { return len(hub.Get("/benches/mill%2Fmain/signals").List("signals")) == 2 })
	plantest.Arrived(hub.Client, plantNode(t, broker.URL, "shop", "10").Client, "shop")
	if pieces := hub.Get("/pieces?node=MILL").List("pieces"); len(pieces) != 1 || pieces[0].Text("bench") != "mill/main" {
		t.Errorf("the pieces of mill are %v", pieces)
	}

	seen := map[string]bool{"/wall": true}
	for queue := []string{"/wall"}; len(queue) > 0; queue = queue[1:] {
		response, body := hub.Fetch(http.MethodGet, queue[0], nil)
		if response.StatusCode != http.StatusOK && response.StatusCode != http.StatusMethodNotAllowed { // a form's address
			t.Errorf("%s: %s", queue[0], response.Status)
		}
		if queue[0] == "/charts" && !strings.Contains(string(body), `<td class="whole">mill/main</td>`) {
			t.Error("the charts lack the node's signal")
		}
		for _, found := range pageLink.FindAllSubmatch(body, -1) {
			if link, _, _ := strings.Cut(html.UnescapeString(string(found[1])), "#"); !seen[link] && !strings.Contains(link, "lang=") {
				seen[link], queue = true, append(queue, link)
			}
		}
	}
	if !seen["/history?instrument=MK-1"] || !seen["/history?bench=mill%2Fmain"] {
		t.Errorf("the links lead to no piece: %v", seen)
	}
	for _, route := range []string{"/benches/mill%2Fmain/enter", "/benches/mill%2Fmain/take", "/benches/mill%2Fmain/stop", "/instruments"} {
		if status, _ := hub.Call(http.MethodPost, route, `{}`); status != http.StatusNotFound {
			t.Errorf("a hub answers %s with %d", route, status)
		}
	}
}

// A hub has no bench page, so the chart's is the only place to answer a signal, however many have come since.
func TestAHubsOldSignalCanBeAnswered(t *testing.T) {
	broker := plantest.Broker(t)
	hub := plantest.Hub(t, broker.URL)
	hub.WritePart("pin.toml", wallPin)
	chart := hub.Post("/charts", plantChart).Text("chart")
	plantest.Arrived(hub.Client, plantNode(t, broker.URL, "mill", "10.009").Client, "mill")
	plantNode(t, broker.URL, "shop", slices.Repeat([]string{"10.009"}, 30)...)
	hub.Await("every signal", func() bool { return len(hub.Get("/charts/"+chart).List("signals")) == 31 })

	tab := open(hub, hub.Base+"/charts/"+chart)
	tab.See("#signals", "mill/main")
	tab.Eval(`document.querySelector('[data-at="mill/main"]').click()`)
	tab.Type("worn wheel\r")
	hub.Await("the answer", func() bool { return len(hub.Get("/benches/mill%2Fmain/signals").List("signals")) == 0 })
}

func TestARenamedNodeIsToldAndCountedOnce(t *testing.T) {
	broker := plantest.Broker(t)
	hub, node := plantest.Hub(t, broker.URL), plantNode(t, broker.URL, "mill", "10") // events 1 to 4
	plantest.Arrived(hub.Client, node.Client, "mill")
	node.Await("a receipt", func() bool {
		return node.Get("/plant").Text("node", "waiting", "stored", "trouble", "conflict") == "mill 0 4 - -"
	})
	if got := hub.Get("/nodes").List("nodes")[0].Text("node", "stored", "lag", "silent", "conflict"); got != "mill 4 0 false -" {
		t.Errorf("the hub says %s", got)
	}
	shows := func(lab *daemontest.Lab, path, text string) {
		t.Helper()
		lab.Await(path+" to show "+text, func() bool {
			_, body := lab.Fetch(http.MethodGet, path, nil)
			return strings.Contains(string(body), text)
		})
	}

	twin := plantNode(t, broker.URL, "mill", "9.98")
	shows(twin, "/", "the plant refuses this PC")
	shows(twin, "/wall", "its name is taken")
	shows(hub, "/nodes", "Name conflict")
	shows(hub, "/wall", "Not current")
	twin.Must(twin.Close())

	node.Config.Node = "shop"
	node.Restart()
	plantest.Arrived(hub.Client, node.Client, "shop")
	shows(hub, "/history/5/1", `<a href="/history/1/1">The piece that counts is at mill/main.</a>`)
	shows(hub, "/wall", "Good pieces: 1 of 1")
}

func TestANodeGoneForADayLeavesTheWall(t *testing.T) {
	broker := plantest.Broker(t)
	hub := plantest.Hub(t, broker.URL)
	for name, age := range map[string]time.Duration{"gone": 25 * time.Hour, "off": 23 * time.Hour} {
		node := plantNode(t, broker.URL, name, "10")
		_, err := node.Recorder.Record("", func(log *event.Batch) error {
			log.Time = time.Now().Add(-age).UTC().Format(time.RFC3339)
			log.Add(&event.Gauge{Header: event.Header{Bench: "main"}, Gauge: "caliper", State: "lost"})
			return nil
		})
		node.Must(err)
		plantest.Arrived(hub.Client, node.Client, name)
		node.Must(node.Close())
	}
	hub.Restart() // and so has heard neither
	_, wall := hub.Fetch(http.MethodGet, "/wall", nil)
	_, nodes := hub.Fetch(http.MethodGet, "/nodes", nil)
	if strings.Contains(string(wall), "gone") || !strings.Contains(string(wall), "off/main") || !strings.Contains(string(nodes), `data-node="gone"`) {
		t.Errorf("the wall is\n%s\nand the nodes are\n%s", wall, nodes)
	}
}

func TestASilentNodeIsRetiredOnItsPage(t *testing.T) {
	broker := plantest.Broker(t)
	hub := plantest.Hub(t, broker.URL)
	for _, name := range []string{"mill", "shop"} {
		node := plantNode(t, broker.URL, name, "10")
		plantest.Arrived(hub.Client, node.Client, name)
		node.Must(node.Close())
	}
	hub.Restart() // and so has heard neither
	tab := browser.Open(t, hub.Base+"/nodes?lang=ru")
	tab.Click("#retire-mill")
	tab.See("#retired", "история сохранена: mill")
	tab.SeeNothing(`[data-node="mill"]`)
	tab.Audit()
	tab.Visit(hub.Base + "/wall?lang=en")
	tab.See("#troubles", "shop Silent")
	tab.SeeNothing(`[data-bench="mill/main"]`)
}

// BenchmarkPlantFrame times one frame of a hub's wall of 1,000 benches on 10 nodes, after some have judged a piece.
func BenchmarkPlantFrame(b *testing.B) {
	broker := plantest.Broker(b)
	hub := plantest.Hub(b, broker.URL)
	var nodes []*daemontest.Lab
	for i := range 10 {
		nodes = append(nodes, plantest.Node(b, broker.URL, fmt.Sprint("shop-", i)))
		wallBenches(nodes[i], 1, 100)
	}
	for _, moved := range []int{1000, 50, 0} {
		b.Run(fmt.Sprint(moved, "-moved"), func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				for i := range moved {
					wallEnter(nodes[i%10], fmt.Sprint("line-", i/10+1), fmt.Sprintf("%.3f", 9.989+float64(i*7%23)/1000))
				}
				time.Sleep(time.Second) // for the events to arrive, and the last frame to expire
				b.StartTimer()
				_, body := hub.Fetch(http.MethodGet, "/live/wall", nil)
				b.ReportMetric(float64(len(body)), "bytes")
			}
		})
	}
}

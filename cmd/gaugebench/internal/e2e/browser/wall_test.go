package browser_test

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

// wallPin is good from 9.99 to 10.01.
const wallPin = `id = "pin"
name = "Dowel <b>pin</b>"
[[feature]]
id = "d"
name = "Diameter"
size = "10 ±0.01"
kind = "shaft"
`

func wallEnter(lab *daemontest.Lab, bench string, values ...string) {
	lab.T.Helper()
	for _, value := range values {
		lab.Post("/benches/"+bench+"/enter", fmt.Sprintf(`{"value": %q}`, value))
	}
}

func wallBenches(lab *daemontest.Lab, from, to int) (names []string) {
	lab.WritePart("pin.toml", wallPin)
	for i := from; i <= to; i++ {
		name := fmt.Sprint("line-", i)
		lab.Recorder.Open(name)
		lab.Post("/benches/"+name+"/start", `{"part": "pin"}`)
		names = append(names, name)
	}
	return names
}

// wallCatchesUp waits until the wall shows the journal's last event.
func wallCatchesUp(lab *daemontest.Lab, tab *browser.Tab) {
	lab.T.Helper()
	lab.Await("the wall", func() bool {
		return tab.Eval(`document.getElementById("wall").dataset.seq`) == fmt.Sprint(lab.Recorder.Status().Last)
	})
}

func TestWallFollowsABench(t *testing.T) {
	lab := daemontest.Start(t, micrometer)
	lab.WritePart("shaft.toml", shaft)
	tab := open(lab, lab.Base+"/wall")
	tab.See(".tile", "NO RUN")
	lab.Post("/benches/main/start", `{"part": "shaft"}`)
	wallEnter(lab, "main", "29.975", "29.975", "29.974", "29.975", "29.975", "29.975", "60")
	tab.See(".tile", "Stepped shaft GOOD")
	wallEnter(lab, "main", "29.970", "29.970", "29.979", "29.979", "29.970", "29.970", "60.3")
	tab.See("#faults", "1 Journal: Barrel Stepped shaft 1 Length: too large")
	tab.See("#yield", "50 % Good pieces: 1 of 2")
	lab.Must(lab.Instruments["micrometer"].Unplug())
	tab.See("#troubles", "Gauge micrometer is offline.")
	photograph(t, tab, "wall-1")
	lab.Must(lab.Instruments["micrometer"].Replug())
	tab.SeeNothing("#troubles")

	lab.Post("/benches/main/undo", `{}`)
	tab.See("#yield", "100 % Good pieces: 1 of 1")
	wallCatchesUp(lab, tab)
	if faults := tab.Text("#faults"); strings.Contains(faults, "Length") {
		t.Errorf("an undone reading is still a fault: %s", faults)
	}

	tab.ExpectFailedLoads()
	lab.Must(lab.Close())
	tab.See("#offline", "not live")
	if tab.Eval(`getComputedStyle(document.getElementById("tiles")).filter`) == "none" {
		t.Error("stale tiles are not greyed")
	}
	lab.Restart()
	wallEnter(lab, "main", "59.7")
	tab.See("#faults", "1 Journal: Barrel Stepped shaft 1 Length: too small")
	tab.See(".tile", "SCRAP")
	tab.SeeNothing("#offline")

	// The page now belongs to another release than the daemon.
	tab.Eval(`document.getElementById("wall").dataset.release = "older"`)
	lab.Await("a reload", func() bool { return tab.Eval(`performance.getEntriesByType("navigation")[0]?.type`) == "reload" })
	tab.See(".link-state", "Live")
}

func TestATileNamesTheReasonThatItsChartCannotShow(t *testing.T) {
	lab := daemontest.Start(t)
	lab.WritePart("shaft.toml", daemontest.Shaft+"ovality = '0.003'\n")
	tab := open(lab, lab.Base+"/wall")
	lab.Post("/benches/main/start", `{"part": "shaft"}`)
	wallEnter(lab, "main", "29.968", "29.978", "29.968", "29.978", "29.968", "29.978")
	tab.See(".tile", "FAIL journal: Ovality")
	tab.SeeNothing(".tile-chart path.fail")
	photograph(t, tab, "wall-reason")

	wallEnter(lab, "main", "29.975", "29.975", "29.975", "29.975", "29.975", "29.975")
	tab.See(".tile", "GOOD")
	tab.SeeNothing(".tile-reason")
}

func TestWallDoesNotGrow(t *testing.T) {
	lab := daemontest.Start(t)
	wallBenches(lab, 1, 1)
	tab := open(lab, lab.Base+"/wall")
	var nodes []string
	for range 4 {
		for range 6 {
			wallEnter(lab, "line-1", "10.02", "10", "10", "10", "10", "10", "10", "10", "10", "10")
		}
		wallCatchesUp(lab, tab)
		tab.See("#faults", "5 Diameter: too large Dowel <b>pin</b>") // a tenth of the span
		nodes = append(nodes, tab.Eval(`document.evaluate("count(//node())", document).numberValue`))
		if dots := tab.Eval(`[...document.querySelectorAll(".tile-chart path")].flatMap(p => p.getAttribute("d").match(/M/g)).length`); dots != "30" {
			t.Errorf("the chart has %s dots, want 30", dots)
		}
	}
	if nodes[0] != nodes[len(nodes)-1] {
		t.Errorf("the page's nodes: %v", nodes)
	}
}

func TestWallOfManyBenches(t *testing.T) {
	lab := daemontest.Start(t)
	tab := open(lab, lab.Base+"/wall")
	tab.See("#tiles", "No bench")
	for i, name := range wallBenches(lab, 1, 32) {
		for j := range 12 {
			wallEnter(lab, name, fmt.Sprintf("%.3f", 9.989+float64((i*5+j*j*7)%23)/1000))
		}
	}
	wallCatchesUp(lab, tab)
	for _, screen := range [][2]int64{{1024, 600}, {3840, 2160}, {1920, 1080}} {
		tab.Resize(screen[0], screen[1])
		lab.Await("every tile to be on the screen", func() bool {
			return tab.Eval(`[...document.querySelectorAll(".tile")].filter(e => e.getBoundingClientRect().bottom <= innerHeight).length`) == "32"
		})
		photograph(t, tab, fmt.Sprint("wall-32-", screen[0]))
		tab.Prefer("dark")
	}
	if _, body := lab.Fetch("GET", "/wall", nil); len(body) > 100_000 {
		t.Errorf("the page has %d bytes", len(body))
	}
	wallBenches(lab, 33, 48)
	tab.See("#wall-screen", "1 / 2")
}

func TestWallInRussianWithAVerification(t *testing.T) {
	lab := calibrationLab(t)
	wallBenches(lab, 1, 3)
	wallEnter(lab, "line-1", "10.001", "9.98")
	wallEnter(lab, "line-2", "10.02")
	lab.Post("/benches/main/verify", `{"instrument": "MK-1", "set": "gost-87"}`)
	lab.Press("micrometer", "0.001")
	tab := browser.Open(t, lab.Base+"/wall?lang=ru")
	tab.See(`[data-bench="main"]`, "ПОВЕРКА")
	tab.See(`[data-bench="main"]`, "0,001 1 /")
	tab.See("#yield", "33,3 %")
	photograph(t, tab, "wall-ru")
	tab.Resize(1024, 600)
	tab.Visit(lab.Base + "/tools/fit?lang=ru")
	tab.See("#result", "Наибольший зазор 0,054 мм")
	photograph(t, tab, "tools-ru")
}

// BenchmarkWall feeds 32 benches 10 readings a second each, with 20 more walls
// watching. An operation is a tenth of a second. Lag runs from the sending of a
// round of readings to the first paint that shows them all.
func BenchmarkWall(b *testing.B) {
	lab := daemontest.Start(b)
	benches := wallBenches(lab, 1, 32)
	tab := open(lab, lab.Base+"/wall")
	tab.Resize(1920, 1080)
	tab.Eval(`(window.paints = [], new MutationObserver(([{target}]) => {
		const seq = +target.dataset.seq;
		requestAnimationFrame(() => setTimeout(() => paints.push([seq, Date.now()])));
	}).observe(document.getElementById("wall"), {attributeFilter: ["data-seq"]}))`)

	var work sync.WaitGroup
	done := make(chan struct{})
	for range 20 {
		work.Go(func() {
			for seen := ""; ; {
				select {
				case <-done:
					return
				default:
				}
				response, body := lab.Fetch(http.MethodGet, "/live/wall?seen="+seen, nil)
				if response.StatusCode != http.StatusOK {
					b.Errorf("a wall was answered %s", response.Status)
					return
				}
				_, rest, _ := strings.Cut(string(body[:200]), `data-seq="`)
				seen, _, _ = strings.Cut(rest, `"`)
			}
		})
	}
	var rounds []string
	tick := time.Tick(100 * time.Millisecond)
	for b.Loop() {
		<-tick
		sent := time.Now()
		var round sync.WaitGroup
		for i, name := range benches {
			round.Go(func() { wallEnter(lab, name, fmt.Sprintf("%.3f", 9.989+float64((i+len(rounds)*7)%23)/1000)) })
		}
		round.Wait()
		rounds = append(rounds, fmt.Sprintf("[%d,%d]", lab.Recorder.Status().Last, sent.UnixMilli()))
	}
	b.ReportMetric(float64(len(rounds)*len(benches))/b.Elapsed().Seconds(), "readings/s")
	lab.Await("the last paint", func() bool { return tab.Eval(`paints.at(-1)?.[0]`) == fmt.Sprint(lab.Recorder.Status().Last) })
	close(done)
	work.Wait()
	tab.Eval(`window.lags = [` + strings.Join(rounds, ",") + `].map(([seq, sent]) => paints.find(p => p[0] >= seq)[1] - sent).sort((a, b) => a - b)`)
	for unit, lag := range map[string]string{"median-lag-ms": "lags[lags.length >> 1]", "worst-lag-ms": "lags.at(-1)"} {
		ms, err := strconv.ParseFloat(tab.Eval(lag), 64)
		lab.Must(err)
		b.ReportMetric(ms, unit)
	}
}

//go:build linux

package faults

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/cmd/gaugebench/internal/e2e/plantest"
)

// BenchmarkHub has a new hub take in the journals of 50 nodes: from a backlog at
// the broker, and by repair from the nodes once the broker has lost that.
func BenchmarkHub(b *testing.B) {
	for _, events := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(events), func(b *testing.B) {
			broker := plantest.Broker(b)
			plant, total := nodes(b, broker.URL, 50), 0
			for _, node := range plant {
				for node.Recorder.Status().Last < int64(events/len(plant)) {
					measure(node, 300)
				}
				total += int(node.Recorder.Status().Last)
				node.Await("the broker", func() bool { return node.Node.Uplink().Waiting == 0 })
			}
			stream := plantest.Stream(b, plantest.Connect(b, broker.URL))
			takeIn := func(b *testing.B) {
				for b.Loop() {
					hub := running(b, []string{"hub", "--nats", broker.URL})
					for tick := time.Tick(50 * time.Millisecond); hub.last() < total; {
						<-tick
					}
					b.ReportMetric(float64(hub.peakMemory()>>20), "peak-MiB")
					hub.stop(os.Interrupt)
					file, err := os.Stat(hub.journal())
					hub.Must(err)
					b.ReportMetric(float64(file.Size())/float64(total), "hub-B/event")
				}
				b.ReportMetric(float64(total*b.N)/b.Elapsed().Seconds(), "events/s")
				b.ReportMetric(float64(stream.CachedInfo().State.Bytes)/float64(total), "broker-B/event")
			}
			b.Run("backlog", takeIn)
			broker.Must(stream.Purge(b.Context()))
			b.Run("repair", takeIn)
		})
	}
}

// BenchmarkLivePlant has 50 nodes record 12,000 events a second between them, and sees how far the hub trails.
func BenchmarkLivePlant(b *testing.B) {
	broker := plantest.Broker(b)
	hub, plant := running(b, []string{"hub", "--nats", broker.URL}), nodes(b, broker.URL, 50)
	var total, behind int
	for tick := time.Tick(100 * time.Millisecond); b.Loop(); <-tick {
		total = 0
		for _, node := range plant {
			measure(node, 18) // three pieces, 24 events
			total += int(node.Recorder.Status().Last)
		}
		behind = max(behind, total-hub.last())
	}
	b.ReportMetric(float64(hub.last())/b.Elapsed().Seconds(), "events/s")
	b.ReportMetric(float64(behind), "most-behind")
	b.ReportMetric(float64(hub.peakMemory()>>20), "peak-MiB")
}

// BenchmarkAThousandNodes has each take a reading every five seconds, while a wall follows the hub.
// The nodes need 6 GB of disk.
func BenchmarkAThousandNodes(b *testing.B) {
	broker := plantest.Broker(b)
	hub, plant := running(b, []string{"hub", "--nats", broker.URL}), nodes(b, broker.URL, 1000)
	hub.Await("every node's run", func() bool { return hub.last() == len(plant) })
	processes := map[string]int{"hub": hub.child.Process.Pid, "broker": broker.Pid()}
	before := map[string]float64{}
	for name, pid := range processes {
		before[name] = hub.cpuSeconds(pid)
	}
	for tick, step := time.Tick(200*time.Millisecond), 0; b.Loop(); <-tick {
		for range len(plant) / 25 {
			measure(plant[step%len(plant)], 1)
			step++
		}
		hub.Fetch("GET", "/live/wall", nil)
	}
	b.ReportMetric(float64(hub.last()-len(plant))/b.Elapsed().Seconds(), "events/s")
	for name, pid := range processes {
		b.ReportMetric((hub.cpuSeconds(pid)-before[name])/b.Elapsed().Seconds(), name+"-cores")
		b.ReportMetric(float64(hub.peakMemoryOf(pid)>>20), name+"-MiB")
	}
	state := plantest.Stream(b, plantest.Connect(b, broker.URL)).CachedInfo().State
	b.ReportMetric(float64(state.Bytes)/float64(hub.last()), "broker-B/event")
}

func (l *lab) cpuSeconds(pid int) float64 {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	l.Must(err)
	var user, system float64 // in hundredths
	_, err = fmt.Sscan(strings.Join(strings.Fields(string(stat))[13:], " "), &user, &system)
	l.Must(err)
	return (user + system) / 100
}

// BenchmarkWaitInAPlant times a reading from its gauge to a screen, at three daemons
// that take turns: one alone, one that forwards to a hub, and one whose broker is dead.
func BenchmarkWaitInAPlant(b *testing.B) {
	broker := plantest.Broker(b)
	running(b, []string{"hub", "--nats", broker.URL})
	labs := []*lab{
		measuring(b, "main"),
		running(b, []string{"serve", "--nats", broker.URL, "--node", "a"}, "main"),
		running(b, []string{"serve", "--nats", plantest.NewServer(b).URL, "--node", "b"}, "main"),
	}
	screens, waits := make([]*daemontest.Stream, len(labs)), make([][]time.Duration, len(labs))
	for i, l := range labs {
		screens[i] = l.Follow("")
	}
	for round := 0; b.Loop(); round++ {
		for turn := range labs {
			i := (round + turn) % len(labs)
			// A turn is long enough for its own forwarding, and the hub's work, to fall within it.
			for tick, end := time.Tick(4*time.Millisecond), time.Now().Add(500*time.Millisecond); (<-tick).Before(end); {
				began := time.Now()
				labs[i].press("main", "29.975")
				screens[i].Next("reading")
				waits[i] = append(waits[i], time.Since(began))
			}
		}
	}
	median := func(i int) float64 {
		slices.Sort(waits[i])
		return waits[i][len(waits[i])/2].Seconds()
	}
	b.ReportMetric(median(0)*1e3, "alone-ms")
	b.ReportMetric(median(1)/median(0), "forwarding/alone")
	b.ReportMetric(median(2)/median(0), "dead/alone")
}

package daemon

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"gaugebench/cmd/gaugebench/internal/dispatch"
	"gaugebench/device"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
)

// countFor bounds a scrape that finds a long backlog of events. The next one goes on.
const countFor = 2 * time.Second

// metrics serves /metrics. Whatever can wait for a scrape is done then, off a reading's path.
type metrics struct {
	daemon  *Daemon
	backups *backups
	started time.Time

	streams                atomic.Int64
	commitTime, commitSize *histogram

	mu       sync.Mutex
	counted  int64 // the last event in the tallies
	events   map[string]int64
	readings map[string]int64
	pieces   map[string]int64
}

func newMetrics(d *Daemon, b *backups) *metrics {
	return &metrics{
		daemon: d, backups: b, started: time.Now(), counted: d.Recorder.Status().Last,
		commitTime: newHistogram(1e6, 250, 500, 1e3, 2500, 5e3, 1e4, 25e3, 5e4, 1e5, 25e4, 1e6, 5e6),
		commitSize: newHistogram(1, 1, 2, 4, 16, dispatch.MaxReports),
		events:     map[string]int64{},
		readings:   map[string]int64{"pass": 0, "doubt": 0, "fail": 0, "rework": 0, "scrap": 0, "none": 0},
		pieces:     map[string]int64{"pass": 0, "doubt": 0, "fail": 0, "rework": 0, "scrap": 0, "incomplete": 0},
	}
}

// timedSink times the commits of gauges' readings.
type timedSink struct {
	device.Sink
	metrics *metrics
}

func (s timedSink) Deliver(reports []device.Report) {
	var readings int64
	for i := range reports {
		if reports[i].Kind == device.Reading {
			readings++
		}
	}
	start := time.Now()
	s.Sink.Deliver(reports)
	if readings > 0 {
		s.metrics.commitTime.observe(time.Since(start).Microseconds())
		s.metrics.commitSize.observe(readings)
	}
}

// countStreams wraps the site, whose handler of a stream returns when the screen has gone.
func (m *metrics) countStreams(site http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/api/v1/stream" {
			m.streams.Add(1)
			defer m.streams.Add(-1)
		}
		site.ServeHTTP(w, r)
	})
}

func (m *metrics) scrape(ctx context.Context) []byte {
	var out exposition
	m.writeTallies(ctx, &out)
	status := m.daemon.Recorder.Status()
	out.gauge("gaugebench_journal_last_event", "Number of the last event on disk.", status.Last)
	out.gauge("gaugebench_journal_trouble", "1 while readings cannot be recorded.", oneIf(status.Trouble != nil))
	if m.daemon.Hub != nil {
		writeNodes(&out, m.daemon.Hub)
	} else {
		m.writeGauges(&out)
	}
	if m.daemon.Node != nil {
		writeUplink(&out, m.daemon.Node.Uplink())
	}
	out.gauge("gaugebench_streams", "Open websocket streams.", m.streams.Load())
	if b := m.backups; b.Folder != "" {
		out.tally("gaugebench_backups_total", "Scheduled backups.", "result", map[string]int64{"made": b.made.Load(), "failed": b.failed.Load()})
		out.gauge("gaugebench_backup_failing", "1 if the last attempt at a backup failed.", oneIf(b.failing.Load()))
		out.gauge("gaugebench_backup_last_success_timestamp_seconds", "When the newest good backup was made; 0 if there is none.", b.newest.Load())
	}
	m.writeProcess(&out)
	return out.Bytes()
}

func (m *metrics) writeGauges(out *exposition) {
	m.commitTime.write(out, "gaugebench_commit_seconds", "Time from a port's readings being decoded until their commit ends.")
	m.commitSize.write(out, "gaugebench_commit_readings", "Readings that a port handed over at once.")
	out.family("gaugebench_gauge_state", "gauge", "1 for the state that a gauge is in.")
	for _, gauge := range m.daemon.Rack.Status() {
		for _, state := range []device.Kind{device.Connected, device.Lost, device.Error} {
			out.sample("gaugebench_gauge_state", oneIf(gauge.State == state), "bench", gauge.Bench, "gauge", gauge.Name, "state", string(state))
		}
	}
}

func (m *metrics) writeTallies(ctx context.Context, out *exposition) {
	m.mu.Lock()
	defer m.mu.Unlock()
	var page []store.Record
	for last, start := m.daemon.Recorder.Status().Last, time.Now(); m.counted < last && time.Since(start) < countFor; {
		var err error
		if page, err = m.daemon.Recorder.After(ctx, m.counted, page[:0]); err != nil || len(page) == 0 {
			break // the other metrics matter most when the journal cannot be read
		}
		for _, record := range page {
			m.count(record)
		}
	}
	out.tally("gaugebench_events_total", "Events committed since the start.", "type", m.events)
	out.tally("gaugebench_readings_total", "Readings committed since the start, undone ones too.", "verdict", m.readings)
	out.tally("gaugebench_pieces_total", "Pieces judged since the start, undone ones too.", "verdict", m.pieces)
}

func (m *metrics) count(record store.Record) {
	var e struct {
		Type string `json:"type"`
		verdict.Outcome
	}
	m.counted = record.Seq
	if json.Unmarshal(record.Body, &e) != nil {
		return
	}
	m.events[e.Type]++
	switch e.Type {
	case "reading":
		m.readings[cmp.Or(e.Word(), "none")]++
	case "piece":
		m.pieces[e.Word()]++
	}
}

func (m *metrics) writeProcess(out *exposition) {
	out.gauge("process_start_time_seconds", "When the daemon started.", m.started.Unix())
	out.gauge("go_goroutines", "Goroutines that exist.", int64(runtime.NumGoroutine()))
	status, _ := os.ReadFile("/proc/self/status") // Linux only
	for line := range strings.Lines(string(status)) {
		var kilobytes int64
		if _, err := fmt.Sscanf(line, "VmRSS: %d", &kilobytes); err == nil {
			out.gauge("process_resident_memory_bytes", "Resident memory.", kilobytes<<10)
		} else if _, err := fmt.Sscanf(line, "VmHWM: %d", &kilobytes); err == nil {
			out.gauge("gaugebench_peak_resident_memory_bytes", "The most resident memory so far.", kilobytes<<10)
		}
	}
}

func oneIf(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

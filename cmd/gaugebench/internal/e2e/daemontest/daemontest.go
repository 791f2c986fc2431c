// Package daemontest runs the whole daemon for a test, on a free port and with simulated gauges.
package daemontest

import (
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/device"
	"gaugebench/device/sim"
	"gaugebench/inspect/size"
)

// Shaft is a part with one feature on a grid of 3 × 2, 29.967 to 29.980.
const Shaft = `id = "shaft"
form = "radial"
[[feature]]
id = "journal"
size = "30 f6"
sections = 3
directions = 2
barrel = "0.003"
`

// Lab is a daemon with folders of its own. It stops with its test.
type Lab struct {
	*daemon.Daemon
	Client
	Config      daemon.Config
	Instruments map[string]*sim.Instrument // by gauge name
}

// Start runs a daemon and waits for its gauges to connect. A gauge is given as
// to --gauge, with a name for its path: "micrometer,protocol=mitutoyo".
func Start(t testing.TB, gauges ...string) *Lab {
	t.Helper()
	return StartWith(t, func(*daemon.Config) {}, gauges...)
}

// Measuring starts a daemon with a run of the shaft at its main bench.
func Measuring(t testing.TB, gauges ...string) *Lab {
	t.Helper()
	lab := Start(t, gauges...)
	lab.WritePart("shaft.toml", Shaft)
	lab.Post("/benches/main/start", `{"part": "shaft", "lot": "L7"}`)
	return lab
}

// StartWith is Start with a change to the configuration.
func StartWith(t testing.TB, adjust func(*daemon.Config), gauges ...string) *Lab {
	t.Helper()
	dir := t.TempDir()
	lab := &Lab{
		Client:      Client{T: t},
		Config:      daemon.Config{Data: filepath.Join(dir, "data"), Parts: filepath.Join(dir, "parts"), Listen: "127.0.0.1:0"},
		Instruments: map[string]*sim.Instrument{},
	}
	lab.Must(os.Mkdir(lab.Config.Parts, 0o755))
	for _, text := range gauges {
		gauge, err := device.ParseGauge(filepath.Join(dir, text))
		lab.Must(err)
		instrument, err := sim.Plug(gauge.Path, gauge.Protocol)
		lab.Must(err)
		t.Cleanup(func() { instrument.Close() })
		lab.Config.Gauges, lab.Instruments[gauge.Name] = append(lab.Config.Gauges, gauge), instrument
	}
	adjust(&lab.Config)
	lab.Restart()
	t.Cleanup(func() { lab.Must(lab.Close()) })
	return lab
}

// Restart closes the daemon, unless the test has, and starts it again at the same address.
func (l *Lab) Restart() {
	l.T.Helper()
	if l.Daemon != nil {
		l.Must(l.Close())
	}
	started, err := daemon.Start(l.Config, slog.New(slog.NewTextHandler(l.T.Output(), &slog.HandlerOptions{Level: slog.LevelError})))
	l.Must(err)
	l.Daemon, l.Base, l.Config.Listen = started, started.URL, strings.TrimPrefix(started.URL, "http://")
	l.Await("the gauges to connect", func() bool {
		return l.Config.Hub || !slices.ContainsFunc(l.Rack.Status(), func(s device.Status) bool { return s.State != device.Connected })
	})
}

// WritePart puts a file in the parts folder.
func (l *Lab) WritePart(file, text string) {
	l.T.Helper()
	l.Must(os.WriteFile(filepath.Join(l.Config.Parts, file), []byte(text), 0o644))
}

// Press sends sizes in mm from a gauge, as its button would. It does not wait for their verdicts.
func (l *Lab) Press(gauge string, sizes ...string) {
	l.T.Helper()
	for _, text := range sizes {
		l.Must(l.Instruments[gauge].Press(size.MustParse(text)))
	}
}

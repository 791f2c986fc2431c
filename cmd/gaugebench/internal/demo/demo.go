// Package demo plays an inspector at a real daemon, with instruments on pseudo-terminals.
package demo

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"time"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/device"
	"gaugebench/device/sim"
	"gaugebench/examples"
	"gaugebench/inspect/event"
	"gaugebench/store/control"
)

// Run serves the demo until ctx ends, and calls ready with its address. Its
// journal lives in a temporary folder, and goes with it.
func Run(ctx context.Context, listen string, pace time.Duration, log *slog.Logger, ready func(url string)) error {
	dir, err := os.MkdirTemp("", "gaugebench-demo-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	config := daemon.Config{Data: filepath.Join(dir, "data"), Parts: filepath.Join(dir, "parts"), Listen: listen}
	if err := os.CopyFS(config.Parts, examples.Parts); err != nil {
		return err
	}
	hand := &inspector{bench: "main", instruments: map[string]*sim.Instrument{}}
	for _, gauge := range []device.Gauge{{Name: micrometer, Protocol: "mitutoyo"}, {Name: caliper, Protocol: "plain"}} {
		gauge.Path, gauge.Bench = filepath.Join(dir, gauge.Name), hand.bench
		if hand.instruments[gauge.Name], err = sim.Plug(gauge.Path, gauge.Protocol); err != nil {
			return err
		}
		defer hand.instruments[gauge.Name].Close()
		config.Gauges = append(config.Gauges, gauge)
	}
	tested := device.Gauge{Name: labGauge, Protocol: "mitutoyo", Path: filepath.Join(dir, labGauge), Bench: labBench}
	instrument, err := sim.Plug(tested.Path, tested.Protocol)
	if err != nil {
		return err
	}
	defer instrument.Close()
	config.Gauges = append(config.Gauges, tested)

	d, err := daemon.Start(config, log)
	if err != nil {
		return err
	}
	defer d.Close()
	lab := verifier{d, instrument}
	if err := cmp.Or(fillRegister(d.Recorder), lab.begin()); err != nil {
		return err
	}
	part, err := d.Parts.Find("shaft-30")
	if err != nil {
		return err
	}
	limits := control.Terms{Baseline: event.Baseline{Center: "29.9735", Sigma: "0.001"}}
	if _, err := d.Charts.Create(ctx, "", part, control.Request{Feature: "journal", Terms: limits}); err != nil {
		return err
	}
	if _, err := d.Recorder.Do(hand.bench, d.Recorder.Start(part, event.Job{Operator: "Demo", Lot: "DEMO-1"})); err != nil {
		return err
	}
	ready(d.URL)
	ctx, stop := context.WithCancel(ctx)
	verified := make(chan error, 1)
	go func() {
		defer stop()
		verified <- lab.work(ctx, pace)
	}()
	err = hand.work(ctx, d, pace)
	stop()
	return errors.Join(err, <-verified, d.Close())
}

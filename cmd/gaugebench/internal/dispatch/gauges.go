package dispatch

import (
	"context"
	"slices"
	"strings"

	"gaugebench/device"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/fault"
	"gaugebench/store"
	"gaugebench/store/recorder"
	"gaugebench/ui"
)

// Add starts to read gauges, and opens the benches that they name.
func (d *Dispatcher) Add(list ...device.Gauge) error {
	for _, gauge := range list {
		d.Recorder.Open(gauge.WithDefaults().Bench)
	}
	return d.Rack.Add(list...)
}

// Status returns the gauges as the pages know them.
func (d *Dispatcher) Status() []ui.Gauge {
	var list []ui.Gauge
	for _, s := range d.Rack.Status() {
		list = append(list, ui.Gauge{
			Name: s.Name, Path: s.Path, Protocol: s.Protocol, Bench: s.Bench, State: string(s.State), Message: s.Message, Err: s.Err,
			Channel: s.Channel, Role: s.Role, CanAsk: s.CanAsk, Streams: s.Streams, Notice: s.Notice,
		})
	}
	return list
}

func (d *Dispatcher) status(name string) (status device.Status) {
	all := d.Rack.Status()
	if i := slices.IndexFunc(all, func(s device.Status) bool { return s.Name == name }); i >= 0 {
		status = all[i]
	}
	return status
}

// Take serves the pedal and the screen's button alike.
func (d *Dispatcher) Take(name, gauge, by string) ([]store.Record, error) {
	ended, err := d.Recorder.Do(name, recorder.Act((*bench.Bench).EndStream).By(by))
	if err != nil || len(ended) > 0 {
		return ended, err
	}
	return nil, d.ask(name, gauge)
}

// ask never picks between two gauges: the one lying idle would answer as readily as the one on the piece.
func (d *Dispatcher) ask(bench, gauge string) error {
	state, err := d.Recorder.State(context.Background(), bench)
	if err != nil {
		return err
	}
	if gauge == "" && state.Next.Feature != "" {
		gauge = state.Part.Features[state.Part.Index(state.Next.Feature)].Gauge
	}
	able := slices.DeleteFunc(d.Rack.Status(), func(s device.Status) bool {
		return s.Bench != bench || gauge == "" && !s.CanAsk || gauge != "" && !strings.EqualFold(s.Name, gauge)
	})
	if i := slices.IndexFunc(able, func(s device.Status) bool { return s.Name == gauge }); i >= 0 {
		able = able[i : i+1]
	}
	switch {
	case len(able) == 1:
		return d.Rack.Ask(able[0].Name)
	case len(able) > 1:
		return fault.New(fault.Conflict, "several gauges could answer: choose one, or name it in the part file")
	case gauge != "":
		return fault.New(fault.NotFound, "bench %s has no gauge %.40q", bench, gauge)
	}
	return fault.New(fault.Conflict, "no gauge at bench %s can be asked: press the gauge's own button", bench)
}

package demo

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"time"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/device"
	"gaugebench/device/sim"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/store/recorder"
)

const (
	micrometer = "micrometer"
	caliper    = "caliper"
)

// inspector measures whatever its bench asks for, so a visitor may undo, type or change the part.
type inspector struct {
	bench       string
	instruments map[string]*sim.Instrument
}

func (in *inspector) work(ctx context.Context, d *daemon.Daemon, pace time.Duration) error {
	beats, rest := time.Tick(pace), 0
	var hand lastPress
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-beats:
		}
		state, err := d.Recorder.State(context.WithoutCancel(ctx), in.bench)
		if err != nil {
			return err
		}
		if state.Run == nil || state.Run.OfInstrument() || !connected(d.Rack) || !hand.free(state.Last) {
			continue
		}
		// Leave a piece's verdict on the screen while the next one is picked up.
		if state.Previous != nil && !state.Piece.Begun() && rest < 2 {
			rest++
			continue
		}
		rest, hand = 0, lastPress{state.Last, time.Now()}
		in.measure(d, state.State)
	}
}

func (in *inspector) measure(d *daemon.Daemon, state bench.State) {
	feature := state.Part.Features[state.Part.Index(state.Next.Feature)]
	value := indication(feature, state.Piece.Ordinal, state.Next)
	act := byHand(feature, state.Piece.Ordinal, state.Next, value)
	if act == nil {
		gauge, decimals := micrometer, 3
		_, width := band(feature)
		if value.Unit() == size.Inch {
			decimals = 5
		} else if width.Steps() >= 200*size.Micrometre {
			gauge, decimals = caliper, 2
		}
		shown := displayed(value, decimals)
		if instrument := in.instruments[cmp.Or(feature.Gauge, gauge)]; instrument != nil && instrument.Press(shown) == nil {
			return
		}
		// A visitor's part may name another gauge, or be too large for this one.
		act = typing(state.Next, shown.String())
	}
	// A visitor may have moved the bench on, and then the next beat looks again.
	_, _ = d.Recorder.Do(in.bench, act)
}

// byHand returns what the inspector does at the screen, for a step that no gauge's button answers.
func byHand(feature *plan.Feature, piece int, step bench.Step, value size.Value) recorder.Act {
	switch {
	case feature.Points == 0 && step.Point > sweepLength:
		return (*bench.Bench).EndSweep
	case feature.Type == plan.GoNoGo:
		return typing(step, signs(feature, value))
	case feature.Type == plan.Check:
		return typing(step, appearance(piece))
	case value.Unit() == size.Degree:
		return typing(step, displayed(value, 2).String())
	case feature.OtherUnit != "":
		return typing(step, strconv.FormatFloat(value.Float(), 'f', 3, 64))
	}
	return nil
}

func typing(step bench.Step, text string) recorder.Act {
	return func(b *bench.Bench, log *event.Batch) error {
		if b.State().Next != step {
			return nil
		}
		return b.Enter(log, text, "")
	}
}

func connected(rack *device.Rack) bool {
	return !slices.ContainsFunc(rack.Status(), func(gauge device.Status) bool { return gauge.State != device.Connected })
}

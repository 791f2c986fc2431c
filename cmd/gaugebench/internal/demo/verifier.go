package demo

import (
	"context"
	"errors"
	"time"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/device/sim"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verify"
	"gaugebench/store/recorder"
)

const (
	labBench = "lab"
	labGauge = "lab-micrometer"

	// In beats of the inspector's pace.
	wringing = 3
	admiring = 12
)

var (
	underTest = register.Instrument{
		ID: "MK-25-01", Kind: register.Micrometer, Name: "Simulated micrometer 0–25", Serial: "DEMO-3", Gauge: labGauge,
		To: size.MustParse("25"), Resolution: size.MustParse("0.001"), MPE: size.MustParse("0.004"), Interval: 12,
	}
	labBlocks = register.BlockSet{ID: "KMD-1", Name: "Simulated blocks", Builtin: "gost-87", Certificate: "DEMO-B1"}
)

// fillRegister enters the simulated instruments and blocks, in date.
func fillRegister(r *recorder.Recorder) error {
	certified, set := register.DateOf(time.Now().AddDate(0, -2, 0)), labBlocks
	set.Due = register.DateOf(time.Now().AddDate(1, 0, 0))
	return errors.Join(
		r.SaveInstrument(recorder.Add, register.Instrument{
			ID: "MK-50-01", Kind: register.Micrometer, Name: "Simulated micrometer 25–50", Serial: "DEMO-1", Gauge: micrometer,
			From: size.MustParse("25"), To: size.MustParse("50"), Resolution: size.MustParse("0.001"), MPE: size.MustParse("0.004"),
			Interval: 12, Certified: certified,
		}),
		r.SaveInstrument(recorder.Add, register.Instrument{
			ID: "SC-150-01", Kind: register.Caliper, Name: "Simulated caliper", Serial: "DEMO-2", Gauge: caliper,
			To: size.MustParse("150"), Resolution: size.MustParse("0.01"), MPE: size.MustParse("0.03"),
			Interval: 12, Certified: certified,
		}),
		r.SaveInstrument(recorder.Add, underTest),
		r.SaveBlockSet(recorder.Add, set),
	)
}

// verifier verifies one micrometer over and over, and keeps out of a visitor's other work at its bench.
type verifier struct {
	*daemon.Daemon
	instrument *sim.Instrument
}

func (v verifier) begin() error {
	item, _ := underTest.Item()
	set, err := labBlocks.Set()
	if err != nil {
		return err
	}
	procedure, err := verify.Plan(verify.Request{
		Item: item, Set: set, Lab: "Demo laboratory", Approver: "Demo",
		Conditions: verify.Conditions{Temperature: new(20.4), Humidity: new(48.0), SoakHours: new(4.0)},
	})
	if err != nil {
		return err
	}
	_, err = v.Recorder.Do(labBench, func(b *bench.Bench, log *event.Batch) error { return b.Verify(log, procedure, "Demo") })
	return err
}

func (v verifier) work(ctx context.Context, pace time.Duration) error {
	var hand lastPress
	for beats, waited := time.Tick(pace), 1; ; waited++ {
		select {
		case <-ctx.Done():
			return nil
		case <-beats:
		}
		state, err := v.Recorder.State(context.WithoutCancel(ctx), labBench)
		if err != nil {
			return err
		}
		switch run, due := state.Run, state.Next.Feature; {
		case run != nil && (run.Verification == nil || run.Verification.Item.ID != underTest.ID):
			waited = 0
		case due == "" && waited >= admiring:
			waited, hand, err = 0, lastPress{}, v.begin()
		case due != "" && waited >= wringing && connected(v.Rack) && hand.free(state.Last):
			waited, hand = 0, lastPress{state.Last, time.Now()}
			err = v.instrument.Press(misread(run.Verification.Points[state.Part.Index(due)].Reference))
		}
		if err != nil {
			return err
		}
	}
}

// lastPress is the last press of a gauge's button.
type lastPress struct {
	answered *event.Reading // what the screen showed then
	pressed  time.Time
}

// free waits for the screen to answer, like a person, and allows another press if it does not.
func (p lastPress) free(shown *event.Reading) bool {
	return shown != p.answered || time.Since(p.pressed) >= 3*time.Second
}

// misread is what a screw shows that gains 3 µm in 25 mm.
func misread(length size.Value) size.Value { return displayed(length.Scale(25_003, 25_000), 3) }

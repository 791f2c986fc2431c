package bench

import (
	"time"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
)

// EndSweep judges the sweep that is under way. A sweep begins with its first reading.
func (b *Bench) EndSweep(log *event.Batch) error {
	if _, err := b.pieceInHand(); err != nil {
		return err
	}
	at := b.due()
	if err := at.feature.checkEnd(); err != nil {
		return err
	}
	if gauge := at.feature.streamGauge(); gauge != "" && b.streamPaused(log) {
		return fault.New(fault.Conflict, "%s has fallen silent, so the sweep may lack its highest point: undo it and sweep again", gauge)
	}
	b.followAccount(log)
	b.judgeFeature(log, at.piece, at.feature)
	return nil
}

// EndStream ends the sweep that a stream is feeding. If there is none, it does nothing.
func (b *Bench) EndStream(log *event.Batch) error {
	if feature := b.due().feature; feature == nil || feature.streamGauge() == "" {
		return nil
	}
	return b.EndSweep(log)
}

// Follow offers a value of a streaming gauge. It is kept only as a point of the
// sweep that this gauge began, and only if the needle has moved.
func (b *Bench) Follow(log *event.Batch, in Input) error {
	sweep := b.due().feature
	if sweep == nil || sweep.streamGauge() != in.Gauge {
		return nil
	}
	if b.streamPaused(log) {
		b.Interrupt(log, in.Gauge)
		return nil
	}
	b.lastStreamed = log.Time
	// The second point is kept regardless: a perfect piece must be able to end its sweep.
	if n := len(sweep.Cells); n > 1 && sweep.Cells[n-1].Reading.Raw == in.Raw {
		return nil
	}
	in.Streamed = true
	return b.Take(log, in)
}

// maxSilence is the longest pause in a stream that is not a gap in its sweep.
const maxSilence = 5 * time.Second

func (b *Bench) streamPaused(log *event.Batch) bool {
	heard, _ := time.Parse(time.RFC3339, b.lastStreamed)
	now, _ := time.Parse(time.RFC3339, log.Time) // a batch with no time is never late
	return now.Sub(heard) > maxSilence
}

// Feedable reports whether the next step is a sweep that a stream can feed.
func (b *Bench) Feedable() bool {
	feature := b.due().feature
	return feature != nil && feature.Plan.Streamable()
}

// streamGauge returns the gauge that feeds a sweep, or "".
func (f *Feature) streamGauge() string {
	if !f.Plan.Streamable() || len(f.Cells) == 0 || !f.Cells[0].Reading.Streamed {
		return ""
	}
	return f.Cells[0].Reading.Gauge
}

func (f *Feature) checkEnd() error {
	switch least := f.Plan.LeastPoints(); {
	case !f.Plan.Type.Sweep() || f.Result != nil:
		return fault.New(fault.Conflict, "no sweep is under way")
	case len(f.Cells) < least:
		return fault.New(fault.Conflict, "the sweep of %s needs %d readings, and has %d", f.Plan.ID, least, len(f.Cells))
	}
	return nil
}

// Swept returns a sweep's result so far and, for straightness, which way it bows.
func (f *Feature) Swept() (size.Value, form.Shape) {
	values := f.Values()
	switch {
	case len(values) < 2:
		return f.Plan.Limits.Min, ""
	case f.Plan.Type == plan.Straightness:
		return form.Straightness(values)
	case f.Plan.Type == plan.Lobing:
		return form.Spread(values).Scale(1000, f.Plan.K), ""
	}
	return form.Spread(values), ""
}

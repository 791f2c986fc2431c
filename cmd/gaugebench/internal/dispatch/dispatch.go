// Package dispatch joins the gauges to the benches. It turns what a rack reports
// into work for the recorder, and holds the rules for pedals, barcodes and the
// button "Take reading".
package dispatch

import (
	"log/slog"
	"strings"

	"gaugebench/device"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/store/parts"
	"gaugebench/store/recorder"
)

// MaxReports bounds one port's share of one commit, and so the memory and the wait of all the others.
const MaxReports = 32

// Dispatcher is the device.Sink of a rack, and the ui.Gauges of the pages.
// Its fields must be set before the rack gets a gauge.
type Dispatcher struct {
	Rack     *device.Rack
	Recorder *recorder.Recorder
	Parts    *parts.Folder
	Log      *slog.Logger
}

// Deliver takes the reports to their benches in order, and returns once they are on disk.
func (d *Dispatcher) Deliver(reports []device.Report) {
	for len(reports) > 0 {
		if isControl(reports[0]) {
			d.control(reports[0])
			reports = reports[1:]
			continue
		}
		n := 1
		for n < min(len(reports), MaxReports) && reports[n].Bench == reports[0].Bench && !isControl(reports[n]) {
			n++
		}
		d.commit(reports[:n])
		reports = reports[n:]
	}
}

// commit records one bench's reports together.
func (d *Dispatcher) commit(reports []device.Report) {
	var retakes []event.Retake
	for _, report := range reports {
		if report.Kind == device.Reading && report.Doubt != device.Bounce && report.Doubt != device.Late {
			retakes = append(retakes, event.Retake{Gauge: report.Gauge, Shown: report.Number})
		}
	}
	blind := true // until the bench says otherwise
	// The recorder tells the screens and the log of a failure.
	d.Recorder.Do(reports[0].Bench, func(b *bench.Bench, log *event.Batch) error {
		for _, report := range reports {
			if err := d.record(b, log, report); err != nil {
				log.Add(gaugeEvent(report, device.Error, err))
			}
		}
		blind = b.Blind()
		return nil
	}, retakes...)
	for _, report := range reports {
		switch report.Kind {
		case device.Needle:
			if blind {
				d.Recorder.Needles.Forget(report.Gauge)
				break
			}
			d.Recorder.Needles.Move(recorder.Needle{Bench: report.Bench, Gauge: report.Gauge, Value: report.Number, Unit: report.Unit})
		case device.Error:
			d.Recorder.Needles.Forget(report.Gauge)
		case device.Lost:
			d.Recorder.Needles.Forget(report.Gauge)
			d.Log.Warn("gauge lost", "gauge", report.Gauge, "cause", report.Err)
		case device.Connected:
			d.Log.Info("gauge connected", "gauge", report.Gauge)
		}
	}
}

// record does at the bench what one report asks for.
func (d *Dispatcher) record(b *bench.Bench, log *event.Batch, report device.Report) error {
	in := bench.Input{Gauge: report.Gauge, Instrument: d.Recorder.InstrumentOn(report.Gauge), Raw: report.Raw, Number: report.Number, Unit: report.Unit}
	switch report.Kind {
	case device.Reading:
		if report.Settled && b.Feedable() {
			return nil // a pause neither begins a sweep nor adds to it
		}
		in.Streamed = b.Feedable() && d.status(report.Gauge).Streams
		in.Aside, in.Suspect = d.doubts(b, report)
		return b.Take(log, in)
	case device.Needle:
		return b.Follow(log, in)
	case device.Cancel:
		return b.Cancel(log, report.Gauge)
	case device.Notice:
		log.Add(gaugeEvent(report, device.Connected, report.Err))
	case device.Lost, device.Error, device.Connected:
		b.Interrupt(log, report.Gauge)
		fallthrough
	default:
		log.Add(gaugeEvent(report, report.Kind, report.Err))
	}
	return nil
}

// doubts says why a reading must answer no step, or why it is suspect although it may.
func (d *Dispatcher) doubts(b *bench.Bench, report device.Report) (aside, suspect event.Aside) {
	switch report.Doubt {
	case device.Bounce:
		return event.Repeat, ""
	case device.Late:
		return event.Late, ""
	case device.Repeated:
		suspect = event.Repeat
	}
	// Letter case does matter at a bench where it is all that tells two gauges apart.
	wanted := b.Wanted()
	if wanted != report.Gauge && strings.EqualFold(wanted, report.Gauge) && d.status(wanted).Bench == report.Bench {
		aside = event.WrongGauge
	}
	return aside, suspect
}

func gaugeEvent(report device.Report, state device.Kind, cause error) *event.Gauge {
	e := &event.Gauge{Header: event.Header{Bench: report.Bench}, Gauge: report.Gauge, State: string(state), Raw: report.Raw}
	if cause != nil {
		e.Message = cause.Error()
	}
	return e
}

package dispatch

import (
	"strings"

	"gaugebench/device"
	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
)

// isControl tells a pedal or a scanner from a gauge.
func isControl(report device.Report) bool {
	return report.Kind == device.Pedal || report.Kind == device.Barcode
}

// control obeys a pedal or a scanner. Nobody is at a keyboard, so a refusal goes to the screens.
func (d *Dispatcher) control(report device.Report) {
	var err error
	if report.Kind == device.Pedal {
		_, err = d.Take(report.Bench, "", "")
	} else {
		err = d.scan(report)
	}
	if err != nil {
		report.Kind, report.Err = device.Error, err
		d.commit([]device.Report{report})
	}
}

// scan starts a run of a part or a lot, or names the piece in hand.
func (d *Dispatcher) scan(report device.Report) error {
	what, code := d.meaning(report)
	_, err := d.Recorder.Do(report.Bench, func(b *bench.Bench, log *event.Batch) error {
		if what == "piece" {
			return d.Recorder.Name(code)(b, log)
		}
		var id string
		var job event.Job
		if state := b.State(); state.Run != nil && !state.Run.OfInstrument() {
			id, job = state.Run.Part, event.Job{Lot: state.Run.Lot, Operator: state.Operator}
		}
		switch {
		case what == "part" && code == id, what == "lot" && strings.EqualFold(code, job.Lot):
			return nil // scanned twice; a new run would leave the piece in hand incomplete
		case what == "part":
			id, job.Lot = code, ""
		case id == "":
			return fault.New(fault.Conflict, "scan the part before its lot")
		default:
			job.Lot = code
		}
		part, err := d.Parts.Find(id)
		if err != nil {
			return err
		}
		return d.Recorder.Start(part, job)(b, log)
	})
	return err
}

// meaning goes by the code's prefix, then the scanner's setting, then whether a part has that id.
func (d *Dispatcher) meaning(report device.Report) (what, code string) {
	prefix, rest, found := strings.Cut(report.Raw, ":")
	if prefix = strings.ToLower(prefix); found && (prefix == "part" || prefix == "lot" || prefix == "piece") {
		return prefix, strings.TrimSpace(rest)
	}
	if report.Scans != "" {
		return report.Scans, report.Raw
	}
	if _, err := d.Parts.Find(report.Raw); fault.CodeOf(err) != fault.NotFound {
		return "part", report.Raw
	}
	return "piece", report.Raw
}

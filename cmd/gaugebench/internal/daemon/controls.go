package daemon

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
func (s *sink) control(report device.Report) {
	var err error
	if report.Kind == device.Pedal {
		_, err = s.Take(report.Bench, "", "")
	} else {
		err = s.scan(report)
	}
	if err != nil {
		report.Kind, report.Err = device.Error, err
		s.commit([]device.Report{report})
	}
}

// scan starts a run of a part or a lot, or names the piece in hand.
func (s *sink) scan(report device.Report) error {
	what, code := s.meaning(report)
	_, err := s.recorder.Do(report.Bench, func(b *bench.Bench, log *event.Batch) error {
		if what == "piece" {
			return b.Name(log, code)
		}
		var id string
		var job event.Job
		if run := b.State().Run; run != nil && !run.OfInstrument() {
			id, job = run.Part, run.Job
		}
		switch {
		case what == "part" && code == id, what == "lot" && code == job.Lot:
			return nil // scanned twice; a new run would leave the piece in hand incomplete
		case what == "part":
			id, job.Lot = code, ""
		case id == "":
			return fault.New(fault.Conflict, "scan the part before its lot")
		default:
			job.Lot = code
		}
		part, err := s.parts.Find(id)
		if err != nil {
			return err
		}
		return s.recorder.Start(part, job)(b, log)
	})
	return err
}

// meaning goes by the code's prefix, then the scanner's setting, then whether a part has that id.
func (s *sink) meaning(report device.Report) (what, code string) {
	prefix, rest, found := strings.Cut(report.Raw, ":")
	if prefix = strings.ToLower(prefix); found && (prefix == "part" || prefix == "lot" || prefix == "piece") {
		return prefix, strings.TrimSpace(rest)
	}
	if report.Scans != "" {
		return report.Scans, report.Raw
	}
	if _, err := s.parts.Find(report.Raw); fault.CodeOf(err) != fault.NotFound {
		return "part", report.Raw
	}
	return "piece", report.Raw
}

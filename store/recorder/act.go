package recorder

import (
	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/store"
)

// Act is work at a bench. It adds the events that it causes to log.
type Act func(b *bench.Bench, log *event.Batch) error

// By returns an act whose events carry the name of an account.
func (act Act) By(account string) Act {
	return func(b *bench.Bench, log *event.Batch) error {
		log.By = account
		return act(b, log)
	}
}

// Do runs act at a bench, and returns its events once they are on disk. The wait
// holds back a port that floods, since each caller has one act in a commit.
// The retakes are the gauges' readings in act. If the commit fails, the inspector is told to take them again.
func (r *Recorder) Do(name string, act Act, retakes ...event.Retake) ([]store.Record, error) {
	req := &request{bench: name, retakes: retakes}
	req.work = func(log *event.Batch) error {
		b, err := r.find(name)
		if err != nil {
			return err
		}
		return act(b, log)
	}
	return r.submit(req)
}

// Record commits events that change no bench. Nothing else is recorded while work runs, so it must be short.
func (r *Recorder) Record(by string, work func(*event.Batch) error) ([]store.Record, error) {
	return r.submit(&request{work: func(log *event.Batch) error {
		log.By = by
		return work(log)
	}})
}

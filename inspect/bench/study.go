package bench

import (
	"gaugebench/inspect/event"
	"gaugebench/inspect/msa"
)

// Study begins a gauge study, after ending the run in progress. The run
// outlasts its result, so that the last reading can be undone.
func (b *Bench) Study(log *event.Batch, study *msa.Study, operator string) error {
	part, err := study.Part()
	if err != nil {
		return err
	}
	return b.start(log, &event.Run{Job: event.Job{Operator: operator}, Study: study}, part)
}

// Blind reports whether screens must hide the bench's values: an appraiser who
// sees one repeats it, and the gauge looks better than it is.
func (b *Bench) Blind() bool {
	return b.run != nil && b.run.started.Study != nil && b.run.started.Study.Kind == msa.GRR && !b.run.inHand().judged()
}

func (b *Bench) judgeStudy(log *event.Batch, steps *Piece) {
	study := b.run.started.Study
	b.emit(log, &event.Study{Header: b.header(steps), Instrument: study.Instrument, Kind: study.Kind, Result: study.Judge(steps.firstValues())})
}

package recorder

import (
	"cmp"
	"context"
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/sampling"
	"gaugebench/store"
)

// WholeSample, as a job's ByFeature, stands for the pieces that its lot's sample still lacks.
const WholeSample = -1

// Start returns the Act that begins a run. Its pieces are numbered on from where the bench left off in that
// lot of that part. A lot that was begun keeps its spelling, and its size and sampling plan unless the job has another size.
func (r *Recorder) Start(part *plan.Part, asked event.Job) Act {
	return func(b *bench.Bench, log *event.Batch) error {
		ctx, job := context.Background(), asked
		lot, err := r.joinLot(ctx, part, &job)
		if err != nil {
			return err
		}
		if job.ByFeature == WholeSample {
			if job.Sampling.Sample == 0 {
				return fault.Invalidf("this job has no sample: say how many pieces go feature by feature")
			}
			job.ByFeature = min(max(job.Sampling.Sample-lot.Sampled, 0), bench.MostByFeature(part))
		}
		if job.First, err = r.journal.NextPiece(ctx, b.State().Bench, part.ID, job.Lot); err != nil {
			return err
		}
		job.First, job.Operator = max(job.First, b.NextNumber(part.ID, job.Lot)), cmp.Or(job.Operator, log.By)
		return b.Start(log, part, job)
	}
}

// joinLot gives a job its lot's name, size and sampling plan, and returns the lot as it is so far.
func (r *Recorder) joinLot(ctx context.Context, part *plan.Part, job *event.Job) (lot store.Lot, err error) {
	job.Sampling = sampling.Plan{}
	if job.Lot == "" {
		if job.LotSize != 0 {
			return lot, fault.Invalidf("a lot size needs a lot: give it a name")
		}
		return lot, nil
	}
	if lot, err = r.journal.FindLot(ctx, part.ID, job.Lot); err != nil && fault.CodeOf(err) != fault.NotFound {
		return lot, err
	}
	job.Lot = cmp.Or(lot.Lot, job.Lot)
	if job.LotSize = cmp.Or(job.LotSize, lot.LotSize); job.LotSize != 0 {
		if err := sampling.CheckLotSize(job.LotSize); err != nil {
			return lot, err
		}
	}
	rule, inspection := part.Sampling, lot.Inspection
	switch {
	case lot.Sample > 0 && (job.LotSize == lot.LotSize || rule == sampling.Rule{}):
		job.Sampling = lot.Plan
		return lot, nil
	case rule == sampling.Rule{}, rule.Fixed == 0 && job.LotSize == 0:
		return lot, nil
	case !rule.Switches():
		inspection = sampling.Normal
	case inspection == "":
		if inspection, err = r.journal.Inspection(ctx, part.ID); err != nil {
			return lot, err
		}
	}
	job.Sampling, err = rule.Plan(job.LotSize, inspection)
	return lot, err
}

// Resume returns the Act that takes up a parked run again.
func (r *Recorder) Resume(run int64) Act {
	return func(b *bench.Bench, log *event.Batch) (err error) {
		state, next := b.State(), 0
		if i := slices.IndexFunc(state.Parked, func(p bench.Parked) bool { return p.Run.Seq == run }); i >= 0 {
			started := state.Parked[i].Run
			if next, err = r.journal.NextPiece(context.Background(), state.Bench, started.Part, started.Lot); err != nil {
				return err
			}
		}
		return b.Unpark(log, run, next)
	}
}

// Name returns the Act that gives the piece in hand a serial number.
// If a piece of the lot was judged under that number, this is its re-inspection.
func (r *Recorder) Name(serial string) Act {
	return func(b *bench.Bench, log *event.Batch) error {
		ctx, state := context.Background(), b.State()
		if state.Run == nil || state.Piece.Name == serial {
			return b.Name(log, serial)
		}
		judged, err := r.journal.LastOfSerial(ctx, state.Run.Part, state.Run.Lot, serial)
		if err != nil {
			return err
		}
		if judged == 0 {
			return b.Name(log, serial)
		}
		earlier, err := r.journal.JudgedPiece(ctx, judged)
		if err != nil {
			return err
		}
		return b.Recognise(log, earlier.Piece)
	}
}

// Reinspect returns the Act that makes the piece in hand one that was judged before in its lot.
// With failedOnly, the results that were good then are carried over.
func (r *Recorder) Reinspect(name string, failedOnly bool) Act {
	return func(b *bench.Bench, log *event.Batch) error {
		ctx, run := context.Background(), b.State().Run
		if run == nil {
			return b.Reinspect(log, name, 0) // which says that there is no run
		}
		judged, err := r.journal.LastJudged(ctx, run.Bench, run.Part, run.Lot, name)
		if err != nil {
			return err
		}
		earlier, err := r.journal.JudgedPiece(ctx, judged)
		if err != nil {
			return err
		}
		return b.ReinspectPiece(log, earlier.Piece, failedOnly)
	}
}

package bench

import (
	"gaugebench/inspect/event"
	"gaugebench/inspect/verify"
)

// Verify begins the verification of an instrument, after ending the run in
// progress. The run outlasts its verdict, so that the last point can be undone.
func (b *Bench) Verify(log *event.Batch, procedure *verify.Procedure, operator string) error {
	part, err := procedure.Part()
	if err != nil {
		return err
	}
	return b.start(log, &event.Run{Job: event.Job{Operator: operator}, Verification: procedure}, part)
}

// Verified returns a verification's result as it stands, or as it was recorded.
func (s State) Verified() verify.Result {
	if recorded, ok := s.Piece.Conclusion.(*event.Verification); ok {
		return recorded.Result
	}
	return verified(s.Run.Verification, s.Piece)
}

func verified(procedure *verify.Procedure, points *Piece) verify.Result {
	return procedure.Judge(points.firstValues())
}

func (b *Bench) judgeInstrument(log *event.Batch, points *Piece) {
	if b.run.started.Study != nil {
		b.judgeStudy(log, points)
		return
	}
	procedure := b.run.started.Verification
	b.emit(log, &event.Verification{Header: b.header(points), Instrument: procedure.Item.ID, Result: verified(procedure, points)})
}

// examinesOther reports whether the run is about another instrument than this known one.
func (r *run) examinesOther(instrument string) bool {
	examined, ok := r.started.Examines()
	return ok && instrument != "" && instrument != examined
}

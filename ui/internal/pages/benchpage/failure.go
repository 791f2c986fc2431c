package benchpage

import (
	"gaugebench/inspect/bench"
	"gaugebench/inspect/verdict"
)

// failure is how a piece stands that has failed before it is finished.
type failure struct {
	Piece    string
	Ordinal  int
	Outcome  verdict.Outcome
	Features []string // the names of those that failed

	// Going by feature, the list has moved on to the next piece, so what can be done with this one is offered here.
	PutDown bool
	Retake  string // the dialog of its latest reading, if that failed
}

// failureOf returns nil for a piece that is judged, or may still pass.
func failureOf(piece *bench.Piece) *failure {
	f := &failure{Piece: piece.Name, Ordinal: piece.Ordinal, Outcome: piece.Outcome()}
	if piece.Result != nil || f.Outcome.Verdict != verdict.Fail {
		return nil
	}
	for i := range piece.Features {
		if feature := &piece.Features[i]; feature.Outcome().Verdict == verdict.Fail {
			f.Features = append(f.Features, feature.Plan.Label())
		}
	}
	return f
}

// Failure is that of the shown piece.
func (w work) Failure() *failure { return failureOf(w.Shown) }

// failureUnder returns what must be said under a reading's plate, or nil if the plate says it all.
func failureUnder(j *judged, inHand *bench.Piece) *failure {
	f := failureOf(j.piece)
	if f == nil {
		return nil
	}
	f.PutDown = j.piece.Ordinal != inHand.Ordinal
	if j.feature.Outcome().Verdict == verdict.Fail {
		f.Retake = featureDialogOf(j.piece, j.feature)
	}
	if !f.PutDown && f.Outcome == j.Plate.Outcome {
		return nil
	}
	return f
}

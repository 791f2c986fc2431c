package benchpage

import (
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/plan"
	"gaugebench/ui/lang"
)

// fewFeatures leave room for a panel below them.
const fewFeatures = 4

// work is a bench's state, laid out for the inspector. Between runs it has a Readout at most.
type work struct {
	Readout *readout // nil before the first reading, and after an undo
	Due     *bench.Feature
	Shown   *bench.Piece // whose features are listed
	Rows    []featureRow
	Sketch  sketch

	RoomForForm   bool   // below the features, where a table of form stays until there is another
	Beside, Below detail // the sketch, and the features
}

// detail is a panel about one feature. One of its fields at most is set.
type detail struct {
	Trace *trace
	Grid  *grid
	Form  *formTable
}

func layOut(l *lang.Language, state bench.State) work {
	if state.Run == nil {
		return work{Readout: newReadout(state, nil)}
	}
	w := work{Due: &state.Piece.Features[state.Part.Index(state.Next.Feature)], Shown: shownPiece(state)}
	w.Readout = newReadout(state, state.LastBegun)
	w.Rows = newFeatureRows(state, w.Shown)
	w.RoomForForm = len(w.Rows) <= fewFeatures && slices.ContainsFunc(state.Part.Features, (*plan.Feature).ShowsForm)
	switch d := newDetail(l, state, w); {
	case w.RoomForForm:
		w.Beside, w.Below.Form = d, newFormTable(state)
	case len(w.Rows) <= fewFeatures:
		w.Below = d
	default:
		w.Beside = d
	}
	w.Sketch = newSketch(l, state, w)
	return w
}

// shownPiece keeps a finished piece in view until the inspector has turned to the next.
func shownPiece(state bench.State) *bench.Piece {
	if state.Previous == nil || state.Piece.Begun() || state.Piece.Reinspects != 0 || state.Round != nil {
		return state.Piece
	}
	return state.Previous
}

// newDetail shows what is due if that takes several readings, and else what the last reading finished.
// A feature of one reading has no detail, and leaves the room to the sketch.
func newDetail(l *lang.Language, state bench.State, w work) detail {
	if trace := newTrace(l, state, w); trace != nil {
		return detail{Trace: trace}
	}
	if len(w.Due.Cells) > 1 {
		return detail{Grid: newGrid(state, w.Due)}
	}
	if w.Readout == nil || w.Readout.Judged == nil {
		return detail{}
	}
	switch piece, last := w.Readout.Judged.piece, w.Readout.Judged.feature; {
	case hasForm(last) && !w.RoomForForm:
		return detail{Form: formTableOf(last)}
	case len(last.Cells) > 1 && piece.Ordinal == state.Piece.Ordinal:
		return detail{Grid: newGrid(state, last)}
	}
	return detail{}
}

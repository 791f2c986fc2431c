package benchpage

import (
	"context"
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/store"
)

const (
	piecesSearched = 500 // of the latest, for names to tap
	mostOperators  = 4
	mostFailed     = 24
)

// latestPieces returns a bench's latest verdicts, newest first.
func latestPieces(ctx context.Context, journal *store.Journal, name string) ([]store.PieceSummary, error) {
	pieces, _, err := journal.Pieces(ctx, store.Filter{Bench: name}, 0, piecesSearched)
	return slices.DeleteFunc(pieces, func(p store.PieceSummary) bool { return p.Bench != name }), err
}

// operatorsOf returns who measured some pieces, so that a name can be tapped and need not be typed.
func operatorsOf(pieces []store.PieceSummary, except string) (names []string) {
	for _, piece := range pieces {
		if name := piece.Operator; name != "" && name != except && len(names) < mostOperators && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// failedPieces returns those of the run's lot, or of a run that has none, whose latest inspection did not pass.
func failedPieces(ctx context.Context, journal *store.Journal, state bench.State) (failed []chip, err error) {
	run := state.Run
	filter := store.Filter{Part: run.Part, Lot: run.Lot}
	if run.Lot == "" {
		filter = store.Filter{Run: run.Seq}
	}
	pieces, _, err := journal.Pieces(ctx, filter, 0, piecesSearched)
	pieces = slices.DeleteFunc(pieces, func(p store.PieceSummary) bool { return p.Part != run.Part || p.Lot != run.Lot })
	// A name that this bench has judged means this bench's piece to a re-inspection, so those come first.
	seen := map[string]bool{}
	for _, own := range []bool{true, false} {
		for _, piece := range pieces {
			if (piece.Bench == state.Bench) != own || seen[piece.Piece] {
				continue
			}
			seen[piece.Piece] = true
			if c := finishedChip(piece.Piece, piece.Outcome); c.Dialog != "" && len(failed) < mostFailed {
				failed = append(failed, c)
			}
		}
	}
	return failed, err
}

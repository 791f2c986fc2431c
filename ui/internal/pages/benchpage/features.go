package benchpage

import (
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// featureRow is a tile of the piece's list.
type featureRow struct {
	*plan.Feature
	Number  int // of its balloon
	Name    string
	Sizes   []size.Value // none, one, or the smallest and the largest
	Outcome verdict.Outcome
	Due     bool
	Waived  bool
	Carried bool

	// A tap sends the request Goto, or else opens Dialog. A closing link has neither.
	Goto, Dialog string
}

func newFeatureRows(state bench.State, piece *bench.Piece) []featureRow {
	inHand := piece == state.Piece
	rows := make([]featureRow, len(piece.Features))
	for i := range piece.Features {
		feature := &piece.Features[i]
		row := featureRow{Feature: feature.Plan, Number: i + 1, Name: feature.Plan.Label()}
		row.Due, row.Waived, row.Carried = inHand && row.ID == state.Next.Feature, feature.Waived(), feature.Carried()
		if outcome := feature.Outcome(); outcome.Verdict != verdict.Incomplete || feature.Result != nil {
			row.Outcome = outcome
		}
		if values := feature.Sizes(); len(values) > 0 {
			row.Sizes = slices.Compact([]size.Value{slices.MinFunc(values, size.Value.Cmp), slices.MaxFunc(values, size.Value.Cmp)})
		}
		switch {
		case feature.Plan.Type.Computed():
		case inHand && feature.Result == nil && (!row.Due || retakes(piece, feature) == nil):
			row.Goto = gotoRequest(piece, row.ID)
		default:
			row.Dialog = featureDialogOf(piece, feature)
		}
		rows[i] = row
	}
	return rows
}

func gotoRequest(piece *bench.Piece, feature string) string {
	return request(fields{"ordinal": piece.Ordinal, "feature": feature})
}

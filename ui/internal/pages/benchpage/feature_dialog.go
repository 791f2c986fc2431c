package benchpage

import (
	"net/url"
	"slices"
	"strconv"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/plan"
	"gaugebench/ui/lang"
)

// featureDialog says what can be done with a feature that was tapped and has readings, or is of a finished piece.
type featureDialog struct {
	Plan    *plan.Feature
	Piece   string
	Retakes []retake
	Reasons []string // to tap, where the one retake has failed

	// Goto begins the next piece with this feature. The list still shows the finished one, so a tap could mean either.
	Goto, NextPiece string
}

func featureDialogOf(piece *bench.Piece, feature *bench.Feature) string {
	return "feature?" + featureQuery(piece.Ordinal, feature.Plan.ID).Encode()
}

// newFeatureDialog returns nil if the piece has left the screen since the tap.
func newFeatureDialog(l *lang.Language, state bench.State, query url.Values) *featureDialog {
	piece, place := shownPiece(state), state.Part.Index(query.Get("feature"))
	asked := func(p *bench.Piece) bool { return p != nil && strconv.Itoa(p.Ordinal) == query.Get("ordinal") }
	if asked(state.LastBegun) {
		piece = state.LastBegun
	} else if asked(state.Piece) {
		piece = state.Piece
	}
	if !asked(piece) || place < 0 {
		return nil
	}
	feature := &piece.Features[place]
	d := &featureDialog{Plan: feature.Plan, Piece: piece.Name, Retakes: retakes(piece, feature)}
	if query.Has("section") {
		d.Retakes = slices.DeleteFunc(d.Retakes, func(r retake) bool {
			return strconv.Itoa(r.Section) != query.Get("section") || strconv.Itoa(r.Direction) != query.Get("direction")
		})
	} else if piece.Result != nil && state.Piece.Features[place].Result == nil {
		d.Goto, d.NextPiece = gotoRequest(state.Piece, feature.Plan.ID), state.Piece.Name
	}
	if len(d.Retakes) == 1 && d.Retakes[0].Failed {
		d.Reasons = []string{
			l.T("Dirt or a burr"), l.T("The gauge was badly seated"), l.T("The gauge was not zeroed"),
			l.T("Wrong place or piece"), l.T("Entered by mistake"),
		}
	}
	return d
}

package benchpage

import (
	"net/url"
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
)

type count struct {
	Word   string // of a verdict.Outcome
	Pieces int
}

// counts always has good, rework and scrap, and the rarer verdicts once they occur.
func counts(t store.Tally) []count {
	rare := []count{
		{string(verdict.Fail), t.Failed - t.Rework - t.Scrap}, {string(verdict.Doubt), t.Doubt}, {string(verdict.Incomplete), t.Incomplete},
	}
	return append(
		[]count{{string(verdict.Pass), t.Good}, {string(verdict.Rework), t.Rework}, {string(verdict.Scrap), t.Scrap}},
		slices.DeleteFunc(rare, func(c count) bool { return c.Pieces == 0 })...)
}

// mostChips are more than any screen has room for.
const mostChips = 40

// chip is a piece in the row under the counts.
type chip struct {
	Name, Word string
	InHand     bool
	Dialog     string // that offers to re-inspect it
}

// chips lists the pieces that go feature by feature around the one in hand, or else the latest verdicts, newest first.
func chips(state bench.State) (list []chip) {
	if state.Round != nil {
		from := max(0, placeInRound(state)-mostChips/2)
		for _, piece := range state.Round[from:min(from+mostChips, len(state.Round))] {
			c := chip{Name: piece.Name, InHand: piece.Ordinal == state.Piece.Ordinal}
			if piece.Judged || piece.Outcome.Verdict != verdict.Incomplete {
				c.Word = piece.Outcome.Word()
			}
			list = append(list, c)
		}
		return list
	}
	// Only a piece's latest verdict is shown, since it counts once.
	for _, result := range slices.Backward(state.Recent) {
		if len(list) < mostChips && !slices.ContainsFunc(list, func(c chip) bool { return c.Name == result.Piece }) {
			list = append(list, finishedChip(result.Piece, result.Outcome))
		}
	}
	return list
}

func finishedChip(name string, outcome verdict.Outcome) chip {
	c := chip{Name: name, Word: outcome.Word()}
	if outcome.Verdict != verdict.Pass {
		c.Dialog = "reinspect?" + url.Values{"piece": {name}}.Encode()
	}
	return c
}

// placeInRound counts from 1, and is 0 unless the run goes feature by feature.
func placeInRound(state bench.State) int {
	return 1 + slices.IndexFunc(state.Round, func(p bench.RoundPiece) bool { return p.Ordinal == state.Piece.Ordinal })
}

// Unfinished returns how many pieces are begun and have no verdict, which stopping the run would give up.
func (v *view) Unfinished() (pieces int) {
	for _, piece := range v.Round {
		if piece.Begun && !piece.Judged {
			pieces++
		}
	}
	if v.Round == nil && v.Piece != nil && v.Piece.Begun() {
		return 1
	}
	return pieces
}

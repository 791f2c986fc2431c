package report

import (
	"fmt"
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/store/parts"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// lotSummary gathers pieces one at a time, and keeps a line of each.
type lotSummary struct {
	l        *lang.Language
	pieces   []lotPiece
	outcomes map[verdict.Outcome]int
	repeated int
	faults   map[defect]int // pieces
	cautions map[string]int // pieces, by the caution's words
	parts    []*partRanges
}

type lotPiece struct {
	result *event.Piece
	run    *event.Run
	plan   *partRanges
	flawed []string // the features that did not pass
}

// defect is one way in which a feature failed.
type defect struct{ part, feature, cause string }

// partRanges holds the features of one plan of a part.
type partRanges struct {
	part     *plan.Part
	variant  int // from 1, among the plans that have its id and revision
	features []*featureRange
}

type featureRange struct {
	*plan.Feature
	ends             []size.Value // none, or the smallest and the largest
	measured, failed int          // pieces
}

func (s *lotSummary) add(record store.PieceRecord) {
	piece := record.Piece
	s.outcomes[piece.Result.Outcome]++
	if piece.Reinspects != 0 {
		s.repeated++
	}
	line := lotPiece{result: piece.Result, run: record.Run, plan: s.rangesOf(record.Part)}
	for i := range piece.Features {
		feature := &piece.Features[i]
		line.plan.features[i].add(feature)
		if v := feature.Outcome().Verdict; v != verdict.Pass && v != "" { // without limits there is no verdict
			line.flawed = append(line.flawed, feature.Plan.Label())
		}
		for _, cause := range causes(s.l, feature) {
			s.faults[defect{record.Part.ID, feature.Plan.Label(), cause}]++
		}
	}
	for _, caution := range words.Cautions(s.l, piece.Cautions()) {
		s.cautions[caution]++
	}
	s.pieces = append(s.pieces, line)
}

func (s *lotSummary) rangesOf(part *plan.Part) *partRanges {
	added := &partRanges{part: part, variant: 1}
	for _, known := range s.parts {
		if known.part.ID == part.ID && known.part.Revision == part.Revision {
			if parts.Alike(known.part, part) {
				return known
			}
			added.variant++
		}
	}
	for _, feature := range part.Features {
		added.features = append(added.features, &featureRange{Feature: feature})
	}
	s.parts = append(s.parts, added)
	return added
}

// suffix tells a plan from an earlier one that was changed without a new revision.
func (p *partRanges) suffix() string {
	if p.variant == 1 {
		return ""
	}
	return fmt.Sprintf(" (%d)", p.variant)
}

// revised returns the ids of the parts that were judged by more than one plan.
func (s *lotSummary) revised() (ids []string) {
	plans := map[string]int{}
	for _, p := range s.parts {
		plans[p.part.ID]++
		if plans[p.part.ID] == 2 {
			ids = append(ids, p.part.ID)
		}
	}
	return ids
}

// scattered reports whether the pieces come from more than one bench.
func (s *lotSummary) scattered() bool {
	return slices.ContainsFunc(s.pieces, func(p lotPiece) bool { return p.run.Place() != s.pieces[0].run.Place() })
}

func (r *featureRange) add(feature *bench.Feature) {
	if len(feature.Values()) > 0 {
		r.measured++
	}
	if feature.Outcome().Verdict == verdict.Fail {
		r.failed++
	}
	if values := append(feature.Sizes(), r.ends...); len(values) > 0 {
		r.ends = []size.Value{slices.MinFunc(values, size.Value.Cmp), slices.MaxFunc(values, size.Value.Cmp)}
	}
}

// causes words each reason why a feature failed, once.
func causes(l *lang.Language, feature *bench.Feature) (texts []string) {
	for _, finding := range feature.Findings() {
		if finding.Outcome.Verdict == verdict.Fail {
			texts = append(texts, cause(l, feature.Plan, finding))
		}
	}
	return slices.Compact(texts)
}

func cause(l *lang.Language, feature *plan.Feature, finding bench.Finding) string {
	switch finding.Cause {
	case bench.TooLarge:
		return l.T("Above the maximum size")
	case bench.TooSmall:
		return l.T("Below the minimum size")
	case bench.FormExceeded:
		return words.Deviation(l, finding.Deviation)
	}
	return words.Quantity(l, feature.Type)
}

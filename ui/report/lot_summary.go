package report

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/store/parts"
	"gaugebench/ui/internal/render/pdf"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

const (
	maxInspections = 5000
	maxFaults      = 10
)

// lotSummary is what the report on a lot and the report on a search have in common.
// It gathers inspections one at a time, oldest first, and counts each workpiece once.
type lotSummary struct {
	l           *lang.Language
	journal     *store.Journal
	inspections []*inspected
	pieces      map[store.Workpiece]*workpiece
	plans       []*lotPlan
	faults      map[defect]pieceSet
	cautions    map[string]pieceSet // by the caution's words
}

type inspected struct {
	result   *event.Piece
	run      *event.Run
	operator string   // who finished it
	hands    []string // all who measured it
	piece    *workpiece
	plan     *lotPlan
	repeats  bool     // the workpiece was inspected before, here or outside what is reported
	flawed   []string // the features that failed or are in doubt
}

func (line *inspected) name() string {
	if line.repeats {
		return line.result.Piece + reinspectedSign
	}
	return line.result.Piece
}

type workpiece struct {
	first, latest *inspected
}

type pieceSet map[*workpiece]bool

func include[K comparable](sets map[K]pieceSet, key K, piece *workpiece) {
	if sets[key] == nil {
		sets[key] = pieceSet{}
	}
	sets[key][piece] = true
}

// defect is one way in which a feature failed.
type defect struct{ part, feature, cause string }

// lotPlan stands for the plans of a part that have one revision and judge alike.
type lotPlan struct {
	part    *plan.Part // the latest of them
	variant int        // from 1, among the plans that have its id and revision
}

func newLotSummary(l *lang.Language, journal *store.Journal) *lotSummary {
	return &lotSummary{
		l: l, journal: journal, pieces: map[store.Workpiece]*workpiece{}, faults: map[defect]pieceSet{}, cautions: map[string]pieceSet{},
	}
}

func (s *lotSummary) add(ctx context.Context, record store.PieceRecord) (*inspected, error) {
	piece := record.Piece
	which, err := s.journal.Workpiece(ctx, piece.Result.Seq)
	if err != nil {
		return nil, err
	}
	line := &inspected{
		result: piece.Result, run: record.Run, operator: record.Operator(), piece: s.pieces[which], plan: s.planOf(record.Part),
	}
	line.repeats = line.piece != nil || piece.Reinspects != 0
	if line.piece == nil {
		line.piece = &workpiece{first: line}
		s.pieces[which] = line.piece
	}
	line.piece.latest = line
	for i := range piece.Features {
		feature := &piece.Features[i]
		for _, cell := range feature.Cells {
			if reading := cell.Reading; reading != nil && reading.Carried == 0 {
				line.hands = withOnce(line.hands, cmp.Or(reading.Operator, record.Run.Operator))
			}
		}
		if v := feature.Outcome().Verdict; v == verdict.Fail || v == verdict.Doubt {
			line.flawed = append(line.flawed, feature.Plan.Label())
		}
		for _, cause := range causes(s.l, feature) {
			include(s.faults, defect{record.Part.ID, feature.Plan.Label(), cause}, line.piece)
		}
	}
	for _, caution := range words.Cautions(s.l, piece.Cautions()) {
		include(s.cautions, caution, line.piece)
	}
	line.hands = withOnce(line.hands, line.operator)
	s.inspections = append(s.inspections, line)
	return line, nil
}

func (s *lotSummary) planOf(part *plan.Part) *lotPlan {
	added := &lotPlan{part: part, variant: 1}
	for _, known := range s.plans {
		if known.part.ID == part.ID && known.part.Revision == part.Revision {
			if parts.Alike(known.part, part) {
				known.part = part
				return known
			}
			added.variant++
		}
	}
	s.plans = append(s.plans, added)
	return added
}

// numbered tells the second of a kind, and those after it, from the first.
func numbered(n int) string {
	if n == 1 {
		return ""
	}
	return fmt.Sprintf(" (%d)", n)
}

func (p *lotPlan) name(l *lang.Language) string { return partName(l, p.part) + numbered(p.variant) }

func (p *lotPlan) title(l *lang.Language) string { return p.name(l) + ", " + l.Unit(p.part.Unit) }

// revised returns the ids of the parts that were judged by more than one plan.
func (s *lotSummary) revised() (ids []string) {
	plans := map[string]int{}
	for _, p := range s.plans {
		plans[p.part.ID]++
		if plans[p.part.ID] == 2 {
			ids = append(ids, p.part.ID)
		}
	}
	return ids
}

func (s *lotSummary) noteRevised(out layout) {
	if revised := s.revised(); revised != nil {
		out.Note(s.l.T("Judged by more than one plan: %s. The yield and the faults cover all the plans; each has its own table of sizes.",
			strings.Join(revised, ", ")))
	}
}

// periodOf takes one inspection or more.
func periodOf(inspections []*inspected) string {
	first, last := timeOf(inspections[0].result), timeOf(inspections[len(inspections)-1].result)
	return minute(first) + " … " + minute(last) + last.Format(" -07:00")
}

func (s *lotSummary) warn(out layout) {
	for _, caution := range slices.Sorted(maps.Keys(s.cautions)) {
		out.Conclusion(verdict.Doubt, caution+". "+s.l.T("Pieces: %d", len(s.cautions[caution])))
	}
}

func (s *lotSummary) commonestFaults(out layout) {
	if len(s.faults) == 0 {
		return
	}
	l := s.l
	defects := slices.SortedFunc(maps.Keys(s.faults), func(a, b defect) int {
		return cmp.Or(len(s.faults[b])-len(s.faults[a]),
			cmp.Compare(a.part, b.part), cmp.Compare(a.feature, b.feature), cmp.Compare(a.cause, b.cause))
	})
	table := pdf.Table{Columns: []pdf.Column{
		{Title: l.T("Part")}, {Title: l.T("Feature")}, {Title: l.T("Fault")}, figures(l.T("Pieces")), figures("%"),
	}}
	for _, d := range defects[:min(len(defects), maxFaults)] {
		n := len(s.faults[d])
		table.Rows = append(table.Rows, pdf.Cells(d.part, d.feature, d.cause, strconv.Itoa(n), percent(l, n, len(s.pieces))))
	}
	out.Heading(l.T("Commonest faults"))
	out.Table(table)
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

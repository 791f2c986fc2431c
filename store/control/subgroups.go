package control

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"sync"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/figure"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/spc"
	"gaugebench/store"
)

const (
	// A span ends at whichever of these comes first, but has the points that the rules need.
	spanPoints, spanPieces = 100, 2500
	// maxBarren ends a search among pieces that give a chart nothing.
	maxBarren = 2000
	// maxCached bounds the cache, in values. An entry itself weighs as much as entryWeight.
	maxCached, entryWeight = 250_000, 50
)

// Subgroup is the pieces behind one point: with five a point, those in places
// 1 to 5 of a run, 6 to 10, and so on. So it never mixes benches or lots, an
// undo regroups nothing, and it is found without counting from the journal's start.
type Subgroup struct {
	Last    store.PieceSummary `json:"last"`   // whose verdict completed it
	Values  []float64          `json:"values"` // without re-inspections, and pieces that lack the figure
	changed int                // pieces left out because their feature is no longer the chart's
	drawn   figure.Figure      // as the plan of those pieces has it, if it does
	spec    spc.Spec

	unfinished bool // Last did not complete it, since another of its pieces was judged later, or never
}

func values(groups []Subgroup) [][]float64 {
	all := make([][]float64, len(groups))
	for i, group := range groups {
		all[i] = group.Values
	}
	return all
}

// subgroups yields those that were complete at an event, even if no piece of theirs counts.
func (c *Charts) subgroups(ctx context.Context, chart *Chart, f store.Filter, last int64, backward bool, known *cache) iter.Seq2[Subgroup, error] {
	return func(yield func(Subgroup, error) bool) {
		record, read := chart.Record, c.journal.PiecesAt(last)
		f.Part, f.Bench = record.Part, record.Bench
		barren := 0
		for piece, err := range c.journal.Measured(ctx, f, last, backward) {
			if err != nil {
				yield(Subgroup{}, err)
				return
			}
			// A filter ignores case, and parts and benches do not.
			if piece.Part != record.Part || record.Bench != "" && piece.Bench != record.Bench {
				continue
			}
			if piece.Ordinal%record.Subgroup != 0 && !piece.InRound() {
				continue
			}
			key := cacheKey{record.Seq, piece.Seq}
			group, found := known.get(key)
			if !found {
				if group, err = gather(ctx, chart, piece, read); err == nil {
					known.put(key, group)
				}
			}
			if group.unfinished {
				continue
			}
			barren += record.Subgroup
			if len(group.Values) > 0 {
				barren = 0
			}
			if !yield(group, err) || err != nil || known != nil && barren > maxBarren {
				return
			}
		}
	}
}

func gather(ctx context.Context, chart *Chart, last store.PieceSummary, read func(context.Context, int64, int) (store.PieceRecord, error)) (Subgroup, error) {
	group := Subgroup{Last: last}
	first := last.Ordinal - (last.Ordinal-1)%chart.Record.Subgroup
	for ordinal := first; ordinal < first+chart.Record.Subgroup; ordinal++ {
		record, err := read(ctx, last.Run, ordinal)
		if err != nil && fault.CodeOf(err) != fault.NotFound {
			return group, err
		}
		if err != nil || record.Piece.Result == nil || record.Piece.Result.Seq > last.Seq {
			return Subgroup{unfinished: true}, nil
		}
		if record.Piece.Reinspects != 0 {
			continue
		}
		if value, ok := chart.Figure.Of(record.Part, record.Piece); ok {
			group.Values = append(group.Values, value)
			group.spec.Lower, group.spec.Upper = chart.Figure.Limits(record.Part)
		} else if chart.Figure.Drawn() != nil && chart.Figure.In(record.Part) == nil {
			group.changed++
			group.drawn, _ = figure.Find(record.Part, chart.Figure.Feature, chart.Figure.Name)
		}
	}
	if kind := chart.Limits.Kind; len(group.Values) == 1 && (kind == spc.XbarR || kind == spc.XbarS) {
		group.Values = nil // one piece has no spread
	}
	return group, nil
}

// Span is a chart's latest points, held against its frozen limits.
type Span struct {
	Subgroups []Subgroup
	Pieces    int
	Changed   int        // newer pieces that were left out, because the feature is no longer the chart's
	Study     *spc.Study // with the capability of these pieces; nil if there are none

	leftOut []Subgroup // with the Changed pieces, newest first
}

// Outdated returns how many of the Changed pieces would stay out even if limits
// were frozen by a part, and the bench of the newest.
func (s Span) Outdated(part *plan.Part) (pieces int, bench string) {
	for _, group := range s.leftOut {
		if group.drawn.Drawn() == nil || group.drawn.In(part) == nil {
			pieces, bench = pieces+group.changed, cmp.Or(bench, group.Last.Bench)
		}
	}
	return pieces, bench
}

// Span returns a chart's latest points: for a retired chart, its last.
func (c *Charts) Span(ctx context.Context, chart *Chart) (span Span, err error) {
	last := c.recorder.Status().Last
	if chart.Record.Retired {
		last = chart.Record.Seq
	}
	for group, err := range c.subgroups(ctx, chart, store.Filter{}, last, true, &c.plotted) {
		if err != nil {
			return span, err
		}
		if span.Pieces == 0 && group.changed > 0 {
			span.Changed, span.leftOut = span.Changed+group.changed, append(span.leftOut, group)
		}
		if len(group.Values) > 0 {
			span.Subgroups, span.Pieces = append(span.Subgroups, group), span.Pieces+len(group.Values)
		}
		if n := len(span.Subgroups); n == spanPoints || span.Pieces >= spanPieces && n >= spc.Memory {
			break
		}
	}
	if span.Pieces == 0 {
		return span, nil
	}
	spec := span.Subgroups[0].spec
	slices.Reverse(span.Subgroups)
	span.Study, err = spc.Analyze(values(span.Subgroups), spc.Options{Limits: &chart.Limits, Rules: chart.Rules, Spec: spec})
	return span, err
}

// cache holds subgroups, which never change: to undo any piece of one, its last verdict must go first.
// A nil cache holds nothing.
type cache struct {
	mu     sync.Mutex
	groups map[cacheKey]Subgroup
	weight int
}

// cacheKey is the Seq of a chart's record and of a subgroup's last verdict.
type cacheKey struct{ chart, last int64 }

func (c *cache) get(key cacheKey) (group Subgroup, found bool) {
	if c == nil {
		return group, false
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	group, found = c.groups[key]
	return group, found
}

func (c *cache) put(key cacheKey, group Subgroup) {
	if c == nil {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.groups == nil || c.weight > maxCached {
		c.groups, c.weight = map[cacheKey]Subgroup{}, 0
	}
	c.groups[key], c.weight = group, c.weight+entryWeight+len(group.Values)
}

package wallpage

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"gaugebench/inspect/event"
	"gaugebench/inspect/figure"
	"gaugebench/inspect/form"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/ui/internal/words"
	"gaugebench/ui/lang"
)

// The side panel has room for so many lines.
const mostFaults, mostTroubles, mostSignals = 5, 3, 3

type view struct {
	Release      string
	Seq          int64
	Trouble      error
	Tiles        []tile
	Good, Pieces int
	Yield        string
	Faults       []commonFault
	Span         int
	Troubles     []trouble
	MoreTroubles int
	Signals      []trouble
	MoreSignals  int
}

type tile struct {
	Bench, Part string
	Idle        string // since the last reading, from a minute on
	Outcome     string // a verdict.Outcome's Word; empty for none
	Headline    string
	Reading     *event.Reading
	Score       string // the yield, or a verification's progress
	Marks       []marks
	Trouble     string
	Signalled   bool // by a control chart
}

// Long reports whether the headline needs small type.
func (t tile) Long() bool { return utf8.RuneCountInString(t.Headline) > 8 }

// marks are the dots of one verdict, as an SVG path.
type marks struct {
	Verdict verdict.Verdict
	Path    string
}

type commonFault struct {
	Part, Feature, Cause string
	Pieces               int
}

type trouble struct{ Bench, Text string }

func layOut(l *lang.Language, f floor, now time.Time) *view {
	v := &view{Release: release, Seq: f.Seq, Trouble: f.Trouble, Span: spanPieces}
	faults := map[commonFault]int{}
	for _, at := range f.Benches {
		t := newTile(l, at, now)
		for _, gauge := range at.Gauges {
			var text string
			switch {
			case gauge.State == "lost":
				text = l.T("Gauge %s is offline.", gauge.Name)
			case gauge.State == "error":
				text = l.T("Gauge %s sent no reading.", gauge.Name)
			case gauge.Notice != nil:
				text = l.T("Gauge %s needs attention.", gauge.Name)
			default:
				continue
			}
			t.Trouble, v.Troubles = cmp.Or(t.Trouble, gauge.Name), append(v.Troubles, trouble{at.Bench, text})
		}
		t.Signalled = slices.ContainsFunc(f.Signals, func(s store.Signal) bool { return s.Bench == at.Bench })
		v.Tiles = append(v.Tiles, t)
		if at.Run == nil || at.Run.OfInstrument() {
			continue
		}
		v.Good, v.Pieces = v.Good+at.Tally.Good, v.Pieces+at.Tally.Pieces()
		for flaw := range at.Trail.Flaws {
			faults[commonFault{Part: t.Part, Feature: flaw.Feature, Cause: cause(l, flaw.Cause)}]++
		}
	}
	slices.SortFunc(v.Tiles, func(a, b tile) int { return byName(a.Bench, b.Bench) })
	v.Yield, v.Faults = yield(l, v.Good, v.Pieces), commonest(faults)
	v.MoreSignals = max(len(f.Signals)-mostSignals, 0)
	for _, s := range f.Signals[:len(f.Signals)-v.MoreSignals] {
		v.Signals = append(v.Signals, trouble{s.Bench, s.Part + " · " + words.Figure(l, s.Feature, figure.Name(s.Figure))})
	}
	v.MoreTroubles = max(len(v.Troubles)-mostTroubles, 0)
	v.Troubles = v.Troubles[:len(v.Troubles)-v.MoreTroubles]
	return v
}

// byName puts bench-2 before bench-10.
func byName(a, b string) int {
	const digits = "0123456789"
	return cmp.Or(cmp.Compare(strings.TrimRight(a, digits), strings.TrimRight(b, digits)), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

func newTile(l *lang.Language, at station, now time.Time) tile {
	t := tile{Bench: at.Bench, Reading: at.Last, Headline: l.T("No run")}
	if at.Last != nil {
		if read, err := time.Parse(time.RFC3339, at.Last.Time); err == nil {
			t.Idle = ago(l, now.Sub(read))
		}
	}
	if at.Run == nil {
		return t
	}
	t.Part, t.Marks = cmp.Or(at.Part.Name, at.Part.ID), plot(at.Trail.Dots)
	if at.Blind {
		t.Reading = nil
	}
	if at.Run.OfInstrument() {
		if t.Headline = l.T("Verification"); at.Run.Study != nil {
			t.Headline = l.T("Gauge study")
		}
		switch concluded := at.Piece.Conclusion.(type) {
		case *event.Verification:
			t.Outcome, t.Headline = string(concluded.Verdict), words.Fitness(l, concluded.Verdict)
		case *event.Study:
			t.Outcome = string(concluded.Verdict)
		}
		read := 0
		for _, point := range at.Piece.Features {
			read += len(point.Values())
		}
		t.Score = fmt.Sprintf("%d / %d", read, len(at.Piece.Features))
		return t
	}
	t.Score = yield(l, at.Tally.Good, at.Tally.Pieces())
	if at.Previous != nil {
		t.Outcome = at.Previous.Result.Word()
	}
	t.Headline = headline(l, t.Outcome, at.Piece.Begun())
	return t
}

func headline(l *lang.Language, outcome string, begun bool) string {
	switch {
	case outcome == string(verdict.Pass):
		return l.T("Good")
	case outcome == string(verdict.Rework):
		return l.T("Rework")
	case outcome == string(verdict.Scrap):
		return l.T("Scrap")
	case outcome == string(verdict.Fail):
		return l.T("Fail")
	case outcome == string(verdict.Doubt):
		return l.T("Doubt")
	case outcome == string(verdict.Incomplete):
		return l.T("Incomplete")
	case begun:
		return l.T("First piece")
	}
	return l.T("Ready")
}

func cause(l *lang.Language, of string) string {
	switch of {
	case "over":
		return l.T("too large")
	case "under":
		return l.T("too small")
	case "limit":
		return l.T("over the limit")
	case "gauge":
		return l.T("failed the limit gauge")
	}
	return words.Deviation(l, form.Deviation(of))
}

func ago(l *lang.Language, d time.Duration) string {
	const day = 24 * time.Hour
	switch {
	case d < time.Minute:
		return ""
	case d < time.Hour:
		return l.T("%d min ago", int(d/time.Minute))
	case d < 2*day:
		return l.T("%d h ago", int(d/time.Hour))
	}
	return l.T("%d d ago", int(d/day))
}

// yield rounds down, so that 100 % means every piece.
func yield(l *lang.Language, good, pieces int) string {
	if pieces == 0 {
		return "–"
	}
	tenths := int64(good) * 1000 / int64(pieces)
	return l.Number(strings.TrimSuffix(fmt.Sprintf("%d.%d", tenths/10, tenths%10), ".0")) + " %"
}

func commonest(counts map[commonFault]int) []commonFault {
	faults := slices.Collect(maps.Keys(counts))
	for i, f := range faults {
		faults[i].Pieces = counts[f]
	}
	slices.SortFunc(faults, func(a, b commonFault) int {
		return cmp.Or(b.Pieces-a.Pieces, cmp.Compare(a.Part, b.Part), cmp.Compare(a.Feature, b.Feature), cmp.Compare(a.Cause, b.Cause))
	})
	return faults[:min(len(faults), mostFaults)]
}

// plot lays dots on the template's chart of 310 × 100, the newest at the right.
// The limits are at 75 and 25, and a dot far out stays at the edge.
func plot(dots []dot) (all []marks) {
	for _, judged := range []verdict.Verdict{verdict.Pass, verdict.Doubt, verdict.Fail} {
		var path []byte
		for i, d := range dots {
			if d.Verdict == judged {
				path = fmt.Appendf(path, "M%d %.0fh.01", 10*(spanDots-len(dots)+i+1), min(max(75-50*d.Share, 10), 90))
			}
		}
		if path != nil {
			all = append(all, marks{judged, string(path)})
		}
	}
	return all
}

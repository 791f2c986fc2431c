package wallpage

import (
	"fmt"
	"slices"
	"time"
	"unicode/utf8"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/verdict"
	"gaugebench/ui/internal/pages/nodewatch"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// stale is the plate of a bench of which the hub's news may be old.
const stale = "stale"

// outcomes are the words of a verdict.Outcome that a plate can show.
var outcomes = []string{
	string(verdict.Pass), string(verdict.Rework), string(verdict.Scrap), string(verdict.Fail), string(verdict.Doubt), string(verdict.Incomplete),
}

type tile struct {
	Bench, Part string
	Idle        string // since the last reading, from a minute on
	Stale       bool
	Outcome     string // one of outcomes, or empty
	Headline    string
	Reason      *reason // nil unless the last piece did not pass
	Reading     *event.Reading
	Score       string // the yield, or a verification's progress
	Marks       []marks
	Trouble     string
	Signalled   bool // by a control chart
	OldPlan     bool
}

// reason explains a tile's verdict, which its chart may not: a form deviation or a limit gauge has no dot.
type reason struct{ Feature, Cause string }

// Long reports whether the reason needs small type.
func (r reason) Long() bool { return utf8.RuneCountInString(r.Feature+r.Cause) > 20 }

func reasonOf(l *lang.Language, piece *bench.Piece) *reason {
	feature, finding := piece.WorstFinding()
	if feature == nil {
		return nil
	}
	return &reason{feature.Plan.Label(), words.Cause(l, finding)}
}

// NameSize is the class that makes the bench's name fit.
func (t tile) NameSize() string {
	switch letters := utf8.RuneCountInString(t.Bench); {
	case letters > 20:
		return "longest"
	case letters > 14:
		return "long"
	}
	return ""
}

// Long reports whether the headline needs small type.
func (t tile) Long() bool { return utf8.RuneCountInString(t.Headline) > 8 }

// marks are the dots of one verdict, as an SVG path.
type marks struct {
	Verdict verdict.Verdict
	Path    string
}

func (at station) stale() bool { return at.Node != nil && at.Node.Condition != nodewatch.Current }

// plate returns stale, or the verdict on the last piece, or "".
func (at station) plate() string {
	switch {
	case at.stale():
		return stale
	case at.Previous != nil:
		return known(at.Previous.Result.Word())
	}
	return ""
}

// known keeps a word of another release, or of no release, from colouring a plate.
func known(outcome string) string {
	if slices.Contains(outcomes, outcome) {
		return outcome
	}
	return ""
}

func newTile(l *lang.Language, at station, now time.Time) tile {
	t := tile{Bench: at.Bench, Stale: at.stale()}
	if at.Run != nil {
		t.Part = at.Part.Label()
	}
	if t.Stale { // an old green would be a wrong verdict, so none is sent
		t.Headline, t.Trouble = l.T("Not current"), at.Node.Condition.Word(l)
		return t
	}
	t.OldPlan = at.OldPlan
	if at.Last != nil {
		if read, err := time.Parse(time.RFC3339, at.Last.Time); err == nil && now.Sub(read) >= time.Minute {
			t.Idle = page.Ago(l, now.Sub(read))
		}
	}
	for _, gauge := range at.Gauges {
		if t.Trouble == "" && gaugeTrouble(l, gauge) != "" {
			t.Trouble = gauge.Name
		}
	}
	t.Marks = plot(at.Trail.Dots)
	if !at.Blind {
		t.Reading = at.Last
	}
	switch {
	case at.Run == nil:
		t.Headline = l.T("No run")
	case at.Run.OfInstrument():
		t.showInstrument(l, at)
	default:
		t.Outcome, t.Score = at.plate(), yield(l, at.Tally.Good, at.Tally.Pieces())
		t.Headline = headline(l, t.Outcome, at.Piece.Begun())
		if t.Outcome != "" {
			t.Reason = reasonOf(l, at.Previous)
		}
	}
	return t
}

func (t *tile) showInstrument(l *lang.Language, at station) {
	t.Headline = l.T("Verification")
	if at.Run.Study != nil {
		t.Headline = l.T("Gauge study")
	}
	switch concluded := at.Piece.Conclusion.(type) {
	case *event.Verification:
		t.Outcome, t.Headline = known(string(concluded.Verdict)), words.Fitness(l, concluded.Verdict)
	case *event.Study:
		t.Outcome = known(string(concluded.Verdict))
	}
	read := 0
	for _, point := range at.Piece.Features {
		read += len(point.Values())
	}
	t.Score = fmt.Sprintf("%d / %d", read, len(at.Piece.Features))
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

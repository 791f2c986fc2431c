package wallpage

import (
	"fmt"
	"slices"
	"strconv"
	"time"
	"unicode/utf8"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/verdict"
	"gaugebench/store"
	"gaugebench/ui/internal/pages/nodewatch"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/render/words"
	"gaugebench/ui/lang"
)

// stale stands in for the verdict of a bench whose node is silent or behind.
const stale = "stale"

// outcomes are the words of a verdict.Outcome that a tile can show.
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
	Undone      *page.Undone // in place of the verdict and the reading
	Held        bool         // the reading waits to be confirmed
	Score       string       // the yield, or a verification's progress
	Lot         *lotLine     // nil unless the run names a lot
	Marks       []marks
	Trouble     string
	Signalled   bool // by a control chart
	OldPlan     bool
}

// lotLine is how far a lot has come, at all its benches.
type lotLine struct {
	Name, Progress string
	Result, Tone   string // empty until the sample has a result
}

func newLotLine(l *lang.Language, lot *store.Lot) *lotLine {
	switch {
	case lot == nil:
		return nil
	case lot.Sample == 0:
		return &lotLine{Name: lot.Lot, Progress: strconv.Itoa(lot.Pieces)}
	}
	line := &lotLine{Name: lot.Lot, Progress: fmt.Sprintf("%d / %d", lot.Sampled, lot.Sample)}
	if lot.Result != store.LotOpen {
		line.Result, line.Tone = words.LotResult(l, lot.Result), page.LotTone(lot.Result)
	}
	return line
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
	return &reason{feature.Plan.Label(), words.Cause(l, feature.Plan.Type, finding)}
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

func (b benchSnapshot) stale() bool { return b.Node != nil && b.Node.Condition != nodewatch.Current }

// lastPiece returns the piece whose verdict the tile shows, or nil. Going feature by
// feature, verdicts come only with the last one, so a piece is shown as soon as it has failed.
func (b benchSnapshot) lastPiece() *bench.Piece {
	switch begun := b.LastBegun; {
	case b.Round == nil || begun == nil:
		return b.Previous
	case begun.Result != nil || begun.Outcome().Verdict == verdict.Fail:
		return begun
	}
	return nil
}

// outcomeWord returns stale, or the verdict on the last piece, or "".
func (b benchSnapshot) outcomeWord() string {
	switch {
	case b.stale():
		return stale
	case b.lastPiece() != nil:
		return knownOutcome(b.lastPiece().Outcome().Word())
	}
	return ""
}

// knownOutcome returns "" for a word that this release does not know, so that it colours no tile.
func knownOutcome(outcome string) string {
	if slices.Contains(outcomes, outcome) {
		return outcome
	}
	return ""
}

func newTile(l *lang.Language, b benchSnapshot, now time.Time) tile {
	t := tile{Bench: b.Bench, Stale: b.stale()}
	if b.Run != nil {
		t.Part = b.Part.Label()
	}
	if t.Stale { // an old green would be a wrong verdict, so none is sent
		t.Headline, t.Trouble = l.T("Not current"), b.Node.Condition.Word(l)
		return t
	}
	t.OldPlan = b.OldPlan
	if b.Last != nil {
		if read, err := time.Parse(time.RFC3339, b.Last.Time); err == nil && now.Sub(read) >= time.Minute {
			t.Idle = page.Ago(l, now.Sub(read))
		}
	}
	for _, gauge := range b.Gauges {
		if t.Trouble == "" && gaugeTrouble(l, gauge) != "" {
			t.Trouble = gauge.Name
		}
	}
	t.Marks = plot(b.History.Dots)
	if !b.Blind {
		t.Reading = b.Last
	}
	switch {
	case b.Run == nil:
		t.Headline = l.T("No run")
	case b.Run.OfInstrument():
		t.showInstrument(l, b)
	default:
		t.showPieces(l, b)
	}
	t.Held = b.Last != nil && (b.Last.Aside == event.Implausible || b.Last.Aside == event.OtherStack)
	t.Undone = page.NewsOf(b.State.State).Undone
	if t.Undone != nil { // the verdict that an undo uncovers is an old one
		t.Outcome, t.Headline, t.Reason, t.Reading = "", l.T("Withdrawn"), nil, nil
	}
	return t
}

func (t *tile) showPieces(l *lang.Language, b benchSnapshot) {
	good, pieces := b.Tally.FirstPass()
	t.Outcome, t.Score, t.Lot = b.outcomeWord(), page.Yield(l, good, pieces), newLotLine(l, b.Lot)
	t.Headline = headline(l, t.Outcome, b.Piece.Begun())
	switch {
	case t.Outcome != "":
		t.Reason = reasonOf(l, b.lastPiece())
	case b.Round != nil && b.LastBegun != nil:
		t.Headline = l.T("Feature by feature")
	}
}

func (t *tile) showInstrument(l *lang.Language, b benchSnapshot) {
	t.Headline = l.T("Verification")
	if b.Run.Study != nil {
		t.Headline = l.T("Gauge study")
	}
	switch concluded := b.Piece.Conclusion.(type) {
	case *event.Verification:
		t.Outcome, t.Headline = knownOutcome(string(concluded.Verdict)), words.Fitness(l, concluded.Verdict)
	case *event.Study:
		t.Outcome = knownOutcome(string(concluded.Verdict))
	}
	read := 0
	for _, point := range b.Piece.Features {
		read += len(point.Values())
	}
	t.Score = fmt.Sprintf("%d / %d", read, len(b.Piece.Features))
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

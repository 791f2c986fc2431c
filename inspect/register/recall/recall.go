// Package recall asks of a piece whether the error found in an instrument could
// overturn its verdict. It errs only towards saying that it could.
package recall

import (
	"slices"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
	"gaugebench/inspect/verify"
)

// Risk is what the error could mean for a piece.
type Risk string

const (
	MayBeBad  Risk = "may_be_bad"  // it has not failed, and may be out of its limits
	MayBeGood Risk = "may_be_good" // it failed, and may be within them all
	Stands    Risk = "stands"
)

// Risks lists them, the most urgent first.
var Risks = []Risk{MayBeBad, MayBeGood, Stands}

// Finding is what became of one piece.
type Finding struct {
	Risk     Risk      `json:"risk"`
	Features []Suspect `json:"features,omitempty"` // those whose verdict could turn
}

// Suspect is a size, a form deviation or a sweep that may lie on the other side of a limit.
type Suspect struct {
	Feature   string      `json:"feature"`
	Name      string      `json:"name,omitempty"`
	Deviation string      `json:"deviation,omitempty"` // of form
	Value     size.Value  `json:"value"`               // as measured
	Low       size.Value  `json:"low"`                 // what it may really be
	High      size.Value  `json:"high"`
	Min       *size.Value `json:"min,omitempty"` // its limits; nil for an open side
	Max       *size.Value `json:"max,omitempty"`
	Unit      size.Unit   `json:"unit"`
}

func (s Suspect) under(v size.Value) bool { return s.Min != nil && v.Cmp(*s.Min) < 0 }
func (s Suspect) over(v size.Value) bool  { return s.Max != nil && v.Cmp(*s.Max) > 0 }

func (s Suspect) mayFail() bool { return s.under(s.Low) || s.over(s.High) }
func (s Suspect) mayPass() bool { return !s.under(s.High) && !s.over(s.Low) }
func (s Suspect) passed() bool  { return !s.under(s.Value) && !s.over(s.Value) }

// Case is a failed verification, held against the readings that it puts in doubt.
type Case struct {
	points []point // by reference
	doubts func(*event.Reading) bool
}

type point struct{ reference, err size.Value }

// New opens a case. Doubts says which readings the error may have touched.
func New(result verify.Result, doubts func(*event.Reading) bool) Case {
	c := Case{doubts: doubts}
	for _, offset := range offsets(result) {
		for _, p := range result.Points {
			if p.Error != nil {
				c.points = append(c.points, point{p.Reference, p.Error.Sub(offset)})
			}
		}
	}
	slices.SortFunc(c.points, func(a, b point) int { return a.reference.Cmp(b.reference) })
	return c
}

// offsets returns by how much the errors in use may have been less than those found on the blocks.
func offsets(result verify.Result) []size.Value {
	found := []size.Value{{}}
	for _, finding := range result.Findings {
		switch {
		case finding.Figure == verify.Zeroed: // its user may have set the zero, or not
			for _, p := range result.Points {
				if p.Zero && p.Error != nil {
					found = append(found, *p.Error)
				}
			}
		case finding.Verdict == verdict.Fail && (finding.Figure == verify.Flatness || finding.Figure == verify.Parallelism):
			// A block covers the faces, but a piece may touch them anywhere.
			found = append(found, finding.Value, finding.Value.Neg())
		}
	}
	return found
}

// Examine returns what the error could mean for a piece, judged or still in hand.
func (c Case) Examine(piece *bench.Piece) Finding {
	var mayFail, mayPass []Suspect
	failed, links := false, chain{c, piece, map[int]band{}}
	for i := range piece.Features {
		feature := &piece.Features[i]
		suspects := c.suspects(feature)
		if feature.Plan.Type.Computed() {
			suspects = links.suspects(i)
		}
		if feature.Outcome().Verdict != verdict.Fail {
			mayFail = append(mayFail, firstOf(suspects, Suspect.mayFail)...)
			continue
		}
		if len(suspects) == 0 || slices.ContainsFunc(suspects, func(s Suspect) bool { return !s.mayPass() }) {
			return Finding{Risk: Stands}
		}
		failed = true
		mayPass = append(mayPass, firstOf(suspects, func(s Suspect) bool { return !s.passed() })...)
	}
	switch {
	case failed:
		return Finding{MayBeGood, mayPass}
	case len(mayFail) > 0:
		return Finding{MayBeBad, mayFail}
	}
	return Finding{Risk: Stands}
}

// firstOf keeps one example a feature, which is enough to send it to be measured again.
func firstOf(suspects []Suspect, holds func(Suspect) bool) []Suspect {
	if i := slices.IndexFunc(suspects, holds); i >= 0 {
		return suspects[i : i+1]
	}
	return nil
}

// band is the least and the greatest that an error can be.
type band struct{ low, high size.Value }

func (b band) with(other band) band {
	return band{size.Min(b.low, other.low), size.Max(b.high, other.high)}
}

func (b band) width() size.Value { return b.high.Sub(b.low) }

// between returns the band of the errors found from one point to another.
func between(points []point) (b band) {
	for i, p := range points {
		if i == 0 {
			b = band{p.err, p.err}
		}
		b = b.with(band{p.err, p.err})
	}
	return b
}

// near returns the error at a size: anything between those of the verified points
// on either side of it, or beyond the verified points any error that was found.
func (c Case) near(value size.Value) band {
	if len(c.points) == 0 || value.Cmp(c.points[0].reference) < 0 || value.Cmp(c.points[len(c.points)-1].reference) > 0 {
		return between(c.points)
	}
	from, to := 0, len(c.points)
	for i, p := range c.points {
		if p.reference.Cmp(value) < 0 && p.reference.Cmp(c.points[from].reference) > 0 {
			from = i
		}
		if i > 0 && c.points[i-1].reference.Cmp(value) > 0 && p.reference.Cmp(c.points[i-1].reference) > 0 {
			to = min(to, i)
		}
	}
	return between(c.points[from:to])
}

// travel returns the most that a difference of two indications can err by,
// wherever in the range they were.
func (c Case) travel() size.Value { return between(c.points).with(band{}).width() }

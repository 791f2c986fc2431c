// Package verdict names what inspection concludes, and ranks the conclusions.
package verdict

import "slices"

// Verdict is the answer to "is it good?".
type Verdict string

const (
	Pass       Verdict = "pass"
	Doubt      Verdict = "doubt"      // too near a limit to tell
	Incomplete Verdict = "incomplete" // something was not measured
	Fail       Verdict = "fail"
)

// Remedy is what can be done about a failure whose side is known.
type Remedy string

const (
	Rework Remedy = "rework" // there is metal left to take off
	Scrap  Remedy = "scrap"
)

// Outcome is a verdict with its remedy. The zero Outcome is "not judged".
type Outcome struct {
	Verdict Verdict `json:"verdict,omitempty"`
	Remedy  Remedy  `json:"remedy,omitempty"`
}

// A failure with no known remedy outranks rework, since rework would leave it as it is.
var bestFirst = []Outcome{
	{}, {Verdict: Pass}, {Verdict: Doubt}, {Verdict: Incomplete}, {Fail, Rework}, {Verdict: Fail}, {Fail, Scrap},
}

// Worst returns the worse of two outcomes.
func Worst(a, b Outcome) Outcome {
	if slices.Index(bestFirst, b) > slices.Index(bestFirst, a) {
		return b
	}
	return a
}

// Word returns the remedy where there is one, else the verdict.
func (o Outcome) Word() string {
	if o.Remedy != "" {
		return string(o.Remedy)
	}
	return string(o.Verdict)
}

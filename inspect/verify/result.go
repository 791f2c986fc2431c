package verify

import (
	"slices"

	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// Result is what a verification found.
type Result struct {
	Verdict  verdict.Verdict `json:"verdict"`
	Reasons  []Reason        `json:"reasons,omitempty"` // why it is not a pass
	Points   []PointResult   `json:"points"`            // as in the procedure
	MinError size.Value      `json:"min_error"`         // signed; zero if nothing was read
	MaxError size.Value      `json:"max_error"`
	// Hysteresis is the greatest difference of a point's two readings; nil if no point has two.
	Hysteresis *size.Value `json:"hysteresis,omitempty"`
	// Budget is worked out at the point where uncertainty is greatest.
	Budget   []Line     `json:"budget"`
	BudgetAt size.Value `json:"budget_at"`
	Combined size.Value `json:"combined"` // the standard uncertainty u there
	U        size.Value `json:"u"`        // the expanded uncertainty there
	K        float64    `json:"k"`

	// A result that was stored before these were worked out has none of them.
	Findings []Finding `json:"findings,omitempty"`
	Untested []Figure  `json:"untested,omitempty"`
	Warnings []Reason  `json:"warnings,omitempty"`
}

// Finding is a figure that was found. One without a limit has no verdict.
type Finding struct {
	Figure  Figure          `json:"figure"`
	Value   size.Value      `json:"value"`
	Limit   size.Value      `json:"limit,omitzero"`
	Verdict verdict.Verdict `json:"verdict,omitempty"`
}

// Found returns the finding on a figure, if there is one.
func (r Result) Found(figure Figure) (Finding, bool) {
	if i := slices.IndexFunc(r.Findings, func(f Finding) bool { return f.Figure == figure }); i >= 0 {
		return r.Findings[i], true
	}
	return Finding{}, false
}

// PointResult is a point with its reading. One not read has nil for both values and is incomplete.
type PointResult struct {
	Point
	Reading *size.Value     `json:"reading,omitempty"`
	Error   *size.Value     `json:"error,omitempty"`
	Verdict verdict.Verdict `json:"verdict"`
	U       size.Value      `json:"u"` // expanded
}

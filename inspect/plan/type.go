package plan

import (
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// Type says how a feature is measured. Code outside this package should ask a
// type one of the questions below, and not compare it with a constant, so that a
// new type is served without that code being changed.
type Type string

const (
	Size         Type = "size" // a length or an angle
	Runout       Type = "runout"
	FaceRunout   Type = "face-runout"
	Straightness Type = "straightness"
	Flatness     Type = "flatness"
	Lobing       Type = "lobing"
	GoNoGo       Type = "go-nogo"
	Check        Type = "check"   // good or not, by eye or by a thread gauge
	Derived      Type = "derived" // a closing link: worked out from other features, and never read
)

// method is the way from a feature's readings to its verdict.
type method int

const (
	bySize    method = iota // each cell of a grid holds a size
	bySweep                 // any number of points give one result
	byAnswer                // each cell of a grid holds one of a few answers
	byFormula               // other features give one result
)

// typeInfo is what sets one type apart from the others.
type typeInfo struct {
	Type
	method method
	keys   []string // of the part file, besides commonKeys

	leastPoints  int   // of a sweep that needs more than two
	errFewPoints error // for a part file that sets fewer
	equalSteps   bool  // of a sweep

	answers     []Answer
	parseAnswer func(text string) (Answer, error)
}

// typeTable has a row for each type, Size first.
var typeTable = []typeInfo{
	{Type: Size, method: bySize, keys: slices.Concat(gridKeys, sizeKeys, guardKey)},
	{Type: Runout, method: bySweep, keys: slices.Concat(sweepKeys, guardKey)},
	{Type: FaceRunout, method: bySweep, keys: slices.Concat(sweepKeys, guardKey)},
	{
		Type: Straightness, method: bySweep, keys: slices.Concat(sweepKeys, guardKey), equalSteps: true,
		leastPoints: 3, errFewPoints: fault.Invalidf("any two points lie on a straight line: set points = 3 or more"),
	},
	{Type: Flatness, method: bySweep, keys: slices.Concat(sweepKeys, guardKey)},
	{Type: Lobing, method: bySweep, keys: slices.Concat(sweepKeys, veeKeys, guardKey)},
	{Type: GoNoGo, method: byAnswer, keys: gridKeys, answers: limitGaugeAnswers, parseAnswer: parseSigns},
	{Type: Check, method: byAnswer, keys: []string{"size"}, answers: checkAnswers, parseAnswer: parseCheck},
	{Type: Derived, method: byFormula, keys: []string{"formula", "size", "kind", "groups", "guard"}},
}

// info returns the type's row. A type that is not stated, or is still being typed in the editor, is taken for a size.
func (t Type) info() *typeInfo {
	for i := range typeTable {
		if typeTable[i].Type == t {
			return &typeTable[i]
		}
	}
	return &typeTable[0]
}

// Types returns every type, Size first.
func Types() []Type {
	types := make([]Type, len(typeTable))
	for i, row := range typeTable {
		types[i] = row.Type
	}
	return types
}

// Keys returns the keys that a feature of this type takes.
func (t Type) Keys() []string {
	keys := slices.Concat(commonKeys, t.info().keys)
	return slices.DeleteFunc(keys, func(key string) bool { return t.Computed() && (key == "gauge" || key == "every") })
}

// Sweep reports whether the type is judged by the spread of two readings or more.
func (t Type) Sweep() bool { return t.info().method == bySweep }

// Attribute reports whether each cell holds one of the type's Answers in place of a size.
func (t Type) Attribute() bool { return t.info().method == byAnswer }

// Computed reports whether the type takes no readings, since it is worked out from other features.
func (t Type) Computed() bool { return t.info().method == byFormula }

// Grid reports whether each cell gets a verdict of its own. Any other type has one result for the whole feature.
func (t Type) Grid() bool { return t.info().method == bySize || t.Attribute() }

// EqualSteps reports whether the points of a sweep must be equally spaced, because its result
// depends on where each one lies. A later point can then make the result smaller.
func (t Type) EqualSteps() bool { return t.info().equalSteps }

// LeastPoints returns how many readings a sweep needs before it can be judged.
func (f *Feature) LeastPoints() int { return max(f.Points, f.Type.info().leastPoints, 2) }

// Streamable reports whether a gauge's stream may feed the feature. It may not feed a sweep whose points are placed one by one.
func (f *Feature) Streamable() bool { return f.Type.Sweep() && !f.Type.EqualSteps() && f.Points == 0 }

// GaugeTolerance returns the tolerance as the gauge shows it, which a V-block magnifies.
// It is zero where a side is open or no gauge shows a size.
func (f *Feature) GaugeTolerance() size.Value {
	switch {
	case f.NoMin || f.NoMax || f.Type.Attribute():
		return size.Value{}
	case f.K != 0:
		return f.Limits.Tolerance().Scale(f.K, 1000)
	}
	return f.Limits.Tolerance()
}

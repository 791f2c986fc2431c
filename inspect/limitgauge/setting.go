package limitgauge

import (
	"cmp"
	"slices"

	"gaugebench/inspect/blocks"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/size"
)

// reach is the farthest outside a gauge's tolerance that a stack is still offered.
const reach = 100 * size.Micrometre

// Setting is the stack of blocks that sets one side of a snap.
type Setting struct {
	Blocks  blocks.Stack `json:"blocks"`
	Length  size.Value   `json:"length"`  // by certificate, where the blocks have one
	Off     size.Value   `json:"off"`     // from the drawing size
	Outside size.Value   `json:"outside"` // beyond the gauge's tolerance; zero within it
}

// Setting builds the drawing size from a set. Failing that, it builds the
// nearest size within the side's tolerance, or else the nearest to that tolerance.
func (s Side) Setting(set blocks.Set, o blocks.Options) (Setting, error) {
	aim := s.Drawing.Nominal
	lengths, err := set.Nearest(aim, o)
	if err != nil {
		return Setting{}, err
	}
	length := slices.MinFunc(lengths, func(a, b size.Value) int {
		return cmp.Or(outside(a, s.Drawing).Cmp(outside(b, s.Drawing)), a.Sub(aim).Abs().Cmp(b.Sub(aim).Abs()))
	})
	if outside(length, s.Drawing).Steps() > reach {
		length = aim // whose refusal names the nearest sizes
	}
	stack, err := set.Stack(length, o)
	if err != nil {
		return Setting{}, err
	}
	built := stack.Length().In(size.MM).WithDecimals(3)
	return Setting{stack, built, built.Sub(aim), outside(built, s.Drawing)}, nil
}

func outside(v size.Value, of limits.Limits) size.Value {
	return size.Max(size.Picometres(0), size.Max(of.Min.Sub(v), v.Sub(of.Max)))
}

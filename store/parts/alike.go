package parts

import (
	"slices"

	"gaugebench/inspect/plan"
)

// Alike reports whether two plans sample, measure and judge in the same way. Names,
// the revision, the picture, instructions and comments do not count.
func Alike(a, b *plan.Part) bool {
	return a.Text == b.Text ||
		a.Unit == b.Unit && a.Form == b.Form && a.Sampling == b.Sampling && slices.EqualFunc(a.Features, b.Features, (*plan.Feature).Alike)
}

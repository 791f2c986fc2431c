package parts

import (
	"reflect"
	"slices"

	"gaugebench/inspect/plan"
)

// Alike reports whether two plans measure and judge in the same way. Names,
// the revision, the picture and comments do not count.
func Alike(a, b *plan.Part) bool {
	return a.Text == b.Text || a.Unit == b.Unit && a.Form == b.Form && slices.EqualFunc(a.Features, b.Features, func(a, b *plan.Feature) bool {
		return reflect.DeepEqual(bare(*a), bare(*b))
	})
}

// bare leaves out what is known to judge nothing, so that a new field counts.
func bare(f plan.Feature) plan.Feature {
	f.Name, f.Balloon, f.Formula = "", nil, "" // the Terms say what the formula does
	return f
}

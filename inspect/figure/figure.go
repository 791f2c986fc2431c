// Package figure reduces a piece to one stated number, since the readings of
// one piece's grid are not independent of each other.
package figure

import (
	"cmp"
	"slices"
	"strings"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/form"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/size"
	"gaugebench/inspect/verdict"
)

// Name is one of the constants below, or a form.Deviation.
type Name string

const (
	Mean      Name = "mean"
	Smallest  Name = "smallest"
	Largest   Name = "largest"
	Swept     Name = "value"     // of a sweep
	Defective Name = "defective" // 1 for a failure, else 0
)

// Figure is a number that a piece has. It remembers the feature as it was
// drawn, so that a later revision is converted or left out, and never misread.
type Figure struct {
	Feature string // "" where the whole piece is defective or not
	Name    Name

	drawn      *plan.Feature
	convention form.Convention
}

// All returns the figures that a part's pieces have.
func All(part *plan.Part) (all []Figure) {
	for _, feature := range part.Features {
		for _, name := range names(feature) {
			all = append(all, Figure{feature.ID, name, feature, part.Form})
		}
	}
	return append(all, Figure{Name: Defective})
}

func names(feature *plan.Feature) (all []Name) {
	switch {
	case feature.Type.Sweep():
		all = []Name{Swept}
	case feature.Type.Attribute():
	case feature.Cells() == 1 || feature.Type.Computed():
		all = []Name{Mean}
	default:
		all = []Name{Mean, Smallest, Largest}
	}
	for _, deviation := range feature.Deviations() {
		all = append(all, Name(deviation))
	}
	return append(all, Defective)
}

// Find returns one of All. With no name it is the feature's first.
func Find(part *plan.Part, feature string, name Name) (Figure, error) {
	if feature != "" && part.Index(feature) < 0 {
		return Figure{}, fault.New(fault.NotFound, "part %s has no feature %.40q", part.ID, feature)
	}
	for _, f := range All(part) {
		if f.Feature == feature && f.Name == cmp.Or(name, f.Name) {
			return f, nil
		}
	}
	return Figure{}, fault.Invalidf("%s has no figure %.40q", cmp.Or(feature, part.ID), string(name))
}

// Drawn returns the feature as the figure knows it, or nil for the whole piece.
func (f Figure) Drawn() *plan.Feature { return f.drawn }

// Deviation reports whether the figure is a form deviation.
func (f Figure) Deviation() bool { return slices.Contains(form.Deviations, form.Deviation(f.Name)) }

// Unit is that of Of and Limits.
func (f Figure) Unit() size.Unit {
	if f.Name == Defective {
		return size.None
	}
	return f.drawn.Limits.Max.Unit()
}

// In returns the feature in a revision of the part, or nil if it is gone or has
// become another: of another type, grid or formula, or with limits clear of the old ones.
func (f Figure) In(part *plan.Part) *plan.Feature {
	i := part.Index(f.Feature)
	if i < 0 {
		return nil
	}
	now, was := part.Features[i], f.drawn
	if now.Type != was.Type || now.Sections != was.Sections || now.Directions != was.Directions ||
		now.OtherUnit != was.OtherUnit || formula(now) != formula(was) || angle(now) != angle(was) || above(now, was) || above(was, now) {
		return nil
	}
	return now
}

func formula(f *plan.Feature) string { return strings.Join(strings.Fields(f.Formula), "") }

func angle(f *plan.Feature) bool { return f.Limits.Max.Unit() == size.Degree }

func above(a, b *plan.Feature) bool {
	return !a.NoMin && !b.NoMax && a.Limits.Min.Cmp(b.Limits.Max) > 0
}

// Of returns the figure of a piece that was judged by a revision of the part.
// A piece has none if the feature was skipped, or is not In that revision.
func (f Figure) Of(part *plan.Part, piece *bench.Piece) (value float64, ok bool) {
	if piece.Result == nil {
		return 0, false
	}
	if f.Feature == "" {
		return defective(piece.Result.Verdict)
	}
	if f.In(part) == nil {
		return 0, false
	}
	feature := &piece.Features[part.Index(f.Feature)]
	if feature.Result == nil || feature.Result.Skipped || feature.Plan.Type.Computed() && feature.Result.Value == "" {
		return 0, false
	}
	values := feature.Values()
	switch f.Name {
	case Defective:
		return defective(feature.Result.Verdict)
	case Mean:
		// The sum is exact, so that equal means tie.
		sum := values[0]
		for _, v := range values[1:] {
			sum = sum.Add(v)
		}
		return f.float(sum.Scale(1, int64(len(values)))), true
	case Smallest:
		return f.float(slices.MinFunc(values, size.Value.Cmp)), true
	case Largest:
		return f.float(slices.MaxFunc(values, size.Value.Cmp)), true
	case Swept:
		swept, _ := feature.Swept()
		return f.float(swept), true
	default:
		measured := feature.Grid().Measure(f.convention)
		return f.float(measured.Deviations[form.Deviation(f.Name)]), true
	}
}

func defective(judged verdict.Verdict) (float64, bool) {
	if judged == verdict.Fail {
		return 1, true
	}
	return 0, judged == verdict.Pass || judged == verdict.Doubt
}

func (f Figure) float(v size.Value) float64 { return v.In(f.Unit()).Float() }

// Limits returns what a revision of the part allows the figure. Either is nil
// where there is none: zero bounds a deviation, but is no limit of it.
func (f Figure) Limits(part *plan.Part) (lower, upper *float64) {
	if f.Name == Defective {
		return nil, nil
	}
	feature := f.In(part)
	switch {
	case feature == nil:
		return nil, nil
	case f.Name == Swept:
		return nil, new(f.float(feature.Limits.Max))
	case !f.Deviation():
		if !feature.NoMin {
			lower = new(f.float(feature.Limits.Min))
		}
		if !feature.NoMax {
			upper = new(f.float(feature.Limits.Max))
		}
		return lower, upper
	}
	limit, limited := feature.FormLimits[form.Deviation(f.Name)]
	switch {
	case !limited:
		return nil, nil
	case part.Form == f.convention:
	case f.convention == form.Radial:
		limit = limit.Half()
	default:
		limit = limit.Times(2)
	}
	return nil, new(f.float(limit))
}

package web

import (
	"context"
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
)

// mostOfNodes bounds the parts that a hub offers from its history.
const mostOfNodes = 200

// PartsToChart returns the folder's parts and, at a hub, those that only nodes have, as they were last measured.
func (s *Site) PartsToChart(ctx context.Context) (parts []*plan.Part, err error) {
	for _, entry := range s.Parts.List() {
		if entry.Err == nil {
			parts = append(parts, entry.Part)
		}
	}
	if s.Hub == nil {
		return parts, nil
	}
	runs, err := s.Journal.LatestPlans(ctx, mostOfNodes)
	for _, run := range runs {
		if !slices.ContainsFunc(parts, hasID(run.Part)) {
			if part, err := plan.Parse(run.Part, []byte(run.Plan)); err == nil {
				parts = append(parts, part)
			}
		}
	}
	return parts, err
}

// PartToChart returns one of PartsToChart.
func (s *Site) PartToChart(ctx context.Context, id string) (*plan.Part, error) {
	part, missing := s.Parts.Find(id)
	if fault.CodeOf(missing) != fault.NotFound {
		return part, missing
	}
	parts, err := s.PartsToChart(ctx)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(parts, hasID(id)); i >= 0 {
		return parts[i], nil
	}
	return nil, missing
}

func hasID(id string) func(*plan.Part) bool {
	return func(part *plan.Part) bool { return part.ID == id }
}

package lotspage

import (
	"context"
	"slices"

	"gaugebench/inspect/sampling"
	"gaugebench/store"
	"gaugebench/ui/lang"
)

// switching is where the parts stand under the switching rules. A hub has none, since each node keeps its own.
type switching struct {
	Proposals []proposal
	Parts     []store.Switching // those whose plan can be switched
}

type proposal struct {
	store.Switching
	Why string
}

// Choices are the inspections that an engineer may choose.
func (switching) Choices() []sampling.Inspection {
	return []sampling.Inspection{sampling.Normal, sampling.Tightened, sampling.Reduced}
}

// NotNormal returns the parts that are under tightened or reduced inspection.
func (s switching) NotNormal() []store.Switching {
	return slices.DeleteFunc(slices.Clone(s.Parts), func(part store.Switching) bool { return part.Inspection == sampling.Normal })
}

func (p pages) switching(ctx context.Context, l *lang.Language) (s switching, err error) {
	if p.Hub != nil {
		return s, nil
	}
	for _, entry := range p.Parts.List() {
		if entry.Err != nil || !entry.Part.Sampling.Switches() {
			continue
		}
		inspection, err := p.Journal.Inspection(ctx, entry.Part.ID)
		if err != nil {
			return s, err
		}
		s.Parts = append(s.Parts, store.Switching{Part: entry.Part.ID, Inspection: inspection})
	}
	proposals, err := p.Journal.Proposals(ctx)
	for _, proposed := range proposals {
		// Nobody could answer for a part that is gone, or is now sampled otherwise.
		if slices.ContainsFunc(s.Parts, func(part store.Switching) bool { return part.Part == proposed.Part }) {
			s.Proposals = append(s.Proposals, proposal{proposed, why(l, proposed)})
		}
	}
	return s, err
}

// why words the rule behind a proposal.
func why(l *lang.Language, s store.Switching) string {
	switch {
	case s.Proposal.Stop:
		return l.T("Five samples failed under tightened inspection.")
	case s.Inspection == sampling.Tightened:
		return l.T("Five samples in a row passed.")
	case s.Inspection == sampling.Reduced:
		return l.T("A sample had more bad pieces than Ac.")
	}
	return l.T("Two samples failed within five lots.")
}

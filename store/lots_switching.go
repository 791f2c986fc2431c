package store

import (
	"context"
	"slices"

	"gaugebench/inspect/sampling"
)

const (
	// switchingLots is how many of a part's latest lots the switching rules look at.
	switchingLots = 100
	// proposalLots is among how many of the latest lots the parts with a proposal are sought.
	proposalLots = 500
)

// Switching is how strictly a part's next lots are sampled, and what the switching rules propose.
type Switching struct {
	Part       string
	Inspection sampling.Inspection
	Proposal   sampling.Proposal
}

// Inspection returns how strictly a part's next lots are sampled.
func (j *Journal) Inspection(ctx context.Context, part string) (inspection sampling.Inspection, err error) {
	err = j.db.QueryRowContext(ctx, `SELECT ifnull((SELECT inspection FROM switches WHERE part = ?), ?)`, part, sampling.Normal).
		Scan(&inspection)
	return inspection, err
}

// Switching goes by the results of the lots that were begun since the part's last switch. Decisions do not count.
func (j *Journal) Switching(ctx context.Context, part string) (s Switching, err error) {
	s.Part = part
	if s.Inspection, err = j.Inspection(ctx, part); err != nil {
		return s, err
	}
	since, err := collect(ctx, j, func(o *sampling.Outcome) []any { return []any{document{&o.Plan}, &o.Nonconforming} }, `
		SELECT sampling, nonconforming FROM (
			SELECT * FROM lots INDEXED BY lots_of_part
			WHERE part = ?1 AND lot > ifnull((SELECT seq FROM switches WHERE part = ?1), 0) ORDER BY lot DESC LIMIT ?2)
		WHERE result <> 'open' AND sampling ->> 'scheme' = ?3 ORDER BY lot`,
		part, switchingLots, sampling.Z14)
	s.Proposal = sampling.Propose(s.Inspection, since)
	return s, err
}

// Proposals returns the lately inspected parts for which the rules propose something.
func (j *Journal) Proposals(ctx context.Context) (proposals []Switching, err error) {
	parts, err := collect(ctx, j, only[string], `
		SELECT DISTINCT part FROM (SELECT part, sampling FROM lots ORDER BY lot DESC LIMIT ?) WHERE sampling IS NOT NULL`, proposalLots)
	if err != nil {
		return nil, err
	}
	slices.Sort(parts)
	for _, part := range parts {
		switching, err := j.Switching(ctx, part)
		if err != nil {
			return nil, err
		}
		if switching.Proposal != (sampling.Proposal{}) {
			proposals = append(proposals, switching)
		}
	}
	return proposals, nil
}

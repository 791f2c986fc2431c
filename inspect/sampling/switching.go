package sampling

import (
	"cmp"
	"slices"
)

// Outcome is a lot whose sample has given its result.
type Outcome struct {
	Plan          Plan
	Nonconforming int
}

func (o Outcome) rejected() bool { return o.Nonconforming >= o.Plan.Re }

// Proposal is what the switching rules ask for. The zero Proposal is no change.
type Proposal struct {
	To   Inspection // "" with Stop
	Stop bool       // five lots were rejected under tightened inspection: accept no more until the process is put right
}

// series is how many lots each switching rule looks at.
const series = 5

// Propose applies the switching rules to the lots since the last switch, oldest first. A reason to be stricter
// stands until someone answers it, but only the latest lots can speak for a return to normal.
// It never proposes Reduced, which also needs steady production and the customer's consent.
func Propose(now Inspection, since []Outcome) Proposal {
	now = cmp.Or(now, Normal)
	// A lot that was begun before the switch says nothing about the present plans.
	since = slices.DeleteFunc(slices.Clone(since), func(o Outcome) bool { return cmp.Or(o.Plan.Inspection, now) != now })
	switch now {
	case Normal:
		for i := range since {
			if countRejected(since[i:min(i+series, len(since))]) >= 2 {
				return Proposal{To: Tightened}
			}
		}
	case Tightened:
		if countRejected(since) >= series {
			return Proposal{Stop: true}
		}
		if len(since) >= series && countRejected(since[len(since)-series:]) == 0 {
			return Proposal{To: Normal}
		}
	case Reduced:
		// A count between Ac and Re accepts the lot, but ends reduced inspection as a rejection does.
		if slices.ContainsFunc(since, func(o Outcome) bool { return o.Nonconforming > o.Plan.Ac }) {
			return Proposal{To: Normal}
		}
	}
	return Proposal{}
}

func countRejected(lots []Outcome) (n int) {
	for _, lot := range lots {
		if lot.rejected() {
			n++
		}
	}
	return n
}

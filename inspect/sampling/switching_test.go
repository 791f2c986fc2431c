package sampling

import "testing"

func TestSwitchingRules(t *testing.T) {
	for _, c := range []struct {
		now  Inspection
		lots string // accepted, rejected, between Ac and Re, or accepted under the earlier inspection
		want Proposal
	}{
		{Normal, "", Proposal{}},
		{"", "rr", Proposal{To: Tightened}},
		{Normal, "raaar", Proposal{To: Tightened}},
		{Normal, "raaaar", Proposal{}},
		{Normal, "raraaaaaaa", Proposal{To: Tightened}},
		{Normal, "aaaaaaaaaaaaaaaaaaaa", Proposal{}},
		{Tightened, "aaaa", Proposal{}},
		{Tightened, "eaaaa", Proposal{}},
		{Tightened, "raaaaa", Proposal{To: Normal}},
		{Tightened, "aaaaar", Proposal{}},
		{Tightened, "rararar", Proposal{}},
		{Tightened, "rarararar", Proposal{Stop: true}},
		{Reduced, "aaa", Proposal{}},
		{Reduced, "ar", Proposal{To: Normal}},
		{Reduced, "ba", Proposal{To: Normal}},
	} {
		var since []Outcome
		for _, lot := range c.lots {
			outcome := Outcome{Plan{Inspection: c.now, Sample: 32, Ac: 1, Re: 3}, map[rune]int{'a': 1, 'b': 2, 'r': 3}[lot]}
			if lot == 'e' {
				outcome.Plan.Inspection = Normal
			}
			since = append(since, outcome)
		}
		if got := Propose(c.now, since); got != c.want {
			t.Errorf("%s after %q: got %+v, want %+v", c.now, c.lots, got, c.want)
		}
	}
}

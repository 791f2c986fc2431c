package register

import (
	"testing"

	"gaugebench/inspect/size"
)

func TestStatusAndDue(t *testing.T) {
	for _, c := range []struct {
		certified  Date
		last       Verification
		today, due Date
		want       Status
	}{
		{"", Verification{}, "2026-01-01", "", Unverified},
		{"2025-08-31", Verification{}, "2026-01-28", "2026-02-28", Valid},
		{"2025-08-31", Verification{}, "2026-02-28", "2026-02-28", DueSoon},
		{"2025-08-31", Verification{}, "2026-03-01", "2026-02-28", Overdue},
		{"2025-08-31", Verification{Date: "2026-02-01", Verdict: "pass"}, "2026-03-01", "2026-08-01", Valid},
		{"2026-02-01", Verification{Date: "2026-02-01", Verdict: "fail"}, "2026-03-01", "", Failed},
		{"2026-02-02", Verification{Date: "2026-02-01", Verdict: "fail"}, "2026-03-01", "2026-08-02", Valid},
	} {
		s := Standing{Instrument: Instrument{Interval: 6, Certified: c.certified}, Last: c.last}
		if s.Status(c.today) != c.want || s.Due() != c.due {
			t.Errorf("%+v: got %s, due %q", c, s.Status(c.today), s.Due())
		}
	}
}

func TestTooCoarse(t *testing.T) {
	s := Standing{Instrument: Instrument{Resolution: size.MustParse("0.001"), MPE: size.MustParse("0.004")}}
	for tolerance, want := range map[string]int{"0.012": 0, "0.0119": 1, "0.010": 1, "0.0099": 2, "0": 0, "0°0'1\"": 0} {
		if got := s.Warnings("2026-01-01", size.MustParse(tolerance)); len(got) != want {
			t.Errorf("tolerance %s: got %v, want %d warnings", tolerance, got, want)
		}
	}
}

package lotspage

import (
	"fmt"
	"testing"
	"time"

	"gaugebench/ui/lang"
)

func TestAWeekRunsFromMondayToSunday(t *testing.T) {
	const weeks = "{This week 2025-12-29 2026-01-04} {Last week 2025-12-22 2025-12-28}"
	for now, want := range map[time.Time]string{
		time.Date(2025, 12, 29, 0, 0, 0, 0, time.UTC): "[{Today 2025-12-29 2025-12-29} " + weeks + " {30 days 2025-11-30 2025-12-29}]",
		time.Date(2026, 1, 4, 23, 59, 0, 0, time.UTC): "[{Today 2026-01-04 2026-01-04} " + weeks + " {30 days 2025-12-06 2026-01-04}]",
	} {
		if got := fmt.Sprint(periods(lang.English, now)[1:]); got != want {
			t.Errorf("on %s:\n got %s\nwant %s", now, got, want)
		}
	}
}

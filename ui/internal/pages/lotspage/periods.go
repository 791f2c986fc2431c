package lotspage

import (
	"time"

	"gaugebench/inspect/register"
	"gaugebench/ui/lang"
)

// period is a span of days, both included. It is open at an end that is empty.
type period struct {
	label    string
	from, to register.Date
}

// periods are those offered for one tap. A week begins on Monday.
func periods(l *lang.Language, now time.Time) []period {
	daysAgo := func(days int) register.Date {
		// Noon exists on every day, whatever summer time does.
		return register.Date(time.Date(now.Year(), now.Month(), now.Day()-days, 12, 0, 0, 0, now.Location()).Format(time.DateOnly))
	}
	sinceMonday := (int(now.Weekday()) + 6) % 7
	return []period{
		{l.T("All"), "", ""},
		{l.T("Today"), daysAgo(0), daysAgo(0)},
		{l.T("This week"), daysAgo(sinceMonday), daysAgo(sinceMonday - 6)},
		{l.T("Last week"), daysAgo(sinceMonday + 7), daysAgo(sinceMonday + 1)},
		{l.T("30 days"), daysAgo(29), daysAgo(0)},
	}
}

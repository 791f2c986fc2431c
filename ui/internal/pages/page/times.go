package page

import (
	"time"

	"gaugebench/ui/lang"
)

// moment returns the time of an event on this computer's clock.
func moment(stamp string) string {
	at, err := time.Parse(time.RFC3339, stamp)
	if err != nil {
		return stamp
	}
	return at.Local().Format(time.DateTime)
}

// Ago words an age in its largest unit.
func Ago(l *lang.Language, age time.Duration) string {
	const day = 24 * time.Hour
	switch {
	case age < time.Minute:
		return l.T("%d s ago", int(age/time.Second))
	case age < time.Hour:
		return l.T("%d min ago", int(age/time.Minute))
	case age < 2*day:
		return l.T("%d h ago", int(age/time.Hour))
	}
	return l.T("%d d ago", int(age/day))
}

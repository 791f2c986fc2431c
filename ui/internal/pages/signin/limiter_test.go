package signin

import (
	"fmt"
	"testing"
	"time"
)

func TestTenAttemptsThenOneEveryHalfMinute(t *testing.T) {
	for what, keys := range map[string]func(int) []string{
		"one address": func(i int) []string { return keysOf("192.0.2.1:1", fmt.Sprint(i)) },
		"one /64":     func(i int) []string { return keysOf(fmt.Sprintf("[2001:db8::%d]:1", i), fmt.Sprint(i)) },
		"one name":    func(i int) []string { return keysOf(fmt.Sprintf("192.0.2.%d:1", i), []string{"ada", "ADA"}[i%2]) },
	} {
		l, start := newLimiter(), time.Now()
		for i := range 20 { // these succeed, and do not count
			l.charge(keys(i), start)
			l.refund(keys(i))
		}
		steps := append(make([][2]time.Duration, 10), [][2]time.Duration{{0, 30}, {29, 1}, {30, 0}, {30, 30}}...)
		for i, step := range steps {
			if wait := l.charge(keys(i), start.Add(step[0]*time.Second)); wait != step[1]*time.Second {
				t.Errorf("%s, attempt %d: wait %v, want %d s", what, i+1, wait, step[1])
			}
		}
	}
}

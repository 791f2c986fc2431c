package device

import (
	"strings"
	"testing"
	"time"

	"gaugebench/inspect/size"
)

// inbox is a Sink whose reports a test takes one by one.
type inbox chan Report

func (in inbox) Deliver(reports []Report) {
	for _, report := range reports {
		in <- report
	}
}

func newRack(t testing.TB) (*Rack, inbox) {
	in := make(inbox, 1<<14)
	rack := NewRack(in)
	t.Cleanup(rack.Close)
	return rack, in
}

// next returns the very next report, which must be of this kind.
func (in inbox) next(t testing.TB, kind Kind) Report {
	t.Helper()
	select {
	case report := <-in:
		if report.Kind != kind {
			t.Fatalf("got %+v, want a report of kind %s", report, kind)
		}
		return report
	case <-time.After(time.Minute):
		t.Fatalf("no report of kind %s came", kind)
		return Report{}
	}
}

func (in inbox) reading(t testing.TB, want string) Report {
	t.Helper()
	report := in.next(t, Reading)
	if got := strings.TrimSpace(report.Number.String() + " " + report.Unit.String()); got != want {
		t.Fatalf("read %s, want %s", got, want)
	}
	return report
}

func (in inbox) expectEmpty(t testing.TB) {
	t.Helper()
	if len(in) > 0 {
		t.Fatalf("got %+v, want no report", <-in)
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func number(t testing.TB, text string) size.Number {
	t.Helper()
	n, err := size.ParseNumber(text)
	must(t, err)
	return n
}

package device

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// wired is a gauge on a fake port, under synctest's clock.
type wired struct {
	*testing.T
	rack *Rack
	in   inbox
	port *fakePort
}

func withGauge(t *testing.T, keys string, test func(w wired)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		g, err := ParseGauge("tty," + keys)
		must(t, err)
		w := wired{T: t, port: newFakePort()}
		w.rack, w.in = newRack(t)
		openWith(w.rack, w.port.open)
		must(t, w.rack.Add(g))
		w.in.next(t, Connected)
		test(w)
	})
}

// play sends each value as a line, and lets so much time pass after each.
func (w wired) play(values string, gap time.Duration) {
	for value := range strings.FieldsSeq(values) {
		w.port.wire <- value + "\r"
		pass(gap)
	}
}

// expect takes all reports so far but needles, each as its value and doubt, or as its kind.
func (w wired) expect(want string) {
	w.Helper()
	var got []string
	for synctest.Wait(); len(w.in) > 0; {
		switch r := <-w.in; r.Kind {
		case Needle:
		case Reading:
			got = append(got, strings.TrimSuffix(fmt.Sprintf("%s%s:%s", r.Number, r.Unit, r.Doubt), ":"))
		default:
			got = append(got, string(r.Kind))
		}
	}
	if strings.Join(got, " ") != want {
		w.Errorf("got %q, want %q", strings.Join(got, " "), want)
	}
}

func TestABounceIsSetAsideOrMarked(t *testing.T) {
	withGauge(t, "debounce=300ms", func(w wired) {
		w.play("1.0 1.0 2.0", 299*time.Millisecond)
		pass(time.Millisecond)
		w.play("2.0", 0)
		w.expect("1.0 1.0:bounce 2.0:bounce 2.0")
	})
	withGauge(t, "protocol=plain", func(w wired) {
		w.play("1.0 1.0 2.0", 249*time.Millisecond)
		pass(time.Millisecond)
		w.play("2.0", 0)
		w.expect("1.0 1.0:repeated 2.0 2.0")
	})
}

func TestDebounceLetsAStreamBeAskedButNotTwiceAtOnce(t *testing.T) {
	withGauge(t, "stream=true,debounce=300ms", func(w wired) {
		w.play("1.0", 20*time.Millisecond)
		for _, value := range []string{"2.0", "3.0"} {
			must(w, w.rack.Ask("tty"))
			w.play(value, 20*time.Millisecond)
		}
		w.expect("2.0 3.0:bounce")
	})
}

func TestABouncingPedalAsksASlowGaugeOnce(t *testing.T) {
	withGauge(t, "protocol=opto-simplex,debounce=300ms", func(w wired) {
		must(w, w.rack.Ask("tty"))
		pass(60 * time.Millisecond)
		must(w, w.rack.Ask("tty"))
		pass(time.Second)
		w.play("+001.000", time.Minute)
		w.expect("1.000") // a second request would have ended in an error
	})
}

func TestALateAnswerOfSeveralChannelsIsNoPressOfAny(t *testing.T) {
	withGauge(t, "protocol=keyence", func(w wired) {
		must(w, w.rack.Ask("tty"))
		pass(3 * time.Second)
		w.play("M0,+001.0000,+002.0000", 0)
		w.expect("error connected 1.0000mm:late connected")
	})
}

func TestASlowDiskNeitherMakesNorHidesABounce(t *testing.T) {
	start := time.Unix(0, 0)
	at := func(earliest, now time.Duration) readTime { return readTime{start.Add(now), start.Add(earliest)} }
	for second, want := range map[string]Doubt{"1.0": Bounce, "2.0": ""} {
		var h pressHistory
		h.add(number(t, "1.0"), at(0, 0), 300*time.Millisecond)
		// The first reading took two seconds to commit, and the second waited in the port.
		if got := h.add(number(t, second), at(0, 2*time.Second), 300*time.Millisecond); got != want {
			t.Errorf("%s after 1.0: got %q, want %q", second, got, want)
		}
	}
}

func TestAnUndeclaredStreamIsNamed(t *testing.T) {
	for _, c := range []struct {
		values  string
		gap     time.Duration
		streams bool
	}{
		{strings.Repeat("0.00 ", 12), 100 * time.Millisecond, true},
		{"1 2 3 4 5 6 7 8 9 10 11 12", 100 * time.Millisecond, true}, // only on change
		{"12.5 11.8 10.9 10.2 10.02", 100 * time.Millisecond, true},
		{strings.Repeat("10.01 10.02 ", 5), 500 * time.Millisecond, true},
		{strings.Repeat("0.00 ", 8), time.Second, true},
		{"1 2 3 4 5 6 7 8 9 10 11 12", time.Second, false},     // a feeder
		{strings.Repeat("0.00 ", 30), time.Millisecond, false}, // a memory that is emptied
		{strings.Repeat("0.00 ", 12), 5 * time.Second, false},
	} {
		withGauge(t, "protocol=plain", func(w wired) {
			w.play(c.values, c.gap)
			notice := w.rack.Status()[0].Notice
			if got := strings.Contains(fmt.Sprint(notice), "stream=true"); got != c.streams {
				w.Errorf("%s, %s apart: the notice is %v", c.values, c.gap, notice)
			}
		})
	}
}

func TestAGaugeThatHoldsAnswersWithItsValueAtRest(t *testing.T) {
	withGauge(t, "stream=true,holds=true", func(w wired) {
		must(w, w.rack.Ask("tty"))
		w.expect("error") // and the first value to come is no answer
		w.play("0.00 14.20 10.02", time.Minute)
		must(w, w.rack.Ask("tty"))
		w.play("10.31 12.80", 30*time.Millisecond)
		w.expect("connected 10.02")

		w.play("garbage", time.Second)
		must(w, w.rack.Ask("tty"))
		w.expect("error error")
	})
}

func TestAGaugeThatHoldsSettles(t *testing.T) {
	withGauge(t, "stream=true,holds=true,settle=500ms", func(w wired) {
		w.play("0.35 14.20 10.02", 50*time.Millisecond)
		pass(time.Minute)
		w.play("655.35 10.02", 300*time.Millisecond)
		pass(time.Minute)
		w.play("14.00 3.00 0.00", 50*time.Millisecond)
		pass(time.Minute)
		w.expect("10.02")
	})
}

func TestAWildValueIsNoSecondPiece(t *testing.T) {
	rest := strings.Repeat("10.02 ", 7)
	withGauge(t, "stream=true,settle=300ms", func(w wired) {
		w.play("0.00 0.00 "+rest+"655.35 "+rest+"0.00 "+rest, 100*time.Millisecond)
		w.expect("10.02")
		w.play("12.50 12.90 "+rest, 100*time.Millisecond)
		w.expect("10.02") // the next piece has the same size
	})
}

func TestWhatIsTakenForTheEmptyGauge(t *testing.T) {
	piece, closed := strings.Repeat("10.02 ", 7), strings.Repeat("0.00 ", 7)
	withGauge(t, "stream=true,settle=300ms", func(w wired) {
		w.play("88.1 "+closed+piece+closed, 100*time.Millisecond)
		w.expect("10.02")
	})
	withGauge(t, "stream=true,settle=300ms", func(w wired) {
		w.play(piece+"12.0 13.0 "+piece+"12.0 13.0 "+piece, 100*time.Millisecond)
		w.expect("notice")
	})
	withGauge(t, "stream=true,holds=true,settle=300ms", func(w wired) {
		w.play("10.02 12.0 13.0 10.02", 100*time.Millisecond)
		pass(time.Second)
		w.expect("10.02")
	})
}

func TestALateAnswerIsNoPress(t *testing.T) {
	withGauge(t, "protocol=opto-simplex", func(w wired) {
		must(w, w.rack.Ask("tty"))
		pass(3 * time.Second)
		w.play("+001.000 +002.000", time.Second)
		w.expect("error connected 1.000:late 2.000")

		// Each of two requests is answered after 3 s, and the first answer passes for the second's.
		must(w, w.rack.Ask("tty"))
		pass(2500 * time.Millisecond)
		must(w, w.rack.Ask("tty"))
		pass(500 * time.Millisecond)
		w.play("+003.000 +003.000", 2500*time.Millisecond)
		w.expect("error connected 3.000 3.000:late")

		must(w, w.rack.Ask("tty"))
		pass(8 * time.Second)
		w.play("+004.000", 0)
		w.expect("error connected 4.000")
	})
}

func TestAFrameProvokedByOpeningIsNamedAndNotTaken(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := wired{T: t, port: newFakePort()}
		w.rack, w.in = newRack(t)
		openWith(w.rack, w.port.open)
		must(t, w.rack.Add(Gauge{Path: "tty", Protocol: "opto"}))
		pass(300 * time.Millisecond)
		w.play("+000.000", time.Second)
		w.expect("connected")
		expectError(t, w.rack.Status()[0].Notice, `"+000.000" came as the port opened`)
		w.play("+001.000", 0)
		w.expect("1.000")
		must(t, w.rack.Status()[0].Notice)
	})
}

func TestHalfALineExpires(t *testing.T) {
	withGauge(t, "protocol=plain", func(w wired) {
		w.port.wire <- "1"
		pass(time.Second)
		w.play("0.01", 0)
		w.expect("10.01")

		w.port.wire <- "1"
		pass(6 * time.Second)
		expectError(w.T, w.in.next(w, Error).Err, "without a line end")
		w.play("0.02 10.03", time.Second)
		w.expect("error connected 10.03")
	})
}

func TestMicrometresMilsAndCounts(t *testing.T) {
	for _, c := range [][3]string{
		{"unit=um", "+012.500", "0.012500mm"},
		{"unit=mil", "-1.5", "-0.0015in"},
		{"unit=um", "1.5mm", "1.5mm"},
		{"scale=0.01", "1003", "10.03"},
		{"scale=0.01", "911", "9.11"}, // without a scale, Mitutoyo's error code
		{"scale=0.0005,unit=in", "-3", "-0.0015in"},
		{"scale=0.5,unit=um", "25", "0.0125mm"},
		{"scale=999999999", "999999999999", "error"},
	} {
		withGauge(t, c[0], func(w wired) {
			w.play(c[1], 0)
			w.expect(c[2])
		})
	}
}

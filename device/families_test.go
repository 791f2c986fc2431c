//go:build unix

package device

import (
	"fmt"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"gaugebench/device/sim"
	"gaugebench/inspect/size"
	"gaugebench/protocol"
)

// share returns a rack with gauges of these settings on one port.
func share(t *testing.T, name string, settings ...string) (*Rack, inbox, *sim.Instrument) {
	t.Helper()
	instrument := plug(t, filepath.Join(t.TempDir(), "tty"), name)
	rack, in := newRack(t)
	for _, text := range settings {
		g, err := ParseGauge(instrument.Path() + ",protocol=" + name + "," + text)
		must(t, err)
		must(t, rack.Add(g))
		in.await(t, g.Name, Connected)
	}
	return rack, in, instrument
}

// await passes over needles and states to a gauge's next report of a kind.
func (in inbox) await(t *testing.T, gauge string, kind Kind) Report {
	t.Helper()
	for timeout := time.After(20 * time.Second); ; {
		select {
		case r := <-in:
			if r.Gauge == gauge && r.Kind == kind {
				return r
			} else if r.Kind == Reading {
				t.Fatalf("got %+v, want %s from %s", r, kind, gauge)
			}
		case <-timeout:
			t.Fatalf("no %s came from %s", kind, gauge)
		}
	}
}

func (in inbox) expect(t *testing.T, gauge, want string) Report {
	t.Helper()
	r := in.await(t, gauge, Reading)
	if v, err := r.Number.In(size.MM); err != nil || v.Cmp(size.MustParse(want)) != 0 {
		t.Fatalf("%s read %s, want %s", gauge, r.Number, want)
	}
	return r
}

func TestEveryFamily(t *testing.T) {
	for _, model := range protocol.Models() {
		if model.Name == keyboardName {
			continue
		}
		t.Run(model.Name, func(t *testing.T) {
			t.Parallel()
			rack, in, instrument := share(t, model.Name, "name=g")
			if !model.Polled && !model.Streams {
				must(t, instrument.Press(size.MustParse("-1.25")))
				in.expect(t, "g", "-1.25")
			}
			must(t, instrument.Hold(protocol.NoChannel, size.MustParse("12.7")))
			err := rack.Ask("g")
			switch {
			case model.Pulse > 0:
				expectError(t, in.await(t, "g", Error).Err, "no DTR line")
			case model.Ask == "" && !model.Polled && !model.Streams:
				expectError(t, err, "press its button")
			default:
				in.expect(t, "g", "12.7")
			}
			must(t, instrument.Unplug())
			in.await(t, "g", Lost)
			expectError(t, rack.Ask("g"), "cannot be asked")
		})
	}
}

func TestChannelsAreGaugesOfTheirOwn(t *testing.T) {
	rack, in, instrument := share(t, "uwave", "name=a", "name=b,channel=3,bench=lathe")
	for channel, name := range []string{"a-0", "a", "a-2", "b"} {
		must(t, instrument.PressChannel(channel, size.MustParse("1.5")))
		if r := in.expect(t, name, "1.5"); (r.Bench == "lathe") != (name == "b") {
			t.Errorf("%s is on bench %s", name, r.Bench)
		}
	}
	must(t, instrument.Send([]byte(strings.Repeat("ST10003123456789000\r", 2)+"ST10003123456789099\r")))
	in.next(t, Notice)
	in.next(t, Cancel)
	must(t, rack.Remove("a"))
	if list := rack.Status(); len(list) != 1 || list[0].Notice == nil || list[0].State != Connected {
		t.Errorf("left: %+v", list)
	}
}

func TestAskingOneChannelOfAJoinedLineReadsNoOther(t *testing.T) {
	rack, in, instrument := share(t, "mahr", "name=a", "name=b,channel=2")
	must(t, rack.Ask("b"))
	for asked := false; !asked; time.Sleep(time.Millisecond) {
		b, _ := rack.find("b")
		asked = b.asks.Load() == 0
	}
	must(t, instrument.Send([]byte("1 +001.50 mm;2 +002.50 mm\r")))
	in.expect(t, "b", "2.5")
}

func TestASilentAddressDisturbsNoOther(t *testing.T) {
	rack, in, instrument := share(t, "modbus", "name=a,address=7", "name=b,channel=2")
	must(t, instrument.Hold(7, size.MustParse("-0.012")))
	expectError(t, in.await(t, "b", Error).Err, "no answer")
	must(t, rack.Ask("a"))
	in.expect(t, "a", "-0.012")
}

func TestSettling(t *testing.T) {
	var s settleDetector
	rule := settleRule{time: 2 * time.Second, band: defaultBand}
	var got []string
	for i, text := range strings.Fields("0 0 0 0 3 5 5.002 4.999 5 5.003 5 0 0 0 0 6 6 6") {
		s.count(size.MustParse(text), rule)
		if s.follow(size.MustParse(text), time.Unix(int64(i), 0), rule) {
			got = append(got, text)
		}
	}
	if fmt.Sprint(got) != "[4.999 0 6]" {
		t.Errorf("it came to rest at %v", got)
	}
}

func TestAStreamIsCapturedWhenItSettles(t *testing.T) {
	_, in, instrument := share(t, "touchdro", "name=x,settle=50ms")
	must(t, instrument.Hold(1, size.MustParse("0")))
	in.next(t, Needle)
	must(t, instrument.Hold(1, size.MustParse("25.4")))
	if r := in.expect(t, "x", "25.4"); !r.Settled {
		t.Errorf("%+v is not marked as settled", r)
	}
}

// BenchmarkIdle reports the share of a core that 64 silent gauges take.
func BenchmarkIdle(b *testing.B) {
	rack, in := newRack(b)
	for i := range 64 {
		must(b, rack.Add(Gauge{Path: plug(b, filepath.Join(b.TempDir(), fmt.Sprint(i)), "mitutoyo").Path(), Protocol: "mitutoyo"}))
	}
	for range 64 {
		in.next(b, Connected)
	}
	used := func() int64 {
		var usage syscall.Rusage
		must(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
		return usage.Utime.Nano() + usage.Stime.Nano()
	}
	before := used()
	for b.Loop() {
		time.Sleep(time.Second)
	}
	b.ReportMetric(100*float64(used()-before)/float64(b.Elapsed()), "%core")
}

//go:build unix

package device

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gaugebench/device/sim"
	"gaugebench/inspect/size"
)

func plug(t testing.TB, link, protocol string) *sim.Instrument {
	t.Helper()
	instrument, err := sim.Plug(link, protocol)
	must(t, err)
	t.Cleanup(func() { must(t, instrument.Close()) })
	return instrument
}

// connect returns a rack that is reading g from a pseudo-terminal.
func connect(t testing.TB, g Gauge) (*Rack, inbox, *sim.Instrument) {
	t.Helper()
	g.Path = filepath.Join(t.TempDir(), "tty")
	instrument := plug(t, g.Path, g.WithDefaults().Protocol)
	rack, in := newRack(t)
	must(t, rack.Add(g))
	in.next(t, Connected)
	return rack, in, instrument
}

func TestAByteAtATime(t *testing.T) {
	_, in, instrument := connect(t, Gauge{Protocol: "mitutoyo", Name: "micrometer", Bench: "lathe"})
	for _, c := range []byte("01A+0029.975\r") {
		must(t, instrument.Send([]byte{c}))
	}
	want := Report{Gauge: "micrometer", Bench: "lathe", Kind: Reading, Number: size.Number{Digits: 29975, Decimals: 3}, Raw: "01A+0029.975"}
	if got := in.next(t, Reading); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestManyAtOnce(t *testing.T) {
	const count = 10_000
	_, in, instrument := connect(t, Gauge{})
	var burst []byte
	for n := range count {
		burst = fmt.Appendf(burst, "%d.5\r\n", n/2)
	}
	must(t, instrument.Send(burst))
	for n := range count {
		in.reading(t, fmt.Sprintf("%d.5", n/2))
	}
}

func TestTheFramesUnitOutranksTheGauges(t *testing.T) {
	_, in, instrument := connect(t, Gauge{Unit: size.Inch})
	must(t, instrument.Send([]byte("1.1800\r")))
	in.reading(t, "1.1800 in")
	must(t, instrument.Press(size.MustParse("29.972")))
	in.reading(t, "29.972 mm")
}

func TestEveryErrorFrameIsReported(t *testing.T) {
	rack, in, instrument := connect(t, Gauge{Protocol: "mitutoyo"})
	must(t, instrument.Send([]byte("911\r1INFO\r911\r")))
	for range 2 {
		expectError(t, in.next(t, Error).Err, "switch the gauge on")
	}
	if status := rack.Status()[0]; status.State != Error || !strings.Contains(status.Message, "no data") {
		t.Errorf("the status is %+v", status)
	}
	must(t, instrument.Press(size.MustParse("29.981")))
	in.next(t, Connected)
	in.reading(t, "29.981")
}

func TestGarbageIsReportedOnceWithItsLikelyCause(t *testing.T) {
	_, in, instrument := connect(t, Gauge{})
	for garbage, want := range map[string]string{
		"\xff\x00\xfe\r":          "sends at 9600 8N1",
		"01A+0029.975\r":          "looks like protocol=mitutoyo",
		"hello\r":                 "speaks protocol=plain",
		strings.Repeat("7", 2000): "longer than 256 bytes",
	} {
		must(t, instrument.Send([]byte(strings.Repeat(garbage, 100)+"\r29.975\r")))
		expectError(t, in.next(t, Error).Err, want)
		in.next(t, Connected)
		in.reading(t, "29.975")
	}
}

func TestUnpluggingMidFrame(t *testing.T) {
	rack, in, instrument := connect(t, Gauge{})
	must(t, instrument.Send([]byte("1.5\r2")))
	in.reading(t, "1.5")
	must(t, instrument.Unplug())
	expectError(t, in.next(t, Lost).Err, "unplugged")
	if state := rack.Status()[0].State; state != Lost {
		t.Errorf("the state is %s", state)
	}

	must(t, instrument.Replug())
	in.next(t, Connected)
	must(t, instrument.Send([]byte("29.975\r")))
	in.reading(t, "29.975")

	rack.Close()
	in.expectEmpty(t)
}

func TestAnAbsentGaugeDisturbsNoOtherAndIsPickedUp(t *testing.T) {
	rack, in, present := connect(t, Gauge{})
	link := filepath.Join(t.TempDir(), "late")
	must(t, rack.Add(Gauge{Path: link}))
	expectError(t, in.next(t, Lost).Err, link+" is unplugged or missing")
	must(t, present.Press(size.MustParse("1.5")))
	in.reading(t, "1.5 mm")

	late := plug(t, link, "plain")
	in.next(t, Connected)
	must(t, late.Press(size.MustParse("2.5")))
	if report := in.reading(t, "2.5 mm"); report.Gauge != "late" {
		t.Errorf("the reading came from %s", report.Gauge)
	}
}

func TestBytesFromBeforeOpeningAreNoReading(t *testing.T) {
	instrument := plug(t, filepath.Join(t.TempDir(), "tty"), "plain")
	must(t, instrument.Send([]byte("9.975\r")))
	rack, in := newRack(t)
	must(t, rack.Add(Gauge{Path: instrument.Path()}))
	in.next(t, Connected)
	must(t, instrument.Send([]byte("29.975\r")))
	in.reading(t, "29.975")
}

func TestAFileIsNoPort(t *testing.T) {
	path := filepath.Join(t.TempDir(), "readings.txt")
	must(t, os.WriteFile(path, []byte("29.975\r"), 0o600))
	rack, in := newRack(t)
	must(t, rack.Add(Gauge{Path: path}))
	expectError(t, in.next(t, Lost).Err, "not a serial port")
}

func TestOnePortUnderTwoPaths(t *testing.T) {
	rack, in, instrument := connect(t, Gauge{})
	alias := filepath.Join(t.TempDir(), "alias")

	// A link that appears only later is caught when it is opened.
	must(t, rack.Add(Gauge{Path: alias}))
	in.next(t, Lost)
	must(t, os.Symlink(instrument.Path(), alias))
	expectError(t, in.next(t, Error).Err, "configured twice")
	expectError(t, in.next(t, Error).Err, "configured twice")

	pair := []Gauge{{Path: instrument.Path()}, {Path: alias}}
	other, _ := newRack(t)
	expectError(t, other.Add(pair...), instrument.Path())
	if added := other.Status(); len(added) != 0 {
		t.Errorf("a refused Add left %+v", added)
	}
	must(t, instrument.Unplug())
	expectError(t, Validate(pair), "configured twice")
}

func TestADescriptorPastSelectsLimit(t *testing.T) {
	instrument := plug(t, filepath.Join(t.TempDir(), "tty"), "plain")
	var crowd []*os.File
	for range 1024 {
		f, err := os.Open(os.DevNull)
		if err != nil {
			break // a low limit on files: the port fails to open instead
		}
		crowd = append(crowd, f)
	}
	rack, in := newRack(t)
	must(t, rack.Add(Gauge{Path: instrument.Path()}))
	expectError(t, in.next(t, Lost).Err, "files")
	for _, f := range crowd {
		must(t, f.Close())
	}
	in.next(t, Connected)
}

// BenchmarkPress times a frame from the instrument's write to the sink, and a
// channel back.
func BenchmarkPress(b *testing.B) {
	_, in, instrument := connect(b, Gauge{})
	frame := []byte("+029.975\r")
	b.ReportAllocs()
	for b.Loop() {
		if err := instrument.Send(frame); err != nil {
			b.Fatal(err)
		}
		<-in
	}
}

//go:build unix

package sim_test

import (
	"bufio"
	"errors"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"gaugebench/device/sim"
	"gaugebench/inspect/size"
)

func plug(t *testing.T) (*sim.Instrument, io.Reader) {
	t.Helper()
	link := filepath.Join(t.TempDir(), "tty")
	must(t, os.Symlink("left-by-a-killed-demo", link))
	instrument, err := sim.Plug(link, "mitutoyo")
	must(t, err)
	port, err := os.OpenFile(link, os.O_RDONLY|syscall.O_NOCTTY, 0)
	must(t, err)
	t.Cleanup(func() {
		must(t, instrument.Close())
		must(t, port.Close())
	})
	return instrument, port
}

func TestPressArrivesUnaltered(t *testing.T) {
	instrument, port := plug(t)
	if err := instrument.Press(size.MustParse("120°")); err == nil {
		t.Error("an angle was sent as a length")
	}
	must(t, instrument.Press(size.MustParse("7.09")))
	const want = "01A+00007.09\r"
	got := make([]byte, len(want))
	if _, err := io.ReadFull(port, got); err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestAnswersItsRequest(t *testing.T) {
	for _, c := range []struct {
		protocol, request, want string
		held                    map[int]string
	}{
		{"id-h", "GA12\r\n", "GN12,-0000.0120\r\n", map[int]string{1: "1.2345", 12: "-0.0120"}},
		{"keyence", "M0\r\n", "M0,+001.2345,-000.0120\r\n", map[int]string{1: "1.2345", 2: "-0.0120"}},
		{"heidenhain", "\x02", "-      5.23    \r\n", map[int]string{1: "-5.23"}},
		{"insize-7130", "\x10", "+01.2345\n", map[int]string{1: "1.2345"}},
	} {
		instrument, err := sim.Plug(filepath.Join(t.TempDir(), "tty"), c.protocol)
		must(t, err)
		port, err := os.OpenFile(instrument.Path(), os.O_RDWR|syscall.O_NOCTTY, 0)
		must(t, err)
		for channel, text := range c.held {
			must(t, instrument.Hold(channel, size.MustParse(text)))
		}
		_, err = port.WriteString(c.request)
		must(t, err)
		if got, err := bufio.NewReader(port).ReadString('\n'); err != nil || got != c.want {
			t.Errorf("%s answers %q, %v; want %q", c.protocol, got, err, c.want)
		}
		must(t, errors.Join(instrument.Close(), port.Close()))
	}
}

func TestUnplugEndsAWaitingSend(t *testing.T) {
	instrument, port := plug(t)
	sent := make(chan error)
	go func() { sent <- instrument.Send(make([]byte, 1<<22)) }()
	_, err := port.Read(make([]byte, 1))
	must(t, err)
	must(t, instrument.Unplug())
	if <-sent == nil || instrument.Send([]byte("1")) == nil {
		t.Error("an unplugged instrument could send")
	}
	if _, err := os.Lstat(instrument.Path()); !os.IsNotExist(err) {
		t.Errorf("the link is still there: %v", err)
	}
}

func TestPlugSparesAFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "notes")
	must(t, os.WriteFile(path, []byte("mine"), 0o600))
	if _, err := sim.Plug(path, "plain"); err == nil {
		t.Error("Plug took the place of a file")
	}
	if text, err := os.ReadFile(path); string(text) != "mine" {
		t.Errorf("the file holds %q, %v", text, err)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

package daemon_test

import (
	"errors"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"gaugebench/cmd/gaugebench/internal/daemon"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/device"
	"gaugebench/device/scan"
	"gaugebench/device/sim"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/store/accounts"
)

// submit posts a form, given as names and values in turn, and returns where it leads.
func submit(c daemontest.Client, path string, status int, pairs ...string) string {
	c.T.Helper()
	form := url.Values{}
	for i := 0; i < len(pairs); i += 2 {
		form.Set(pairs[i], pairs[i+1])
	}
	if c.Header = c.Header.Clone(); c.Header == nil {
		c.Header = http.Header{}
	}
	c.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return answers(c, "POST", path, form.Encode(), status).Header.Get("Location")
}

// usbLab is a daemon whose list of ports a test sets.
type usbLab struct {
	*daemontest.Lab
	dir   string
	ports atomic.Pointer[[]scan.Port]
}

func startUSBLab(t *testing.T) *usbLab {
	lab := &usbLab{dir: t.TempDir()}
	lab.list()
	lab.Lab = daemontest.StartWith(t, func(c *daemon.Config) {
		c.ScanPorts = func() ([]scan.Port, error) { return *lab.ports.Load(), nil }
	})
	lab.Must(errors.Join(os.Mkdir(lab.dir+"/by-id", 0o755), os.Mkdir(lab.dir+"/by-path", 0o755)))
	return lab
}

func (l *usbLab) list(ports ...scan.Port) { l.ports.Store(&ports) }

// plug returns an adapter under the name of its socket. Like udev, it moves the one by-id link there.
func (l *usbLab) plug(socket string) (*sim.Instrument, scan.Port) {
	instrument, err := sim.Plug(l.dir+"/by-path/"+socket, "plain")
	l.Must(err)
	l.T.Cleanup(func() { instrument.Close() })
	node, err := filepath.EvalSymlinks(instrument.Path())
	l.Must(errors.Join(err, os.RemoveAll(l.byID()), os.Symlink(node, l.byID())))
	return instrument, scan.Port{Kind: scan.Serial, Path: instrument.Path(), Device: node, USB: "1a86:7523"}
}

func (l *usbLab) byID() string { return l.dir + "/by-id/ch340" }

func (l *usbLab) saved() string {
	text, err := os.ReadFile(filepath.Join(l.Config.Data, "gauges.toml"))
	l.Must(err)
	return string(text)
}

// expect checks that a press on an instrument is recorded under a gauge's name.
func (l *usbLab) expect(instrument *sim.Instrument, name string) {
	l.T.Helper()
	l.Await("the ports to open", func() bool {
		return !slices.ContainsFunc(l.Rack.Status(), func(s device.Status) bool { return s.State != device.Connected })
	})
	stream := l.Follow("")
	l.Must(instrument.Press(size.MustParse("12.345")))
	if got := stream.Next("reading").Text("gauge", "value"); got != name+" 12.345" {
		l.T.Errorf("a press on %s is recorded as %s", name, got)
	}
}

func TestTwinsKeepTheirOwnNames(t *testing.T) {
	for _, look := range []bool{false, true} {
		lab := startUSBLab(t)
		first, port1 := lab.plug("socket1")
		alone := port1
		alone.Path = lab.byID()
		lab.list(alone)
		submit(lab.Client, "/instruments/connect", 303, "path", port1.Device, "protocol", "plain", "name", "first")
		if saved := lab.saved(); !strings.Contains(saved, lab.byID()) || !strings.Contains(saved, "debounce = '300ms'") {
			t.Errorf("the steady name or the debounce is missing from %s", saved)
		}
		lab.expect(first, "first")

		second, port2 := lab.plug("socket2")
		lab.list(port1, port2)
		if look {
			page := string(lab.Download("/instruments/connect"))
			if own, twins, _ := strings.Cut(page, port2.Path); !strings.Contains(own, "Read as first") || strings.Contains(twins, "Read as") {
				t.Errorf("the page does not show the first gauge at its own port: %s", page)
			}
			if !strings.Contains(lab.saved(), port1.Path) {
				t.Errorf("after a look at the ports: %s", lab.saved())
			}
		}
		submit(lab.Client, "/instruments/connect", 409, "path", port1.Path, "name", "thief")
		submit(lab.Client, "/instruments/connect", 409, "path", lab.byID(), "name", "either")
		submit(lab.Client, "/instruments/connect", 303, "path", port2.Path, "name", "second")
		for range 2 {
			lab.expect(first, "first")
			lab.expect(second, "second")
			lab.Restart()
		}
	}
}

func TestAFailedChangeLeavesTheOldGauge(t *testing.T) {
	lab := startUSBLab(t)
	caliper, port := lab.plug("socket1")
	hub, hubPort := lab.plug("socket2")
	submit(lab.Client, "/instruments/connect", 303, "path", port.Path, "name", "caliper")
	submit(lab.Client, "/instruments/connect", 303, "path", hubPort.Path, "name", "mux", "protocol", "mux")
	lab.expect(caliper, "caliper")
	lab.Await("the second channel", func() bool {
		lab.Must(hub.Send([]byte("2 MW +001.378 mm\r")))
		return len(lab.Rack.Status()) == 3
	})
	before, change := lab.saved(), "/instruments/gauge?gauge=caliper"
	submit(lab.Client, change, 400, "path", port.Path, "name", "caliper", "settle", "1s")
	submit(lab.Client, change, 400, "path", lab.dir, "name", "caliper")
	submit(lab.Client, change, 400, "path", port.Path, "name", "caliper", "protocol", "keyboard")
	submit(lab.Client, change, 409, "path", hubPort.Path, "name", "caliper")
	submit(lab.Client, change, 409, "path", port.Path, "name", "mux-2") // only the rack knows that this name is taken
	submit(lab.Client, "/instruments/gauge?gauge=absent", 404, "path", port.Path)
	if lab.saved() != before {
		t.Errorf("saved %s, want %s", lab.saved(), before)
	}
	lab.expect(caliper, "caliper")

	lab.Must(caliper.Unplug())
	submit(lab.Client, change, 303, "path", port.Path, "name", "renamed")
	lab.Must(caliper.Replug())
	lab.Restart()
	lab.expect(caliper, "renamed")
}

func TestOneOfTwoChannelsCanBeAdded(t *testing.T) {
	lab := startUSBLab(t)
	_, port := lab.plug("socket1")
	submit(lab.Client, "/instruments/connect", 303, "path", port.Path, "protocol", "mux", "channel", "1", "name", "a")
	submit(lab.Client, "/instruments/connect", 409, "path", port.Device, "protocol", "mux", "channel", "1", "name", "b")
	submit(lab.Client, "/instruments/connect", 303, "path", port.Device, "protocol", "mux", "channel", "2", "name", "b")
}

func TestTheFormHasEveryKey(t *testing.T) {
	page := string(daemontest.Start(t).Download("/instruments/connect?path="))
	for _, key := range device.Keys() {
		if strings.Count(page, `name="`+key+`"`) != 1 {
			t.Errorf("the form has no control for %s, or several", key)
		}
	}
}

func TestASearchLeavesHeldPortsAlone(t *testing.T) {
	lab := startUSBLab(t)
	caliper, read := lab.plug("socket1")
	_, held := lab.plug("socket2")
	_, builtIn := lab.plug("socket3")
	held.Problems, builtIn.USB = []scan.Problem{{Blocks: true, Err: fault.New(fault.Conflict, "held")}}, ""
	lab.list(read, held, builtIn)
	submit(lab.Client, "/instruments/connect", 303, "path", read.Path, "name", "caliper")
	const listen = "/instruments/connect/listen"
	submit(lab.Client, listen, 404)
	submit(lab.Client, listen, 409, "path", read.Device)
	submit(lab.Client, listen, 409, "path", held.Path)
	submit(lab.Client, listen, 400, "path", lab.dir)
	submit(lab.Client, listen, 400, "path", builtIn.Path, "ask", "true")
	earlier := submit(lab.Client, listen, 303, "path", builtIn.Path)
	submit(lab.Client, listen, 303, "path", builtIn.Path)
	if page := string(lab.Download(earlier)); !strings.Contains(page, "another search has taken the place") {
		t.Errorf("the earlier search goes on: %s", page)
	}
	lab.expect(caliper, "caliper")
}

func TestOnlyAnEngineerListensToADeviceServer(t *testing.T) {
	server, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer server.Close()
	s, address := startStaff(t), "tcp://"+server.Addr().String()
	inspector, engineer := s.bearing(s.hire(accounts.Inspector, false)), s.bearing(s.hire(accounts.Engineer, false))
	// accept returns the daemon's next connection, and a check that it is closed with nothing written.
	accept := func() (net.Conn, func()) {
		conn, err := server.Accept()
		s.Must(err)
		return conn, func() {
			defer conn.Close()
			if written, _ := io.ReadAll(conn); len(written) > 0 {
				t.Errorf("%q was written unasked", written)
			}
		}
	}

	search := submit(engineer, "/instruments/connect/listen", 303, "path", address)
	conn, released := accept()
	s.Await("the reading", func() bool {
		_, err := io.WriteString(conn, "01A+0012.345\r")
		s.Must(err)
		return strings.Contains(string(engineer.Download(search)), "Does the gauge’s display show this?")
	})
	_, query, _ := strings.Cut(search, "?")
	for _, path := range []string{"/connect", "/connect/listen", "/connect/stop", "/gauge"} {
		submit(inspector, "/instruments"+path+"?"+query, 403, "path", address, "name", "far")
	}
	answers(inspector, "GET", search, "", 403)
	answers(inspector, "GET", "/live/search?"+query, "", 403)

	submit(engineer, "/instruments/connect", 303, "path", address, "protocol", "mitutoyo", "name", "far")
	released()
	_, released = accept()
	submit(engineer, "/instruments/connect/listen", 409, "path", address)
	submit(engineer, "/instruments/disconnect", 303, "name", "far")
	released()

	submit(engineer, "/instruments/connect/listen", 303, "path", address)
	_, released = accept()
	s.Must(s.Close())
	released()
}

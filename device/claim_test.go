//go:build unix

package device

import (
	"os"
	"path/filepath"
	"testing"

	"gaugebench/device/sim"
	"gaugebench/inspect/size"
)

// twinMachine is a /dev and a /sys into which adapters with one serial number are plugged.
type twinMachine struct {
	*testing.T
	root, byID string
}

func newTwinMachine(t *testing.T) twinMachine {
	root, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	for _, folder := range []string{"dev/serial/by-id", "dev/serial/by-path", "sys/bus/usb/devices"} {
		must(t, os.MkdirAll(filepath.Join(root, folder), 0o755))
	}
	return twinMachine{t, root, filepath.Join(root, "dev/serial/by-id/usb-TWIN")}
}

// plug does as udev does: the by-id link goes to the adapter that came last.
func (m twinMachine) plug(socket string) *sim.Instrument {
	instrument := plug(m, filepath.Join(m.root, "dev/serial/by-path", socket), "plain")
	node, err := os.Readlink(instrument.Path())
	must(m, err)
	usb, class := filepath.Join(m.root, "sys/bus/usb/devices", socket), filepath.Join(m.root, "sys/class/tty", filepath.Base(node))
	must(m, os.MkdirAll(usb, 0o755))
	must(m, os.MkdirAll(class, 0o755))
	must(m, os.WriteFile(filepath.Join(usb, "idVendor"), []byte("1a86"), 0o644))
	must(m, os.Symlink(usb, filepath.Join(class, "device")))
	must(m, os.RemoveAll(m.byID))
	must(m, os.Symlink(node, m.byID))
	return instrument
}

// states waits for a report of each of so many gauges.
func (in inbox) states(gauges int) map[string]Report {
	reports := map[string]Report{}
	for len(reports) < gauges {
		r := <-in
		reports[r.Gauge] = r
	}
	return reports
}

func TestATwinIsNeverReadUnderTheOthersName(t *testing.T) {
	m := newTwinMachine(t)
	first := m.plug("1")
	rack, in := newRack(t)
	must(t, rack.Add(Gauge{Path: m.byID, Name: "first"}))
	in.next(t, Connected)

	second := m.plug("2")
	must(t, rack.Add(Gauge{Path: second.Path(), Name: "second"}))
	in.next(t, Connected)
	for name, instrument := range map[string]*sim.Instrument{"first": first, "second": second} {
		must(t, instrument.Press(size.MustParse("1.5")))
		if r := in.next(t, Reading); r.Gauge != name {
			t.Errorf("%s was read as %s", name, r.Gauge)
		}
	}

	rack.Close()
	restarted, in := newRack(t)
	must(t, restarted.Add(rack.Gauges()...))
	states := in.states(2)
	if states["first"].Kind != Error || states["second"].Kind != Connected {
		t.Fatalf("after a restart: %+v", states)
	}
	expectError(t, states["first"].Err, "by-path")
}

func TestAClashOfPortsStopsNoOtherGauge(t *testing.T) {
	m := newTwinMachine(t)
	other := plug(t, filepath.Join(t.TempDir(), "tty"), "plain")
	rack, in := newRack(t)
	// The first twin is unplugged, so both names lead to the second.
	must(t, rack.Add(Gauge{Path: m.byID, Name: "first"}, Gauge{Path: m.plug("2").Path(), Name: "second"}, Gauge{Path: other.Path()}))
	states := in.states(3)
	if states["first"].Kind != Error || states["second"].Kind != Error || states["tty"].Kind != Connected {
		t.Fatalf("got %+v", states)
	}
	must(t, rack.Remove("first"))
	if r := in.next(t, Connected); r.Gauge != "second" {
		t.Errorf("%s came back", r.Gauge)
	}
}

//go:build linux

package scan_test

import (
	"encoding/json"
	"fmt"
	"math/bits"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"gaugebench/device/scan"
)

// machine is a folder laid out like a Linux root.
type machine struct {
	*testing.T
	root string
}

func newMachine(t *testing.T) machine {
	m := machine{t, t.TempDir()}
	m.write("sys/class/tty/tty1/dev", "4:1")
	return m
}

func (m machine) check(err error) {
	if err != nil {
		m.Fatal(err)
	}
}

func (m machine) place(path string) string {
	path = filepath.Join(m.root, path)
	m.check(os.MkdirAll(filepath.Dir(path), 0o755))
	return path
}

func (m machine) write(path, text string) {
	m.check(os.WriteFile(m.place(path), []byte(text+"\n"), 0o644))
}

func (m machine) link(path, target string) {
	m.check(os.Symlink(strings.Repeat("../", strings.Count(path, "/"))+target, m.place(path)))
}

// plug adds a USB device and returns the folder of its interface.
func (m machine) plug(socket, id, product string) string {
	folder := "sys/devices/usb1/" + socket
	m.write(folder+"/idVendor", id[:4])
	m.write(folder+"/idProduct", id[5:])
	m.write(folder+"/product", product)
	m.write(folder+"/if0/uevent", "")
	m.link("sys/bus/usb/devices/"+socket, folder)
	return folder + "/if0"
}

func (m machine) tty(name, socket, id, product string) {
	m.link("sys/class/tty/"+name+"/device", m.plug(socket, id, product))
	m.write("dev/"+name, "")
	m.link("dev/serial/by-path/usb-"+socket, "dev/"+name)
}

func (m machine) input(name, socket, id, product, keys string) {
	folder := m.plug(socket, id, product)
	m.write(folder+"/capabilities/key", keys)
	m.link("sys/class/input/"+name+"/device", folder)
	m.write("dev/input/"+name, "")
	m.link("dev/input/by-id/"+socket+"-event-kbd", "dev/input/"+name)
}

// expect takes, for each port, the phrases that its JSON must hold.
func (m machine) expect(want ...[]string) {
	m.Helper()
	ports, err := scan.System{Root: m.root}.Ports()
	if err != nil || len(ports) != len(want) {
		m.Fatalf("got %+v, %v; want %d ports", ports, err, len(want))
	}
	for i, port := range ports {
		text, err := json.Marshal(port)
		m.check(err)
		for _, phrase := range want[i] {
			if !strings.Contains(fmt.Sprintf("%s %d problems", text, len(port.Problems)), phrase) {
				m.Errorf("no %s in %s", phrase, text)
			}
		}
	}
}

func TestSteadyNames(t *testing.T) {
	m := newMachine(t)
	m.tty("ttyUSB10", "1-1", "0403:6001", "FT232R\x1b")
	m.link("dev/serial/by-id/ftdi", "dev/ttyUSB10")
	m.tty("ttyUSB1", "1-2", "1a86:7523", "USB Serial")
	m.tty("ttyUSB2", "1-3", "1a86:7523", "USB Serial")
	m.link("dev/serial/by-id/ch340", "dev/ttyUSB2")
	for name, chip := range map[string]string{"ttyS0": "4", "ttyS1": "0"} {
		m.write("sys/class/tty/"+name+"/device/uevent", "")
		m.write("sys/class/tty/"+name+"/type", chip)
		m.write("dev/"+name, "")
	}
	m.expect(
		[]string{`"path":"/dev/ttyS0"`, " 0 problems"},
		[]string{`"path":"/dev/serial/by-path/usb-1-2"`, "keep it in that socket"},
		[]string{`"path":"/dev/serial/by-path/usb-1-3"`, "keep it in that socket"},
		[]string{`"path":"/dev/serial/by-id/ftdi"`, `"usb":"0403:6001"`, `"product":"FT232R"`, " 0 problems"})
}

func TestProblems(t *testing.T) {
	m := newMachine(t)
	m.tty("ttyACM0", "1-1", "2341:0043", "Bridge")
	m.tty("ttyACM1", "1-2", "2341:0044", "Bridge")
	m.write("sys/class/tty/ttyACM1/dev", "166:1")
	m.write("run/udev/data/c166:1", "E:ID_BUS=usb\nE:ID_MM_DEVICE_IGNORE=1")
	m.tty("ttyUSB0", "1-3", "0403:6001", "FT232R")
	m.write("sys/class/tty/ttyUSB0/device/latency_timer", "16")
	m.tty("ttyUSB1", "1-4", "067b:2303", "PL2303")
	m.check(os.Remove(m.place("dev/ttyUSB1")))
	m.plug("1-5", "0fe7:2002", "U-WAVE")
	m.plug("1-6", "1a86:7523", "USB Serial")
	m.plug("1-7", "0781:5567", "Memory stick")
	m.write("proc/9000001/comm", "ModemManager")
	m.write("proc/9000002/comm", "brltty")
	m.write("proc/9000003/comm", "minicom")
	m.check(os.Symlink("/dev/ttyUSB0", m.place("proc/9000003/fd/3")))
	m.expect(
		[]string{"ModemManager", "ID_MM_DEVICE_IGNORE", `"blocks":false`},
		[]string{" 0 problems"},
		[]string{"minicom (process 9000003)", "16 ms", " 2 problems"},
		[]string{"PrivateDevices"},
		[]string{`"path":""`, "echo 0fe7 2002", `"blocks":true`},
		[]string{"remove brltty"})
}

func TestPermission(t *testing.T) {
	if os.Getuid() == 0 {
		// Root may open anything, so the test runs again as nobody.
		again := exec.Command("/proc/self/exe", "-test.run=^TestPermission$", "-test.v")
		again.Dir, again.Env = "/", []string{"TMPDIR=/tmp"}
		again.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
		if out, err := again.CombinedOutput(); err != nil || !strings.Contains(string(out), "--- PASS") {
			t.Fatalf("%v\n%s", err, out)
		}
		return
	}
	m := newMachine(t)
	m.tty("ttyUSB0", "1-1", "0403:6001", "FT232R")
	m.check(os.Chmod(m.place("dev/ttyUSB0"), 0o060))
	m.input("event0", "1-2", "0fe7:4001", "USB-ITN", "ffe")
	m.check(os.Chmod(m.place("dev/input/event0"), 0))
	m.input("event1", "1-3", "0fe7:4001", "USB-ITN B", "ffe")
	m.check(os.Chmod(m.place("dev/input/event1"), 0o040)) // the package's rule has given it a group
	m.expect([]string{"no permission", "usermod -aG"}, []string{"no permission", "rules.d"}, []string{"no permission", "usermod -aG"})
}

func TestKeyboards(t *testing.T) {
	m := newMachine(t)
	m.input("event1", "1-1", "0fe7:4001", "USB-ITN", "7 fffffffffffffffe")
	m.input("event2", "1-2", "046d:c31c", "Keyboard", "7 fffffffffffffffe")
	m.input("event3", "1-3", "046d:c077", "Mouse", "70000 0 0 0 0")
	m.expect(
		[]string{`"kind":"keyboard-cable"`, `"models":["keyboard"]`, "by-id/1-1-event-kbd", " 0 problems"},
		[]string{`"kind":"keyboard"`, "a person's keyboard"})
}

func TestDetect(t *testing.T) {
	even := []byte("+001.234\r-000.500\r")
	for i, c := range even {
		even[i] |= byte(bits.OnesCount8(c)%2) << 7
	}
	for _, c := range []struct{ heard, best, framing, hint string }{
		{"", "", "", "nothing was heard"},
		{"9.975\r01A+0029.975\r01A+0029.976\r01A", "mitutoyo", "", ""},
		{"911\r", "mitutoyo", "", ""},
		{"29.975\r\n", "plain", "", ""},
		{string(even), "opto", "7E2", "7E2"},
		{"weight: 12 kg\r\n", "", "", "no known format"},
		{"\xf8\x80\x00\xfe\x78\x80\xf8\x00", "", "", "baud rate"},
	} {
		got, best := scan.Detect([]byte(c.heard)), ""
		if len(got.Matches) > 0 {
			best = got.Matches[0].Protocol
		}
		if best != c.best || got.Framing != c.framing || (got.Hint == nil) != (c.hint == "") || !strings.Contains(fmt.Sprint(got.Hint), c.hint) {
			t.Errorf("%q: got %+v", c.heard, got)
		}
	}
}

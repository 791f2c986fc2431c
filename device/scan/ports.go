package scan

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gaugebench/device/internal/sysfs"
	"gaugebench/protocol"
)

const (
	uWave = "0fe7:2002"
	ch340 = "1a86:7523"
)

// machine is a system and what ran on it when the scan began.
type machine struct {
	sysfs.Root
	running []process
}

func newPort(usb sysfs.USB, kind Kind, device string) Port {
	port := Port{Path: device, Device: device, Kind: kind, USB: usb.ID, Product: usb.Product, Serial: usb.Serial}
	for _, model := range protocol.Models() {
		if slices.Contains(model.USB, usb.ID) {
			port.Models = append(port.Models, model.Name)
		}
	}
	return port
}

// serialPorts also returns the folders of the USB devices that have a port.
func (m machine) serialPorts() (ports []Port, adapters []string) {
	for _, folder := range m.numbered("/sys/class/tty/*") {
		// Consoles have no device, and a ttyS of type 0 has no chip behind it.
		if m.Resolve(folder+"/device") == "" || m.Read(folder, "type") == "0" {
			continue
		}
		usb := m.USBAbove(folder + "/device")
		port := newPort(usb, Serial, "/dev/"+filepath.Base(folder))
		port.Holders = m.holders(port.Device)
		port.Problems = m.serialProblems(port, folder)
		m.name(&port, usb, "/dev/serial")
		ports, adapters = append(ports, port), append(adapters, usb.Folder)
	}
	return ports, adapters
}

// driverless returns the known adapters that are plugged in and have no port.
func (m machine) driverless(adapters []string) (ports []Port) {
	for _, usb := range m.USBDevices() {
		if problem := m.driverProblem(usb.ID); problem.Err != nil && !slices.Contains(adapters, usb.Folder) {
			port := newPort(usb, Serial, "")
			port.Problems = []Problem{problem}
			ports = append(ports, port)
		}
	}
	return ports
}

func (m machine) keyboards() (ports []Port) {
	for _, folder := range m.numbered("/sys/class/input/event*") {
		usb := m.USBAbove(folder + "/device")
		if usb.ID == "" || !hasTypingKeys(m.Read(folder, "device/capabilities/key")) {
			continue
		}
		port := newPort(usb, Keyboard, "/dev/input/"+filepath.Base(folder))
		port.Product = cmp.Or(port.Product, m.Read(folder, "device/name"))
		if len(port.Models) > 0 {
			port.Kind = KeyboardCable
		}
		port.Problems = m.keyboardProblems(port)
		m.name(&port, usb, "/dev/input")
		ports = append(ports, port)
	}
	return ports
}

// hasTypingKeys reads a bitmap of key codes, in hex words with the lowest last.
// Mice and power buttons have nothing among the first 32 codes.
func hasTypingKeys(bitmap string) bool {
	lowest, _ := strconv.ParseUint(bitmap[strings.LastIndexByte(bitmap, ' ')+1:], 16, 64)
	return uint32(lowest) != 0
}

// name gives a port the link that outlives a replugging. Twins share one by-id
// link, which leads to whichever came last, so they go by their socket.
func (m machine) name(port *Port, usb sysfs.USB, links string) {
	patterns := []string{links + "/by-id/*", links + "/by-path/*"}
	if m.HasTwin(usb) {
		patterns = patterns[1:]
		if port.Kind != Keyboard {
			port.Problems = append(port.Problems, twinProblem())
		}
	}
	for _, pattern := range patterns {
		for _, link := range m.Glob(pattern) {
			if m.Resolve(link) == port.Device {
				port.Path = link
				return
			}
		}
	}
}

// numbered is glob with ttyUSB2 before ttyUSB10.
func (m machine) numbered(pattern string) []string {
	stem := func(path string) string { return strings.TrimRight(path, "0123456789") }
	return slices.SortedStableFunc(slices.Values(m.Glob(pattern)), func(a, b string) int {
		return cmp.Or(cmp.Compare(stem(a), stem(b)), cmp.Compare(len(a), len(b)))
	})
}

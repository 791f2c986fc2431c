// Package scan finds the ports that instruments may be on, and says what stands
// in the way of each. It reads /dev, /sys and /proc and opens no port, because
// opening one pulses DTR, which makes some gauges send and some bridges restart.
package scan

import (
	"encoding/json"
	"os"
	"path/filepath"
	"runtime"

	"gaugebench/device/internal/sysfs"
	"gaugebench/inspect/fault"
)

// Kind says how a port is read.
type Kind string

// The kinds of port.
const (
	Serial        Kind = "serial"
	KeyboardCable Kind = "keyboard-cable" // a known gauge cable that types
	Keyboard      Kind = "keyboard"       // a pedal, a scanner, an unknown cable, or a person's keyboard
)

// Port is one place where an instrument may be.
type Port struct {
	Path     string    `json:"path"`   // the steadiest name, for the configuration; empty if there is no driver
	Device   string    `json:"device"` // today's name, such as /dev/ttyUSB0
	Kind     Kind      `json:"kind"`
	USB      string    `json:"usb,omitempty"` // vendor:product in hex
	Product  string    `json:"product,omitempty"`
	Serial   string    `json:"serial,omitempty"`
	Models   []string  `json:"models,omitempty"` // the protocols that its USB id suggests
	Holders  []Process `json:"holders,omitempty"`
	Problems []Problem `json:"problems,omitempty"`
}

// Process is another program that has a serial port open. Only root sees those
// of other users.
type Process struct {
	ID   int    `json:"pid"`
	Name string `json:"name"`
}

// Problem is something that keeps a port from working, or from working well.
type Problem struct {
	Blocks  bool   // the port cannot be used until this is mended
	Err     error  // the cause and its mend, as a fault
	Command string // a shell command that mends it, if there is one
}

// MarshalJSON writes the fault in English.
func (p Problem) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		Blocks  bool   `json:"blocks"`
		Message string `json:"message"`
		Command string `json:"command,omitempty"`
	}{p.Blocks, p.Err.Error(), p.Command})
}

// System is a Linux machine. Its zero value is this one.
type System struct {
	Root string // the folder that holds dev, sys and proc
}

// Ports lists the serial ports, the USB adapters that lack one, and then the
// USB devices that type.
func (s System) Ports() ([]Port, error) {
	if s.Root == "" && runtime.GOOS != "linux" {
		return nil, fault.Invalidf("ports can be listed on Linux only: find the port's name in the system's own list of devices")
	}
	root, err := filepath.Abs(s.Root + "/")
	if err == nil {
		s.Root, err = filepath.EvalSymlinks(root)
	}
	if err == nil {
		_, err = os.Stat(filepath.Join(s.Root, "sys/class"))
	}
	if err != nil {
		return nil, fault.New(fault.Unavailable, "cannot list ports without /sys: %w", err)
	}
	m := machine{Root: sysfs.Root(s.Root)}
	m.running = m.processes()
	ports, adapters := m.serialPorts()
	return append(append(ports, m.driverless(adapters)...), m.keyboards()...), nil
}

// Package tty opens a serial port so that no device can make its user wait.
package tty

import (
	"go.bug.st/serial"

	"gaugebench/inspect/fault"
)

// Open is serial.Open. On Linux the port's Write fails with EAGAIN where it would
// wait, and its Close does not wait for output that the device never takes.
func Open(path string, mode *serial.Mode) (serial.Port, error) { return open(path, mode) }

// NotAllowedError explains EPERM, which comes from a device policy. A file's mode and group give EACCES.
func NotAllowedError(path string) error {
	return fault.New(fault.Forbidden,
		"this service or container may not use %s: add DeviceAllow for it with systemctl edit gaugebench, or pass it into the container", path)
}

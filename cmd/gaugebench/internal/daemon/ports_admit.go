package daemon

import (
	"path/filepath"
	"regexp"
	"slices"

	"gaugebench/device"
	"gaugebench/device/scan"
	"gaugebench/inspect/fault"
)

var errMayBeKeyboard = fault.New(fault.Forbidden,
	"this may be a person's keyboard: a pedal, a scanner or an unknown cable that types must be named in the configuration file")

// serialName leaves out consoles, which carry a person's typing, and devices
// such as the watchdog, which act on being opened.
var serialName = regexp.MustCompile(`^/dev/(pts/\d+|rfcomm\d+|tty[A-Za-z]+\d+|(cu|tty)\.[^/]+)$`)

// admit returns the path to keep for a port that a page may open. Only an engineer's request gets this far.
func admit(path, protocolName string, found []scan.Port) (string, error) {
	port := portAt(path, found)
	serial := device.IsAddress(path) || filepath.IsAbs(path) && (port.Kind != "" || serialName.MatchString(port.Device))
	switch types := protocolName == "keyboard"; {
	case port.Kind == scan.Keyboard,
		port.Kind == scan.KeyboardCable && port.Path == port.Device: // its number may pass to a keyboard
		return "", settingError{errMayBeKeyboard, "path"}
	case !serial: // a missing file is refused in the same words, so that a page learns nothing of other files
		return "", settingError{fault.Invalidf(
			"%.200q is not a serial port or a gauge cable that is plugged in, such as /dev/ttyUSB0", path), "path"}
	case types != (port.Kind == scan.KeyboardCable):
		return "", settingError{fault.Invalidf("a cable that types takes the protocol keyboard, and no other port does"), "protocol"}
	case isShared(path, port):
		return "", settingError{fault.New(fault.Conflict,
			"two devices share the name %s, so it may lead to either: name this gauge by its socket, with the by-path name that scan shows",
			path), "path"}
	case types, port.Path != "" && filepath.Clean(path) == port.Device:
		return port.Path, nil
	}
	return path, nil // a link that somebody chose, or a port with no steadier name
}

// portAt returns the port that a path leads to. One that was not found has only its Device, if the path leads anywhere.
func portAt(path string, found []scan.Port) scan.Port {
	if device.IsAddress(path) {
		return scan.Port{Device: path}
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return scan.Port{}
	}
	if i := slices.IndexFunc(found, func(p scan.Port) bool { return p.Device == target }); i >= 0 {
		return found[i]
	}
	return scan.Port{Device: target}
}

// isByID reports whether a path is a link that moves to a twin when one is plugged in.
func isByID(path string) bool { return filepath.Base(filepath.Dir(path)) == "by-id" }

// Package sysfs reads what Linux says of its USB devices, without opening any.
package sysfs

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

// Root is the folder that holds dev, sys and proc. Paths are given and returned as if it were /.
type Root string

// At returns where a path of the system is on this machine.
func (r Root) At(path string) string { return filepath.Join(string(r), path) }

// Glob returns the system's paths that match, in order.
func (r Root) Glob(pattern string) []string {
	folder, _ := os.ReadDir(r.At(filepath.Dir(pattern))) // a missing folder holds nothing
	var paths []string
	for _, entry := range folder {
		if ok, _ := filepath.Match(filepath.Base(pattern), entry.Name()); ok {
			paths = append(paths, filepath.Join(filepath.Dir(pattern), entry.Name()))
		}
	}
	return paths
}

// Resolve follows links. It returns nothing for a path that leads nowhere.
func (r Root) Resolve(path string) string {
	target, err := filepath.EvalSymlinks(r.At(path))
	if err != nil {
		return ""
	}
	return filepath.Join("/", strings.TrimPrefix(target, string(r)))
}

// Read returns a small file as one printable line, or nothing. A USB device
// chooses its own name, and that name goes to a terminal.
func (r Root) Read(path ...string) string {
	data, _ := os.ReadFile(r.At(filepath.Join(path...)))
	return strings.Join(strings.FieldsFunc(string(data), func(c rune) bool { return c == ' ' || !unicode.IsPrint(c) }), " ")
}

// USB is what sysfs says of a USB device.
type USB struct{ Folder, ID, Product, Serial string }

// USBAbove returns the USB device that a folder of sysfs belongs to, if any.
func (r Root) USBAbove(folder string) USB {
	for folder = r.Resolve(folder); len(folder) > len("/sys"); folder = filepath.Dir(folder) {
		if vendor := r.Read(folder, "idVendor"); vendor != "" {
			maker, product := r.Read(folder, "manufacturer"), r.Read(folder, "product")
			if !strings.HasPrefix(product, maker) {
				product = strings.TrimSpace(maker + " " + product)
			}
			return USB{folder, vendor + ":" + r.Read(folder, "idProduct"), product, r.Read(folder, "serial")}
		}
	}
	return USB{}
}

// USBDevices returns those that are plugged in.
func (r Root) USBDevices() (devices []USB) {
	for _, folder := range r.Glob("/sys/bus/usb/devices/*") {
		if r.Read(folder, "idVendor") != "" { // not an interface
			devices = append(devices, r.USBAbove(folder))
		}
	}
	return devices
}

// HasTwin reports whether another device is plugged in that has the same name and serial number.
func (r Root) HasTwin(usb USB) bool {
	return slices.ContainsFunc(r.USBDevices(), func(other USB) bool {
		return other.Folder != usb.Folder && other == USB{other.Folder, usb.ID, usb.Product, usb.Serial}
	})
}

// IsSharedLink reports whether path is a by-id link that twins share. Such a link leads to whichever came last.
func IsSharedLink(path string) bool {
	for links, class := range map[string]string{"/dev/serial/by-id": "tty", "/dev/input/by-id": "input"} {
		if folder, found := strings.CutSuffix(filepath.Dir(path), links); found {
			root := Root(folder)
			node, err := os.Readlink(path)
			return err == nil && root.HasTwin(root.USBAbove(filepath.Join("/sys/class", class, filepath.Base(node), "device")))
		}
	}
	return false
}

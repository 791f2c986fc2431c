package device

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"gaugebench/device/internal/sysfs"
	"gaugebench/inspect/fault"
)

// claim is a driver's hold on a device, from just before opening it until it is closed.
type claim struct {
	device string
	giveUp context.CancelCauseFunc
	open   atomic.Bool
}

// clashError says that a port is left unread, since nobody can tell whose it is.
type clashError struct{ error }

func (e clashError) Unwrap() error { return e.error }

// claim lets a driver open a device unless another driver's path leads there too. Either of the
// two may be the wrong one, so one that has the device already must give it up.
// The system's lock is no help here: it does not stop root.
func (r *Rack) claim(d *driver, c *claim) error {
	if sysfs.IsSharedLink(c.device) {
		return clashError{fault.New(fault.Conflict,
			"two devices share the name %s, so it may lead to either: name this gauge by its socket, with the by-path name that scan shows",
			d.config.Path)}
	}
	r.claiming.Lock()
	defer r.claiming.Unlock()
	for _, other := range r.drivers() {
		if other == d || other.device() != c.device {
			continue
		}
		if held := other.claim.Load(); held != nil {
			held.giveUp(clashError{samePortError(d.config.Gauge, other.config.Gauge)})
		}
		return clashError{samePortError(other.config.Gauge, d.config.Gauge)}
	}
	d.claim.Store(c)
	return nil
}

func (r *Rack) drivers() (drivers []*driver) {
	for _, g := range r.all() {
		if !slices.Contains(drivers, g.driver) {
			drivers = append(drivers, g.driver)
		}
	}
	return drivers
}

// device returns the one that the driver holds, or else the one that it would open now. A link may have moved since the opening.
func (d *driver) device() string {
	if c := d.claim.Load(); c != nil {
		return c.device
	}
	return resolve(d.config.Path)
}

func (d *driver) leadsTo(path string) bool {
	return path == d.config.Path || resolve(path) == d.device()
}

// resolve returns the same text for every path to one port, even through a link
// whose port is unplugged. A link that twins share leads nowhere.
func resolve(path string) string { return followLinks(path, sysfs.IsSharedLink) }

// isUdevLink reports whether path is in a folder such as /dev/serial/by-id, where links come and go with their devices.
func isUdevLink(path string) bool {
	return strings.Contains(path, "/dev/serial/by-") || strings.Contains(path, "/dev/input/by-")
}

// followLinks follows a path to its end, or to the first link at which it must stop.
func followLinks(path string, stop func(link string) bool) string {
	if IsAddress(path) {
		return strings.ToLower(path)
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	const maxLinks = 16 // ends a loop of links
	for range maxLinks {
		if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(dir, filepath.Base(path))
		}
		target, err := os.Readlink(path)
		if err != nil || stop(path) {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(path), target)
		}
		path = filepath.Clean(target)
	}
	return path
}

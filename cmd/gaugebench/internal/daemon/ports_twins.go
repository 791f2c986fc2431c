package daemon

import (
	"slices"

	"gaugebench/device"
	"gaugebench/device/scan"
)

// readers names the gauges that have a device open, and those that are waiting to open it.
func (p *portKeeper) readers(node string, found []scan.Port) (names []string) {
	for _, gauge := range p.rack.Status() {
		at := gauge.Device // its path may lead to a twin by now
		if port := portAt(gauge.Path, found); at == "" && !isShared(gauge.Path, port) {
			at = port.Device
		}
		if at != "" && at == node {
			names = append(names, gauge.Name)
		}
	}
	return names
}

// isShared reports whether a path is a by-id link that the port shares with a twin. No gauge opens such a link.
func isShared(path string, port scan.Port) bool {
	return isByID(path) && port.Path != port.Device && port.Path != "" && !isByID(port.Path)
}

// renameTwins gives each saved gauge whose by-id link has become shared the name of its USB socket.
// Only now, while it has its device open, is it known which of the twins is its own.
func (p *portKeeper) renameTwins(found []scan.Port) {
	saved := slices.Clone(p.saved)
	var running, renamed []device.Gauge
	for _, gauge := range p.rack.Status() {
		i := p.index(gauge.Name)
		j := slices.IndexFunc(found, func(port scan.Port) bool { return port.Device == gauge.Device })
		if i < 0 || j < 0 || !isShared(saved[i].Path, found[j]) {
			continue
		}
		running = append(running, saved[i].Gauge)
		saved[i].Path = found[j].Path
		renamed = append(renamed, saved[i].Gauge)
	}
	if renamed == nil {
		return
	}
	if err := p.replace(saved, running, renamed); err != nil {
		p.log.Warn("a gauge keeps the name that it shares with a twin", "gauge", renamed[0].Name, "cause", err)
	}
}

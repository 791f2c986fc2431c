package scan

import (
	"slices"

	"gaugebench/device"
)

// speed is one way to open a port. Each is read as 8N1, which shows seven bits and parity as well.
type speed struct {
	baud int
	rts  string
}

// speeds has the commonest first. A duplex Opto-RS plug draws its power between
// DTR high and RTS low, and a simplex one needs both high.
var speeds = []speed{
	{9600, "high"}, {115200, "high"}, {4800, "low"}, {2400, "high"}, {57600, "high"},
	{38400, "high"}, {19200, "high"}, {4800, "high"}, {1200, "high"},
}

func (s speed) on(path string) device.Gauge {
	return device.Gauge{Path: path, Baud: s.baud, DTR: "high", RTS: s.rts}
}

// preferring returns the speeds with the wanted ones first.
func preferring(list []speed, wanted func(speed) bool) []speed {
	first := slices.DeleteFunc(slices.Clone(list), func(s speed) bool { return !wanted(s) })
	return append(first, slices.DeleteFunc(slices.Clone(list), wanted)...)
}

// fromSlowerSender reports whether garbage was sent at half the speed of the port, or less. Each of the sender's bits
// then fills two or more of ours, so the start bit runs on into the first data bit and no bit stands alone.
func fromSlowerSender(garbage []byte) bool {
	stretched := 0
	for _, c := range garbage {
		edges := (c ^ c>>1) & 0x7f
		if c&1 == 0 && edges&(edges>>1) == 0 {
			stretched++
		}
	}
	return len(garbage) >= 4 && 4*stretched >= 3*len(garbage)
}

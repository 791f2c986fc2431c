package device

import (
	"bytes"
	"cmp"
	"path/filepath"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/protocol"
)

const (
	// maxGauges leaves room under descriptor 1024, past which the serial
	// library cannot read. An open port takes three.
	maxGauges = 128
	maxName   = 128
	maxPath   = 1024
	minBaud   = 300
	maxBaud   = 4_000_000
)

// What a device that types may be. Every serial one is a RoleGauge.
const (
	RoleGauge   = "gauge"
	RolePedal   = "pedal"
	RoleBarcode = "barcode"
)

// Gauge says where an instrument is plugged in and how to read it. Only Path is
// required.
type Gauge struct {
	Path     string
	Protocol string
	Name     string
	Bench    string
	Unit     size.Unit // for frames that have none
	Baud     int       // in place of the protocol's
	Framing  string    // such as 7E2, in place of the protocol's

	Thousandths bool        // frames that have no unit count thousandths of Unit: micrometres or mils
	Scale       size.Number // multiplies each number; zero for none

	Channel       string // a number, of which 0 is one; empty for channel 1
	Address       int    // on a Modbus line
	Gauges        int    // behind a Modbus hub
	CountsPerInch int    // of a TouchDRO scale

	Pattern  string // of the custom protocol
	Request  string // for a protocol that has none, with escapes such as \r
	DTR, RTS string // high or low, in place of the protocol's

	Debounce time.Duration // a reading this soon after the last is set aside

	Stream bool          // it sends all the time
	Holds  bool          // its stream pauses while the value stays the same
	Poll   time.Duration // ask it this often
	Settle time.Duration // take a reading when its needle has rested this long
	Band   size.Value    // how far a resting needle may stray

	Layout string // of a device that types
	Role   string
	Scans  string // what a scanner's barcodes name: part, lot or piece
}

// Convert returns a frame with its number as the gauge's unit and scale make it.
func (g Gauge) Convert(frame protocol.Frame) protocol.Frame {
	if frame.Type != protocol.Reading {
		return frame
	}
	if frame.Unit == size.None {
		frame.Unit = g.Unit
		if g.Thousandths {
			frame.Number.Decimals += 3
		}
	}
	if by := g.Scale; by.Digits != 0 {
		product := size.Number{Digits: frame.Number.Digits * by.Digits, Decimals: frame.Number.Decimals + by.Decimals}
		if product.Digits/by.Digits != frame.Number.Digits {
			err := fault.New(fault.TooLarge, "%s is too large for a size", frame.Number)
			return protocol.Frame{Type: protocol.Error, Channel: frame.Channel, Raw: frame.Raw, Err: err}
		}
		frame.Number = product
	}
	return frame
}

// WithDefaults fills in the protocol, the path's last element as the name, and
// the bench main.
func (g Gauge) WithDefaults() Gauge {
	if g.Role == RolePedal || g.Role == RoleBarcode {
		g.Protocol = cmp.Or(g.Protocol, keyboardName)
	}
	g.Protocol = cmp.Or(g.Protocol, "plain")
	g.Name = cmp.Or(g.Name, filepath.Base(g.Path))
	g.Bench = cmp.Or(g.Bench, "main")
	return g
}

// Validate checks each gauge, that no two share a name, and that those on one
// port are different channels of one instrument. A port need not be plugged in.
// Two names that udev gives may lead to one port today and not tomorrow, so that clash is left to the rack.
func Validate(gauges []Gauge) error {
	_, err := checkAll(gauges)
	return err
}

func checkAll(gauges []Gauge) ([]gaugeConfig, error) {
	if len(gauges) > maxGauges {
		return nil, fault.New(fault.TooLarge, "%d gauges are too many: the limit is %d", len(gauges), maxGauges)
	}
	var configs []gaugeConfig
	ports, names := map[string][]gaugeConfig{}, map[string]Gauge{}
	for _, g := range gauges {
		g = g.WithDefaults()
		c, err := g.config()
		if err != nil {
			return nil, err
		}
		port := followLinks(g.Path, isUdevLink)
		for _, other := range ports[port] {
			if err := other.checkSharing(c); err != nil {
				return nil, err
			}
		}
		if other, taken := names[g.Name]; taken {
			return nil, sameNameError(other, g)
		}
		configs, ports[port], names[g.Name] = append(configs, c), append(ports[port], c), g
	}
	return configs, nil
}

// checkSharing says why two gauges cannot be on one port, or returns nil.
func (c gaugeConfig) checkSharing(other gaugeConfig) error {
	a, b := c.model, other.model
	bus := a.Polled && b.Polled
	apart := bus && c.request[0] != other.request[0] // a Modbus frame starts with its address
	switch {
	case !a.Channels || !b.Channels || c.frameChannel == other.frameChannel && !apart:
		return samePortError(c.Gauge, other.Gauge)
	case a.Line != b.Line || a.DTR != b.DTR || a.RTS != b.RTS,
		bus && !apart && !bytes.Equal(c.request, other.request),
		!bus && (c.Protocol != other.Protocol || c.Pattern != other.Pattern || c.CountsPerInch != other.CountsPerInch):
		return fault.New(fault.Conflict, "%s and %s share the port %s, so they need the same protocol, options and line settings", c.Name, other.Name, other.Path)
	}
	return nil
}

// isName reports whether name can stand on a screen and as one element of a route.
func isName(name string) bool {
	return utf8.ValidString(name) && utf8.RuneCountInString(name) <= maxName && name != "." && name != ".." &&
		!strings.ContainsFunc(name, func(r rune) bool { return r == '/' || !unicode.IsPrint(r) })
}

// wrapErr adds the gauge's path to err. It returns nil for a nil err.
func (g Gauge) wrapErr(err error) error {
	if err == nil {
		return nil
	}
	return fault.Invalidf("gauge %.200s: %w", g.Path, err)
}

func samePortError(first, second Gauge) error {
	return fault.New(fault.Conflict, "one port is configured twice: as %s for %s, and as %s for %s",
		first.Path, first.Name, second.Path, second.Name)
}

func sameNameError(first, second Gauge) error {
	return fault.New(fault.Conflict, "the gauges on %s and %s are both named %s: give one another name", first.Path, second.Path, second.Name)
}

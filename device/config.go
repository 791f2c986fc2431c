package device

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/protocol"
)

const (
	keyboardName = "keyboard"
	firstChannel = 1
	maxRequest   = 256
	defaultPoll  = 200 * time.Millisecond
)

// requestProtocols have no request of their own, so a gauge may name one.
var requestProtocols = []string{protocol.CustomName, "plain", "labelled"}

// gaugeConfig is a Gauge that has been checked, with everything that follows from its settings.
type gaugeConfig struct {
	Gauge
	model        protocol.Model
	frameChannel int           // the channel that its frames carry
	channel      int           // the channel or address that people know it by
	request      []byte        // nil where no bytes ask for a reading
	pollEvery    time.Duration // between polls; zero for none
	streams      bool          // it sends unasked, all the time
}

// hasNeedle reports whether the gauge's values come whether or not a reading is wanted.
func (c *gaugeConfig) hasNeedle() bool { return c.streams || c.pollEvery > 0 }

func (c *gaugeConfig) takesRequests() bool { return c.request != nil || c.model.Pulse > 0 }

// openingTime is how long a port's first bytes are dropped.
func (c *gaugeConfig) openingTime() time.Duration {
	switch {
	case c.Protocol == keyboardName && c.Role != RolePedal:
		// A wireless gauge types as it wakes, in fits and starts, before anything has opened it.
		return time.Second
	case c.hasNeedle() && !IsAddress(c.Path), c.Role == RolePedal:
		// This outlasts any gap inside a frame: a byte takes 33 ms at minBaud, and FTDI chips add 16 ms.
		return 100 * time.Millisecond
	}
	// Opening pulses DTR, which makes a gauge send up to 250 ms later. A device server sends what it has kept.
	return 500 * time.Millisecond
}

// Model returns the gauge's protocol with its options and line settings. It needs no path.
func (g Gauge) Model() (protocol.Model, error) {
	c := gaugeConfig{Gauge: g.WithDefaults()}
	err := cmp.Or(c.findModel(), c.setLine())
	return c.model, err
}

// config checks a gauge, which must have its defaults, and works out how to read it.
func (g Gauge) config() (gaugeConfig, error) {
	if g.Path == "" || len(g.Path) > maxPath {
		return gaugeConfig{}, fault.Invalidf("a gauge needs the path of its port, such as /dev/ttyUSB0, in at most %d bytes", maxPath)
	}
	c := gaugeConfig{Gauge: g}
	for _, step := range []func() error{c.checkSettings, c.findModel, c.setLine, c.setAddress, c.setChannel, c.setPace} {
		if err := step(); err != nil {
			return gaugeConfig{}, g.wrapErr(err)
		}
	}
	return c, nil
}

func (c *gaugeConfig) checkSettings() error {
	if key, _, found := strings.Cut(c.Path, "="); found && !strings.ContainsAny(key, `/\`) {
		return fault.Invalidf("the path of the port comes first, as in /dev/ttyUSB0,protocol=mitutoyo")
	}
	for _, name := range []string{c.Name, c.Bench} {
		if !isName(name) {
			return fault.Invalidf("%.40q cannot name a gauge or a bench: use at most %d printable characters and no slash", name, maxName)
		}
	}
	if c.Bench == "import" {
		return fault.Invalidf("the bench name import is kept for history read from files: choose another")
	}
	if c.Thousandths && c.Unit != size.MM && c.Unit != size.Inch {
		return fault.Invalidf("%s needs %s", "Thousandths", "Unit")
	}
	carriesKeys := transportOf(c.Gauge).carriesKeys()
	for _, s := range c.Settings() {
		// A Gauge may have been filled in without Set.
		if err := new(Gauge).Set(s.Key, s.Value); err != nil {
			return err
		}
		applies := true
		switch s.Key {
		case "pattern":
			applies = c.Protocol == protocol.CustomName
		case "request":
			applies = slices.Contains(requestProtocols, c.Protocol)
		case "baud", "framing", "dtr", "rts":
			applies = !carriesKeys
		case "layout":
			applies = carriesKeys
		case "role":
			applies = carriesKeys || c.Role == RoleGauge
		}
		if !applies {
			return fault.Invalidf("%s does not apply to protocol %s", s.Key, c.Protocol)
		}
	}
	if c.Scans != "" && c.Role != RoleBarcode {
		return fault.Invalidf("%s needs %s", "scans", "role=barcode")
	}
	return nil
}

func (c *gaugeConfig) findModel() (err error) {
	switch c.Protocol {
	case protocol.CustomName:
		c.model, err = protocol.Custom(c.Pattern)
	case keyboardName:
		roles := map[string]protocol.KeyboardRole{RolePedal: protocol.Pedal, RoleBarcode: protocol.Scanner}
		keyboard := protocol.Keyboard{Role: roles[c.Role]}
		keyboard.Layout, err = protocol.ParseLayout(cmp.Or(c.Layout, "us"))
		c.model = protocol.Model{Name: keyboardName, Format: keyboard}
	default:
		c.model, err = protocol.Lookup(c.Protocol)
	}
	if err == nil && c.Request != "" {
		c.model.Ask, err = unescape(c.Request)
	}
	if err == nil {
		c.model, err = c.model.With(protocol.Options{
			Address: c.Address, Gauges: c.Gauges, CountsPerInch: c.CountsPerInch, Counts: c.Thousandths || c.Scale.Digits != 0,
		})
	}
	return err
}

// unescape lets a flag hold the control characters of a request.
func unescape(text string) (string, error) {
	if len(text) > maxRequest {
		return "", fault.Invalidf("the request is longer than %d bytes", maxRequest)
	}
	var request []byte
	for rest := text; rest != ""; {
		c, _, tail, err := strconv.UnquoteChar(rest, 0)
		if err != nil || rest[0] != '\\' && c > '~' || c > 0xff {
			return "", fault.Invalidf("the request %.40q is not ASCII text with escapes such as %s", text, `\r, \n, \x02, \\`)
		}
		request, rest = append(request, byte(c)), tail
	}
	return string(request), nil
}

var framingPattern = regexp.MustCompile(`^[78][NEO][12]$`)

func (c *gaugeConfig) setLine() error {
	line := &c.model.Line
	line.Baud = cmp.Or(c.Baud, line.Baud)
	if framing := strings.ToUpper(c.Framing); framing != "" {
		if !framingPattern.MatchString(framing) {
			return fault.Invalidf("framing %.40q is not data bits, parity and stop bits, such as 8N1 or 7E2", c.Framing)
		}
		line.DataBits, line.Parity, line.StopBits = int(framing[0]-'0'), framing[1], int(framing[2]-'0')
	}
	if c.DTR != "" {
		c.model.DTR = c.DTR == "high"
	}
	if c.RTS != "" {
		c.model.RTS = c.RTS == "high"
	}
	return nil
}

// setAddress refuses what a device server cannot do. The speed of a bus is still needed, to time its replies.
func (c *gaugeConfig) setAddress() error {
	if !IsAddress(c.Path) {
		return nil
	}
	c.model.Pulse = 0
	switch {
	case c.Protocol == keyboardName:
		return fault.Invalidf("a device that types cannot be read over the network")
	case c.DTR != "" || c.RTS != "" || !c.model.Polled && (c.Baud != 0 || c.Framing != ""):
		return fault.Invalidf("baud, framing, dtr and rts do not reach a device server: set them on the server itself")
	}
	return checkAddress(c.Path)
}

func (c *gaugeConfig) setChannel() (err error) {
	c.frameChannel, c.channel = firstChannel, protocol.NoChannel
	if c.Channel != "" {
		if !c.model.Channels {
			return fault.Invalidf("%s does not apply to protocol %s", "channel", c.Protocol)
		}
		if c.frameChannel, err = parseWhole("channel", c.Channel, 0, maxChannel); err != nil {
			return err
		}
		if c.Protocol != protocol.CustomName && c.model.Format.Encode(size.Picometres(0), c.frameChannel) == nil {
			return fault.Invalidf("protocol %s has no channel %d", c.Protocol, c.frameChannel)
		}
	}
	if c.model.Channels {
		c.channel = c.frameChannel
	}
	c.request = c.model.Request(c.frameChannel)
	if c.model.Polled && !bytes.Equal(c.model.Request(1), c.model.Request(2)) {
		// No hub, but one gauge at an address. Its decoder refuses the replies of others.
		c.frameChannel, c.channel = firstChannel, int(c.request[0])
		c.model, err = c.model.With(protocol.Options{Address: c.channel})
	}
	return err
}

func (c *gaugeConfig) setPace() error {
	c.streams, c.pollEvery = c.Stream || c.model.Streams, c.Poll
	if c.model.Polled {
		c.pollEvery = cmp.Or(c.Poll, defaultPoll)
	}
	switch {
	case c.Stream && (c.model.Polled || cmp.Or(c.Role, RoleGauge) != RoleGauge):
		return fault.Invalidf("%s does not apply to protocol %s", "stream", c.Protocol)
	case c.Holds && !c.streams:
		return fault.Invalidf("%s needs %s", "holds", "stream=true")
	case c.Poll > 0 && c.streams:
		return fault.Invalidf("a gauge that streams needs no poll")
	case c.Poll > 0 && !c.takesRequests():
		return fault.Invalidf("protocol %s has no request to poll with", c.Protocol)
	case c.Settle > 0 && !c.hasNeedle():
		return fault.Invalidf("settle needs a gauge that streams or is polled: set stream=true or poll")
	case c.Band.Sign() != 0 && c.Settle == 0:
		return fault.Invalidf("%s needs %s", "band", "settle")
	}
	return nil
}

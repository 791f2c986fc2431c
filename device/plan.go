package device

import (
	"bytes"
	"cmp"
	"regexp"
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

// plan is a valid gauge, with all that follows from its settings.
type plan struct {
	Gauge
	model   protocol.Model
	slot    int           // the channel that its frames carry
	channel int           // the channel or address that people know it by
	request []byte        // nil where no bytes ask for a reading
	every   time.Duration // between polls; zero for none
	streams bool          // it sends unasked, all the time
}

// hasNeedle reports whether the gauge's values come whether or not a reading is wanted.
func (p *plan) hasNeedle() bool { return p.streams || p.every > 0 }

func (p *plan) takesRequests() bool { return p.request != nil || p.model.Pulse > 0 }

// plan checks a gauge that has its defaults.
func (g Gauge) plan() (plan, error) {
	if g.Path == "" || len(g.Path) > maxPath {
		return plan{}, fault.Invalidf("a gauge needs the path of its port, such as /dev/ttyUSB0, in at most %d bytes", maxPath)
	}
	p := plan{Gauge: g}
	for _, step := range []func() error{p.checkSettings, p.findModel, p.setLine, p.setChannel, p.setPace} {
		if err := step(); err != nil {
			return plan{}, g.blame(err)
		}
	}
	return p, nil
}

func (p *plan) checkSettings() error {
	if key, _, found := strings.Cut(p.Path, "="); found && !strings.ContainsAny(key, `/\`) {
		return fault.Invalidf("the path of the port comes first, as in /dev/ttyUSB0,protocol=mitutoyo")
	}
	for _, name := range []string{p.Name, p.Bench} {
		if !isName(name) {
			return fault.Invalidf("%.40q cannot name a gauge or a bench: use at most %d printable characters and no slash", name, maxName)
		}
	}
	if p.Bench == "import" {
		return fault.Invalidf("the bench name import is kept for history read from files: choose another")
	}
	if p.Unit == size.Degree {
		return fault.Invalidf("unknown unit %.40q: use mm or in", p.Unit.String())
	}
	types := transportOf(p.Gauge).carriesKeys()
	for _, s := range p.Settings() {
		// A Gauge may have been filled in without Set.
		if err := new(Gauge).Set(s.Key, s.Value); err != nil {
			return err
		}
		applies := true
		switch s.Key {
		case "pattern", "request":
			applies = p.Protocol == protocol.CustomName
		case "baud", "framing", "dtr", "rts":
			applies = !types
		case "layout":
			applies = types
		case "role":
			applies = types || p.Role == RoleGauge
		}
		if !applies {
			return fault.Invalidf("%s does not apply to protocol %s", s.Key, p.Protocol)
		}
	}
	if p.Scans != "" && p.Role != RoleBarcode {
		return fault.Invalidf("%s needs %s", "scans", "role=barcode")
	}
	return nil
}

func (p *plan) findModel() (err error) {
	switch p.Protocol {
	case protocol.CustomName:
		if p.model, err = protocol.Custom(p.Pattern); err == nil {
			p.model.Ask, err = unescape(p.Request)
		}
	case keyboardName:
		roles := map[string]protocol.KeyboardRole{RolePedal: protocol.Pedal, RoleBarcode: protocol.Scanner}
		keyboard := protocol.Keyboard{Role: roles[p.Role]}
		keyboard.Layout, err = protocol.ParseLayout(cmp.Or(p.Layout, "us"))
		p.model = protocol.Model{Name: keyboardName, Format: keyboard}
	default:
		p.model, err = protocol.Lookup(p.Protocol)
	}
	if err == nil {
		p.model, err = p.model.With(protocol.Options{Address: p.Address, Gauges: p.Gauges, CountsPerInch: p.CountsPerInch})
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

func (p *plan) setLine() error {
	line := &p.model.Line
	line.Baud = cmp.Or(p.Baud, line.Baud)
	if framing := strings.ToUpper(p.Framing); framing != "" {
		if !framingPattern.MatchString(framing) {
			return fault.Invalidf("framing %.40q is not data bits, parity and stop bits, such as 8N1 or 7E2", p.Framing)
		}
		line.DataBits, line.Parity, line.StopBits = int(framing[0]-'0'), framing[1], int(framing[2]-'0')
	}
	if p.DTR != "" {
		p.model.DTR = p.DTR == "high"
	}
	if p.RTS != "" {
		p.model.RTS = p.RTS == "high"
	}
	return nil
}

func (p *plan) setChannel() (err error) {
	p.slot, p.channel = firstChannel, protocol.NoChannel
	if p.Channel != "" {
		if !p.model.Channels {
			return fault.Invalidf("%s does not apply to protocol %s", "channel", p.Protocol)
		}
		if p.slot, err = parseWhole("channel", p.Channel, 0, maxChannel); err != nil {
			return err
		}
		if p.Protocol != protocol.CustomName && p.model.Format.Encode(size.Picometres(0), p.slot) == nil {
			return fault.Invalidf("protocol %s has no channel %d", p.Protocol, p.slot)
		}
	}
	if p.model.Channels {
		p.channel = p.slot
	}
	p.request = p.model.Request(p.slot)
	if p.model.Polled && !bytes.Equal(p.model.Request(1), p.model.Request(2)) {
		// No hub, but one gauge at an address. Its decoder refuses the replies of others.
		p.slot, p.channel = firstChannel, int(p.request[0])
		p.model, err = p.model.With(protocol.Options{Address: p.channel})
	}
	return err
}

func (p *plan) setPace() error {
	p.streams, p.every = p.Stream || p.model.Streams, p.Poll
	if p.model.Polled {
		p.every = cmp.Or(p.Poll, defaultPoll)
	}
	switch {
	case p.Stream && (p.model.Polled || cmp.Or(p.Role, RoleGauge) != RoleGauge):
		return fault.Invalidf("%s does not apply to protocol %s", "stream", p.Protocol)
	case p.Poll > 0 && p.streams:
		return fault.Invalidf("a gauge that streams needs no poll")
	case p.Poll > 0 && !p.takesRequests():
		return fault.Invalidf("protocol %s has no request to poll with", p.Protocol)
	case p.Settle > 0 && !p.hasNeedle():
		return fault.Invalidf("settle needs a gauge that streams or is polled: set stream=true or poll")
	case p.Band.Sign() != 0 && p.Settle == 0:
		return fault.Invalidf("%s needs %s", "band", "settle")
	}
	return nil
}

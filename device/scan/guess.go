package scan

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"gaugebench/device"
	"gaugebench/protocol"
)

// Debounce is the protection that a gauge gets when it is set up from what it sent.
const Debounce = 300 * time.Millisecond

const (
	pressGap = Debounce        // frames that come closer belong to one press
	restGap  = 2 * time.Second // a gauge that sends all the time is never silent for longer
)

// Pace is when a gauge seems to send.
type Pace string

// Only Always and Known are certain. The others rest on what the person at the gauge happened to do.
const (
	OnPress  Pace = "press"  // it has not streamed
	OnChange Pace = "change" // it has streamed, and rested
	Flowing  Pace = "flow"   // it has streamed without a rest, but perhaps only because it was moving
	Always   Pace = "always" // it has streamed one value over and over
	Known    Pace = "known"  // its protocol streams, or it was asked
)

// Streams reports whether the gauge needs stream=true.
func (p Pace) Streams() bool { return p == OnChange || p == Flowing || p == Always }

// Guess is one way to read a sample.
type Guess struct {
	Gauge    device.Gauge
	Line     protocol.Line  // zero where the port has none
	Frame    protocol.Frame // the latest reading that would count, in the gauge's unit and scale
	Readings int
	Pace     Pace
}

// formats returns the settings that may read the sample, the likeliest first: one for each known
// protocol that fits, and then a pattern for each number of the latest press.
func (s Sample) formats() (gauges []device.Gauge) {
	if s.Asked {
		return []device.Gauge{s.Gauge}
	}
	found := s.Detect()
	lines := s.lastPress(found.Framing)
	for _, m := range found.Matches {
		// A protocol without channels would take the lines "X: 1.5" and "Y: 2.5" for one gauge's.
		if model, _ := protocol.Lookup(m.Protocol); model.Channels || len(lines) < 2 {
			gauges = append(gauges, s.onItsLine(device.Gauge{Protocol: m.Protocol}, found.Framing))
		}
	}
	for _, pattern := range patternsFor(lines...) {
		gauges = append(gauges, s.onItsLine(device.Gauge{Protocol: protocol.CustomName, Pattern: pattern}, found.Framing))
	}
	return gauges
}

// LastText returns the last whole line, in which a byte that is not text is written \xNN.
func (s Sample) LastText() string {
	lines := s.lines(s.Detect().Framing)
	if len(lines) == 0 {
		return ""
	}
	return strings.TrimSpace(lines[len(lines)-1].Raw)
}

// lines leaves out one that began before the port was open.
func (s Sample) lines(framing string) []timedFrame {
	frames := s.replay(device.Gauge{Framing: framing})
	return slices.DeleteFunc(frames, func(f timedFrame) bool { return f.Type != protocol.Reading && !f.Garbled })
}

// lastPress returns a line of each wording among those that came last, together, and hold a number.
// They are sorted, so that the choices of a stream keep their places.
func (s Sample) lastPress(framing string) (texts []string) {
	lines, byWording := s.lines(framing), map[string]string{}
	for _, line := range lines {
		if lines[len(lines)-1].at.Sub(line.at) < pressGap && pointNumber.MatchString(line.Raw) {
			byWording[strings.Join(strings.FieldsFunc(line.Raw, func(r rune) bool { return !unicode.IsLetter(r) }), " ")] = line.Raw
		}
	}
	for _, wording := range slices.Sorted(maps.Keys(byWording)) {
		texts = append(texts, strings.TrimSpace(byWording[wording]))
	}
	return texts
}

// onItsLine gives a gauge the port and the line settings at which the bytes made sense, where its protocol has others.
func (s Sample) onItsLine(g device.Gauge, framing string) device.Gauge {
	g.Path = s.Gauge.Path
	heard := lineOf(s.Gauge)
	if heard.Baud == 0 {
		return g
	}
	own, _ := g.Model()
	if heard.Baud != own.Line.Baud {
		g.Baud = heard.Baud
	}
	if framing = cmp.Or(framing, framingOf(heard)); framing != framingOf(own.Line) {
		g.Framing = framing
	}
	// A cable that draws its power from the modem lines may fall silent at other levels.
	if (s.Gauge.DTR == "high") != own.DTR {
		g.DTR = s.Gauge.DTR
	}
	if (s.Gauge.RTS == "high") != own.RTS {
		g.RTS = s.Gauge.RTS
	}
	return g
}

func lineOf(g device.Gauge) protocol.Line {
	if device.IsAddress(g.Path) {
		return protocol.Line{}
	}
	model, _ := g.Model()
	return model.Line
}

func framingOf(l protocol.Line) string {
	return fmt.Sprintf("%d%c%d", l.DataBits, l.Parity, l.StopBits)
}

// Read returns what a gauge with these settings makes of the sample. It reports false if that is no reading.
func (s Sample) Read(g device.Gauge) (Guess, bool) {
	channel, _ := strconv.Atoi(cmp.Or(g.Channel, "1"))
	readings := slices.DeleteFunc(s.readings(g), func(f timedFrame) bool { return f.ChannelOrFirst() != channel })
	if len(readings) == 0 {
		return Guess{}, false
	}
	// Of the lines of one press, the debounce lets only the first count.
	shown, pace := len(readings)-1, s.pace(g, readings)
	for pace == OnPress && shown > 0 && readings[shown].at.Sub(readings[shown-1].at) < pressGap {
		shown--
	}
	frame := g.Convert(readings[shown].Frame)
	return Guess{g, lineOf(g), frame, len(readings), pace}, frame.Type == protocol.Reading
}

func (s Sample) readings(g device.Gauge) []timedFrame {
	return slices.DeleteFunc(s.replay(g), func(f timedFrame) bool { return f.Type != protocol.Reading })
}

func (s Sample) pace(g device.Gauge, readings []timedFrame) Pace {
	if model, _ := g.Model(); model.Streams || s.Asked {
		return Known
	}
	var rhythm device.Rhythm
	streamed, rested, repeats := false, s.until.Sub(readings[len(readings)-1].at) > restGap, 0
	for i, reading := range readings {
		rhythm.Add(reading.at)
		streamed = streamed || rhythm.Streams()
		if i == 0 {
			continue
		}
		rested = rested || reading.at.Sub(readings[i-1].at) > restGap
		if reading.Number == readings[i-1].Number {
			repeats++
		}
	}
	switch {
	case !streamed:
		return OnPress
	case rested:
		return OnChange
	case 2*repeats >= len(readings):
		return Always
	}
	return Flowing
}

// channels returns a guess for each channel that spoke at the latest press.
func (s Sample) channels(g device.Gauge) (guesses []Guess) {
	readings := s.readings(g)
	var spoke []int
	for _, reading := range readings {
		if readings[len(readings)-1].at.Sub(reading.at) < pressGap {
			spoke = append(spoke, reading.ChannelOrFirst())
		}
	}
	slices.Sort(spoke)
	spoke = slices.Compact(spoke)
	for _, channel := range spoke {
		// Without a channel, a gauge would record the other values of each press as well.
		if channel != 1 || len(spoke) > 1 {
			g.Channel = strconv.Itoa(channel)
		}
		if guess, ok := s.Read(g); ok {
			guesses = append(guesses, guess)
		}
	}
	return guesses
}

// Choices returns the likeliest guess, or several if the gauge sends several numbers at once. A line
// in no known format must have come twice, because a bridge's banner may hold a number too.
func (s Sample) Choices() (guesses []Guess) {
	formats := s.formats()
	if len(formats) > 0 && (s.Asked || formats[0].Protocol != protocol.CustomName) {
		return s.channels(formats[0])
	}
	for _, g := range formats {
		if guess, ok := s.Read(g); ok && guess.Readings > 1 {
			guesses = append(guesses, guess)
		}
	}
	return guesses
}

// Suggestions returns gauges to configure: one of the likeliest protocol, or else one for each number of an unknown line.
// Each has a debounce, and streams if the sample does. A guess has no Readings where only errors were heard.
func (s Sample) Suggestions() (guesses []Guess) {
	for i, g := range s.formats() {
		if i > 0 && guesses[0].Gauge.Protocol != protocol.CustomName {
			break
		}
		var guess Guess
		if heard := s.channels(g); len(heard) > 0 {
			guess = heard[0]
		}
		guess.Gauge = g // without a channel, so that all of them are read
		guess.Gauge.Stream, guess.Gauge.Debounce = guess.Pace.Streams(), Debounce
		guesses = append(guesses, guess)
	}
	return guesses
}

// Complaint returns the error that the instrument itself reported, if that is its latest frame.
func (s Sample) Complaint() error {
	formats := s.formats()
	if len(formats) == 0 {
		return nil
	}
	frames := s.replay(formats[0])
	if len(frames) == 0 || frames[len(frames)-1].Garbled && !s.Asked {
		return nil
	}
	return frames[len(frames)-1].Err
}

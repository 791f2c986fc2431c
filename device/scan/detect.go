package scan

import (
	"cmp"
	"math/bits"
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/protocol"
)

// Match is a protocol that explains what was heard.
type Match struct {
	Protocol string `json:"protocol"`
	Readings int    `json:"readings"`
	Garbled  int    `json:"garbled"` // frames that it does not explain
}

// Detection is what some bytes say about the instrument that sent them.
type Detection struct {
	Matches []Match // the best first; a bare number fits several
	Framing string  // 7E2 or 7O2, if the bytes are seven bits and parity read as 8N1
	Hint    error   // what to change or try next, as a fault; may be nil
}

// Detect finds the protocols that explain most of the frames in data, which
// may start and end in the middle of one.
func Detect(data []byte) Detection {
	if len(data) == 0 {
		return Detection{Hint: fault.Invalidf("nothing was heard: press the gauge's data button while listening; some gauges speak only when asked")}
	}
	if matches := match(data); len(matches) > 0 {
		return Detection{Matches: matches}
	}
	if text, framing := withoutParity(data); framing != "" {
		// Among equals, a model that uses parity is the likelier.
		matches := match(text)
		slices.SortStableFunc(matches, func(a, b Match) int { return cmp.Or(better(a, b), dataBits(a)-dataBits(b)) })
		return Detection{matches, framing, fault.Invalidf("the top bit of each byte is a parity bit: set the framing to %s", framing)}
	}
	if isText(data) {
		return Detection{Hint: fault.Invalidf("this is text, but in no known format: listen for longer, or define its format in the configuration")}
	}
	return Detection{Hint: fault.Invalidf("this is not text, so the baud rate is probably wrong: try 2400, 4800, 9600, 19200, 38400, 57600 and 115200")}
}

func match(data []byte) (matches []Match) {
	for _, model := range protocol.Models() {
		if _, types := model.Format.(protocol.Keyboard); types {
			continue
		}
		m, explained := Match{Protocol: model.Name}, 0
		frames := model.Format.NewDecoder().Decode(nil, data)
		for i, frame := range frames {
			switch {
			case frame.Garbled && (i > 0 || len(frames) == 1): // the first may be a tail
				m.Garbled++
			case frame.Garbled, frame.Type == protocol.Status: // garbage can pass for a status
			case frame.Type == protocol.Reading:
				m.Readings++
				explained++
			default:
				explained++
			}
		}
		if explained > m.Garbled {
			matches = append(matches, m)
		}
	}
	slices.SortStableFunc(matches, better)
	return matches
}

func better(a, b Match) int { return cmp.Or(a.Garbled-b.Garbled, b.Readings-a.Readings) }

func dataBits(m Match) int {
	model, _ := protocol.Lookup(m.Protocol)
	return model.Line.DataBits
}

// withoutParity clears the top bits, if they are the parity of a text.
func withoutParity(data []byte) (text []byte, framing string) {
	const enough = 5 // fewer bytes agree by chance too often
	text = withoutTopBits(data)
	odd := 0
	for _, c := range data {
		odd += bits.OnesCount8(c) % 2
	}
	switch {
	case len(data) < enough, slices.Equal(text, data), !isText(text):
	case odd <= len(data)/10:
		return text, "7E2"
	case len(data)-odd <= len(data)/10:
		return text, "7O2"
	}
	return nil, ""
}

// isText allows for a stray byte in ten, as when a port opens.
func isText(data []byte) bool {
	stray := 0
	for _, c := range data {
		if c > '~' || c < ' ' && c != '\r' && c != '\n' && c != '\t' {
			stray++
		}
	}
	return stray <= len(data)/10
}

package protocol

import (
	"fmt"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// mitutoyo is the format of the MUX-10 and its kin. "01A+00007.09" is a reading
// on channel 1, "911" an error there, and a line that starts with 1 is device
// information. No frame has a unit.
type mitutoyo struct{}

func (mitutoyo) NewDecoder() Decoder { return &lineDecoder{parse: single(parseMitutoyo)} }

func (mitutoyo) Encode(v size.Value, channel int) []byte {
	if channel > 9 {
		return nil
	}
	return fmt.Appendf(nil, "0%dA%c%08s\r", orFirst(channel), signOf(v), v.Abs())
}

func parseMitutoyo(line []byte) Frame {
	if len(line) > 4 && line[0] == '0' && isDigit(line[1]) && line[2] == 'A' && isSign(line[3]) {
		if number, ok := parseNumber(line[3:]); ok {
			return reading(number, size.None, int(line[1]-'0'))
		}
	}
	if err := mitutoyoError(line); err != nil {
		return failed(int(line[1]-'0'), err)
	}
	if line[0] == '1' && !isStrayReading(line) {
		return status()
	}
	return garbled(fault.Invalidf("%.40q is not a Mitutoyo frame such as 01A+0029.975", string(line)))
}

// mitutoyoError returns the fault that an error frame reports, and nil for any other line.
func mitutoyoError(line []byte) error {
	if len(line) != 3 || line[0] != '9' || !isDigit(line[1]) {
		return nil
	}
	channel := int(line[1] - '0')
	switch line[2] {
	case '1':
		return fault.New(fault.Unavailable, "no data on channel %d: switch the gauge on and check its cable", channel)
	case '2':
		return fault.New(fault.Unavailable, "bad data on channel %d: check the gauge's cable and measure again", channel)
	case '9':
		return fault.New(fault.Unavailable, "system error on channel %d: switch the interface off and on", channel)
	}
	return nil
}

// isStrayReading finds a reading that lost its first byte, or a plain one. As
// device information it would vanish without a word.
func isStrayReading(line []byte) bool {
	if hasPrefix(line, "1A+") || hasPrefix(line, "1A-") {
		return true
	}
	return plainFrame(line).Number.Decimals > 0
}

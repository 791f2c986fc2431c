package protocol_test

import (
	"strings"
	"testing"

	"gaugebench/protocol"
)

// withPauses decodes a text in which each | is a long silence.
func withPauses(format protocol.Format, text string) (frames []protocol.Frame) {
	decoder := format.NewDecoder()
	for i, piece := range strings.Split(text, "|") {
		if i > 0 {
			frames = protocol.Expire(decoder, frames)
		}
		data := []byte(piece)
		if keyboard, ok := format.(protocol.Keyboard); ok {
			data = keyboard.Keys(piece)
		}
		frames = decoder.Decode(frames, data)
	}
	return frames
}

func TestAPauseNeverJoinsOrSplitsANumber(t *testing.T) {
	for _, format := range []protocol.Format{modelWith(t, "plain", protocol.Options{}).Format, protocol.Keyboard{}} {
		for text, want := range map[string]string{
			"1|0.02\n10.03\n":                        "error; error; 10.03",
			"10.02|\n10.03\n":                        "error; 10.03",
			"10.02||10.03||10.04|":                   "error; error; error",
			"|10.02\n| |10.03\n":                     "10.02; 10.03",
			strings.Repeat("7", 300) + "|1.5\n2.5\n": "garbled; error; 2.5",
		} {
			if got := describe(withPauses(format, text)); got != want {
				t.Errorf("%T reads %.40q as %q, want %q", format, text, got, want)
			}
		}
		frames := withPauses(format, "1|0.02\n")
		for i, want := range [][2]string{{"1", "Enter or CR"}, {"0.02", "no line end: measure again"}} {
			if frames[i].Raw != want[0] || !strings.Contains(frames[i].Err.Error(), want[1]) {
				t.Errorf("%T gives %+v, want %q", format, frames[i], want)
			}
		}
	}
}

func TestAPauseIsNoErrorWhereThereAreNoLines(t *testing.T) {
	expect(t, withPauses(modelWith(t, "touchdro", protocol.Options{}).Format, "X25|60;X2560;"), "status", "25.400 mm #1")
	expect(t, withPauses(modelWith(t, "modbus", protocol.Options{}).Format, "\x01\x03|"))
	expect(t, withPauses(protocol.Keyboard{Role: protocol.Pedal}, "a|"), "press")
}

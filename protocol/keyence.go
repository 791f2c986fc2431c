package protocol

import (
	"bytes"
	"maps"
	"slices"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// keyence is a DL-RS1A's answer to M0, "M0,+001.2345,-000.0120": millimetres
// for each head, of which the first is channel 1.
type keyence struct{}

const maxHeads = 15

func (keyence) NewDecoder() Decoder { return &lineDecoder{parse: parseKeyence} }

func (k keyence) Encode(v size.Value, channel int) []byte {
	return k.join(map[int]size.Value{orFirst(channel): v})
}

// join reports an error for a head that shows nothing, to keep the later ones in their places.
func (keyence) join(shown map[int]size.Value) []byte {
	heads := slices.Sorted(maps.Keys(shown))
	if heads[0] < 1 || heads[len(heads)-1] > maxHeads {
		return nil
	}
	line := []byte("M0")
	for head := 1; head <= heads[len(heads)-1]; head++ {
		value := "+EEE.EEEE"
		if v, ok := shown[head]; ok {
			if value = signed(v.In(size.MM), 8); isKeyenceCode([]byte(value)) {
				return nil
			}
		}
		line = append(append(line, ','), value...)
	}
	return append(line, "\r\n"...)
}

func parseKeyence(frames []Frame, line []byte) []Frame {
	const example = "M0,+001.2345"
	if hasPrefix(line, "ER,") {
		return append(frames, failed(NoChannel, unknownError(line)))
	}
	if !hasPrefix(line, "M0,") {
		return append(frames, unlike(line, example))
	}
	first := len(frames)
	for value := range bytes.SplitSeq(line[len("M0,"):], []byte(",")) {
		head, value := len(frames)-first+1, trimBlanks(value)
		number, isNumber := parsePointed(value)
		switch {
		case isKeyenceCode(value):
			frames = append(frames, failed(head, fault.New(fault.Unavailable,
				"head %d sends %s, which means out of range or a fault: check the head and the piece", head, string(value))))
		case isNumber:
			frames = append(frames, reading(number, size.MM, head))
		default:
			// A lost comma would put every later head on the wrong channel.
			return append(frames[:first], unlike(line, example))
		}
	}
	return frames
}

// isKeyenceCode finds what stands in for a value: all E, all nines, or nines that end in 8.
func isKeyenceCode(value []byte) bool {
	if len(value) < len("+9.9") || !isSign(value[0]) || bytes.Count(value, []byte(".")) != 1 {
		return false
	}
	digits := trimBlanks(value[1:])
	rest := bytes.TrimLeft(digits, "9.")
	return len(rest) == 0 || string(rest) == "8" && digits[0] == '9' || len(bytes.TrimLeft(digits, "E.")) == 0
}

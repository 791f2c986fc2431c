package scan

import (
	"bytes"
	"slices"
	"time"

	"gaugebench/device"
	"gaugebench/protocol"
)

const (
	// maxSample is how many of a port's latest bytes are kept to tell its rhythm.
	maxSample = 64 << 10
	// maxDetect is how many of those every decoder gets. A page asks each second, and garbled frames are slow.
	maxDetect = 4 << 10
)

// Sample is what a port has said at one line setting. A copy stays as it is while the original grows.
type Sample struct {
	Gauge device.Gauge // as it was listened to
	Asked bool         // the bytes answer requests of the gauge's protocol

	chunks []chunk   // the first may begin in the middle of a frame
	size   int       // of all chunks, in bytes
	until  time.Time // of the latest bytes or silence
}

// chunk is the bytes of one read.
type chunk struct {
	data []byte
	at   time.Time
}

// timedFrame is a frame and when it ended.
type timedFrame struct {
	protocol.Frame
	at time.Time
}

// Add takes each call of a Listener's Heard, the first of which has what came as the port opened.
func (s *Sample) Add(data []byte, at time.Time) {
	s.until = at
	if len(data) == 0 && len(s.chunks) > 0 {
		return
	}
	s.chunks, s.size = append(s.chunks, chunk{slices.Clone(data), at}), s.size+len(data)
	for s.size > maxSample && len(s.chunks) > 1 {
		s.chunks, s.size = s.chunks[1:], s.size-len(s.chunks[0].data)
	}
}

// Bytes returns what was heard.
func (s Sample) Bytes() []byte {
	data := make([]byte, 0, s.size)
	for _, c := range s.chunks {
		data = append(data, c.data...)
	}
	return data
}

// Detect is the package's Detect of the latest bytes, except that a bridge's banner does not outvote the line after it.
func (s Sample) Detect() Detection {
	data := s.Bytes()
	data = data[max(len(data)-maxDetect, 0):]
	all := Detect(data)
	if len(all.Matches) > 0 {
		return all
	}
	if last := Detect(lastLine(data)); len(last.Matches) > 0 || all.Framing == "" && last.Framing != "" {
		return last
	}
	return all
}

// lastLine returns the last line that has both a start and an end, with any parity bits.
func lastLine(data []byte) []byte {
	text := withoutTopBits(data)
	text = text[:bytes.LastIndexAny(text, "\r\n")+1]
	start := bytes.LastIndexAny(bytes.TrimRight(text, "\r\n"), "\r\n") + 1
	if start == 0 {
		return nil
	}
	return data[start:len(text)]
}

// replay decodes the sample as a gauge with these settings would have.
func (s Sample) replay(g device.Gauge) (frames []timedFrame) {
	model, err := g.Model()
	if _, types := model.Format.(protocol.Keyboard); err != nil || types {
		return nil
	}
	decoder := model.Format.NewDecoder()
	for i, c := range s.chunks {
		if model.Line.DataBits == 7 {
			c.data = withoutTopBits(c.data)
		}
		if i == 0 {
			decoder.Skip(c.data)
			continue
		}
		if model.Polled && c.at.Sub(s.chunks[i-1].at) > pressGap {
			decoder.Flush(nil)
		}
		for _, frame := range decoder.Decode(nil, c.data) {
			frames = append(frames, timedFrame{frame, c.at})
		}
	}
	return frames
}

func withoutTopBits(data []byte) []byte {
	text := make([]byte, len(data))
	for i, c := range data {
		text[i] = c & 0x7f
	}
	return text
}

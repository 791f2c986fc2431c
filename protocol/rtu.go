package protocol

import (
	"encoding/binary"

	"gaugebench/inspect/fault"
)

// rtuDecoder frames Modbus RTU by header and CRC. The standard frames by
// silences, which a USB adapter does not keep.
type rtuDecoder struct {
	format  modbus
	held    []byte // could be the start of a frame
	refused int    // bytes at the start of held that an Error has covered
	noisy   bool   // an Error has been given since the last sound frame
}

const (
	headerBytes   = 3
	crcBytes      = 2
	requestBytes  = 8
	exceptionFlag = 0x80
)

func (d *rtuDecoder) Decode(frames []Frame, data []byte) []Frame {
	for _, c := range data {
		d.held = append(d.held, c)
		frames = d.scan(frames)
	}
	return frames
}

// Skip need not remember a torn frame: its tail fails the CRC.
func (d *rtuDecoder) Skip(data []byte) {
	if len(data) > 0 {
		d.reset()
	}
}

func (d *rtuDecoder) Flush(frames []Frame) []Frame {
	if len(d.held) > d.refused && !d.noisy {
		frames, d.noisy = append(frames, unfinished(spacedHex(d.held))), true
	}
	// Noise that looked like a long header may hide a short frame.
	for len(d.held) > 0 {
		d.drop(1)
		frames = d.scan(frames)
	}
	d.reset()
	return frames
}

func (d *rtuDecoder) reset() { d.held, d.refused, d.noisy = d.held[:0], 0, false }

// scan takes frames from the start of held, and slides over whatever is none.
func (d *rtuDecoder) scan(frames []Frame) []Frame {
	for len(d.held) >= headerBytes {
		length, echo := d.measure()
		if length > len(d.held) {
			break
		}
		frame, first := d.held[:max(length, headerBytes)], len(frames)
		sound := length > 0 && crc(frame) == 0
		switch {
		case sound && echo: // some adapters hear what they send
		case sound:
			frames = d.format.parse(frames, frame[:length-crcBytes])
		case length > headerBytes+crcBytes && !echo && d.refused == 0:
			frames, d.refused = append(frames, garbled(fault.Invalidf("a Modbus reply fails its CRC"))), length
		case !d.noisy:
			frames = append(frames, garbled(fault.Invalidf("some bytes are not the Modbus reply that was asked for")))
		}
		if len(frames) > first {
			setRaw(frames[first:], spacedHex(frame))
		}
		d.noisy = !sound
		if sound {
			d.drop(length)
		} else {
			d.drop(1)
		}
	}
	return frames
}

// measure returns the length of the frame whose header starts held, or zero.
func (d *rtuDecoder) measure() (length int, echo bool) {
	switch address, function, count := d.held[0], d.held[1], int(d.held[2]); {
	case address == 0 || address > maxAddress:
	case function == d.format.function|exceptionFlag:
		return headerBytes + crcBytes, false
	case function != d.format.function:
	case d.format.expects(address, count):
		return headerBytes + count + crcBytes, false
	case count == int(d.format.register>>8):
		return requestBytes, true
	}
	return 0, false
}

func (d *rtuDecoder) drop(n int) {
	d.held, d.refused = d.held[:copy(d.held, d.held[n:])], max(d.refused-n, 0)
}

// crc is CRC-16/MODBUS. Over a frame that ends in its own it is zero.
func crc(data []byte) uint16 {
	sum := uint16(0xffff)
	for _, c := range data {
		sum ^= uint16(c)
		for range 8 {
			sum = sum>>1 ^ 0xa001*(sum&1)
		}
	}
	return sum
}

func appendCRC(frame []byte) []byte { return binary.LittleEndian.AppendUint16(frame, crc(frame)) }

// spacedHex is fmt's "% X" at a fraction of the cost.
func spacedHex(data []byte) string {
	text := make([]byte, 0, 64)
	for _, c := range data {
		text = append(text, ' ', hexDigits[c>>4], hexDigits[c&15])
	}
	return string(text[1:])
}

package protocol

import (
	"bytes"
	"encoding/binary"
	"strconv"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

// The frames of keyboard-like devices that are not gauges.
const (
	Press   Type = "press"   // a pedal went down
	Barcode Type = "barcode" // Raw is the text that was scanned
)

// KeyboardRole says what a device that poses as a keyboard really is.
type KeyboardRole int

const (
	TypingGauge KeyboardRole = iota // a Reading a line
	Pedal                           // a Press each time it goes down
	Scanner                         // a Barcode a line
)

// Keyboard is the format of Linux input_event records. Its zero value is a
// gauge that types in the US layout, on this machine.
type Keyboard struct {
	Role   KeyboardRole
	Layout Layout
	Bits   int // of the system that made the records, 32 or 64; 0 for this one
}

// From linux/input-event-codes.h.
const (
	eventSync, syncDropped = 0, 3
	eventKey               = 1

	keyUp, keyDown = 0, 1 // 2 is auto-repeat

	keyTab, keyEnter, keyPadEnter = 15, 28, 96
	keyLeftShift, keyRightShift   = 42, 54
	keyCapsLock, keyNumLock       = 58, 69
	keyComma, keyDot              = 51, 52
)

// event is the end of an input_event, after its time.
type event struct {
	kind, code uint16
	value      int32
}

const eventSize = 8

func (k Keyboard) recordSize() int {
	if k.Bits == 32 || k.Bits == 0 && strconv.IntSize == 32 {
		return 8 + eventSize
	}
	return 16 + eventSize
}

// NewDecoder returns a decoder whose input must start with a whole record, as
// an input device's does.
func (k Keyboard) NewDecoder() Decoder {
	d := &eventDecoder{record: make([]byte, 0, k.recordSize())}
	if k.Role == Pedal {
		d.keys = &pedal{held: map[uint16]bool{}}
	} else {
		d.keys = &typist{Keyboard: k}
	}
	return d
}

// Encode returns the keys of a reading, wrapped in NumLock as USB-ITN does.
func (k Keyboard) Encode(v size.Value, channel int) []byte {
	if channel != NoChannel {
		return nil
	}
	return k.tap(append(k.tap(nil, keyNumLock), k.Keys(v.String()+"\n")...), keyNumLock)
}

// Keys returns the records that type text, where a newline is Enter. A pedal
// is pressed once for each character.
func (k Keyboard) Keys(text string) (records []byte) {
	for _, c := range text {
		code, shifted := k.Layout.keyOf(c)
		if shifted {
			records = k.move(k.tap(k.move(records, keyLeftShift, keyDown), code), keyLeftShift, keyUp)
		} else {
			records = k.tap(records, code)
		}
	}
	return records
}

func (k Keyboard) tap(records []byte, code uint16) []byte {
	return k.move(k.move(records, code, keyDown), code, keyUp)
}

// move appends a key's record and the SYN_REPORT, all zeros, that follows it.
func (k Keyboard) move(records []byte, code uint16, value uint32) []byte {
	records = append(records, make([]byte, k.recordSize()-eventSize)...)
	records = binary.NativeEndian.AppendUint16(records, eventKey)
	records = binary.NativeEndian.AppendUint16(records, code)
	records = binary.NativeEndian.AppendUint32(records, value)
	return append(records, make([]byte, k.recordSize())...)
}

// eventDecoder cuts a stream into records and passes on those that matter.
type eventDecoder struct {
	record []byte // unfinished; its capacity is a record's size
	keys   interface {
		// move takes a key that went down or up.
		move(frames []Frame, code uint16, down bool) []Frame
		// drop is told that the kernel lost events.
		drop()
		// tear is told that the events so far may lack their start.
		tear()
		// rest returns the unfinished line, if there is one, and starts afresh.
		rest() (line string, found bool)
	}
}

func (d *eventDecoder) Decode(frames []Frame, data []byte) []Frame {
	for whole := cap(d.record); len(d.record)+len(data) >= whole; {
		record := data[:whole-len(d.record)]
		data = data[len(record):]
		if len(d.record) > 0 {
			record, d.record = append(d.record, record...), d.record[:0]
		}
		tail, order := record[whole-eventSize:], binary.NativeEndian
		switch e := (event{order.Uint16(tail), order.Uint16(tail[2:]), int32(order.Uint32(tail[4:]))}); {
		case e.kind == eventSync && e.code == syncDropped:
			d.keys.drop()
		case e.kind == eventKey && (e.value == keyDown || e.value == keyUp):
			// Auto-repeat is the kernel's doing: the device sent that key once.
			frames = d.keys.move(frames, e.code, e.value == keyDown)
		}
	}
	d.record = append(d.record, data...)
	return frames
}

func (d *eventDecoder) Skip(data []byte) {
	d.Decode(nil, data)
	d.keys.tear()
}

func (d *eventDecoder) Flush(frames []Frame) []Frame {
	if line, found := d.keys.rest(); found || len(d.record) > 0 {
		frames = append(frames, unfinished(line))
	}
	d.record = d.record[:0]
	return frames
}

func (d *eventDecoder) expire(frames []Frame) []Frame {
	if e, ok := d.keys.(expirer); ok {
		return e.expire(frames)
	}
	return frames
}

// pedal makes one press of all the keys that go down together, such as Ctrl+F5.
type pedal struct{ held map[uint16]bool }

func (p *pedal) move(frames []Frame, code uint16, down bool) []Frame {
	if !down {
		delete(p.held, code)
		return frames
	}
	if len(p.held) == 0 {
		frames = append(frames, Frame{Type: Press, Channel: NoChannel, Raw: "key " + strconv.Itoa(int(code))})
	}
	p.held[code] = true
	return frames
}

func (p *pedal) drop() { clear(p.held) } // or a lost release would jam the pedal
func (p *pedal) tear() {}

func (p *pedal) rest() (string, bool) {
	clear(p.held)
	return "", false
}

// typist turns keys into lines, and lines into frames.
type typist struct {
	Keyboard
	leftShift, rightShift, capsLock bool

	line     []byte // unfinished, at most MaxFrame long
	spoiled  error  // why the line cannot be trusted
	overlong bool   // the line has been refused, and runs on
	expired  bool   // the line may be the rest of one that was given up
}

func (t *typist) move(frames []Frame, code uint16, down bool) []Frame {
	switch {
	case code == keyLeftShift:
		t.leftShift = down
	case code == keyRightShift:
		t.rightShift = down
	case !down, code == keyNumLock:
	case code == keyCapsLock:
		t.capsLock = !t.capsLock
	case code == keyEnter, code == keyPadEnter, code == keyTab:
		return t.finish(frames)
	case t.overlong:
	case len(t.line) >= MaxFrame:
		frame := garbled(fault.New(fault.TooLarge, "a line is longer than %d bytes", MaxFrame))
		frame.Raw, t.overlong = string(t.line), true
		return append(frames, frame)
	default:
		t.write(code)
	}
	return frames
}

func (t *typist) write(code uint16) {
	shifted := t.leftShift || t.rightShift
	c := t.Layout.char(code, shifted)
	switch {
	case c == 0:
		// Passing over the key could turn -1.5 into 1.5.
		t.spoil(fault.Invalidf("key %d means nothing in layout %s: set the layout that the device types in", code, t.Layout.String()))
		c = '?'
	case t.Role == TypingGauge && !shifted && (code == keyComma || code == keyDot) && c != ',':
		c = '.' // the decimal mark in every layout, French too
	case t.capsLock && 'a' <= c|0x20 && c|0x20 <= 'z':
		c ^= 0x20
	}
	t.line = append(t.line, c)
}

func (t *typist) drop() {
	t.leftShift, t.rightShift = false, false
	t.spoil(fault.Invalidf("the system lost some keys of this line: send it again"))
}

func (t *typist) tear() {
	if len(t.line) > 0 {
		t.spoil(underWay())
	}
}

func (t *typist) expire(frames []Frame) []Frame {
	if !t.overlong && len(trimBlanks(t.line)) == 0 {
		return frames
	}
	if !t.overlong {
		frames = append(frames, unended(string(t.line)))
	}
	t.line, t.spoiled, t.overlong, t.expired = t.line[:0], nil, false, true
	return frames
}

func (t *typist) rest() (line string, found bool) {
	line, found = string(t.line), !t.overlong && (len(t.line) > 0 || t.spoiled != nil)
	*t = typist{Keyboard: t.Keyboard}
	return line, found
}

func (t *typist) spoil(cause error) {
	if t.spoiled == nil {
		t.spoiled = cause
	}
}

func (t *typist) finish(frames []Frame) []Frame {
	line, spoiled, overlong, expired := t.line, t.spoiled, t.overlong, t.expired
	t.line, t.spoiled, t.overlong, t.expired = t.line[:0], nil, false, false

	switch text := trimBlanks(line); {
	case overlong, spoiled == nil && len(text) == 0:
		return frames
	case spoiled != nil:
		frames = append(frames, Frame{Type: Error, Channel: NoChannel, Err: spoiled})
	case expired:
		frames = append(frames, failed(NoChannel, afterUnended()))
	case t.Role == Scanner:
		frames, line = append(frames, Frame{Type: Barcode, Channel: NoChannel}), text
	default:
		frames = parsePlain(frames, text)
		if last := &frames[len(frames)-1]; last.Garbled && bytes.ContainsAny(text, `!@#$%^&*()_/"'=]?;:`) {
			last.Garbled = false // the cause is known
			last.Err = fault.Invalidf("%w; check that the device types in layout %s", last.Err, t.Layout.String())
		}
	}
	frames[len(frames)-1].Raw = string(line)
	return frames
}

package protocol_test

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
	"gaugebench/protocol"
)

// TestConformance is what every serial format must do.
func TestConformance(t *testing.T) {
	type checks map[string]func(*testing.T, subject)
	all := checks{
		"examples, however split":      readsExamples,
		"noise costs no later frame":   survivesNoise,
		"a bad byte refuses a frame":   refusesBadBytes,
		"a skipped start":              refusesTornStarts,
		"an unfinished end":            refusesTornEnds,
		"numbers that are no readings": refusesOtherNumbers,
		"what it encodes":              readsWhatItEncodes,
	}
	text := checks{"any line end": acceptsAnyLineEnd, "an over-long line": limitsLines}
	for _, s := range subjects(t) {
		for name, check := range all {
			t.Run(s.Name+"/"+name, func(t *testing.T) { check(t, s) })
		}
		for name, check := range text {
			if !s.Polled {
				t.Run(s.Name+"/"+name, func(t *testing.T) { check(t, s) })
			}
		}
	}
}

// subject is a model, one sound frame of it, its line end if any, and what it means.
type subject struct {
	protocol.Model
	line, end, reading string
}

func subjects(t testing.TB) (list []subject) {
	for _, model := range append(protocol.Models(), custom(t, customPattern)) {
		if model.Line == (protocol.Line{}) {
			continue
		}
		if len(examples[model.Name]) == 0 {
			t.Fatalf("%s has no examples", model.Name)
		}
		first := examples[model.Name][0]
		s := subject{model, first.bytes, "", first.frames}
		if !model.Polled {
			s.line, s.end = strings.TrimRight(s.line, "\r\n"), "\r"
		}
		list = append(list, s)
	}
	return list
}

func readsExamples(t *testing.T, s subject) {
	for _, e := range examples[s.Name] {
		for cut := range len(e.bytes) {
			expect(t, decode(s.Model, e.bytes[:cut], e.bytes[cut:]), e.frames)
		}
		expect(t, decode(s.Model, chunks(e.bytes, 1)...), e.frames)
	}
}

func acceptsAnyLineEnd(t *testing.T, s subject) {
	for _, end := range []string{"\r", "\n", "\r\n", "\n\r"} {
		frames := decode(s.Model, s.line+end+s.line+end)
		expect(t, frames, s.reading, s.reading)
		if frames[0].Raw != s.line {
			t.Errorf("raw is %q, want %q", frames[0].Raw, s.line)
		}
	}
}

func survivesNoise(t *testing.T, s subject) {
	for _, noise := range []string{"\x00", "\xff\xfe\x80", "~~ noise ~~", s.line[:3] + "\x00"} {
		expect(t, decode(s.Model, s.line+s.end+noise+s.end+s.line+s.end), s.reading, "garbled", s.reading)
	}
}

func refusesBadBytes(t *testing.T, s subject) {
	for i := range len(s.line) {
		head, tail := s.line[:i], s.line[i+1:]
		for _, bad := range []string{"\x00", "\x00" + s.line[i:i+1], string([]byte{s.line[i] ^ 0x80})} {
			// A stray byte before a binary frame leaves it whole.
			if spoiled := head + bad + tail; !s.Polled || !strings.Contains(spoiled, s.line) {
				expect(t, decode(s.Model, spoiled+s.end+s.line+s.end), "garbled", s.reading)
			}
		}
	}
}

func limitsLines(t *testing.T, s subject) {
	longest := strings.Repeat(" ", protocol.MaxFrame-len(s.line)) + s.line
	expect(t, decode(s.Model, longest+"\r"), s.reading)
	expect(t, decode(s.Model, "  "+longest+"\r"), "garbled")

	flood := strings.Repeat("7", 200_000)
	expect(t, decode(s.Model, flood), "garbled")
	expect(t, decode(s.Model, flood, s.line+"\r"+s.line+"\r"), "garbled", s.reading)
}

func refusesTornStarts(t *testing.T, s subject) {
	torn := "error"
	switch {
	case s.Streams:
		torn = "status"
	case s.Polled:
		torn = "garbled"
	}
	for cut := 1; cut < len(strings.TrimSpace(s.line)); cut++ {
		decoder := s.Format.NewDecoder()
		decoder.Skip([]byte(s.line[:cut]))
		decoder.Skip(nil)
		expect(t, decoder.Decode(nil, []byte(s.line[cut:]+s.end+s.line+s.end)), torn, s.reading)
	}
	decoder := s.Format.NewDecoder()
	decoder.Skip([]byte(s.line[2:] + s.end))
	expect(t, decoder.Decode(nil, []byte(s.line+s.end)), s.reading)
}

func refusesTornEnds(t *testing.T, s subject) {
	decoder := s.Format.NewDecoder()
	for cut := 1; cut < len(s.line); cut++ {
		expect(t, decoder.Flush(decoder.Decode(nil, []byte(s.line[:cut]))), "garbled")
		expect(t, decoder.Flush(decoder.Decode(nil, []byte(s.line+s.end))), s.reading)
	}
}

func refusesOtherNumbers(t *testing.T, s subject) {
	for _, line := range []string{"911", "3 TO 999999.99 mm", "SY233.1", "ERR3", "MUX2 V1.10", "ST1000100009233899", "T 1234567 S 12345678"} {
		if frames := decode(s.Model, line+"\r"); len(frames) != 1 || frames[0].Type == protocol.Reading {
			t.Errorf("%q is read as %q", line, describe(frames))
		}
	}
}

func readsWhatItEncodes(t *testing.T, s subject) {
	// Whole micrometres and whole counts, which every format can carry.
	texts := []string{"25.4", "-1.270", "0", "1270.000", "-1.1000 in"}
	if !s.Polled && !s.Streams {
		texts = append(texts, "29.975", "-0.0018", "911")
	}
	if !s.Polled && !s.Streams && s.Name != "insize-7130" { // which has four decimals
		texts = append(texts, "123.45678")
	}
	for _, text := range texts {
		want := size.MustParse(text)
		frames := decode(s.Model, string(s.Format.Encode(want, 3)))
		i := slices.IndexFunc(frames, func(f protocol.Frame) bool { return f.Type == protocol.Reading && (f.Channel == 3) == s.Channels })
		if i < 0 {
			t.Fatalf("%s came back as %q", text, describe(frames))
		}
		if got, err := frames[i].Number.In(cmp.Or(frames[i].Unit, want.Unit())); err != nil || got.Cmp(want) != 0 {
			t.Errorf("%s came back as %q", text, describe(frames))
		}
	}
}

// TestFormatsDoNotClaimOthersLines guards detection, which tries every model on unknown bytes.
func TestFormatsDoNotClaimOthersLines(t *testing.T) {
	// These send little but a number, so they are bound to fit one another.
	bare := []string{"plain", "opto", "opto-simplex", "mahr", "insize-7130"}
	all := subjects(t)
	for _, sender := range all {
		for _, reader := range all {
			sameFormat := reflect.TypeOf(sender.Format) == reflect.TypeOf(reader.Format)
			if sameFormat || reader.Name == "plain" && slices.Contains(bare, sender.Name) {
				continue
			}
			if sender.Name == "insize-7130" && slices.Contains(bare, reader.Name) {
				continue
			}
			lines := sender.line + "\r" + "Serial Started!\rCaliper bridge v1.2\rets Jun  8 2016 00:22:57\rVersion: 1.2\rERROR 12.5\r"
			if frames := decode(reader.Model, lines); slices.ContainsFunc(frames, isReading) {
				t.Errorf("%s reads a line of %s as %q", reader.Name, sender.Name, describe(frames))
			}
		}
	}
}

func isReading(f protocol.Frame) bool { return f.Type == protocol.Reading }

func FuzzDecode(f *testing.F) {
	all := subjects(f)
	for _, s := range all {
		for _, e := range examples[s.Name] {
			f.Add(e.bytes, uint8(2))
		}
	}
	f.Add(strings.Repeat("7", protocol.MaxFrame+1), uint8(0))
	f.Fuzz(func(t *testing.T, data string, step uint8) {
		for _, s := range all {
			decoder := s.Format.NewDecoder()
			whole, split := decoder.Decode(nil, []byte(data)), decode(s.Model, chunks(data, int(step)+1)...)
			if fmt.Sprint(whole) != fmt.Sprint(split) {
				t.Fatalf("%s: whole gives %v, split gives %v", s.Name, whole, split)
			}
			// A line end, or silence on a bus, puts the decoder in step again.
			if s.Polled {
				whole = decoder.Flush(whole)
			}
			for _, frame := range decoder.Decode(whole, []byte(s.end)) {
				checkFrame(t, frame)
			}
			if s.Name == "labelled" { // it remembers a second label
				decoder.Flush(nil)
			}
			expect(t, decoder.Decode(nil, []byte(s.line+s.end)), s.reading)
		}
	})
}

func checkFrame(t *testing.T, f protocol.Frame) {
	if strings.ContainsFunc(f.Raw, func(r rune) bool { return r > '~' || r < ' ' && r != '\t' }) {
		t.Errorf("raw %q is not printable", f.Raw)
	}
	if hasFault := fault.CodeOf(f.Err) != fault.Internal; hasFault != (f.Type == protocol.Error) {
		t.Errorf("a frame of type %s has the error %v", f.Type, f.Err)
	}
	if f.Type != protocol.Reading && f.Number != (size.Number{}) {
		t.Errorf("a frame of type %s holds %s", f.Type, f.Number)
	}
	// A line that joins several values may hold another's minus.
	joined := strings.Contains(f.Raw, ";") || strings.Count(f.Raw, "+")+strings.Count(f.Raw, "-") > 1
	written := strings.Contains(f.Raw, ".") && !joined
	if written && f.Number.Digits != 0 && (f.Number.Digits < 0) != strings.Contains(f.Raw, "-") {
		t.Errorf("%q is read as %s", f.Raw, f.Number)
	}
}

func BenchmarkDecode(b *testing.B) {
	const batch = 256
	several := custom(b, severalPattern)
	several.Name += "-several"
	for _, model := range append(subjects(b), subject{Model: several}) {
		b.Run(model.Name, func(b *testing.B) {
			data := slices.Repeat(model.Format.Encode(size.MustParse("29.975"), protocol.NoChannel), batch)
			decoder := model.Format.NewDecoder()
			var frames []protocol.Frame
			b.ReportAllocs()
			for b.Loop() {
				frames = decoder.Decode(frames[:0], data)
			}
			b.ReportMetric(float64(b.N*len(frames))/b.Elapsed().Seconds(), "frames/s")
		})
	}
}

func ExampleDecoder() {
	model, _ := protocol.Lookup("mitutoyo")
	decoder := model.Format.NewDecoder()
	frames := decoder.Decode(nil, []byte("01A+0029"))
	frames = decoder.Decode(frames, []byte(".975\r911\r"))
	fmt.Println(frames[0].Type, frames[0].Number)
	fmt.Println(frames[1].Type, frames[1].Err)
	// Output:
	// reading 29.975
	// error no data on channel 1: switch the gauge on and check its cable
}

func decode(model protocol.Model, pieces ...string) (frames []protocol.Frame) {
	decoder := model.Format.NewDecoder()
	for _, piece := range pieces {
		frames = decoder.Decode(frames, []byte(piece))
	}
	return frames
}

func chunks(data string, length int) (pieces []string) {
	for piece := range slices.Chunk([]byte(data), length) {
		pieces = append(pieces, string(piece))
	}
	return pieces
}

func describe(frames []protocol.Frame) string {
	var list []string
	for _, f := range frames {
		text := string(f.Type)
		if f.Type == protocol.Reading {
			text = strings.TrimSpace(f.Number.String() + " " + f.Unit.String())
		} else if f.Garbled {
			text = "garbled"
		} else if f.Signal != "" {
			text = string(f.Signal)
		}
		if f.Channel != protocol.NoChannel {
			text += fmt.Sprintf(" #%d", f.Channel)
		}
		list = append(list, text)
	}
	return strings.Join(list, "; ")
}

func expect(t *testing.T, frames []protocol.Frame, want ...string) {
	t.Helper()
	if got, want := describe(frames), strings.Join(want, "; "); got != want {
		t.Fatalf("got %q, want %q; the frames are %+v", got, want, frames)
	}
}

package protocol_test

import (
	"strings"
	"testing"
	"time"

	"gaugebench/inspect/size"
	"gaugebench/protocol"
)

func modelWith(t *testing.T, name string, options protocol.Options) protocol.Model {
	t.Helper()
	model, err := protocol.Lookup(name)
	if err == nil {
		model, err = model.With(options)
	}
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func TestRequests(t *testing.T) {
	const hub = "\x80\x03\x00\x00\x00\x08\x5a\x1d"
	for _, c := range []struct {
		name    string
		options protocol.Options
		channel int
		want    string
	}{
		{name: "mitutoyo", channel: protocol.NoChannel, want: "1\r"},
		{name: "mux", channel: 4, want: "4"},
		{name: "dmx", channel: 2, want: "C2\r\n"},
		{name: "opto", channel: protocol.NoChannel, want: "?\r"},
		{name: "uwave", channel: 1},
		{name: "modbus", channel: protocol.NoChannel, want: "\x01\x03\x00\x00\x00\x02\xc4\x0b"},
		{name: "modbus", channel: 7, want: "\x07\x03\x00\x00\x00\x02\xc4\x6d"},
		{name: "modbus", channel: 0}, // a broadcast
		{name: "modbus", channel: 257},
		{name: "modbus", options: protocol.Options{Address: 7}, channel: 1, want: "\x07\x03\x00\x00\x00\x02\xc4\x6d"},
		{name: "modbus", options: protocol.Options{Gauges: 4}, channel: 2, want: hub},
		{name: "modbus-hub", channel: 4, want: hub},
		{name: "modbus-hub", channel: 5},
		{name: "modbus-int32", channel: 1, want: "\x01\x04\x00\x37\x00\x02\xc0\x05"},
	} {
		if got := string(modelWith(t, c.name, c.options).Request(c.channel)); got != c.want {
			t.Errorf("%s asks channel %d with %q, want %q", c.name, c.channel, got, c.want)
		}
	}
}

func TestPauseFollowsTheSpeedOfAModbusLine(t *testing.T) {
	for _, c := range []struct {
		name string
		line protocol.Line
		want time.Duration
	}{
		{"modbus", protocol.Line{Baud: 38400, DataBits: 8, Parity: 'N', StopBits: 2}, 5 * time.Millisecond},
		{"modbus", protocol.Line{Baud: 2400, DataBits: 8, Parity: 'N', StopBits: 2}, 16_041_667},
		{"modbus-hub", protocol.Line{Baud: 1200, DataBits: 8, Parity: 'E', StopBits: 2}, 35 * time.Millisecond},
		{"it-007r", protocol.Line{Baud: 300, DataBits: 8, Parity: 'N', StopBits: 1}, time.Second},
		{"opto", protocol.Line{Baud: 300, DataBits: 7, Parity: 'E', StopBits: 2}, 0},
	} {
		model := modelWith(t, c.name, protocol.Options{})
		model.Line = c.line
		if got := model.Pause(); got != c.want {
			t.Errorf("%s at %s pauses for %v, want %v", c.name, c.line, got, c.want)
		}
	}
}

func TestUnits(t *testing.T) {
	for _, c := range []struct {
		names       string
		unit        size.Unit
		thousandths bool
	}{
		{"mm MM мм", size.MM, false},
		{`in Inch inches "`, size.Inch, false},
		{"um UM µm μm мкм microns", size.MM, true},
		{"mil mils thou", size.Inch, true},
		{"cm m deg", size.None, false},
	} {
		for name := range strings.FieldsSeq(c.names) {
			unit, thousandths, err := protocol.ParseUnit(name)
			if unit != c.unit || thousandths != c.thousandths || (err != nil) != (c.unit == size.None) {
				t.Errorf("%s gives %q, %v, %v", name, unit, thousandths, err)
			}
		}
	}
}

func TestEncodesAsTheInstrumentDoes(t *testing.T) {
	for _, c := range [][3]string{
		{"mitutoyo", "7.09", "01A+00007.09\r"},
		{"mitutoyo", "-0.0018", "01A-000.0018\r"},
		{"uwave", "11.88", "DT10001+00000011.88M\r"},
		{"digimatic", "123.4567", "8F01023456740\r\n"},
		{"digimatic", "1234.56789", ""},
		{"opto", "1.234", "+001.234\r"},
		{"starrett", "2.1380", "+  2.1380, MM\r\n"},
		{"modbus", "-4.665", "\x01\x03\x04\x01\x00\x12\x39\x37\x7d"},
		{"modbus", "20000", ""},
	} {
		if got := string(modelWith(t, c[0], protocol.Options{}).Format.Encode(size.MustParse(c[1]), protocol.NoChannel)); got != c[2] {
			t.Errorf("%s sends %s as %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestModbusRefusesAnotherAddress(t *testing.T) {
	model := modelWith(t, "modbus", protocol.Options{Address: 7})
	expect(t, decode(model, examples["modbus"][0].bytes, examples["modbus"][1].bytes), "garbled", "12.345 mm #1")
}

func TestFlushFindsAReplyBehindAFalseHeader(t *testing.T) {
	decoder := modelWith(t, "modbus", protocol.Options{}).Format.NewDecoder()
	expect(t, decoder.Flush(decoder.Decode(nil, []byte("\x80\x03\x40"+examples["modbus"][0].bytes))), "garbled", "-4.665 mm #1")
}

func TestCountsRoundToANanometre(t *testing.T) {
	model := modelWith(t, "touchdro", protocol.Options{CountsPerInch: 3})
	expect(t, decode(model, "X1;X-2;X3;"), "8.466667 mm #1", "-16.933333 mm #1", "25.400 mm #1")
}

func TestRefusedOptions(t *testing.T) {
	for name, list := range map[string][]protocol.Options{
		"plain":    {{Address: 1}, {Gauges: 2}, {CountsPerInch: 2560}},
		"modbus":   {{Address: 248}, {Address: -1}, {Gauges: 33}, {CountsPerInch: 2560}},
		"touchdro": {{CountsPerInch: -1}, {CountsPerInch: 10_000_001}, {Address: 1}},
	} {
		for _, options := range list {
			if _, err := modelWith(t, name, protocol.Options{}).With(options); err == nil {
				t.Errorf("%s takes %+v", name, options)
			}
		}
	}
}

func custom(t testing.TB, pattern string) protocol.Model {
	t.Helper()
	model, err := protocol.Custom(pattern)
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func TestRefusedPatterns(t *testing.T) {
	for pattern, want := range map[string]string{
		``:                            "needs a group named value",
		`(?P<value>\d+)(?P<units>mm)`: `a group named "units"`,
		`(?P<value>\d+))|(.*`:         "not a regular expression",
		strings.Repeat("a", 1025):     "longer than 1024 bytes",
	} {
		if _, err := protocol.Custom(pattern); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q gives %v, want %q", pattern, err, want)
		}
	}
}

func TestALoosePatternMakesNoWrongSize(t *testing.T) {
	for _, c := range [][3]string{
		{`.*(?P<value>[\d.]+)`, "D 12.5", "garbled"},
		{`.*(?P<value>\d\.\d+)`, "D 12.5", "garbled"},
		{`.*(?P<value>\d\.\d+)`, "D -02.5", "garbled"},
		{`\D*(?P<value>[\d.]+)`, "D - 12.5", "garbled"},
		{`D (?P<value>\d+).*`, "D 12.5", "garbled"},
		{`D (?P<value>\d+).*`, "D 12,5", "garbled"},
		{`D (?P<value>[\d.]+).*`, "D 12.5-", "garbled"},
		{`(?P<sign>.)(?P<value>[\d.]+)`, "112.5", "garbled"},
		{`D(?P<value>[ \d.]*)`, "D", "garbled"},
		{`D (?P<value>[\d.]+)(?P<sign>-?)`, "D 12.5-", "-12.5"},
		{`D 0*(?P<value>[\d.]+)`, "D 0012.5", "12.5"},
		{`(?P<channel>\d\d)(?P<value>[\d.]+)`, "0112.5", "12.5 #1"},
		{`(?P<value>[\d.]+),(?P<channel>\d)`, "12,5", "12 #5"},
	} {
		if got := describe(decode(custom(t, c[0]), c[1]+"\r")); got != c[2] {
			t.Errorf("%s reads %q as %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func FuzzCustom(f *testing.F) {
	f.Add(customPattern, "CH2:-12.345 mm\r")
	f.Add(`.*(?P<value>\S{1,9})`, "D -12.5\r")
	f.Fuzz(func(t *testing.T, pattern, data string) {
		model, err := protocol.Custom(pattern)
		if err != nil {
			return
		}
		for _, frame := range decode(model, data, string(model.Format.Encode(size.MustParse("-1.5"), 2))) {
			if (frame.Type == protocol.Error) != (frame.Err != nil) {
				t.Errorf("a frame of type %s has the error %v", frame.Type, frame.Err)
			}
		}
	})
}

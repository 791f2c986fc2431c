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
		{name: "id-h", channel: protocol.NoChannel, want: "GA01\r\n"},
		{name: "id-h", channel: 12, want: "GA12\r\n"},
		{name: "id-h", channel: 100},
		{name: "heidenhain", channel: protocol.NoChannel, want: "\x02"},
		{name: "keyence", channel: 2, want: "M0\r\n"},
		{name: "magnescale", channel: 1},
		{name: "insize-7130", channel: protocol.NoChannel, want: "\x10"},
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
		{"id-h", "16.2345", "GN01,+0016.2345\r\n"},
		{"heidenhain", "0.2059 in", "+    0.2059 \"  \r\n"},
		{"keyence", "-0.0120", "M0,-000.0120\r\n"},
		{"keyence", "999.9999", ""},
		{"magnescale", "-9.9999", "00NM-09.9999\r\n"},
		{"insize-7130", "-1.23456", "-01.2346\n"},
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
		``:                             "needs a group named value",
		`(?P<value>\d+)(?P<units>mm)`:  `a group named "units"`,
		`(?P<value>\d+))|(.*`:          "not a regular expression",
		`(?P<value0>.)`:                `a group named "value0"`,
		`(?P<value01>.)`:               `a group named "value01"`,
		`(?P<value33>.)`:               "from 1 to 32",
		`(?P<value1>.)(?P<channel1>.)`: `a group named "channel1"`,
		`(?P<value>.),(?P<value2>.)`:   "both value and value2",
		`(?P<sign>.)(?P<value1>.)`:     "both sign and value1",
		`(?P<channel>.)(?P<value1>.)`:  "both channel and value1",
		`(?P<value1>.)(?P<unit2>.)`:    "unit2 but no value2",
		strings.Repeat("a", 1025):      "longer than 1024 bytes",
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

const severalPattern = `X=(?P<value1>\S+) Y=(?P<value2>\S+) Z=(?P<value3>\S+) (?P<unit>\w+)`

func TestSeveralValuesOnALine(t *testing.T) {
	const own = `(?P<value1>[\d.]+)(?P<unit1>um)?(?:;(?:(?P<sign2>[-+]) (?P<value2>[\d.]+)|(?P<error2>E\d)))? (?P<unit>mm)|(?P<error>OFF)|OK`
	for _, c := range [][3]string{
		{severalPattern, "X=1.5 Y=-2.5 Z=0 mil", "0.0015 in #1; -0.0025 in #2; 0.000 in #3"},
		{severalPattern, "X=1.5 Y=--- Z=0 mm", "garbled"},
		{own, "12um;- 2.5 mm", "0.012 mm #1; -2.5 mm #2"},
		{own, "1.5;E4 mm", "1.5 mm #1; error #2"},
		{own, "1.5 mm\rOFF\rOK", "1.5 mm #1; error; status"},
		{`X: (?P<value1>\S+)|Y: (?P<value4>\S+)`, "Y: 2.5\rX: 1.5", "2.5 #4; 1.5 #1"},
		{`(?P<value2>\d+),(?P<value1>\d+)`, "12,5", "5 #1; 12 #2"},
		{`(?P<value1>[\d.]+) .*(?P<value2>[\d.]+)`, "1.5 -2.5", "garbled"},
		{`A(?P<value>\S+)|B(?P<value>\S+)`, "A1.5\rB2.5", "1.5; 2.5"},
		{`(?P<value>\S+) (?P<value>\S+)`, "1.5 2.5", "2.5"},
	} {
		model := custom(t, c[0])
		if got := describe(decode(model, c[1]+"\r")); got != c[2] || model.Channels == strings.Contains(c[0], "<value>") {
			t.Errorf("%s reads %q as %q, want %q; Channels is %v", c[0], c[1], got, c[2], model.Channels)
		}
	}
}

func TestEncodeAllKeepsEachLengthOnItsChannel(t *testing.T) {
	shown := map[int]size.Value{protocol.NoChannel: size.MustParse("1.5"), 3: size.MustParse("-2.5")}
	for _, c := range []struct {
		model protocol.Model
		want  string
	}{
		{modelWith(t, "keyence", protocol.Options{}), "M0,+000001.5,+EEE.EEEE,-000002.5\r\n"},
		{modelWith(t, "mitutoyo", protocol.Options{}), "01A+000001.5\r03A-000002.5\r"},
		{custom(t, severalPattern), "X=1.5 Y=1.5 Z=-2.5 mm\r\n"},
		{custom(t, `X: (?P<value1>\S+)|Z: (?P<sign3>.)(?P<value3>\S+)`), "X: 1.5\r\nZ: -2.5\r\n"},
		{custom(t, `(?P<channel>\d) (?P<value>\S+)`), "1 1.5\r\n3 -2.5\r\n"},
		{custom(t, `(?P<value1>\S+) (?P<value2>\S+)`), ""},
	} {
		if got := string(c.model.EncodeAll(shown)); got != c.want {
			t.Errorf("%s sends %q, want %q", c.model.Name, got, c.want)
		}
	}
}

func TestSkipKnowsAFormatsControlBytes(t *testing.T) {
	for name, skipped := range map[string]string{"heidenhain": "23    \r\n\x06\x11", "insize-7130": "45\x10"} {
		decoder := modelWith(t, name, protocol.Options{}).Format.NewDecoder()
		decoder.Skip([]byte(skipped))
		expect(t, decoder.Decode(nil, []byte(examples[name][0].bytes)), examples[name][0].frames)
	}
}

func FuzzCustom(f *testing.F) {
	f.Add(severalPattern, "X=1.5 Y=-2.5 Z=0 um\r")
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

package device

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/size"
)

const everyKey = "/dev/ttyUSB1, protocol=mitutoyo,name=микрометр 1,bench=lathe,unit=in,baud=4800,framing=7E2"

var everyField = Gauge{Path: "/dev/ttyUSB1", Protocol: "mitutoyo", Name: "микрометр 1", Bench: "lathe", Unit: size.Inch, Baud: 4800, Framing: "7E2"}

func TestParseGauge(t *testing.T) {
	for text, want := range map[string]Gauge{
		"/dev/ttyUSB0": {Path: "/dev/ttyUSB0", Protocol: "plain", Name: "ttyUSB0", Bench: "main"},
		"COM3,unit=mm": {Path: "COM3", Protocol: "plain", Name: "COM3", Bench: "main", Unit: size.MM},
		everyKey:       everyField,
	} {
		if got, err := ParseGauge(text); got != want || err != nil {
			t.Errorf("%s: got %+v, %v; want %+v", text, got, err, want)
		}
	}
}

func TestConfigurationTakesTheSameKeys(t *testing.T) {
	const file = `path = "/dev/ttyUSB1"
protocol = "mitutoyo"
name = "микрометр 1"
bench = "lathe"
unit = "in"
baud = 4800
framing = "7E2"`
	var got Gauge
	if err := toml.NewDecoder(strings.NewReader(file)).DisallowUnknownFields().Decode(&got); err != nil || got != everyField {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestParseGaugeRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"":                                     "needs the path",
		",name=a":                              "needs the path",
		"protocol=plain":                       "path of the port comes first",
		"tty,protocl=plain":                    `gauge tty: unknown key "protocl"`,
		"tty,protocol=morse":                   `"morse": use one of plain, mitutoyo`,
		"tty,mitutoyo":                         `"mitutoyo" is not a setting`,
		"tty,name=":                            `"name" is not a setting`,
		"tty,name=a,name=b":                    "name is given twice",
		"tty,unit=cm":                          `unknown unit "cm"`,
		"tty,baud=fast":                        `baud "fast"`,
		"tty,baud=0":                           `baud "0"`,
		"tty,baud=-9600":                       `baud "-9600"`,
		"tty,framing=9X1":                      `framing "9X1"`,
		"tty,channel=2":                        "channel does not apply to protocol plain",
		"tty,protocol=mitutoyo,channel=10":     "has no channel 10",
		"tty,protocol=custom":                  "needs a group named value",
		"tty,poll=1s":                          "no request to poll with",
		"tty,protocol=opto,poll=1ms":           "from 10ms to 1h",
		"tty,settle=1s":                        "settle needs a gauge that streams",
		"tty,holds=true":                       "holds needs stream=true",
		"tty,scale=0":                          "not a factor",
		"tty,protocol=opto,request=R":          "request does not apply",
		"tcp://server":                         "tcp://HOST:PORT",
		"tcp://server:0":                       "from 1 to 65535",
		"tcp://server:4001,baud=4800":          "set them on the server",
		"tcp://server:4001,protocol=keyboard":  "over the network",
		"tty,scans=lot":                        "scans needs role=barcode",
		"tty,protocol=opto,role=pedal":         "role does not apply",
		"tty,bench=import":                     "kept for history",
		"tty,bench=a/b":                        `"a/b" cannot name`,
		"tty,name=a\x1bb":                      "cannot name",
		"tty,name=" + strings.Repeat("n", 129): "at most 128",
	} {
		_, err := ParseGauge(text)
		expectError(t, err, want)
	}
}

func TestSettingsMakeTheSameGauge(t *testing.T) {
	want, err := ParseGauge(`tty,protocol=custom,pattern=V,(?P<value>[0-9.,]{1,9}),request=?\r,poll=100ms,settle=1.5s,band=0.0002 in,rts=low,unit=mil,scale=0.5,debounce=1s`)
	must(t, err)
	var got Gauge
	for _, s := range want.Settings() {
		must(t, got.Set(s.Key, s.Value))
	}
	if c, _ := got.config(); got != want || got.Pattern != `V,(?P<value>[0-9.,]{1,9})` || string(c.request) != "?\r" {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestSharingAPort(t *testing.T) {
	for pair, want := range map[[2]string]string{
		{"mux", "mux,channel=2"}:                 "<nil>",
		{"modbus", "modbus-hub"}:                 "<nil>",
		{"mux", "mux,channel=1"}:                 "configured twice",
		{"modbus,channel=2", "modbus,address=2"}: "configured twice",
		{"mux", "mux,channel=2,baud=4800"}:       "same protocol",
	} {
		a, _ := ParseGauge("tty,name=a,protocol=" + pair[0])
		b, _ := ParseGauge("tty,name=b,protocol=" + pair[1])
		expectError(t, Validate([]Gauge{a, b}), want)
	}
}

func TestValidate(t *testing.T) {
	if err := Validate([]Gauge{{Path: "a"}, {Path: "b"}}); err != nil {
		t.Error(err)
	}
	expectError(t, Validate([]Gauge{{Path: "tty", Name: "a"}, {Path: "./tty", Name: "b"}}), "as tty for a, and as ./tty for b")
	expectError(t, Validate([]Gauge{{Path: "a/tty"}, {Path: "b/tty"}}), "both named tty")
	expectError(t, Validate([]Gauge{{Path: "tty", Unit: size.Degree}}), "unknown unit")
	expectError(t, Validate(make([]Gauge, 129)), "the limit is 128")
}

func FuzzParseGauge(f *testing.F) {
	f.Add(everyKey)
	f.Add("tty,,=")
	f.Fuzz(func(t *testing.T, text string) {
		g, err := ParseGauge(text)
		if err != nil {
			if code := fault.CodeOf(err); code != fault.Invalid && code != fault.TooLarge {
				t.Fatalf("%v is not a fault of the input", err)
			}
			return
		}
		if _, err := g.config(); err != nil || g.Name == "" || g.Bench == "" || !strings.Contains(text, g.Path) {
			t.Fatalf("%q gives %+v, %v", text, g, err)
		}
	})
}

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(err), want) {
		t.Errorf("got the error %q, want one with %q", fmt.Sprint(err), want)
	}
}

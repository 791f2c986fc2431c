package instrumentspage

import (
	"net/url"
	"strings"

	"gaugebench/ui/lang"
)

// setting is the control for one key of a gauge.
type setting struct {
	Key, Label, Help string
	Options          []option // for a list; the protocol's come from the daemon
	Tick             bool
}

type option struct{ Value, Label string }

// settingGroup is some settings that fold away together. The first has no title, and is never folded.
type settingGroup struct {
	Title    string
	Settings []setting
}

func settingGroups(l *lang.Language) []settingGroup {
	levels := []option{{"", l.T("That of the protocol")}, {"high", l.T("High level")}, {"low", l.T("Low level")}}
	return []settingGroup{
		{"", []setting{
			{Key: "name", Label: l.T("Name"), Help: l.T("What screens and part files call it, such as micrometer.")},
			{Key: "bench", Label: l.T("Bench"), Help: l.T("Where its readings go.")},
		}},
		{l.T("Port and format"), []setting{
			{Key: "path", Label: l.T("Port"), Help: l.T("Such as /dev/ttyUSB0, or tcp://HOST:PORT for a serial device server.")},
			{Key: "protocol", Label: l.T("Protocol"), Help: l.T("The format in which it sends.")},
			{Key: "unit", Label: l.T("Unit, if it sends none"), Help: l.T("A unit that the gauge sends itself always wins."),
				Options: append([]option{{"", l.T("That of the part")}}, unitOptions(l)...)},
			{Key: "channel", Label: l.T("Channel"), Help: l.T("Only if the port has several gauges.")},
		}},
		{l.T("When a value is a reading"), []setting{
			{Key: "debounce", Label: l.T("Ignore a repeat within"),
				Help: l.T("A bouncing button then answers one step, not two. Empty turns this off, as for an automatic feeder.")},
			{Key: "poll", Label: l.T("Ask it every"), Help: l.T("Such as 500ms, to show a needle for a gauge that must be asked.")},
			{Key: "stream", Tick: true, Label: l.T("It sends without a press"),
				Help: l.T("Its values then move a needle, and are no readings.")},
			{Key: "holds", Tick: true, Label: l.T("It is silent while at rest"), Help: l.T("The last value of its stream then stands.")},
			{Key: "settle", Label: l.T("Take a reading after a rest of"),
				Help: l.T("Such as 800ms. If empty, a person takes each reading.")},
			{Key: "band", Label: l.T("A resting needle may stray by"), Help: l.T("If empty, 0.005 mm.")},
		}},
		{l.T("Line settings"), []setting{
			{Key: "baud", Label: l.T("Speed, baud"), Help: l.T("If empty, that of the protocol.")},
			{Key: "framing", Label: l.T("Data bits, parity and stop bits"),
				Help: l.T("Such as 8N1 or 7E2. If empty, those of the protocol.")},
			{Key: "dtr", Label: "DTR", Options: levels, Help: l.T("Some cables draw their power from this line.")},
			{Key: "rts", Label: "RTS", Options: levels, Help: l.T("A duplex Opto-RS cable needs it low.")},
		}},
		{l.T("Counts, patterns and Modbus"), []setting{
			{Key: "scale", Label: l.T("Multiply each number by"), Help: l.T("Such as 0.01, for a gauge that sends counts.")},
			{Key: "counts_per_inch", Label: l.T("Counts per inch"), Help: l.T("Of a TouchDRO scale. If empty, 2560.")},
			{Key: "pattern", Label: l.T("Pattern of a line"),
				Help: l.T("For the protocol custom: a regular expression with a group named value.")},
			{Key: "request", Label: l.T("Request"),
				Help: l.T("What asks for a reading where the protocol has no request, such as %s.", `?\r`)},
			{Key: "address", Label: l.T("Modbus address"), Help: l.T("From 1 to 247. If empty, 1, or 128 for a hub.")},
			{Key: "gauges", Label: l.T("Gauges behind a Modbus hub"), Help: l.T("Up to 32. If empty, 4.")},
		}},
		{l.T("Cables that type"), []setting{
			{Key: "layout", Label: l.T("Keyboard layout"), Help: l.T("The one that the cable types for."),
				Options: []option{{"", "us"}, {"de", "de"}, {"fr", "fr"}, {"cz", "cz"}}},
			{Key: "role", Label: l.T("Role"), Help: l.T("A pedal takes a reading, and a scanner reads barcodes."),
				Options: []option{{"", l.T("Gauge")}, {"pedal", l.T("Foot pedal")}, {"barcode", l.T("Barcode scanner")}}},
			{Key: "scans", Label: l.T("A barcode names"), Help: l.T("For a scanner only."),
				Options: []option{{"", l.T("The part")}, {"lot", l.T("The lot")}, {"piece", l.T("The piece")}}},
		}},
	}
}

func unitOptions(l *lang.Language) []option {
	return []option{{"mm", l.T("mm")}, {"in", l.T("in")}, {"um", l.T("µm")}, {"mil", l.T("mil (0.001 in)")}}
}

// settingsIn picks a gauge's keys from a form or a query. One that is there but empty stays, since it turns a default off.
func settingsIn(values url.Values) map[string]string {
	settings := map[string]string{}
	for _, group := range settingGroups(lang.English) {
		for _, s := range group.Settings {
			if values.Has(s.Key) {
				settings[s.Key] = strings.TrimSpace(values.Get(s.Key))
			}
		}
	}
	return settings
}

// valuesOf lays each set of settings over those before it.
func valuesOf(sets ...map[string]string) url.Values {
	values := url.Values{}
	for _, settings := range sets {
		for key, value := range settings {
			values.Set(key, value)
		}
	}
	return values
}

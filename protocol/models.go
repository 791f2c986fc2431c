package protocol

import (
	"slices"
	"strings"
	"time"

	"gaugebench/inspect/fault"
)

// rtuGap is over the 3.5 characters of silence that Modbus wants at 9600 baud.
const rtuGap = 5 * time.Millisecond

// docs/instruments.md says what each row is known from.
var models = []Model{
	{Name: "plain", Instruments: "Home-made bridges, most cheap USB cables",
		Format: plain{}, Line: Line{9600, 8, 'N', 1}, DTR: true, RTS: true},
	{Name: "mitutoyo", Instruments: "Mitutoyo MUX-10",
		Format: mitutoyo{}, Line: Line{2400, 8, 'N', 1}, DTR: true, RTS: true, Ask: "{channel}\r", Channels: true},
	{Name: "it-007r", Instruments: "Mitutoyo IT-007R",
		Format: mitutoyo{}, Line: Line{2400, 8, 'N', 1}, DTR: true, RTS: true, Ask: "{channel}\r", Channels: true, Gap: time.Second},
	{Name: "qm-height", Instruments: "Mitutoyo QM-Height",
		Format: mitutoyo{}, Line: Line{9600, 8, 'N', 1}, DTR: true, RTS: true, Ask: "{channel}\r", Channels: true},
	{Name: "uwave", Instruments: "Mitutoyo U-WAVE-R",
		Format: uwave{}, Line: Line{57600, 8, 'N', 1}, DTR: true, RTS: true, Channels: true, USB: []string{"0fe7:2002"}},
	{Name: "digimatic", Instruments: "Bridges that print the SPC port's 13 nibbles",
		Format: digimatic{}, Line: Line{9600, 8, 'N', 1}, DTR: true, RTS: true},
	{Name: "opto", Instruments: "Sylvac, Bowers, TESA, Trimos with a duplex Opto-RS cable",
		Format: opto{}, Line: Line{4800, 7, 'E', 2}, DTR: true, Ask: "?\r"},
	{Name: "opto-simplex", Instruments: "Sylvac, Bowers, TESA, Trimos with a simplex Opto-RS cable",
		Format: opto{}, Line: Line{4800, 7, 'E', 2}, DTR: true, RTS: true, Pulse: 150 * time.Millisecond},
	{Name: "mahr", Instruments: "Mahr DK-U1, Millimar C1202",
		Format: mahr{}, Line: Line{9600, 7, 'E', 2}, DTR: true, RTS: true, Ask: "?\r", Channels: true},
	{Name: "mux", Instruments: "MUX-2, MUX-4",
		Format: mux{}, Line: Line{9600, 8, 'N', 1}, DTR: true, RTS: true, Ask: "{channel}", Channels: true},
	{Name: "dmx", Instruments: "DMX-8",
		Format: mux{}, Line: Line{9600, 8, 'N', 1}, DTR: true, RTS: true, Ask: "C{channel}\r\n", Channels: true},
	{Name: "gagemux", Instruments: "ASDQMS GageMux",
		Format: gagemux{}, Line: Line{9600, 8, 'N', 1}, DTR: true, RTS: true, Channels: true},
	{Name: "starrett", Instruments: "Starrett IQ, CDI",
		Format: starrett{}, Line: Line{9600, 8, 'N', 1}, DTR: true, RTS: true, Ask: "R\r"},
	{Name: "modbus", Instruments: "RS-485 dial indicators",
		Format: modbus{function: 3}, Line: Line{38400, 8, 'N', 2}, DTR: true, RTS: true, Polled: true, Gap: rtuGap, Channels: true},
	{Name: "modbus-hub", Instruments: "RS-485 hubs for several dial indicators",
		Format: modbus{function: 3, address: hubAddress, gauges: 4}, Line: Line{38400, 8, 'N', 2}, DTR: true, RTS: true, Polled: true, Gap: rtuGap, Channels: true},
	{Name: "modbus-int32", Instruments: "RS-485 dial indicators that send a signed count",
		Format: modbus{function: 4, register: 0x37, twos: true}, Line: Line{9600, 8, 'N', 1}, DTR: true, RTS: true, Polled: true, Gap: rtuGap, Channels: true},
	{Name: "touchdro", Instruments: "TouchDRO scale adapters",
		Format: touchdro{countsPerInch: 2560}, Line: Line{9600, 8, 'N', 1}, DTR: true, RTS: true, Streams: true, Channels: true},
	{Name: "labelled", Instruments: "Home-made bridges that print a label before the number",
		Format: labelled{}, Line: Line{9600, 8, 'N', 1}, DTR: true, RTS: true},
	{Name: "id-h", Instruments: "Mitutoyo ID-H, Litematic VL-50",
		Format: idh{}, Line: Line{9600, 7, 'E', 2}, DTR: true, RTS: true, Ask: "GA{channel}\r\n", Channels: true},
	{Name: "heidenhain", Instruments: "Heidenhain ND 281 B",
		Format: heidenhain{}, Line: Line{9600, 7, 'E', 2}, DTR: true, RTS: true, Ask: "\x02"},
	{Name: "keyence", Instruments: "Keyence DL-RS1A: GT2, IL, IG",
		Format: keyence{}, Line: Line{9600, 8, 'N', 1}, DTR: true, RTS: true, Ask: "M0\r\n", Channels: true},
	{Name: "magnescale", Instruments: "Magnescale MG80-SC, LT10A, LT11A",
		Format: magnescale{}, Line: Line{9600, 8, 'N', 1}, DTR: true, RTS: true, Channels: true},
	{Name: "insize-7130", Instruments: "Insize 7130",
		Format: insize{}, Line: Line{9600, 8, 'N', 1}, DTR: true, RTS: true, Ask: string(rune(insizeRequest))},
	{Name: "keyboard", Instruments: "Mitutoyo USB-ITN and other cables that type",
		Format: Keyboard{}, USB: []string{"0fe7:4001"}},
}

// Models returns every known model.
func Models() []Model { return slices.Clone(models) }

// Lookup returns the model of this name.
func Lookup(name string) (Model, error) {
	var names []string
	for _, model := range models {
		if model.Name == name {
			return model, nil
		}
		names = append(names, model.Name)
	}
	return Model{}, fault.Invalidf("unknown protocol %.40q: use one of %s", name, strings.Join(names, ", "))
}

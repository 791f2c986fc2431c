package device

import "gaugebench/inspect/size"

// Kind says what a Report is.
type Kind string

// What a gauge says while its state stays the same.
const (
	Reading Kind = "reading"
	Needle  Kind = "needle"  // a streamed or polled value, which is no reading
	Cancel  Kind = "cancel"  // the operator withdrew this gauge's last reading
	Notice  Kind = "notice"  // Err is worth knowing, such as a low battery, but is no fault
	Pedal   Kind = "pedal"   // a pedal went down
	Barcode Kind = "barcode" // Raw was scanned
)

// These kinds are also the states of a gauge.
const (
	Connected Kind = "connected" // the port is ready, or a value has followed an Error
	Lost      Kind = "lost"      // the port is unplugged or will not open
	Error     Kind = "error"     // the port gave an error frame, garbage or no answer, or may be another gauge's
)

// Doubt is why a Reading may be no press of a button. Most have none.
type Doubt string

const (
	Bounce   Doubt = "bounce"   // it came within the gauge's debounce, and must answer no step
	Late     Doubt = "late"     // it answers a request that was given up, and must answer no step
	Repeated Doubt = "repeated" // it repeats the last reading at once, and counts, since the gauge has no debounce
)

// Report is a value from a gauge, or news of it.
type Report struct {
	Gauge   string
	Bench   string
	Kind    Kind
	Number  size.Number
	Unit    size.Unit // the frame's, else the gauge's, else None
	Settled bool      // a Reading that was taken because the needle came to rest
	Doubt   Doubt     // why a Reading may be no press
	Scans   string    // what a Barcode names: part, lot or piece
	Raw     string    // the frame as printable text
	Err     error     // the cause of Lost, Error or Notice, as a fault; with Connected, a notice
}

// Sink takes what the gauges of a Rack report.
type Sink interface {
	// Deliver gets everything that one read of one port gave, in order, which
	// may concern several gauges and benches. Calls for different ports overlap,
	// and a port is not read until its call returns. It must not keep the slice.
	// Of the Rack's methods it may call Ask, Status and Gauges.
	Deliver([]Report)
}

// Status is a gauge's present state.
type Status struct {
	Name     string `json:"name"`
	Path     string `json:"path"`
	Device   string `json:"-"` // what it has open, such as /dev/ttyUSB0; Path may lead elsewhere by now
	Protocol string `json:"protocol"`
	Bench    string `json:"bench"`
	Channel  int    `json:"channel"` // or bus address; protocol.NoChannel where the model has none
	Role     string `json:"role"`    // RoleGauge, RolePedal or RoleBarcode
	CanAsk   bool   `json:"can_ask"` // Rack.Ask works while it is not lost
	Streams  bool   `json:"streams"` // it reports needles, streamed or polled
	State    Kind   `json:"state"`
	Message  string `json:"message,omitempty"` // Err in English
	Err      error  `json:"-"`
	Notice   error  `json:"-"` // the latest, while it holds; not every one is also reported
}

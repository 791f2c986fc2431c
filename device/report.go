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
	Error     Kind = "error"     // the port is open, but gave an error frame, garbage or no answer
)

// Report is a value from a gauge, or news of it.
type Report struct {
	Gauge   string
	Bench   string
	Kind    Kind
	Number  size.Number
	Unit    size.Unit // the frame's, else the gauge's, else None
	Settled bool      // a Reading that was taken because the needle came to rest
	Scans   string    // what a Barcode names: part, lot or piece
	Raw     string    // the frame as printable text
	Err     error     // the cause of Lost, Error or Notice, as a fault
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
	Protocol string `json:"protocol"`
	Bench    string `json:"bench"`
	Channel  int    `json:"channel"` // or bus address; protocol.NoChannel where the model has none
	Role     string `json:"role"`    // RoleGauge, RolePedal or RoleBarcode
	CanAsk   bool   `json:"can_ask"` // Rack.Ask works while it is not lost
	Streams  bool   `json:"streams"` // it reports needles, streamed or polled
	State    Kind   `json:"state"`
	Message  string `json:"message,omitempty"` // Err in English
	Err      error  `json:"-"`
	Notice   error  `json:"-"` // of the last Notice report, while that holds
}

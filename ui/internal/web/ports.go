package web

import "gaugebench/inspect/size"

// Ports connects gauges while the daemon runs, and remembers them.
type Ports interface {
	// Scan lists the places where a gauge may be plugged in.
	Scan() ([]Port, error)
	Models() []Model
	// Connect takes the keys of a [[gauge]] table, of which an empty one is off. A gauge whose debounce
	// is not mentioned gets one. The error has a method Field() string where one key is at fault.
	Connect(settings map[string]string) error
	// Removable reports whether a gauge came by Connect, and not from the configuration.
	Removable(name string) bool
	Remove(name string) error
}

// Guide finds out how a gauge is read, and changes one that Ports connected. Its settings are those of Connect.
type Guide interface {
	// Listen ends any search and starts another, on the settings' path or else on every port that is Searched.
	// It writes nothing unless ask is set, and then the request of the settings' protocol.
	Listen(settings map[string]string, ask bool) (search string, err error)
	// Heard reports on a search. With settings, its one guess is what they make of the bytes.
	Heard(search string, settings map[string]string) Hearing
	// Mends returns the guesses under which the latest reading is what the gauge's display shows, in mm, in, um or mil.
	Mends(search string, shown size.Number, unit string) ([]Guess, error)
	// Stop releases the ports of a search.
	Stop(search string)

	// Defaults returns the settings that a new gauge starts with.
	Defaults() map[string]string
	// Settings returns those of a gauge that is Removable.
	Settings(name string) (map[string]string, error)
	// Change replaces such a gauge. If it fails, the old one still runs and is still saved.
	Change(name string, settings map[string]string) error
}

// Hearing is where a search for a gauge stands.
type Hearing struct {
	Path    string // empty while several ports are silent
	Line    string // being tried, such as 9600 8N1; empty where the port has none
	Try     int    // counts the speeds, from 1
	Garbled bool   // the speed before this one gave garbage
	Asked   bool
	Text    string  // the last line, if it is text that gave no guess
	Guesses []Guess // the likeliest, or one for each number that the gauge sends at once
	Ended   bool
	Err     error // the instrument's own, or why the search ended early
}

// Guess is one way to read what a gauge sent.
type Guess struct {
	Settings map[string]string
	Line     string // such as 4800 7E2; empty where the port has none
	Number   size.Number
	Unit     size.Unit // None if neither the frame nor the settings say
	Raw      string
	// Pace is when the gauge seems to send: on a "press", on a "change" or in a "flow". Where
	// nobody need be asked, it is "always", or "known" if the protocol says it all.
	Pace string
}

// Port is a place where a gauge may be plugged in.
type Port struct {
	Path     string // empty if there is no driver
	Product  string
	Models   []string // the likely protocols
	Gauges   []string // those that already read it
	Usable   bool
	Searched bool // it is a free USB serial port, which a search without a path opens
	Types    bool // it is a keyboard, or a cable that passes for one
	Problems []PortProblem
}

// PortProblem is why a port does not work, or not well.
type PortProblem struct {
	Err     error
	Command string // mends it, if one does
}

// Model is a protocol and the instruments that speak it.
type Model struct {
	Name, Instruments string
	CanAsk            bool // it has a request
}

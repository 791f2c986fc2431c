package wire

import (
	"encoding/json"
	"errors"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/store"
)

// Pulse is how often a node sends its Status.
const Pulse = time.Second

// maxStatus is far above a rack of gauges that are all in trouble.
const maxStatus = 128 << 10

// Status is a node's sign of life.
type Status struct {
	Instance  string     `json:"instance"`          // new at each start, so that two nodes of one name differ
	Host      string     `json:"host,omitempty"`    // so that a hub can say which PC has taken a name
	Last      int64      `json:"last"`              // its journal's last event
	Forwarded int64      `json:"forwarded"`         // the last that the broker took
	Disowns   store.Head `json:"disowns,omitzero"`  // a hub's head that is not in its journal
	Trouble   string     `json:"trouble,omitempty"` // why it cannot record or forward
	Gauges    []Gauge    `json:"gauges,omitempty"`
}

// Gauge is a gauge's present state.
type Gauge struct {
	Name    string `json:"name"`
	Bench   string `json:"bench"`
	State   string `json:"state"`
	Message string `json:"message,omitempty"`
}

// Receipt is a hub's answer to a Status.
type Receipt struct {
	Head   store.Head `json:"head"`             // how far the hub has the node's journal
	Resend int64      `json:"resend,omitempty"` // how many events after that it wants again
}

// Read reads a Status or a Receipt. It passes over a later release's fields.
func Read[T Status | Receipt](data []byte) (message T, err error) {
	if len(data) > maxStatus {
		return message, fault.Invalidf("a status takes at most %d KiB", maxStatus>>10)
	}
	err = json.Unmarshal(data, &message)
	if status, ok := any(message).(Status); ok && err == nil && status.Instance == "" { // such as an answer of the broker's, sent astray
		err = errors.New("no instance")
	}
	if err != nil {
		return message, fault.Invalidf("this is not a node's status: %w", err)
	}
	return message, nil
}

// Write returns what Read reads.
func Write[T Status | Receipt](message T) []byte {
	data, _ := json.Marshal(message) // neither type can fail
	return data
}

// Package event is the vocabulary of the journal and the stream. Sizes are
// decimal strings, as in JSON. An event never changes once it is committed.
package event

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"time"
)

// Event is a pointer to one of this package's event types.
type Event interface {
	Head() *Header
	kind() string
}

// Header is what all events share.
type Header struct {
	Seq     int64  `json:"seq,omitempty"`  // 1, 2, 3, ... without gaps
	Time    string `json:"time,omitempty"` // RFC 3339, UTC; order comes from Seq alone
	Type    string `json:"type"`
	Bench   string `json:"bench,omitempty"`
	Run     int64  `json:"run,omitempty"`     // the Seq of the run event
	Ordinal int    `json:"ordinal,omitempty"` // the piece's place in its run, from 1
	By      string `json:"by,omitempty"`      // the account that acted
	Key     string `json:"key,omitempty"`     // a digest of the idempotent request that caused it
	// NotBefore is the journal's latest time, if the clock was well behind that. Time is then in doubt.
	NotBefore string `json:"not_before,omitempty"`

	// At a hub, these say which node recorded the event, and its number and hash in that node's journal.
	Node     string `json:"node,omitempty"`
	NodeSeq  int64  `json:"node_seq,omitempty"`
	NodeHash string `json:"node_hash,omitempty"`
}

// Place returns the bench's name, which at a hub is NODE/BENCH, since every node has a bench "main".
func (h *Header) Place() string {
	if h.Node == "" || h.Bench == "" {
		return h.Bench
	}
	return h.Node + "/" + h.Bench
}

// Head returns h, and so makes the header reachable through an Event.
func (h *Header) Head() *Header { return h }

// Batch numbers and collects events that will be committed together.
type Batch struct {
	Last          int64  // the latest Seq given out
	Time, By, Key string // stamped on each event added
	NotBefore     string // and so is this
	Events        []Event
}

// SetTime dates the events that follow. The zero time changes nothing.
func (b *Batch) SetTime(at time.Time) {
	if !at.IsZero() {
		b.Time = Stamp(at)
	}
}

// Stamp writes a time as events have it: at a fixed width, so that times sort as text.
func Stamp(at time.Time) string { return at.UTC().Format("2006-01-02T15:04:05.000Z") }

// Add gives e the next number.
func (b *Batch) Add(e Event) {
	b.Last++
	head := e.Head()
	head.Seq, head.Time, head.Type, head.By, head.Key = b.Last, b.Time, e.kind(), b.By, b.Key
	head.NotBefore = b.NotBefore
	b.Events = append(b.Events, e)
}

// Encode returns e as one line of JSON, without a line end.
func Encode(e Event) ([]byte, error) {
	return json.Marshal(e)
}

// Decode reads what Encode wrote.
func Decode(body []byte) (Event, error) {
	e, err := blankFor(body)
	if err != nil {
		return nil, err
	}
	return e, json.Unmarshal(body, e)
}

// DecodeWhole is Decode for an event that will be encoded again. It refuses a
// field that this release does not know, and so would drop.
func DecodeWhole(body []byte) (Event, error) {
	e, err := blankFor(body)
	if err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(e); err != nil {
		return nil, err
	}
	if decoder.InputOffset() != int64(len(body)) || e.Head().Type != e.kind() {
		return nil, errors.New("this is not one event")
	}
	return e, nil
}

func blankFor(body []byte) (Event, error) {
	// The header comes first, so its type is found without parsing the body twice.
	_, kind, _ := bytes.Cut(body, []byte(`"type"`))
	_, kind, _ = bytes.Cut(kind, []byte(`"`))
	kind, _, _ = bytes.Cut(kind, []byte(`"`))
	goType, known := goTypes[string(kind)]
	if !known {
		return nil, fmt.Errorf("an event has the unknown type %.40q", kind)
	}
	return reflect.New(goType).Interface().(Event), nil
}

var goTypes = func() map[string]reflect.Type {
	types := map[string]reflect.Type{}
	for _, e := range blanks() {
		types[e.kind()] = reflect.TypeOf(e).Elem()
	}
	return types
}()

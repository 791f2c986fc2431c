package event

import "gaugebench/inspect/register"

// Instrument is an instrument's whole record. The latest with its id stands.
type Instrument struct {
	Header
	register.Instrument
}

// BlockSet is a block set's whole record. The latest with its id stands.
type BlockSet struct {
	Header
	register.BlockSet
}

// Procedure is a saved procedure's whole record. The latest with its id stands.
type Procedure struct {
	Header
	register.Procedure
}

func (*Procedure) kind() string  { return "procedure" }
func (*Instrument) kind() string { return "instrument" }
func (*BlockSet) kind() string   { return "block_set" }

package event

import (
	"gaugebench/inspect/register"
	"gaugebench/inspect/size"
)

// Chart is a control chart's whole record, with its frozen limits. The latest
// with its number stands. A Bench in its header is the only one charted.
type Chart struct {
	Header
	ID       int64     `json:"chart"` // the Seq of its first record
	Part     string    `json:"part"`
	Feature  string    `json:"feature,omitempty"`
	Figure   string    `json:"figure"`
	Kind     string    `json:"kind"`
	Subgroup int       `json:"subgroup"` // pieces a point
	Rules    []int     `json:"rules"`
	Baseline Baseline  `json:"baseline"`
	Points   int       `json:"points,omitempty"` // that the baseline had
	Center   float64   `json:"center"`
	Sigma    float64   `json:"sigma"` // of single values
	Unit     size.Unit `json:"unit,omitzero"`
	Plan     string    `json:"plan"` // the part file when the limits were frozen
	Retired  bool      `json:"retired,omitempty"`
}

// Baseline says where a chart's limits come from: some pieces, or given figures.
type Baseline struct {
	First  int           `json:"first,omitempty"`  // so many of the earliest pieces that match
	Latest int           `json:"latest,omitempty"` // or of the newest
	Lot    string        `json:"lot,omitempty"`
	From   register.Date `json:"from,omitempty"`
	To     register.Date `json:"to,omitempty"`
	Center string        `json:"center,omitempty"`
	Sigma  string        `json:"sigma,omitempty"`
}

// Signal is a point of a chart that breaks a rule. It falls with the verdict that it rests on.
type Signal struct {
	Header
	Chart int64 `json:"chart"`
	Of    int64 `json:"of"` // the piece event that completed the point
	Subject
	Name   string  `json:"feature_name,omitempty"` // a hub has no record of a node's chart to find it in
	Figure string  `json:"figure"`
	Value  float64 `json:"value"`
	Rules  []int   `json:"rules,omitempty"`
	Spread bool    `json:"spread,omitempty"` // the range or s is beyond its limits
}

// Acknowledge gives the cause of a signal, and of its chart's earlier open ones at that bench.
type Acknowledge struct {
	Header
	Chart int64  `json:"chart"`
	Of    int64  `json:"of"`
	Cause string `json:"cause"`
}

// Watched says that the events up to a number have had all their signals.
type Watched struct {
	Header
	Of int64 `json:"of"`
}

func (*Chart) kind() string       { return "chart" }
func (*Signal) kind() string      { return "signal" }
func (*Acknowledge) kind() string { return "acknowledge" }
func (*Watched) kind() string     { return "watched" }

// Package wire is what nodes and hubs say to each other through the broker.
// Releases of different ages meet here, so it may only grow.
package wire

import (
	"regexp"
	"strings"

	"gaugebench/inspect/fault"
)

// Stream holds the pages of all journals.
const Stream = "GAUGEBENCH"

// Topic is a family of subjects, one for each node. The broker's permissions go by subject.
type Topic string

// The topics. Only Pages is kept by the broker.
const (
	Pages    Topic = "gaugebench.journal." // node to hubs
	Statuses Topic = "gaugebench.status."  // node to hubs
	Receipts Topic = "gaugebench.receipt." // hub to node
	Verdicts Topic = "gaugebench.verdict." // node to other systems; TYPE.VERDICT follows
)

// Of returns a node's subject.
func (t Topic) Of(node string) string { return string(t) + node }

// All returns the wildcard for every node.
func (t Topic) All() string { return t.Of("*") }

// Node returns whose subject this is.
func (t Topic) Node(subject string) (string, error) {
	node := strings.TrimPrefix(subject, string(t))
	return node, CheckName(node)
}

var name = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$`)

// CheckName refuses a node's name that is not safe in a subject, an MQTT topic and a path.
func CheckName(node string) error {
	if !name.MatchString(node) {
		return fault.Invalidf("%.60q cannot name a node: use at most 40 Latin letters, digits, - and _", node)
	}
	return nil
}

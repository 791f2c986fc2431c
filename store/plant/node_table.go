package plant

import (
	"errors"
	"log/slog"
	"sync"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/store"
	"gaugebench/store/plant/internal/wire"
)

const (
	// MaxNodes is how many nodes one hub can know.
	MaxNodes = 5000

	// askAgain is the wait for a repair that shows no progress.
	askAgain = 3 * time.Second
	// askRefused is the wait before asking for a page that was set aside.
	askRefused = time.Minute
)

var errNotReading = errors.New("connecting")

// nodeTable holds what a hub knows of its nodes, and decides when to ask one for a repair. It does no I/O.
type nodeTable struct {
	log *slog.Logger

	mu        sync.Mutex
	nodes     map[string]*nodeState
	repairing map[string]*nodeState
	backlog   uint64    // messages at the broker, when the last was read
	readAt    time.Time // when that was
	stopped   error     // why the stream is not being read
}

type nodeState struct {
	head    store.Head // stored
	benches map[string]bool

	status           wire.Status
	heard            time.Time
	previousInstance string // the instance that reported before the present one

	conflict   error
	conflictAt time.Time
	refusal    error // why its next events were set aside

	askAt   time.Time // zero while it is not known to be missing pages
	asked   bool      // a repair was asked for, and nothing has been stored since
	askedTo int64
}

func newNodeTable(heads map[string]store.Head, expected []string, log *slog.Logger) *nodeTable {
	t := &nodeTable{log: log, nodes: map[string]*nodeState{}, repairing: map[string]*nodeState{}, stopped: errNotReading}
	for _, node := range expected {
		t.state(node)
	}
	for node, head := range heads {
		t.state(node).head = head
	}
	return t
}

func (t *nodeTable) state(node string) *nodeState {
	if t.nodes[node] == nil {
		t.nodes[node] = &nodeState{benches: map[string]bool{}}
	}
	return t.nodes[node]
}

// register makes a node known, if there is room.
func (t *nodeTable) register(node string) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.nodes[node] == nil && len(t.nodes) >= MaxNodes {
		return fault.New(fault.TooLarge, "a hub follows at most %d nodes", MaxNodes)
	}
	t.state(node)
	return nil
}

func (t *nodeTable) head(node string) store.Head {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.state(node).head
}

// countBenches notes a bench of a node, and returns how many the node then has.
func (t *nodeTable) countBenches(node, bench string) int {
	t.mu.Lock()
	defer t.mu.Unlock()
	known := t.state(node).benches
	if !known[bench] && len(known) >= maxBenches {
		return len(known) + 1
	}
	known[bench] = true
	return len(known)
}

// noteReadProgress notes how far behind the stream the hub is, or why it cannot read it.
func (t *nodeTable) noteReadProgress(backlog uint64, stopped error, now time.Time) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.backlog, t.readAt, t.stopped = backlog, now, stopped
}

// noteStored notes a commit.
func (t *nodeTable) noteStored(heads map[string]store.Head) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for node, head := range heads {
		n := t.state(node)
		n.head, n.askAt, n.asked, n.refusal = head, time.Time{}, false, nil
	}
}

// noteRefusal notes a page that was set aside, and when the broker had taken it.
func (t *nodeTable) noteRefusal(node string, cause error, sent, now time.Time) {
	t.mu.Lock()
	defer t.mu.Unlock()
	switch n := t.nodes[node]; {
	case n == nil: // a bad message does not make a node known
	case fault.CodeOf(cause) == fault.Conflict:
		// An old page shows no present conflict, since a restored hub reads old pages again.
		// A conflict found in a status is not replaced, because its message names the PC.
		if now.Sub(sent) < conflictLasts && now.Sub(n.conflictAt) >= conflictLasts {
			t.noteConflict(n, cause, now)
		}
	default:
		n.refusal = cause
		if n.asked { // the repaired page would be refused again
			n.askAt = now.Add(askRefused)
		}
	}
}

func (t *nodeTable) noteConflict(n *nodeState, cause error, now time.Time) {
	if now.Sub(n.conflictAt) > conflictLasts {
		t.log.Error("two journals have one name", "cause", cause)
	}
	n.conflict, n.conflictAt = cause, now
}

// noteStatus takes a status and returns its receipt. A foreign status is from a PC whose journal is not the one that the hub has.
func (t *nodeTable) noteStatus(node string, status wire.Status, foreign bool, now time.Time) wire.Receipt {
	t.mu.Lock()
	defer t.mu.Unlock()
	n := t.state(node)
	n.heard = now
	if foreign {
		t.noteConflict(n, fault.New(fault.Conflict, "the PC %.64q is refused: %w", status.Host, forkError(node, status.Disowns.Seq())), now)
		if n.status.Instance == status.Instance { // we believed it until now
			n.status = wire.Status{}
		}
		return wire.Receipt{Head: n.head}
	}
	if status.Instance != n.status.Instance {
		if status.Instance == n.previousInstance && n.previousInstance != "" { // a restart never brings an instance back
			one, other := min(status.Host, n.status.Host), max(status.Host, n.status.Host)
			cause := fault.New(fault.Conflict, "two PCs are running as node %s, %.64q and %.64q: give one a new name with --node", node, one, other)
			t.noteConflict(n, cause, now)
		}
		n.previousInstance = n.status.Instance
	}
	n.status = status
	// What the hub lacks may still be on its way, until the hub is at the stream's end and a further status has come.
	atEnd := t.stopped == nil && (t.backlog < prefetch || now.Sub(t.readAt) > askAgain)
	switch {
	case n.head.Seq() >= status.Forwarded:
		n.askAt, n.asked = time.Time{}, false
	case n.askAt.IsZero():
		n.askAt = now.Add(wire.Pulse / 2)
	case atEnd && now.After(n.askAt):
		return t.askRepair(node, now)
	}
	return wire.Receipt{Head: n.head}
}

func (t *nodeTable) askRepair(node string, now time.Time) wire.Receipt {
	n := t.state(node)
	n.askAt, n.asked, n.askedTo, t.repairing[node] = now.Add(askAgain), true, n.head.Seq()+repairWindow, n
	return wire.Receipt{Head: n.head, Resend: repairWindow}
}

// nextRepairs returns a receipt for each node that has sent all it was asked for, and has more.
func (t *nodeTable) nextRepairs(now time.Time) map[string]wire.Receipt {
	t.mu.Lock()
	defer t.mu.Unlock()
	receipts := map[string]wire.Receipt{}
	for node, n := range t.repairing {
		switch {
		case n.head.Seq() >= n.status.Forwarded:
			delete(t.repairing, node)
		case n.head.Seq() >= n.askedTo:
			receipts[node] = t.askRepair(node, now)
		}
	}
	return receipts
}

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

// roll is what a hub knows of its nodes, and decides when to ask one for a repair. It does no I/O.
type roll struct {
	log *slog.Logger

	mu        sync.Mutex
	members   map[string]*member
	repairing map[string]*member
	backlog   uint64    // messages at the broker, when the last was read
	readAt    time.Time // which was then
	stopped   error     // why the stream is not being read
}

type member struct {
	head    store.Head // stored
	benches map[string]bool

	status wire.Status
	heard  time.Time
	former string // the instance before the status's

	conflict   error
	conflictAt time.Time
	refusal    error // of its next events

	askAt   time.Time // zero while it is not known to be missing pages
	asked   bool      // and nothing has been stored since
	askedTo int64
}

func newRoll(heads map[string]store.Head, expected []string, log *slog.Logger) *roll {
	r := &roll{log: log, members: map[string]*member{}, repairing: map[string]*member{}, stopped: errNotReading}
	for _, node := range expected {
		r.member(node)
	}
	for node, head := range heads {
		r.member(node).head = head
	}
	return r
}

func (r *roll) member(node string) *member {
	if r.members[node] == nil {
		r.members[node] = &member{benches: map[string]bool{}}
	}
	return r.members[node]
}

// admit makes a node known, if there is room.
func (r *roll) admit(node string) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.members[node] == nil && len(r.members) >= MaxNodes {
		return fault.New(fault.TooLarge, "a hub follows at most %d nodes", MaxNodes)
	}
	r.member(node)
	return nil
}

func (r *roll) head(node string) store.Head {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.member(node).head
}

// benches returns how many a node has, with this one.
func (r *roll) benches(node, bench string) int {
	r.mu.Lock()
	defer r.mu.Unlock()
	known := r.member(node).benches
	if !known[bench] && len(known) >= maxBenches {
		return len(known) + 1
	}
	known[bench] = true
	return len(known)
}

// reading notes how far behind the stream the hub is, or why it cannot read it.
func (r *roll) reading(backlog uint64, stopped error, now time.Time) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.backlog, r.readAt, r.stopped = backlog, now, stopped
}

// advance notes a commit.
func (r *roll) advance(heads map[string]store.Head) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for node, head := range heads {
		m := r.member(node)
		m.head, m.askAt, m.asked, m.refusal = head, time.Time{}, false, nil
	}
}

// refused notes a page that was set aside, and when the broker had taken it.
func (r *roll) refused(node string, cause error, sent, now time.Time) {
	r.mu.Lock()
	defer r.mu.Unlock()
	switch m := r.members[node]; {
	case m == nil: // noise makes no node
	case fault.CodeOf(cause) == fault.Conflict:
		// A restored hub reads old pages again. And a status has the better words, since it names the PC.
		if now.Sub(sent) < conflictLasts && now.Sub(m.conflictAt) >= conflictLasts {
			r.dispute(m, cause, now)
		}
	default:
		m.refusal = cause
		if m.asked { // and would be refused again
			m.askAt = now.Add(askRefused)
		}
	}
}

func (r *roll) dispute(m *member, cause error, now time.Time) {
	if now.Sub(m.conflictAt) > conflictLasts {
		r.log.Error("two journals have one name", "cause", cause)
	}
	m.conflict, m.conflictAt = cause, now
}

// hear takes a status and returns its receipt. A stranger has said that the hub's chain is not its own.
func (r *roll) hear(node string, status wire.Status, stranger bool, now time.Time) wire.Receipt {
	r.mu.Lock()
	defer r.mu.Unlock()
	m := r.member(node)
	m.heard = now
	if stranger {
		r.dispute(m, fault.New(fault.Conflict, "the PC %.64q is refused: %w", status.Host, forked(node, status.Disowns.Seq())), now)
		if m.status.Instance == status.Instance { // we believed it until now
			m.status = wire.Status{}
		}
		return wire.Receipt{Head: m.head}
	}
	if status.Instance != m.status.Instance {
		if status.Instance == m.former && m.former != "" { // a restart never brings an instance back
			one, other := min(status.Host, m.status.Host), max(status.Host, m.status.Host)
			r.dispute(m, fault.New(fault.Conflict, "two PCs are running as node %s, %.64q and %.64q: give one a new name with --node", node, one, other), now)
		}
		m.former = m.status.Instance
	}
	m.status = status
	// What the hub lacks may still be on its way, until the hub is at the stream's end and a further status has come.
	atEnd := r.stopped == nil && (r.backlog < prefetch || now.Sub(r.readAt) > askAgain)
	switch {
	case m.head.Seq() >= status.Forwarded:
		m.askAt, m.asked = time.Time{}, false
	case m.askAt.IsZero():
		m.askAt = now.Add(wire.Pulse / 2)
	case atEnd && now.After(m.askAt):
		return r.ask(node, now)
	}
	return wire.Receipt{Head: m.head}
}

func (r *roll) ask(node string, now time.Time) wire.Receipt {
	m := r.member(node)
	m.askAt, m.asked, m.askedTo, r.repairing[node] = now.Add(askAgain), true, m.head.Seq()+window, m
	return wire.Receipt{Head: m.head, Resend: window}
}

// repaired returns a receipt for each node that has sent all it was asked for, and has more.
func (r *roll) repaired(now time.Time) map[string]wire.Receipt {
	r.mu.Lock()
	defer r.mu.Unlock()
	receipts := map[string]wire.Receipt{}
	for node, m := range r.repairing {
		switch {
		case m.head.Seq() >= m.status.Forwarded:
			delete(r.repairing, node)
		case m.head.Seq() >= m.askedTo:
			receipts[node] = r.ask(node, now)
		}
	}
	return receipts
}

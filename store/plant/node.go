package plant

import (
	"cmp"
	"context"
	"crypto/rand"
	"log/slog"
	"os"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"gaugebench/inspect/fault"
	"gaugebench/store"
	"gaugebench/store/parts"
	"gaugebench/store/plant/internal/plans"
	"gaugebench/store/plant/internal/wire"
	"gaugebench/store/recorder"
)

// Site is the daemon that a Node or a Hub works for.
type Site struct {
	Data     string // its data folder
	Journal  *store.Journal
	Recorder *recorder.Recorder
	Parts    *parts.Folder
	Log      *slog.Logger
}

// Gauge is a gauge's present state, as a node tells its hubs.
type Gauge struct {
	Name    string `json:"name"`
	Bench   string `json:"bench"`
	State   string `json:"state"` // connected, lost or error
	Message string `json:"message,omitempty"`
}

// Node is a bench PC's part in a plant. Nothing that measures ever waits for it.
type Node struct {
	site           Site
	name, instance string
	host           string
	gauges         func() []Gauge
	link           link
	resend         chan wire.Receipt

	// The forwarding task alone uses these.
	bookmark  *bookmark
	announced int64

	mu            sync.Mutex
	forwarded     int64
	publishErr    error     // why the broker did not take the last page
	noJetStream   error     // errNoJetStream or nil
	deniedAt      time.Time // when the broker last refused the node's status
	receipt       store.Head
	receiptAt     time.Time
	foreignHead   store.Head
	foreignHeadAt time.Time
}

// Join forwards a site's journal under a name and follows the plant's plans,
// until Close. It does not wait for the broker.
func Join(broker Broker, name string, site Site, gauges func() []Gauge) (*Node, error) {
	if err := wire.CheckName(name); err != nil {
		return nil, err
	}
	options, err := broker.options(name)
	if err != nil {
		return nil, err
	}
	options.InboxPrefix = "_INBOX_" + name // so that the broker can keep each node to its own answers
	n := &Node{
		site: site, name: name, instance: rand.Text(), gauges: gauges, link: link{options: options, log: site.Log},
		resend: make(chan wire.Receipt, maxResends), bookmark: openBookmark(site.Data, site.Log),
	}
	n.host, _ = os.Hostname() // it only helps a message
	n.link.onAsyncError = n.noteAsyncError
	if n.bookmark.Node != name {
		n.bookmark.position = position{Node: name}
	}
	n.bookmark.Seq = min(n.bookmark.Seq, site.Recorder.Status().Last)
	n.forwarded, n.announced = n.bookmark.Seq, n.bookmark.Seq
	n.link.start(
		task{"looking for JetStream", n.findJetStream},
		task{"forwarding", n.forward},
		task{"the node's status", n.sendStatuses},
		task{"following the plant's plans", func(ctx context.Context, js jetstream.JetStream) error {
			return plans.Follow(ctx, js, site.Parts, site.Log)
		}},
	)
	return n, nil
}

// Close leaves the plant. What is not forwarded yet waits in the journal.
func (n *Node) Close() error {
	n.link.close()
	n.bookmark.save()
	return nil
}

// Uplink is how a node stands with its plant.
type Uplink struct {
	Node      string
	Waiting   int64     // events that the broker has not taken
	Trouble   error     // why it does not take them
	Conflict  error     // a hub has another journal under this name
	AtHub     int64     // the last event that a hub is known to have
	HubAnswer time.Time // when one last said so
}

// Uplink never waits for the network.
func (n *Node) Uplink() Uplink {
	n.mu.Lock()
	defer n.mu.Unlock()
	u := Uplink{
		Node: n.name, Waiting: n.site.Recorder.Status().Last - n.forwarded,
		Trouble: cmp.Or(n.link.connectionError(), n.checkBroker(), n.publishErr),
		AtHub:   n.receipt.Seq(), HubAnswer: n.receiptAt,
	}
	if time.Since(n.foreignHeadAt) < conflictLasts {
		u.Conflict = otherJournalError(n.name, n.foreignHead.Seq())
	}
	return u
}

// conflictLasts is how long a conflict is shown after its last sign.
const conflictLasts = 30 * time.Second

func otherJournalError(node string, seq int64) error {
	return fault.New(fault.Conflict,
		"the hub's event %d of node %s is not in this journal: two PCs have that name, or this one was restored from an old backup. Give it a new name with --node", seq, node)
}

// sendStatuses tells the hubs regularly that the node is there, and checks the receipts that they answer with.
func (n *Node) sendStatuses(ctx context.Context, js jetstream.JetStream) error {
	receipts, err := js.Conn().Subscribe(wire.Receipts.Of(n.name), func(m *nats.Msg) {
		receipt, err := wire.Read[wire.Receipt](m.Data)
		if err == nil {
			err = n.checkReceipt(ctx, receipt)
		}
		if err != nil && ctx.Err() == nil {
			n.site.Log.Warn("a hub's receipt was passed over", "cause", err)
		}
	})
	if err != nil {
		return err
	}
	defer receipts.Unsubscribe()
	for tick := time.Tick(wire.Pulse); ; {
		if err := js.Conn().Publish(wire.Statuses.Of(n.name), wire.Write(n.status())); err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return nil
		case <-tick:
		}
	}
}

func (n *Node) status() wire.Status {
	status := wire.Status{Instance: n.instance, Host: n.host}
	for _, gauge := range n.gauges() {
		status.Gauges = append(status.Gauges, wire.Gauge(gauge))
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	journal := n.site.Recorder.Status()
	status.Last, status.Forwarded = journal.Last, n.forwarded
	if time.Since(n.foreignHeadAt) < conflictLasts {
		status.Disowns = n.foreignHead
	}
	if trouble := cmp.Or(journal.Trouble, n.publishErr); trouble != nil {
		status.Trouble = trouble.Error()
	}
	return status
}

// checkReceipt compares a hub's head with the journal. A hub has only what its node committed
// first, so a difference means that the hub has another journal under this name.
func (n *Node) checkReceipt(ctx context.Context, receipt wire.Receipt) error {
	own, err := n.site.Journal.HeadAt(ctx, receipt.Head.Seq())
	if err != nil && fault.CodeOf(err) != fault.NotFound {
		return err
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	if err != nil || own != receipt.Head {
		if time.Since(n.foreignHeadAt) > conflictLasts {
			n.site.Log.Error("the hub refuses this journal", "cause", otherJournalError(n.name, receipt.Head.Seq()))
		}
		n.foreignHead, n.foreignHeadAt = receipt.Head, time.Now()
		return nil
	}
	n.receipt, n.receiptAt = receipt.Head, time.Now()
	if receipt.Resend > 0 {
		n.queueRepair(receipt)
	}
	return nil
}

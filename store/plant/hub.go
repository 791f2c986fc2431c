package plant

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"gaugebench/inspect/fault"
	"gaugebench/store/plant/internal/plans"
	"gaugebench/store/plant/internal/wire"
)

const (
	// prefetch is the most pages on their way from the broker. With commitEvents it bounds memory, whatever the backlog.
	prefetch     = 128
	commitEvents = 2048
	// commitDelay lets many nodes' pages share a commit.
	commitDelay = 25 * time.Millisecond
)

// Hub keeps the journals of a plant's nodes in one.
type Hub struct {
	site     Site
	only     []string
	link     link
	nodes    *nodeTable
	aside    *asideFolder
	retired  *retiredNodes
	bookmark *bookmark // only the task that reads the stream uses it
}

// StartHub follows some nodes, or all if none is named, and shares the site's
// plans with the plant, until Close. It does not wait for the broker.
func StartHub(broker Broker, nodes []string, site Site) (*Hub, error) {
	for _, name := range nodes {
		if err := wire.CheckName(name); err != nil {
			return nil, err
		}
	}
	options, err := broker.options("hub")
	if err != nil {
		return nil, err
	}
	heads, err := site.Journal.Nodes(context.Background())
	if err != nil {
		return nil, err
	}
	h := &Hub{
		site: site, only: nodes, link: link{options: options, log: site.Log},
		nodes: newNodeTable(heads, nodes, site.Log),
		aside: openAsideFolder(site.Data, site.Log), bookmark: openBookmark(site.Data, site.Log),
		retired: openRetiredNodes(site.Data, site.Log),
	}
	if h.bookmark.Seq > site.Recorder.Status().Last { // the journal was restored
		h.bookmark.position = position{}
	}
	h.link.start(
		task{"reading the stream", func(ctx context.Context, js jetstream.JetStream) error {
			err := h.read(ctx, js)
			h.nodes.noteReadProgress(0, cmp.Or(err, errNotReading), time.Now())
			return err
		}},
		task{"hearing the nodes", h.answerStatuses},
		task{"sharing the plans", func(ctx context.Context, js jetstream.JetStream) error {
			return plans.Share(ctx, js, site.Parts, site.Data, replicas(js), site.Log)
		}},
	)
	return h, nil
}

// Close leaves the plant. What is not stored yet waits at the broker and the nodes.
func (h *Hub) Close() error {
	h.link.close()
	h.bookmark.save()
	return nil
}

func (h *Hub) follows(node string) bool { return len(h.only) == 0 || slices.Contains(h.only, node) }

// read stores the stream's pages. The journal says what has arrived, so there
// is nothing to acknowledge, and any number of hubs can read at their own pace.
func (h *Hub) read(ctx context.Context, js jetstream.JetStream) error {
	if err := ensureStream(ctx, js); err != nil {
		return err
	}
	config := jetstream.ConsumerConfig{AckPolicy: jetstream.AckNonePolicy, MemoryStorage: true, Replicas: 1, InactiveThreshold: 30 * time.Second}
	// A time, unlike a sequence number, still holds after the broker has lost the stream.
	if from := h.bookmark.Time; !from.IsZero() {
		config.DeliverPolicy, config.OptStartTime = jetstream.DeliverByStartTimePolicy, &from
	}
	consumer, err := js.CreateConsumer(ctx, wire.Stream, config)
	if err != nil {
		return err
	}
	messages, err := consumer.Messages(jetstream.PullMaxMessages(prefetch), jetstream.PullExpiry(10*time.Second), jetstream.PullHeartbeat(time.Second))
	if err != nil {
		return err
	}
	defer messages.Stop()
	h.nodes.noteReadProgress(consumer.CachedInfo().NumPending, nil, time.Now())
	for in := (&reader{Hub: h, messages: messages}); ; {
		pages, err := in.nextBatch(ctx)
		if err == nil {
			err = h.store(ctx, pages)
		}
		if err != nil {
			return err
		}
		h.nodes.noteReadProgress(in.last.NumPending, nil, time.Now())
		h.bookmark.position = position{Seq: h.site.Recorder.Status().Last, Time: in.last.Timestamp}
		h.bookmark.saveIfDue()
		for node, receipt := range h.nodes.nextRepairs(time.Now()) {
			if err := js.Conn().Publish(wire.Receipts.Of(node), wire.Write(receipt)); err != nil {
				return err
			}
		}
	}
}

// reader takes pages from one consumer.
type reader struct {
	*Hub
	messages jetstream.MessagesContext
	last     jetstream.MsgMetadata
}

// receivedPage is a page as the broker had it.
type receivedPage struct {
	wire.Page
	message *nats.Msg
	time    time.Time
}

// nextBatch waits for a message, and returns the valid pages of it and of those that follow within commitDelay.
func (r *reader) nextBatch(ctx context.Context) (pages []receivedPage, err error) {
	message, err := r.messages.Next(jetstream.NextContext(ctx))
	if err != nil {
		return nil, err
	}
	soon, cancel := context.WithTimeout(ctx, commitDelay)
	defer cancel()
	for events := 0; err == nil; message, err = r.messages.Next(jetstream.NextContext(soon)) {
		meta, err := message.Metadata()
		if err != nil {
			return nil, err
		}
		if due := r.last.Sequence.Consumer + 1; meta.Sequence.Consumer != due {
			return nil, fmt.Errorf("delivery %d was lost", due)
		}
		r.last = *meta
		plain := &nats.Msg{Subject: message.Subject(), Header: message.Headers(), Data: message.Data()}
		if page, ok := r.parsePage(plain, meta.Timestamp); ok {
			pages, events = append(pages, page), events+len(page.Bodies)
		}
		if events >= commitEvents || soon.Err() != nil {
			return pages, nil
		}
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return pages, nil
	}
	return nil, err
}

func (h *Hub) parsePage(message *nats.Msg, at time.Time) (in receivedPage, ok bool) {
	in = receivedPage{message: message, time: at}
	node, err := wire.Pages.Node(message.Subject)
	if !h.follows(node) {
		return in, false
	}
	if err == nil {
		in.Page, err = wire.ReadPage(node, message.Header, message.Data)
	}
	if err == nil {
		err = h.nodes.register(node)
	}
	if err != nil {
		in.Node = node
		h.setAside(in, err)
	}
	return in, err == nil
}

// answerStatuses answers each node's status with a receipt.
func (h *Hub) answerStatuses(ctx context.Context, js jetstream.JetStream) error {
	statuses, err := js.Conn().SubscribeSync(wire.Statuses.All())
	if err != nil {
		return err
	}
	defer statuses.Unsubscribe()
	for {
		message, err := statuses.NextMsgWithContext(ctx)
		if err != nil {
			return err
		}
		node, err := wire.Statuses.Node(message.Subject)
		if !h.follows(node) {
			continue
		}
		var status wire.Status
		if err == nil {
			status, err = wire.Read[wire.Status](message.Data)
		}
		if err == nil {
			err = h.nodes.register(node)
		}
		if err != nil {
			h.aside.put(node, message, time.Now(), err)
			continue
		}
		if err := h.retired.set(node, false); err != nil {
			h.site.Log.Warn("a retired node is back, but that was not saved", "node", node, "cause", err)
		}
		// The head that the node disowns may be that of another hub, so check that it is this one's.
		var foreign bool
		if status.Disowns.Seq() > 0 {
			_, hash, err := h.site.Journal.FromNode(ctx, node, status.Disowns.Seq())
			if err != nil && fault.CodeOf(err) != fault.NotFound {
				return err
			}
			foreign = hash == status.Disowns.Hash()
		}
		if err := js.Conn().Publish(wire.Receipts.Of(node), wire.Write(h.nodes.noteStatus(node, status, foreign, time.Now()))); err != nil {
			return err
		}
	}
}

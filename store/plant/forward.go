package plant

import (
	"context"
	"errors"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"gaugebench/inspect/fault"
	"gaugebench/store/plant/internal/wire"
)

const (
	// pollEvery is how often the journal is checked for new events. Waking at each commit would compete with the screens.
	pollEvery = 100 * time.Millisecond

	pageEvents = 256
	pageBytes  = 128 << 10 // but for a single event that is larger

	slowestRate = 16 << 10 // bytes a second

	// repairWindow is the most events that one receipt asks for. A hub asks again when it has them, so a repair goes at its pace.
	repairWindow = 8 * pageEvents
	// maxResends is the most receipts that wait, and so about the most hubs repaired at once.
	maxResends = 4
)

// forward publishes the journal's new events, and old ones that a hub asks for.
// One page is under way at a time, so that none overtakes another.
func (n *Node) forward(ctx context.Context, js jetstream.JetStream) (err error) {
	for tick := time.Tick(pollEvery); err == nil; {
		select {
		case <-ctx.Done():
			return nil
		case receipt := <-n.resend:
			err = n.repair(ctx, js, receipt)
		case <-tick:
			err = n.catchUp(ctx, js)
		}
		n.bookmark.saveIfDue()
	}
	return err
}

// catchUp publishes the new events. It stops for a repair, without which the hub could not use them.
func (n *Node) catchUp(ctx context.Context, js jetstream.JetStream) error {
	for last := n.site.Recorder.Status().Last; n.bookmark.Seq < last && len(n.resend) == 0; {
		page, err := n.readPage(ctx, n.bookmark.Seq)
		if err == nil {
			err = n.announce(js.Conn(), page)
		}
		if err == nil {
			err = publish(ctx, js, page)
		}
		if err == nil {
			n.bookmark.Seq = page.Head.Seq()
		}
		n.mu.Lock()
		n.forwarded, n.publishErr = n.bookmark.Seq, err
		n.mu.Unlock()
		if err != nil {
			return err
		}
		n.bookmark.saveIfDue()
	}
	return nil
}

func (n *Node) repair(ctx context.Context, js jetstream.JetStream, receipt wire.Receipt) error {
	after := receipt.Head.Seq()
	for end := min(after+min(receipt.Resend, repairWindow), n.site.Recorder.Status().Last); after < end; {
		page, err := n.readPage(ctx, after)
		if err == nil {
			err = publish(ctx, js, page)
		}
		if err != nil {
			return err
		}
		after = page.Head.Seq()
	}
	// A hub that asked meanwhile for some of these events has its answer.
	for range len(n.resend) {
		if next := <-n.resend; next.Head.Seq() < receipt.Head.Seq() || next.Head.Seq() >= after {
			n.queueRepair(next)
		}
	}
	return nil
}

// queueRepair notes a request for a repair, if there is room. If not, the hub will ask again.
func (n *Node) queueRepair(receipt wire.Receipt) {
	select {
	case n.resend <- receipt:
	default:
	}
}

// readPage reads the events after a number. Its heads are the stored ones, so a hub notices an event that was changed on disk.
func (n *Node) readPage(ctx context.Context, after int64) (page wire.Page, err error) {
	records, err := n.site.Journal.Records(ctx, after, pageEvents)
	if err != nil {
		return page, err
	}
	page.Node = n.name
	last, size := after+1, 0
	for _, record := range records {
		size += len(record.Body)
		if size > pageBytes && len(page.Bodies) > 0 {
			break
		}
		page.Bodies, last = append(page.Bodies, record.Body), record.Seq
	}
	if page.After, err = n.site.Journal.HeadAt(ctx, after); err == nil {
		page.Head, err = n.site.Journal.HeadAt(ctx, last)
	}
	return page, err
}

// pageTimeout allows for the slowest line, on which a fixed timeout would have a large page sent again for ever.
func pageTimeout(page wire.Page) time.Duration {
	wait := brokerTimeout
	for _, body := range page.Bodies {
		wait += time.Duration(len(body)) * time.Second / slowestRate
	}
	return wait
}

// publish returns once the broker has the page.
func publish(ctx context.Context, js jetstream.JetStream, page wire.Page) error {
	send := func() error {
		ctx, cancel := context.WithTimeout(ctx, pageTimeout(page))
		defer cancel()
		_, err := js.PublishMsg(ctx, page.Message(), jetstream.WithRetryAttempts(0))
		return err
	}
	err := send()
	// A node that may not create the stream waits for a hub to.
	if errors.Is(err, jetstream.ErrNoStreamResponse) || errors.Is(err, context.DeadlineExceeded) {
		if ensureStream(ctx, js) == nil {
			err = send()
		}
	}
	switch {
	case err == nil:
		return nil
	case errors.Is(err, nats.ErrMaxPayload):
		return fault.New(fault.TooLarge, "event %d is larger than the broker's max_payload: raise that", page.Head.Seq())
	}
	return fault.New(fault.Unavailable, "the broker does not take the journal; it needs JetStream, a hub that has run, and this node's permissions: %w", err)
}

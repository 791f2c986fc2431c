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
	// lookEvery is how often the journal is looked at. Waking at each commit would compete with the screens.
	lookEvery = 100 * time.Millisecond

	pageEvents = 256
	pageBytes  = 128 << 10 // but for a single event that is larger

	slowestLine = 16 << 10 // bytes a second

	// window is the most events that one receipt asks for. A hub asks again when it has them, so a repair goes at its pace.
	window = 8 * pageEvents
	// maxResends is the most receipts that wait, and so about the most hubs repaired at once.
	maxResends = 4
)

// forward publishes the journal's new events, and old ones that a hub asks for.
// One page is under way at a time, so that none overtakes another.
func (n *Node) forward(ctx context.Context, js jetstream.JetStream) (err error) {
	for tick := time.Tick(lookEvery); err == nil; {
		select {
		case <-ctx.Done():
			return nil
		case receipt := <-n.resend:
			err = n.repair(ctx, js, receipt)
		case <-tick:
			err = n.catchUp(ctx, js)
		}
		n.bookmark.keep()
	}
	return err
}

// catchUp gives way to a repair, without which the hub could not use these pages.
func (n *Node) catchUp(ctx context.Context, js jetstream.JetStream) error {
	for last := n.site.Recorder.Status().Last; n.bookmark.Seq < last && len(n.resend) == 0; {
		page, err := n.page(ctx, n.bookmark.Seq)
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
		n.forwarded, n.stuck = n.bookmark.Seq, err
		n.mu.Unlock()
		if err != nil {
			return err
		}
		n.bookmark.keep()
	}
	return nil
}

func (n *Node) repair(ctx context.Context, js jetstream.JetStream, receipt wire.Receipt) error {
	after := receipt.Head.Seq()
	for end := min(after+min(receipt.Resend, window), n.site.Recorder.Status().Last); after < end; {
		page, err := n.page(ctx, after)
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
			n.queue(next)
		}
	}
	return nil
}

// queue notes a request for a repair, if there is room. If not, the hub will ask again.
func (n *Node) queue(receipt wire.Receipt) {
	select {
	case n.resend <- receipt:
	default:
	}
}

// page reads the events after a number. Its heads are the stored ones, so a hub notices an event that was changed on disk.
func (n *Node) page(ctx context.Context, after int64) (page wire.Page, err error) {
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

// patienceWith adds the time that a page takes on the slowest line, where it would else be sent for ever.
func patienceWith(page wire.Page) time.Duration {
	wait := patience
	for _, body := range page.Bodies {
		wait += time.Duration(len(body)) * time.Second / slowestLine
	}
	return wait
}

// publish returns once the broker has the page.
func publish(ctx context.Context, js jetstream.JetStream, page wire.Page) error {
	send := func() error {
		ctx, cancel := context.WithTimeout(ctx, patienceWith(page))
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

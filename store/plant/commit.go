package plant

import (
	"cmp"
	"context"
	"time"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/store"
	"gaugebench/store/plant/internal/wire"
)

// maxBenches is the most bench names of one node, over its whole life.
const maxBenches = 1000

// store commits the new events of some pages. If an event is refused, the events
// before it are kept and its page is set aside.
func (h *Hub) store(ctx context.Context, pages []receivedPage) error {
	c := &pendingCommit{Hub: h, heads: map[string]store.Head{}, copies: map[origin]copied{}, pieces: map[store.Head]int64{}}
	refusals := make([]error, len(pages))
	err := h.site.Recorder.Mirror(func(last int64, record func(event.Event) error) error {
		c.last, c.record = last, record
		for i, page := range pages {
			switch err := c.addPage(ctx, page.Page); {
			case err == nil:
			case fault.CodeOf(err) == fault.Invalid || fault.CodeOf(err) == fault.Conflict:
				refusals[i] = err
			default:
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	h.nodes.noteStored(c.heads)
	for i, cause := range refusals {
		if cause != nil {
			h.setAside(pages[i], cause)
		}
	}
	return nil
}

func (h *Hub) setAside(page receivedPage, cause error) {
	h.aside.put(page.Node, page.message, page.time, cause)
	h.nodes.noteRefusal(page.Node, cause, page.time, time.Now())
}

// pendingCommit is a commit that is being put together. It holds what the journal does not have yet.
type pendingCommit struct {
	*Hub
	last   int64 // the hub's latest number
	record func(event.Event) error
	heads  map[string]store.Head
	copies map[origin]copied
	pieces map[store.Head]int64 // piece events, by their head at the node
}

// origin is where an event was recorded.
type origin struct {
	node string
	seq  int64
}

// copied is an event's number at the hub, and its hash at the node.
type copied struct {
	seq  int64
	hash string
}

// addPage adds the events of a page that continue its node's chain.
func (c *pendingCommit) addPage(ctx context.Context, page wire.Page) error {
	head, moved := c.heads[page.Node]
	if !moved {
		head = c.nodes.head(page.Node)
	}
	if page.After.Seq() > head.Seq() {
		return nil // beyond a gap, which the node will be asked to fill
	}
	shared := page.HeadAt(min(head.Seq(), page.Head.Seq()))
	if shared != head {
		if own, err := c.find(ctx, origin{page.Node, shared.Seq()}); err != nil {
			return err
		} else if own.hash != shared.Hash() {
			return forkError(page.Node, shared.Seq())
		}
	}
	for _, body := range page.Bodies[shared.Seq()-page.After.Seq():] {
		head = head.Next(body)
		if err := c.addEvent(ctx, page.Node, head, body); err != nil {
			return err
		}
		c.heads[page.Node] = head
	}
	return nil
}

func forkError(node string, seq int64) error {
	return fault.New(fault.Conflict,
		"another journal uses the name %s, with a different event %d: two PCs have that name, or one was restored from an old backup. Nothing of it is stored until it has a new name, given with --node", node, seq)
}

// addEvent gives an event the hub's next number, and the events that it refers to theirs.
func (c *pendingCommit) addEvent(ctx context.Context, node string, at store.Head, body []byte) error {
	e, err := decodeEvent(body, at.Seq())
	if err != nil {
		return err
	}
	header := e.Head()
	if c.nodes.countBenches(node, header.Bench) > maxBenches {
		return fault.Invalidf("a node has at most %d benches", maxBenches)
	}
	header.Seq, header.Node, header.NodeSeq, header.NodeHash = c.last+1, node, at.Seq(), at.Hash()
	for _, seq := range event.References(e) {
		switch {
		case *seq < 0 || *seq > at.Seq():
			return fault.Invalidf("event %d refers to event %d, which is not before it", at.Seq(), *seq)
		case *seq == at.Seq():
			*seq = header.Seq
		case *seq > 0:
			earlier, err := c.find(ctx, origin{node, *seq})
			if err != nil {
				return err
			}
			*seq = earlier.seq
		}
	}
	// Equal hashes mean equal journals up to here, so this is a renamed or restored node's past.
	piece, judges := e.(*event.Piece)
	if judges {
		if piece.CopyOf, err = c.site.Journal.FirstCopy(ctx, at); err != nil {
			return err
		}
		piece.CopyOf = cmp.Or(piece.CopyOf, c.pieces[at])
	}
	if err := c.record(e); err != nil {
		return err
	}
	c.last, c.copies[origin{node, at.Seq()}] = header.Seq, copied{header.Seq, header.NodeHash}
	if judges && piece.CopyOf == 0 {
		c.pieces[at] = piece.Seq
	}
	return nil
}

// find returns an event that is in this commit or in the journal.
func (c *pendingCommit) find(ctx context.Context, of origin) (found copied, err error) {
	found, known := c.copies[of]
	if !known {
		found.seq, found.hash, err = c.site.Journal.FromNode(ctx, of.node, of.seq)
		c.copies[of] = found
	}
	return found, err
}

// decodeEvent decodes the event that a node should have under a number.
func decodeEvent(body []byte, seq int64) (event.Event, error) {
	e, err := event.DecodeWhole(body)
	if err != nil {
		return nil, fault.Invalidf("event %d cannot be read; if the node has a newer release, upgrade the hub: %w", seq, err)
	}
	header := e.Head()
	if _, err := time.Parse(time.RFC3339, header.Time); err != nil || header.Seq != seq || header.Node != "" {
		return nil, fault.Invalidf("event %d has a wrong number or time, or has been through a hub already", seq)
	}
	return e, nil
}

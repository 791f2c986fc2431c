package plant

import (
	"context"
	"time"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/store"
)

// maxBenches is the most bench names of one node, over its whole life.
const maxBenches = 1000

// store commits what is new in some pages. A page that is to blame for a
// failure is set aside, and the others are kept.
func (h *Hub) store(ctx context.Context, pages []arrival) error {
	in := &intake{Hub: h, heads: map[string]store.Head{}, numbers: map[origin]int64{}, pieces: map[store.Head]int64{}}
	err := h.site.Recorder.Mirror(func(log *event.Batch) error {
		for _, page := range pages {
			if err := in.take(ctx, log, page); err != nil {
				return err
			}
		}
		return nil
	})
	switch {
	case err == nil:
		h.roll.advance(in.heads)
	case fault.CodeOf(err) != fault.Invalid:
		return err
	case len(pages) == 1:
		h.refuse(pages[0], err)
	default:
		if err := h.store(ctx, pages[:len(pages)/2]); err != nil {
			return err
		}
		return h.store(ctx, pages[len(pages)/2:])
	}
	return nil
}

func (h *Hub) refuse(page arrival, cause error) {
	h.aside.put(page.Node, page.message, page.time, cause)
	h.roll.refused(page.Node, cause, time.Now())
}

// intake is one commit in the making. It remembers what the journal cannot tell yet.
type intake struct {
	*Hub
	heads   map[string]store.Head
	numbers map[origin]int64     // the hub's
	pieces  map[store.Head]int64 // piece events, by their head at the node
}

// origin is where an event was recorded.
type origin struct {
	node string
	seq  int64
}

// take adds the events of a page that continue its node's chain.
func (in *intake) take(ctx context.Context, log *event.Batch, page arrival) error {
	head, moved := in.heads[page.Node]
	if !moved {
		head = in.roll.head(page.Node)
	}
	if page.After.Seq() > head.Seq() {
		return nil // beyond a gap, which the node will be asked to fill
	}
	shared := min(head.Seq(), page.Head.Seq())
	if same, err := in.has(ctx, log, page.Node, page.HeadAt(shared)); err != nil {
		return err
	} else if !same {
		in.refuse(page, forked(page.Node, shared))
		return nil
	}
	for _, body := range page.Bodies[shared-page.After.Seq():] {
		head = head.Next(body)
		if err := in.add(ctx, log, page.Node, head, body); err != nil {
			return err
		}
		in.heads[page.Node] = head
	}
	return nil
}

func forked(node string, seq int64) error {
	return fault.New(fault.Conflict,
		"another journal uses the name %s, with a different event %d: two PCs have that name, or one was restored from an old backup. Nothing of it is stored until it has a new name", node, seq)
}

// has reports whether a head is on the chain that the hub has of a node.
func (in *intake) has(ctx context.Context, log *event.Batch, node string, head store.Head) (bool, error) {
	if head == in.heads[node] || head == in.roll.head(node) {
		return true, nil
	}
	if pending := in.numbers[origin{node, head.Seq()}] - log.Last + int64(len(log.Events)); pending > 0 {
		return log.Events[pending-1].Head().NodeHash == head.Hash(), nil
	}
	_, hash, err := in.site.Journal.FromNode(ctx, node, head.Seq())
	return hash == head.Hash(), err
}

// add gives an event the hub's next number, and the events that it refers to theirs.
func (in *intake) add(ctx context.Context, log *event.Batch, node string, at store.Head, body []byte) error {
	e, err := read(body, at.Seq())
	if err != nil {
		return err
	}
	header := e.Head()
	if in.roll.benches(node, header.Bench) > maxBenches {
		return fault.Invalidf("a node has at most %d benches", maxBenches)
	}
	header.Node, header.NodeSeq, header.NodeHash = node, at.Seq(), at.Hash()
	log.Time, log.By, log.Key = header.Time, header.By, header.Key
	log.Add(e)
	in.numbers[origin{node, at.Seq()}] = header.Seq
	for _, seq := range event.References(e) {
		if *seq < 0 || *seq > at.Seq() {
			return fault.Invalidf("event %d refers to event %d, which is not before it", at.Seq(), *seq)
		}
		if *seq, err = in.number(ctx, origin{node, *seq}); err != nil {
			return err
		}
	}
	// Equal hashes mean equal journals up to here, so this is a renamed or restored node's past.
	if piece, ok := e.(*event.Piece); ok {
		if piece.CopyOf, err = in.site.Journal.FirstCopy(ctx, at); piece.CopyOf == 0 {
			piece.CopyOf = in.pieces[at]
		}
		if piece.CopyOf == 0 {
			in.pieces[at] = piece.Seq
		}
	}
	return err
}

func (in *intake) number(ctx context.Context, of origin) (seq int64, err error) {
	seq, known := in.numbers[of]
	if !known && of.seq != 0 {
		seq, _, err = in.site.Journal.FromNode(ctx, of.node, of.seq)
		in.numbers[of] = seq
	}
	return seq, err
}

// read decodes the event that a node should have under a number.
func read(body []byte, seq int64) (event.Event, error) {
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

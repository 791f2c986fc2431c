package wire

import (
	"bytes"

	"github.com/nats-io/nats.go"

	"gaugebench/inspect/fault"
	"gaugebench/store"
)

// MaxEvents is the most events in a page that a hub takes.
const MaxEvents = 4096

const afterHeader, headHeader = "Gaugebench-After", "Gaugebench-Head"

// Page is a stretch of one node's journal, byte for byte. It says where in the
// chain it belongs, so it may arrive twice, late or overlapping another.
type Page struct {
	Node        string
	After, Head store.Head
	Bodies      [][]byte
}

// Message returns the page with an event a line.
func (p Page) Message() *nats.Msg {
	return &nats.Msg{
		Subject: Pages.Of(p.Node),
		Header:  nats.Header{afterHeader: {p.After.String()}, headHeader: {p.Head.String()}},
		Data:    bytes.Join(p.Bodies, []byte{'\n'}),
	}
}

// ReadPage reads what Message wrote, and checks that its events lead from After to Head.
func ReadPage(node string, header nats.Header, data []byte) (p Page, err error) {
	for key, head := range map[string]*store.Head{afterHeader: &p.After, headHeader: &p.Head} {
		if *head, err = store.ParseHead(header.Get(key)); err != nil {
			return Page{}, fault.Invalidf("this is not a page of a journal: it needs the headers %s and %s", afterHeader, headHeader)
		}
	}
	p.Node, p.Bodies = node, bytes.SplitN(data, []byte{'\n'}, MaxEvents+1)
	if len(p.Bodies) > MaxEvents {
		return Page{}, fault.Invalidf("a page holds at most %d events", MaxEvents)
	}
	if p.HeadAt(p.After.Seq()+int64(len(p.Bodies))) != p.Head {
		return Page{}, fault.Invalidf("events %d to %d do not give their hash: run gaugebench audit at the node", p.After.Seq()+1, p.Head.Seq())
	}
	return p, nil
}

// HeadAt returns the head at an event of the page, or at the one before it.
func (p Page) HeadAt(seq int64) store.Head {
	head := p.After
	for _, body := range p.Bodies[:seq-p.After.Seq()] {
		head = head.Next(body)
	}
	return head
}

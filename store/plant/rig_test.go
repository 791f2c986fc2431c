package plant

import (
	"log/slog"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"gaugebench/inspect/bench"
	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/store"
	"gaugebench/store/recorder"
)

// pin is 29.967 to 29.980, with two readings a piece.
const pin = "id = 'pin'\n[[feature]]\nid = 'd'\nsize = '30 f6'\nsections = 2\n"

// pc is a journal and its recorder. Pages pass between PCs by hand, so that a test decides how they are cut and batched.
type pc struct {
	Site
	t      testing.TB
	writer *store.Writer
	hub    *Hub
}

func newPC(t testing.TB) *pc {
	p := &pc{Site: Site{Data: t.TempDir(), Log: slog.New(slog.DiscardHandler)}, t: t}
	p.open()
	t.Cleanup(p.close)
	return p
}

func (p *pc) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

func (p *pc) open() {
	p.t.Helper()
	var err error
	p.writer, err = store.OpenWriter(p.Data)
	p.must(err)
	p.Journal = p.writer.Journal
	p.resume()
}

// resume starts afresh from the journal.
func (p *pc) resume() {
	p.t.Helper()
	heads, err := p.Journal.Nodes(p.t.Context())
	p.must(err)
	p.Recorder, err = recorder.New(p.writer, time.Now, p.Log)
	p.must(err)
	p.hub = &Hub{site: p.Site, nodes: newNodeTable(heads, nil, p.Log), aside: openAsideFolder(p.Data, p.Log), retired: openRetiredNodes(p.Data, p.Log)}
}

func (p *pc) restart() {
	p.t.Helper()
	p.must(p.Recorder.Close())
	p.resume()
}

func (p *pc) close() {
	p.Recorder.Close()
	p.writer.Close()
}

func (p *pc) do(act recorder.Act) {
	p.t.Helper()
	p.Recorder.Open("main")
	_, err := p.Recorder.Do("main", act)
	p.must(err)
}

func (p *pc) start(text string) {
	p.t.Helper()
	part, err := plan.Parse("pin", []byte(text))
	p.must(err)
	p.do(p.Recorder.Start(part, event.Job{}))
}

func (p *pc) enter(values ...string) {
	p.t.Helper()
	for _, value := range values {
		p.do(p.Recorder.Enter(value, ""))
	}
}

func (p *pc) undo() { p.t.Helper(); p.do((*bench.Bench).Undo) }

// pages returns the journal after an event, as a node of that name would publish it.
func (p *pc) pages(name string, after int64) (messages []*nats.Msg) {
	p.t.Helper()
	for node := (&Node{site: p.Site, name: name}); after < p.Recorder.Status().Last; {
		page, err := node.readPage(p.t.Context(), after)
		p.must(err)
		messages, after = append(messages, page.Message()), page.Head.Seq()
	}
	return messages
}

// take is a hub's intake of messages that arrive together.
func (p *pc) take(messages ...*nats.Msg) {
	p.t.Helper()
	var pages []receivedPage
	for _, message := range messages {
		if page, ok := p.hub.parsePage(message, time.Now()); ok {
			pages = append(pages, page)
		}
	}
	p.must(p.hub.store(p.t.Context(), pages))
}

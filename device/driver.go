package device

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"gaugebench/protocol"
)

const (
	retryEvery = 400 * time.Millisecond
	readSize   = 512 // a flood waits in the kernel, not in our memory

	// openingTime outlasts the pulse of the modem lines at opening, and any gap
	// inside a frame: a byte takes 33 ms at minBaud, and FTDI chips add 16 ms.
	openingTime = 100 * time.Millisecond

	// maxLag is how long a port may go unread before what waits in it is stale.
	maxLag = 50 * time.Millisecond
)

// driver keeps one port open for its gauges. One goroutine reads, decodes and
// delivers; a second, which sleeps unless there is something to ask, writes.
type driver struct {
	rack   *Rack
	first  plan // the path and line settings, which all members share
	ctx    context.Context
	cancel context.CancelFunc
	done   chan struct{}
	woken  chan struct{}
	ready  atomic.Bool // the port is open and past its first moments

	mu      sync.Mutex // held over Deliver, which keeps reports in order
	members []*member
	decoder protocol.Decoder
	frames  []protocol.Frame
	reports []Report // not yet delivered
	changed bool     // some member's Status is out of date

	pending request   // the one under way, if it has a member
	freeAt  time.Time // the earliest time for the next
	turn    int       // the member after the one last asked
}

func newDriver(rack *Rack, first plan) *driver {
	d := &driver{rack: rack, first: first, done: make(chan struct{}), woken: make(chan struct{}, 1)}
	d.ctx, d.cancel = context.WithCancel(rack.ctx)
	return d
}

// join adds a gauge, which takes the place of a channel that was only heard.
func (d *driver) join(p plan) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.drop(func(m *member) bool { return m.driver == d && m.readsAs(&p) })
	d.enrol(p, nil)
	d.wake()
}

func (d *driver) enrol(p plan, parent *member) *member {
	m := &member{plan: p, driver: d, parent: parent}
	d.members = append(d.members, m)
	d.rack.enrol(m)
	return m
}

// leave removes a gauge. After the last it waits until the port is closed.
func (d *driver) leave(gauge *member) {
	d.mu.Lock()
	d.drop(func(m *member) bool { return m == gauge || m.parent == gauge })
	empty := len(d.members) == 0
	d.mu.Unlock()
	if empty {
		d.cancel()
		<-d.done
	}
}

func (d *driver) drop(gone func(*member) bool) {
	d.members = slices.DeleteFunc(d.members, gone)
	d.rack.dismiss(gone)
}

func (d *driver) wake() {
	select {
	case d.woken <- struct{}{}:
	default:
	}
}

func (d *driver) run() {
	defer close(d.done)
	for {
		err := d.connect()
		if d.ctx.Err() != nil {
			return
		}
		d.mu.Lock()
		for _, m := range d.members {
			m.changeOnce(Lost, "", err)
		}
		d.deliver()
		d.mu.Unlock()
		select {
		case <-d.ctx.Done():
			return
		case <-time.After(retryEvery):
		}
	}
}

// connect opens the port and reads it until it fails.
func (d *driver) connect() error {
	path := resolve(d.first.Path)
	if other, taken := d.rack.held.LoadOrStore(path, d.first.Gauge); taken {
		return samePort(other.(Gauge), d.first.Gauge)
	}
	defer d.rack.held.Delete(path)

	p, err := d.rack.transportOf(d.first.Gauge).open(d.first.Path, d.first.model)
	if err != nil {
		return err
	}
	var asking sync.WaitGroup
	defer asking.Wait()
	ctx, cancel := context.WithCancel(d.ctx)
	defer cancel()
	// Closing is the only way to end a read that waits without a timeout.
	defer p.close()
	defer context.AfterFunc(ctx, p.close)()

	// The decoder ends with the connection, and takes any half frame with it.
	decoder, buffer := d.first.model.Format.NewDecoder(), make([]byte, readSize)
	if err := p.readFor(openingTime, buffer, decoder.Skip); err != nil {
		return err
	}
	defer d.ready.Store(false)
	opened := time.Now()
	d.begin(decoder)
	asking.Go(func() { d.askAll(ctx, p) })
	return d.readLoop(p, buffer, opened)
}

// readLoop is where every reading of a gauge begins. It reads the port until that
// fails, and decodes and delivers the bytes of each read before it makes the next.
func (d *driver) readLoop(p port, buffer []byte, drained time.Time) error {
	full := false // the last read filled the buffer, so more may be waiting
	for {
		behind := full || time.Since(drained) > maxLag
		n, err := p.read(buffer)
		if err != nil {
			return err
		}
		now := time.Now()
		at := moment{now, now}
		if behind {
			at.earliest = drained
		}
		full = n == len(buffer)
		if !full {
			drained = now
		}
		d.receive(buffer[:n], at)
	}
}

// begin forgets the last connection and reports the new one.
func (d *driver) begin(decoder protocol.Decoder) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.decoder, d.pending = decoder, request{}
	for _, m := range d.members {
		m.asks.Store(0)
		m.garbled, m.notice, m.due, m.rest = false, nil, time.Time{}, settling{}
		m.change(Connected, "", nil)
	}
	d.ready.Store(true)
	d.deliver()
}

// deliver hands the queued reports over, in the order that Rack.Status promises.
func (d *driver) deliver() {
	if d.changed {
		for _, m := range d.members {
			if m.state == Lost || m.state == Error || m.state == m.status.Load().State {
				m.show(m.state, m.cause)
			}
		}
	}
	if len(d.reports) > 0 {
		d.rack.sink.Deliver(d.reports)
		d.reports = d.reports[:0]
	}
	if d.changed {
		for _, m := range d.members {
			if m.state == Connected {
				m.show(Connected, nil)
			}
		}
	}
	d.changed = false
}

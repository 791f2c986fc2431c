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

// driver keeps one port open for its gauges, with two goroutines. One runs readLoop,
// which reads, decodes and delivers. The other runs writeLoop, which sends requests.
type driver struct {
	rack    *Rack
	config  gaugeConfig // the path and line settings, which all its gauges share
	ctx     context.Context
	cancel  context.CancelFunc
	done    chan struct{}
	wakeups chan struct{}
	ready   atomic.Bool // the port is open and past its first moments

	mu      sync.Mutex // held over Deliver, which keeps reports in order
	gauges  []*activeGauge
	decoder protocol.Decoder
	frames  []protocol.Frame
	reports []Report // not yet delivered
	changed bool     // some gauge's Status is out of date

	pending   request   // the request under way, if it has a gauge
	freeAt    time.Time // the earliest time for the next request
	nextToAsk int       // the index after that of the gauge last asked
}

func newDriver(rack *Rack, first gaugeConfig) *driver {
	d := &driver{rack: rack, config: first, done: make(chan struct{}), wakeups: make(chan struct{}, 1)}
	d.ctx, d.cancel = context.WithCancel(rack.ctx)
	return d
}

// add adds a gauge. It replaces the gauge that was made up for its channel, if there is one.
func (d *driver) add(c gaugeConfig) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.removeIf(func(g *activeGauge) bool { return g.driver == d && g.takesSameFrames(&c) })
	d.register(c, nil)
	d.wakeWriter()
}

func (d *driver) register(c gaugeConfig, parent *activeGauge) *activeGauge {
	g := &activeGauge{gaugeConfig: c, driver: d, parent: parent}
	d.gauges = append(d.gauges, g)
	d.rack.register(g)
	return g
}

// remove removes a gauge. If that was the last, it waits until the port is closed.
func (d *driver) remove(gauge *activeGauge) {
	d.mu.Lock()
	d.removeIf(func(g *activeGauge) bool { return g == gauge || g.parent == gauge })
	empty := len(d.gauges) == 0
	d.mu.Unlock()
	if empty {
		d.cancel()
		<-d.done
	}
}

func (d *driver) removeIf(gone func(*activeGauge) bool) {
	d.gauges = slices.DeleteFunc(d.gauges, gone)
	d.rack.unregister(gone)
}

func (d *driver) wakeWriter() {
	select {
	case d.wakeups <- struct{}{}:
	default:
	}
}

// run connects, and connects again after each failure, until the driver is cancelled.
func (d *driver) run() {
	defer close(d.done)
	for {
		err := d.connect()
		if d.ctx.Err() != nil {
			return
		}
		d.mu.Lock()
		for _, g := range d.gauges {
			g.setStateOnce(Lost, "", err)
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
	path := resolve(d.config.Path)
	if other, taken := d.rack.openPorts.LoadOrStore(path, d.config.Gauge); taken {
		return samePortError(other.(Gauge), d.config.Gauge)
	}
	defer d.rack.openPorts.Delete(path)

	p, err := d.rack.transportOf(d.config.Gauge).open(d.config.Path, d.config.model)
	if err != nil {
		return err
	}
	var writer sync.WaitGroup
	defer writer.Wait()
	ctx, cancel := context.WithCancel(d.ctx)
	defer cancel()
	// Closing is the only way to end a read that waits without a timeout.
	defer p.close()
	defer context.AfterFunc(ctx, p.close)()

	// The decoder ends with the connection, and takes any half frame with it.
	decoder, buffer := d.config.model.Format.NewDecoder(), make([]byte, readSize)
	if err := p.readFor(openingTime, buffer, decoder.Skip); err != nil {
		return err
	}
	defer d.ready.Store(false)
	opened := time.Now()
	d.markConnected(decoder)
	writer.Go(func() { d.writeLoop(ctx, p) })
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
		at := readTime{now, now}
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

// markConnected resets what the last connection left behind, and reports every gauge as connected.
func (d *driver) markConnected(decoder protocol.Decoder) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.decoder, d.pending = decoder, request{}
	for _, g := range d.gauges {
		g.asks.Store(0)
		g.garbled, g.notice, g.nextPoll, g.settling = false, nil, time.Time{}, settleDetector{}
		g.setState(Connected, "", nil)
	}
	d.ready.Store(true)
	d.deliver()
}

// deliver passes the queued reports to the sink, and updates the statuses in the order that Rack.Status promises.
func (d *driver) deliver() {
	if d.changed {
		for _, g := range d.gauges {
			if g.state == Lost || g.state == Error || g.state == g.status.Load().State {
				g.publishStatus(g.state, g.cause)
			}
		}
	}
	if len(d.reports) > 0 {
		d.rack.sink.Deliver(d.reports)
		d.reports = d.reports[:0]
	}
	if d.changed {
		for _, g := range d.gauges {
			if g.state == Connected {
				g.publishStatus(Connected, nil)
			}
		}
	}
	d.changed = false
}

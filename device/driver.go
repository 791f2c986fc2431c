package device

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"gaugebench/protocol"
)

const (
	retryEvery = 400 * time.Millisecond
	readSize   = 512 // a flood waits in the kernel, not in our memory

	// maxLag is how long a port may go unread before what waits in it is stale.
	maxLag = 50 * time.Millisecond

	// maxPause is how long a line may pause before it is given up.
	maxPause = 2 * time.Second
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
	busy    atomic.Bool // the reader has bytes in hand, and more may wait behind them
	claim   atomic.Pointer[claim]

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
// It starts with the device to which the path led when the gauge was added.
func (d *driver) run(device string) {
	defer close(d.done)
	for ; ; device = resolve(d.config.Path) {
		err := d.connect(device)
		if d.ctx.Err() != nil {
			return
		}
		state := Lost
		if clash, ok := errors.AsType[clashError](err); ok {
			state, err = Error, clash.error
		}
		d.mu.Lock()
		for _, g := range d.gauges {
			g.setStateOnce(state, "", err)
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

// connect claims the port, and reads it until it fails or must be given up.
func (d *driver) connect(device string) error {
	ctx, cancel := context.WithCancelCause(d.ctx)
	defer cancel(nil)
	c := &claim{device: device, giveUp: cancel}
	if err := d.rack.claim(d, c); err != nil {
		return err
	}
	defer d.claim.Store(nil)
	err := d.openAndRead(ctx, c)
	return cmp.Or(context.Cause(ctx), err)
}

func (d *driver) openAndRead(ctx context.Context, c *claim) error {
	p, err := d.rack.transportOf(d.config.Gauge).open(ctx, d.config.Path, c.device, d.config.model)
	if err != nil {
		return err
	}
	var writer sync.WaitGroup
	defer writer.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	// Closing is the only way to end a read that waits without a timeout.
	defer p.close()
	defer context.AfterFunc(ctx, p.close)()

	c.open.Store(true)

	// The decoder ends with the connection, and takes any half frame with it.
	decoder := d.config.model.Format.NewDecoder()
	early, err := readOpening(p, &d.config, decoder)
	if err != nil {
		return err
	}
	defer d.ready.Store(false)
	opened, silence := time.Now(), time.NewTimer(maxPause)
	defer silence.Stop()
	d.markConnected(decoder, d.config.model.Format.NewDecoder().Decode(nil, early))
	writer.Go(func() { d.writeLoop(ctx, p, silence.C) })
	return d.readLoop(p, opened, silence)
}

// readOpening has the decoder skip a port's first bytes, and returns the start of them.
func readOpening(p port, c *gaugeConfig, decoder protocol.Decoder) (early []byte, err error) {
	const most = 64 << 10
	err = p.readFor(c.openingTime(), make([]byte, readSize), func(data []byte) {
		decoder.Skip(data)
		if len(early) < most {
			early = append(early, data...)
		}
	})
	return early, err
}

// readLoop is where every reading of a gauge begins. It reads the port until that
// fails, and decodes and delivers the bytes of each read before it makes the next.
func (d *driver) readLoop(p port, drained time.Time, silence *time.Timer) error {
	buffer := make([]byte, readSize)
	full := false // the last read filled the buffer, so more may be waiting
	for {
		began := time.Now()
		d.busy.Store(false)
		n, err := p.read(buffer)
		if err != nil {
			return err
		}
		d.busy.Store(true)
		silence.Stop()
		now := time.Now()
		at := readTime{now, now}
		behind := full || began.Sub(drained) > maxLag
		if behind && now.Sub(began) < maxLag { // a read that had to wait found nothing old
			at.earliest = drained
		}
		full = n == len(buffer)
		if !full {
			drained = now
		}
		d.receive(buffer[:n], at)
		silence.Reset(maxPause)
	}
}

// markConnected resets what the last connection left behind, and reports every
// gauge as connected. It names a reading among the frames that were dropped, which may have been a press.
func (d *driver) markConnected(decoder protocol.Decoder, dropped []protocol.Frame) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.decoder, d.pending = decoder, request{}
	for _, g := range d.gauges {
		g.markConnected(g.pressAmong(dropped))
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

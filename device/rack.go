package device

import (
	"context"
	"slices"
	"strconv"
	"sync"

	"gaugebench/inspect/fault"
)

// Rack reads a set of gauges. Each port has goroutines of its own, so that a
// failing one disturbs no other. Its methods are safe for concurrent use.
type Rack struct {
	sink        Sink
	transportOf func(Gauge) transport // tests replace it
	ctx         context.Context
	cancel      context.CancelFunc
	running     sync.WaitGroup

	// The locks are taken in this order: changing, a driver's or claiming, mu. Only a
	// driver's is held over Deliver.
	changing sync.Mutex // for the whole of Add and Remove
	claiming sync.Mutex
	mu       sync.Mutex
	gauges   []*activeGauge
}

// NewRack returns an empty rack that reports to sink.
func NewRack(sink Sink) *Rack {
	ctx, cancel := context.WithCancel(context.Background())
	return &Rack{sink: sink, transportOf: transportOf, ctx: ctx, cancel: cancel}
}

// Add starts to read the gauges, or none of them if they and those already in
// the rack fail Validate. It does not wait for their ports: each soon reports
// Connected or Lost, and a lost one is tried until it is back. A port that is
// open for other channels stays open.
func (r *Rack) Add(gauges ...Gauge) error {
	r.changing.Lock()
	defer r.changing.Unlock()
	if r.ctx.Err() != nil {
		return fault.New(fault.Unavailable, "no gauge can be added while the ports are closing")
	}
	configs, err := checkAll(append(r.Gauges(), gauges...))
	if err != nil {
		return err
	}
	configs = configs[len(configs)-len(gauges):]
	for _, g := range r.all() {
		for _, c := range configs {
			if g.parent != nil && g.Name == c.Name && (!g.driver.leadsTo(c.Path) || !g.takesSameFrames(&c)) {
				return sameNameError(g.Gauge, c.Gauge)
			}
		}
	}
	var newDrivers []*driver
	for _, c := range configs {
		d := r.driverFor(c)
		if d == nil {
			d = newDriver(r, c)
			newDrivers = append(newDrivers, d)
		}
		d.add(c)
	}
	for _, d := range newDrivers {
		device := resolve(d.config.Path)
		r.running.Go(func() { d.run(device) })
	}
	return nil
}

// driverFor returns the driver whose port a gauge can share, or nil.
func (r *Rack) driverFor(c gaugeConfig) *driver {
	gauges := r.all()
	for _, d := range r.drivers() {
		clashes := func(g *activeGauge) bool { return g.driver == d && g.parent == nil && g.checkSharing(c) != nil }
		if !slices.ContainsFunc(gauges, clashes) && d.leadsTo(c.Path) {
			return d
		}
	}
	return nil
}

// Remove stops reading a gauge, and the channels that were named after it. No
// report of them follows. The last gauge of a port releases it.
func (r *Rack) Remove(name string) error {
	r.changing.Lock()
	defer r.changing.Unlock()
	g, err := r.find(name)
	if err != nil {
		return err
	}
	if g.parent != nil {
		return fault.New(fault.Conflict, "%s is a channel of %s and goes with it", g.Name, g.parent.Name)
	}
	g.driver.remove(g)
	return nil
}

// Ask takes one reading from a gauge, and does not wait for it: a Reading
// follows, or an Error if the gauge fails or stays silent, or Lost.
func (r *Rack) Ask(name string) error {
	g, err := r.find(name)
	if err != nil {
		return err
	}
	return g.ask()
}

// Status returns every gauge, in the order they were added or first heard. It
// errs towards bad news: Lost and Error show before their report is delivered,
// Connected after.
func (r *Rack) Status() []Status {
	r.mu.Lock()
	defer r.mu.Unlock()
	list := make([]Status, len(r.gauges))
	for i, g := range r.gauges {
		list[i] = *g.status.Load()
		if c := g.driver.claim.Load(); c != nil && c.open.Load() {
			list[i].Device = c.device
		}
	}
	return list
}

// Gauges returns the gauges that were added, with their defaults.
func (r *Rack) Gauges() (list []Gauge) {
	for _, g := range r.all() {
		if g.parent == nil {
			list = append(list, g.Gauge)
		}
	}
	return list
}

// Close releases the ports and waits for the last Deliver to return. It reports
// no gauge as lost.
func (r *Rack) Close() {
	r.changing.Lock()
	r.cancel()
	r.changing.Unlock()
	r.running.Wait()
}

func (r *Rack) all() []*activeGauge {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.gauges)
}

func (r *Rack) find(name string) (*activeGauge, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if g := r.named(name); g != nil {
		return g, nil
	}
	return nil, fault.New(fault.NotFound, "no gauge is named %.40q", name)
}

func (r *Rack) named(name string) *activeGauge {
	for _, g := range r.gauges {
		if g.Name == name {
			return g
		}
	}
	return nil
}

// register lists a gauge. If the name made up for a channel is taken, it gets a longer one.
func (r *Rack) register(g *activeGauge) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for g.parent != nil && r.named(g.Name) != nil {
		g.Name += "-" + strconv.Itoa(g.frameChannel)
	}
	g.publishStatus(Lost, fault.New(fault.Unavailable, "%s is being opened", g.Path))
	r.gauges = append(r.gauges, g)
}

func (r *Rack) unregister(gone func(*activeGauge) bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.gauges = slices.DeleteFunc(r.gauges, gone)
}

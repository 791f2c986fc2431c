package device

import (
	"context"
	"slices"
	"strconv"
	"sync"

	"gaugebench/inspect/fault"
)

// Rack reads a set of gauges, each port on a goroutine of its own, so that a
// failing one disturbs no other. Its methods are safe for concurrent use.
type Rack struct {
	sink        Sink
	transportOf func(Gauge) transport // tests replace it
	ctx         context.Context
	cancel      context.CancelFunc
	running     sync.WaitGroup

	// held maps each open port to a Gauge on it. Links that were absent at Add may
	// turn out to be one port, and the system's lock does not stop root.
	held sync.Map

	// The locks are taken in this order: changing, a driver's, mu. Only a
	// driver's is held over Deliver.
	changing sync.Mutex // for the whole of Add and Remove
	mu       sync.Mutex
	members  []*member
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
	plans, err := planAll(append(r.Gauges(), gauges...))
	if err != nil {
		return err
	}
	plans = plans[len(plans)-len(gauges):]
	drivers := map[string]*driver{}
	for _, m := range r.list() {
		port := resolve(m.Path)
		drivers[port] = m.driver
		for _, p := range plans {
			if m.parent != nil && m.Name == p.Name && (resolve(p.Path) != port || !m.readsAs(&p)) {
				return sameName(m.Gauge, p.Gauge)
			}
		}
	}
	var fresh []*driver
	for _, p := range plans {
		port := resolve(p.Path)
		if drivers[port] == nil {
			drivers[port] = newDriver(r, p)
			fresh = append(fresh, drivers[port])
		}
		drivers[port].join(p)
	}
	for _, d := range fresh {
		r.running.Go(d.run)
	}
	return nil
}

// Remove stops reading a gauge, and the channels that were named after it. No
// report of them follows. The last gauge of a port releases it.
func (r *Rack) Remove(name string) error {
	r.changing.Lock()
	defer r.changing.Unlock()
	m, err := r.find(name)
	if err != nil {
		return err
	}
	if m.parent != nil {
		return fault.New(fault.Conflict, "%s is a channel of %s and goes with it", m.Name, m.parent.Name)
	}
	m.driver.leave(m)
	return nil
}

// Ask takes one reading from a gauge, and does not wait for it: a Reading
// follows, or an Error if the gauge fails or stays silent, or Lost.
func (r *Rack) Ask(name string) error {
	m, err := r.find(name)
	if err != nil {
		return err
	}
	return m.ask()
}

// Status returns every gauge, in the order they were added or first heard. It
// errs towards bad news: Lost and Error show before their report is delivered,
// Connected after.
func (r *Rack) Status() []Status {
	r.mu.Lock()
	defer r.mu.Unlock()
	list := make([]Status, len(r.members))
	for i, m := range r.members {
		list[i] = *m.status.Load()
	}
	return list
}

// Gauges returns the gauges that were added, with their defaults.
func (r *Rack) Gauges() (list []Gauge) {
	for _, m := range r.list() {
		if m.parent == nil {
			list = append(list, m.Gauge)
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

func (r *Rack) list() []*member {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.members)
}

func (r *Rack) find(name string) (*member, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if m := r.named(name); m != nil {
		return m, nil
	}
	return nil, fault.New(fault.NotFound, "no gauge is named %.40q", name)
}

func (r *Rack) named(name string) *member {
	for _, m := range r.members {
		if m.Name == name {
			return m
		}
	}
	return nil
}

// enrol lists a member. A channel whose made-up name is taken gets a longer one.
func (r *Rack) enrol(m *member) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for m.parent != nil && r.named(m.Name) != nil {
		m.Name += "-" + strconv.Itoa(m.slot)
	}
	m.show(Lost, fault.New(fault.Unavailable, "%s is being opened", m.Path))
	r.members = append(r.members, m)
}

func (r *Rack) dismiss(gone func(*member) bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.members = slices.DeleteFunc(r.members, gone)
}

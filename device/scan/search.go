package scan

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"gaugebench/device"
	"gaugebench/protocol"
)

// searchLimit is how long a search may keep its ports open.
const searchLimit = 5 * time.Minute

const (
	firstWait = 12 * time.Second // at the first speed, while the person reaches for the gauge
	pressWait = 6 * time.Second  // at each later one, since a wrong speed may give no byte at all
	textWait  = 30 * time.Second // after text, which shows that the speed is right

	// bootTime is how long a bridge that restarts as its port opens may print at another speed.
	bootTime = 1500 * time.Millisecond
	// judgeEvery bounds the work on a port that never falls silent.
	judgeEvery = 500 * time.Millisecond
)

// Search listens to some ports, at one speed after another, until one of them makes sense.
// It then releases the others and goes on listening to that one.
type Search struct {
	listen func(device.Listener, context.Context) error // tests replace it, since a pseudo-terminal ignores speeds
	cancel context.CancelFunc
	done   chan struct{}

	mu    sync.Mutex
	ports []*searchedPort
	shown *searchedPort // the one that made sense, or else the one that spoke last
	found bool
}

type searchedPort struct {
	Progress
	release context.CancelFunc
}

// Progress is where a search stands on the port that matters most.
type Progress struct {
	Sample  Sample
	Line    protocol.Line // being tried; zero where the port has none
	Try     int           // counts the speeds that were tried, from 1
	Garbled bool          // the speed before this one gave garbage
	Text    bool          // this speed gives text, though perhaps no reading yet
	Several bool          // no port has spoken, and this is only the first of those that are open
	Ended   bool          // the port is released
	Err     error         // why it failed, if it did
}

// StartSearch opens the gauges' ports. A gauge's protocol only says which speed to try first, and
// nothing is written, unless ask is set: the gauge is then asked every second, with its own settings.
func StartSearch(gauges []device.Gauge, ask bool) *Search {
	return startSearch(gauges, ask, device.Listener.Listen)
}

func startSearch(gauges []device.Gauge, ask bool, listen func(device.Listener, context.Context) error) *Search {
	s := &Search{listen: listen, done: make(chan struct{})}
	ctx, cancel := context.WithTimeout(context.Background(), searchLimit)
	s.cancel = cancel
	s.mu.Lock()
	defer s.mu.Unlock()
	var running sync.WaitGroup
	for _, g := range gauges {
		portCtx, release := context.WithCancel(ctx)
		p := &searchedPort{Progress{Sample: Sample{Gauge: g, Asked: ask}, Line: lineOf(g)}, release}
		s.ports = append(s.ports, p)
		running.Go(func() {
			err := s.sweep(portCtx, p, g, ask)
			s.mu.Lock()
			defer s.mu.Unlock()
			p.Ended, p.Err = true, err
		})
	}
	go func() {
		running.Wait()
		cancel()
		close(s.done)
	}()
	return s
}

// Stop returns once every port is released. What was heard stays.
func (s *Search) Stop() {
	s.cancel()
	<-s.done
}

// Progress reports on the port that made sense, or else on the likeliest that is still open.
func (s *Search) Progress() Progress {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.shown != nil && (s.found || !s.shown.Ended) {
		return s.shown.Progress
	}
	open := slices.DeleteFunc(slices.Clone(s.ports), func(p *searchedPort) bool { return p.Ended })
	if len(open) > 0 {
		first := open[0].Progress
		first.Several = len(open) > 1
		return first
	}
	if i := slices.IndexFunc(s.ports, func(p *searchedPort) bool { return p.Err != nil || len(s.ports) == 1 }); i >= 0 {
		return s.ports[i].Progress
	}
	return Progress{Ended: true}
}

// sweep tries the speeds, round after round, until ctx ends or the port fails.
func (s *Search) sweep(ctx context.Context, p *searchedPort, g device.Gauge, ask bool) error {
	if ask || device.IsAddress(g.Path) {
		return (&attempt{search: s, port: p, stays: true}).run(ctx, Sample{Gauge: g, Asked: ask}, false)
	}
	untried := preferring(speeds, func(next speed) bool { return next.baud == lineOf(g).Baud })
	wait, garbled := firstWait, false
	for ctx.Err() == nil {
		if len(untried) == 0 {
			untried = speeds
		}
		now := untried[0]
		a := &attempt{search: s, port: p, deadline: time.Now().Add(wait)}
		if err := a.run(ctx, Sample{Gauge: now.on(g.Path)}, garbled); err != nil {
			return err
		}
		untried, wait, garbled = untried[1:], pressWait, a.garbage != nil
		if garbled {
			slower := fromSlowerSender(a.garbage)
			untried = preferring(untried, func(next speed) bool { return slower == (next.baud < now.baud) })
		}
	}
	return nil
}

// attempt is the listening to one port at one speed.
type attempt struct {
	search   *Search
	port     *searchedPort
	stays    bool      // there is no other speed to try
	deadline time.Time // for the next speed
	garbage  []byte    // that ended it

	sample Sample
	opened time.Time
	burst  []byte    // not yet judged
	since  time.Time // when the burst began
	found  bool
}

var errNextSpeed = errors.New("the next speed is due")

func (a *attempt) run(ctx context.Context, empty Sample, garbled bool) error {
	a.sample, a.opened = empty, time.Now()
	a.update(func(p *Progress) {
		*p = Progress{Sample: empty, Line: lineOf(empty.Gauge), Try: p.Try + 1, Garbled: garbled}
	})
	err := a.search.listen(device.Listener{Gauge: empty.Gauge, Ask: empty.Asked, Heard: a.heard}, ctx)
	if errors.Is(err, errNextSpeed) {
		return nil
	}
	return err
}

func (a *attempt) update(change func(*Progress)) {
	a.search.mu.Lock()
	defer a.search.mu.Unlock()
	change(&a.port.Progress)
}

func (a *attempt) heard(data []byte, _ []protocol.Frame) error {
	now := time.Now()
	a.sample.Add(data, now)
	a.update(func(p *Progress) { p.Sample = a.sample })
	if a.found {
		return nil
	}
	if len(a.burst) == 0 {
		a.since = now
	}
	a.burst = append(a.burst, data...)
	if len(a.burst) > 0 && (len(data) == 0 || now.Sub(a.since) >= judgeEvery) {
		a.judge(now)
	}
	if !a.found && !a.stays && len(a.burst) == 0 && (a.garbage != nil || now.After(a.deadline)) {
		return errNextSpeed
	}
	return nil
}

// judge tells from the latest burst whether the speed is right.
func (a *attempt) judge(now time.Time) {
	a.found = len(a.sample.Choices()) > 0
	switch {
	case a.found:
	case isWording(a.burst):
		a.deadline = now.Add(textWait)
		a.update(func(p *Progress) { p.Text = true })
	case a.since.Sub(a.opened) > bootTime:
		a.garbage = a.burst
	}
	a.burst = nil
	a.search.show(a.port, a.found)
}

// isWording is stricter than isText, which a few bytes of garbage can pass.
func isWording(data []byte) bool {
	if text, framing := withoutParity(data); framing != "" {
		data = text
	}
	return len(data) >= 4 && isText(data) && bytes.ContainsAny(data, "0123456789\r\n")
}

// show puts a port that has spoken in front. The first that makes sense stays there, and the others are released.
func (s *Search) show(p *searchedPort, found bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.found {
		return
	}
	s.shown, s.found = p, found
	for _, other := range s.ports {
		if found && other != p {
			other.release()
		}
	}
}

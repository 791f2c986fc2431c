//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"sync"
	"time"
)

// crowd is many screens that follow a busy line.
type crowd struct {
	binary        string
	screens, rate int
	length        time.Duration
}

// rounds returns how many readings each bench takes.
func (c crowd) rounds() int { return int(c.length * time.Duration(c.rate) / time.Second) }

// moments holds, by gauge, when each of its readings was sent or seen.
type moments map[string][]time.Time

func (c crowd) run(ctx context.Context, out io.Writer) (err error) {
	dir, err := os.MkdirTemp("", "load")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if err := fill(ctx, io.Discard, dir, benches, false); err != nil { // starts a run at each bench
		return err
	}
	d, err := start(c.binary, dir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, d.stop()) }()
	first, err := d.last()
	if err != nil {
		return err
	}
	screens := make([]*screen, c.screens)
	for i := range screens {
		if screens[i], err = d.follow(first); err != nil {
			return fmt.Errorf("screen %d: %w", i+1, err)
		}
		defer screens[i].Close()
	}

	cpuBefore, err := d.cpu()
	if err != nil {
		return err
	}
	began := time.Now()
	lags, err := c.watch(d, screens)
	if err != nil {
		return err
	}
	elapsed := time.Since(began)
	cpu, cpuErr := d.cpu()
	memory, memoryErr := d.peakMemory()
	last, err := d.last()
	if err := errors.Join(cpuErr, memoryErr, err); err != nil {
		return err
	}
	for i, s := range screens {
		for s.seen < last { // the verdicts that follow the last reading
			if err := s.next(); err != nil {
				return fmt.Errorf("screen %d: %w", i+1, err)
			}
		}
	}
	_, err = fmt.Fprintf(out, `%d benches took %d readings in %.1f s.
Each of %d screens got all %d events, in order.
Byte to websocket: median %.2f ms, p99 %.2f ms, worst %.2f ms.
The daemon: %.0f%% of one core, peak memory %.1f MiB.
`, benches, benches*c.rounds(), elapsed.Seconds(), c.screens, last-first,
		lags.percentile(50), lags.percentile(99), lags.percentile(100), 100*(cpu-cpuBefore).Seconds()/elapsed.Seconds(), memory)
	return err
}

// watch works the line, and returns the lag of every reading at every screen.
func (c crowd) watch(d *daemon, screens []*screen) (times, error) {
	seen, errs := make([]moments, len(screens)), make([]error, len(screens))
	var watching sync.WaitGroup
	for i, s := range screens {
		watching.Go(func() { seen[i], errs[i] = c.see(s) })
	}
	sent, err := c.press(d)
	if err != nil {
		return nil, err
	}
	watching.Wait()
	if i := slices.IndexFunc(errs, func(err error) bool { return err != nil }); i >= 0 {
		return nil, fmt.Errorf("screen %d: %w", i+1, errs[i])
	}
	var lags times
	for i := range screens {
		for gauge, presses := range sent {
			if got := len(seen[i][gauge]); got != len(presses) {
				return nil, fmt.Errorf("screen %d got %d readings of %s, not %d", i+1, got, gauge, len(presses))
			}
			for n, pressed := range presses {
				lags = append(lags, seen[i][gauge][n].Sub(pressed))
			}
		}
	}
	return lags, nil
}

// press spreads the readings evenly, so that the daemon can group the fewest. It keeps
// to its schedule however far behind the screens are.
func (c crowd) press(d *daemon) (moments, error) {
	sent, began, gap := moments{}, time.Now(), time.Second/time.Duration(benches*c.rate)
	for n := range benches * c.rounds() {
		time.Sleep(time.Until(began.Add(time.Duration(n) * gap)))
		gauge := gaugeName(n % benches)
		sent[gauge] = append(sent[gauge], time.Now())
		if err := d.gauges[n%benches].Press(goodSize); err != nil {
			return nil, err
		}
	}
	return sent, nil
}

func (c crowd) see(s *screen) (moments, error) {
	seen := moments{}
	for range benches * c.rounds() {
		gauge, err := s.nextReading()
		if err != nil {
			return nil, err
		}
		seen[gauge] = append(seen[gauge], time.Now())
	}
	return seen, nil
}

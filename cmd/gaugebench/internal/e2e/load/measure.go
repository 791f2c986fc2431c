//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"text/tabwriter"
	"time"
)

var searches = [...]struct{ name, path string }{
	{"first page", "/history"},
	{"oldest lot", "/history?lot=" + oldestLot},
	{"oldest piece", "/history?piece=" + oldestPiece},
	{"failed pieces", "/history?verdict=fail"},
}

var pieceLink = regexp.MustCompile(`/history/\d+/\d+`)

// measurement compares folders. They take turns at each sample, so that a drifting machine slows all alike.
type measurement struct {
	binary               string
	starts, waits, pages int
}

// folder is a journal and what has been measured on it.
type folder struct {
	dir    string
	daemon *daemon
	screen *screen

	readings      int
	bytes         int64
	starts, waits times
	pages         [len(searches)]times
	memory        float64
}

func (m measurement) run(ctx context.Context, out io.Writer, dirs []string) (err error) {
	folders := make([]*folder, len(dirs))
	for i, dir := range dirs {
		f := &folder{dir: dir}
		if f.readings, f.bytes, err = weigh(ctx, dir); err != nil {
			return err
		}
		folders[i] = f
		defer func() { err = errors.Join(err, f.stop()) }()
	}
	for _, stage := range []struct {
		rounds int
		sample func(*folder) error
	}{
		{m.starts, func(f *folder) error { return f.timeStart(m.binary) }},
		{1, func(f *folder) error { return f.open(m.binary) }},
		{m.waits, (*folder).timeReading},
		{m.pages, (*folder).timePages},
		{1, func(f *folder) (err error) { f.memory, err = f.daemon.peakMemory(); return err }},
	} {
		for round := range stage.rounds {
			for i := range folders {
				f := folders[(round+i)%len(folders)] // none is always first
				if err := stage.sample(f); err != nil {
					return fmt.Errorf("%s: %w", f.dir, err)
				}
			}
		}
	}
	return tabulate(out, folders)
}

func (f *folder) timeStart(binary string) error {
	d, err := start(binary, f.dir)
	if err != nil {
		return err
	}
	f.starts = append(f.starts, d.startup)
	return d.stop()
}

func (f *folder) open(binary string) (err error) {
	if f.daemon, err = start(binary, f.dir); err != nil {
		return err
	}
	last, err := f.daemon.last()
	if err == nil {
		f.screen, err = f.daemon.follow(last)
	}
	return err
}

func (f *folder) stop() error {
	if f.screen != nil {
		f.screen.Close()
	}
	if f.daemon == nil {
		return nil
	}
	return f.daemon.stop()
}

func (f *folder) timeReading() error {
	began := time.Now()
	if err := f.daemon.gauges[len(f.waits)%benches].Press(goodSize); err != nil {
		return err
	}
	_, err := f.screen.nextReading()
	f.waits = append(f.waits, time.Since(began))
	return err
}

func (f *folder) timePages() error {
	for i, search := range searches {
		began := time.Now()
		page, err := f.daemon.get(search.path)
		if err != nil {
			return err
		}
		f.pages[i] = append(f.pages[i], time.Since(began))
		if !pieceLink.Match(page) {
			return fmt.Errorf("%s lists no piece: fill the folder with more readings", search.path)
		}
	}
	return nil
}

// comparison prints a column for each folder, with its ratios to the first.
type comparison struct {
	*tabwriter.Writer
	folders []*folder
}

func newComparison(out io.Writer, folders []*folder) comparison {
	c := comparison{tabwriter.NewWriter(out, 0, 0, 3, ' ', 0), folders}
	for _, f := range folders {
		fmt.Fprint(c, "\t", f.dir)
	}
	return c
}

func (c comparison) row(name string, decimals int, figure func(*folder) float64) {
	first := figure(c.folders[0])
	fmt.Fprintf(c, "\n%s\t%.*f", name, decimals, first)
	for _, f := range c.folders[1:] {
		fmt.Fprintf(c, "\t%.*f (%.2f ×)", decimals, figure(f), figure(f)/first)
	}
}

func (c comparison) end() error {
	fmt.Fprintln(c)
	return c.Flush()
}

func tabulate(out io.Writer, folders []*folder) error {
	table := newComparison(out, folders)
	table.row("Readings stored", 0, func(f *folder) float64 { return float64(f.readings) })
	table.row("Healthy start, median, ms", 1, func(f *folder) float64 { return f.starts.percentile(50) })
	table.row("Byte to websocket, median, ms", 3, func(f *folder) float64 { return f.waits.percentile(50) })
	table.row("Byte to websocket, p99, ms", 3, func(f *folder) float64 { return f.waits.percentile(99) })
	for i, search := range searches {
		table.row("History, "+search.name+", median, ms", 2, func(f *folder) float64 { return f.pages[i].percentile(50) })
	}
	table.row("Peak memory, MiB", 1, func(f *folder) float64 { return f.memory })
	table.row("Bytes on disk a reading", 0, func(f *folder) float64 { return float64(f.bytes) / float64(f.readings) })
	return table.end()
}

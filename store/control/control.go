// Package control keeps the live control charts: it freezes their limits,
// plots their points from the journal, and records their signals.
package control

import (
	"context"
	"log/slog"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gaugebench/inspect/event"
	"gaugebench/inspect/fault"
	"gaugebench/inspect/figure"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/spc"
	"gaugebench/store"
	"gaugebench/store/recorder"
)

const (
	// MaxCharts is how many charts can be live at once.
	MaxCharts = 200
	maxCause  = 500 // characters
)

// Charts are a daemon's control charts. They are safe for concurrent use.
type Charts struct {
	recorder *recorder.Recorder
	journal  *store.Journal
	log      *slog.Logger
	plotted  cache

	saved chan struct{} // wakes a watcher that has no chart
	stop  context.CancelFunc
	done  chan struct{}
}

// Start watches a recorder's pieces until Close.
func Start(r *recorder.Recorder, journal *store.Journal, log *slog.Logger) *Charts {
	ctx, stop := context.WithCancel(context.Background())
	c := &Charts{recorder: r, journal: journal, log: log, saved: make(chan struct{}, 1), stop: stop, done: make(chan struct{})}
	go func() {
		defer close(c.done)
		c.watch(ctx)
	}()
	return c
}

// Close stops watching. The next Start takes up what is left.
func (c *Charts) Close() error {
	c.stop()
	<-c.done
	return nil
}

// Chart is a chart's record, made ready to plot.
type Chart struct {
	Record *event.Chart
	Part   *plan.Part // when the limits were frozen
	Figure figure.Figure
	Limits spc.Limits
	Rules  spc.Rules
}

// Open reads a chart's record.
func Open(record *event.Chart) (*Chart, error) {
	part, err := plan.Parse(record.Part, []byte(record.Plan))
	if err != nil {
		return nil, err
	}
	chart := &Chart{Record: record, Part: part, Limits: spc.Limits{
		Kind: spc.Kind(record.Kind), Center: record.Center, Sigma: record.Sigma, Baseline: record.Points,
	}}
	for _, rule := range record.Rules {
		chart.Rules |= spc.RulesOf(spc.Rule(rule))
	}
	chart.Figure, err = figure.Find(part, record.Feature, figure.Name(record.Figure))
	return chart, err
}

// Find opens a chart by its number.
func (c *Charts) Find(ctx context.Context, number string) (*Chart, error) {
	id, err := strconv.ParseInt(number, 10, 64)
	if err != nil {
		return nil, fault.New(fault.NotFound, "%.40q is not the number of a chart", number)
	}
	record, err := c.journal.Chart(ctx, id)
	if err != nil {
		return nil, err
	}
	return Open(record)
}

// Retire ends a chart's watch, and takes its signals off the screens.
func (c *Charts) Retire(ctx context.Context, by string, id int64) (*event.Chart, error) {
	record, err := c.journal.Chart(ctx, id)
	if err != nil {
		return nil, err
	}
	record.Retired = true
	return record, c.save(ctx, by, record)
}

// save records a new chart, or the next version of the record whose Seq it still has.
func (c *Charts) save(ctx context.Context, by string, record *event.Chart) error {
	_, err := c.recorder.Record(by, func(log *event.Batch) error {
		if err := c.admit(ctx, log, record); err != nil {
			return err
		}
		log.Add(record)
		if record.ID == 0 {
			record.ID = record.Seq
		}
		return nil
	})
	select {
	case c.saved <- struct{}{}:
	default:
	}
	return err
}

func (c *Charts) admit(ctx context.Context, log *event.Batch, record *event.Chart) error {
	if record.ID == 0 {
		live, err := c.journal.CountCharts(ctx)
		if live >= MaxCharts {
			return fault.New(fault.TooLarge, "at most %d charts can be live: retire one first", MaxCharts)
		}
		return err
	}
	latest, err := c.journal.Chart(ctx, record.ID)
	switch {
	case err != nil:
		return err
	case latest.Retired:
		return fault.New(fault.Conflict, "chart %d is retired", record.ID)
	case latest.Seq != record.Seq || pending(log, func(e *event.Chart) bool { return e.ID == record.ID }):
		return fault.New(fault.Conflict, "someone has just changed chart %d: look at it again", record.ID)
	}
	return nil
}

// pending looks among the events that are in this commit, and so not yet in the journal.
func pending[E event.Event](log *event.Batch, match func(E) bool) bool {
	return slices.ContainsFunc(log.Events, func(e event.Event) bool {
		typed, ok := e.(E)
		return ok && match(typed)
	})
}

// Acknowledge answers one of a bench's signals with its cause. A drift signals
// piece after piece, so the chart's earlier open signals there are answered too.
func (c *Charts) Acknowledge(ctx context.Context, by, bench string, seq int64, cause string) ([]store.Record, error) {
	switch cause = strings.TrimSpace(cause); {
	case cause == "":
		return nil, wrong("cause", fault.Invalidf("say what caused the signal, or that no cause was found"))
	case utf8.RuneCountInString(cause) > maxCause:
		return nil, wrong("cause", fault.New(fault.TooLarge, "a field takes at most %d characters", maxCause))
	}
	return c.recorder.Record(by, func(log *event.Batch) error {
		signal, err := c.journal.Signal(ctx, seq)
		switch {
		case err != nil:
			return err
		case signal == nil || signal.Place() != bench:
			return fault.New(fault.NotFound, "bench %.40q has no signal %d: its piece may have been undone", bench, seq)
		case signal.Node != "":
			return fault.New(fault.Conflict, "signal %d is of a chart of node %s: answer it there", seq, signal.Node)
		case !signal.Open || pending(log, func(e *event.Acknowledge) bool { return e.Of == seq }):
			return fault.New(fault.Conflict, "signal %d has been answered already", seq)
		}
		log.Add(&event.Acknowledge{Header: event.Header{Bench: bench}, Chart: signal.Chart, Of: seq, Cause: cause})
		return nil
	})
}

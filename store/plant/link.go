package plant

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"gaugebench/inspect/fault"
	"gaugebench/store/plant/internal/wire"
)

const (
	// retryDelay is the mean wait after a failure.
	retryDelay = 500 * time.Millisecond

	// A new stream keeps this much. What has left it is repaired from the nodes.
	streamAge   = 7 * 24 * time.Hour
	streamBytes = 1 << 30
)

var errNoJetStream = fault.New(fault.Unavailable, "the broker has no JetStream: start it as nats-server -js")

// task is work that needs the broker. It runs until its context ends or it fails, and is then begun again.
type task struct {
	name string
	run  func(context.Context, jetstream.JetStream) error
}

// link keeps a connection to the broker, and tasks running on it.
type link struct {
	options      nats.Options
	log          *slog.Logger
	onAsyncError func(error) // if set, gets the errors that the broker sends unasked
	stop         context.CancelFunc
	done         chan struct{}

	mu   sync.Mutex
	down error // nil while connected
}

// start returns at once, whether or not the broker is there.
func (l *link) start(tasks ...task) {
	ctx, stop := context.WithCancel(context.Background())
	l.stop, l.done = stop, make(chan struct{})
	l.setDown(errors.New("connecting"))
	go func() {
		defer close(l.done)
		l.keepTrying(ctx, "the link to the broker", func() error { return l.setDown(l.connect(ctx, tasks)) })
	}()
}

func (l *link) close() {
	l.stop()
	<-l.done
}

// connectionError returns why there is no connection, or nil.
func (l *link) connectionError() error {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.down != nil {
		return fault.New(fault.Unavailable, "the broker cannot be reached: %w", l.down)
	}
	return nil
}

func (l *link) setDown(cause error) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.down = cause
	return cause
}

// connect runs the tasks for as long as one connection lasts.
func (l *link) connect(ctx context.Context, tasks []task) error {
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	options := l.options
	options.CustomDialer = dialer{ctx}
	options.DisconnectedErrCB = func(conn *nats.Conn, cause error) { end(cmp.Or(cause, conn.LastError(), nats.ErrConnectionClosed)) }
	options.AsyncErrorCB = func(_ *nats.Conn, _ *nats.Subscription, cause error) {
		if ctx.Err() == nil {
			l.log.Warn("the broker complains", "cause", cause)
		}
		if l.onAsyncError != nil {
			l.onAsyncError(cause)
		}
	}
	conn, err := options.Connect()
	if errors.Is(err, nats.ErrNoServers) {
		return fault.New(fault.Unavailable, "no server answers at %s", addresses(options.Servers))
	}
	if err != nil {
		return err
	}
	defer conn.Close()
	js, err := jetstream.New(conn, jetstream.WithDefaultTimeout(brokerTimeout))
	if err != nil {
		return err
	}
	l.setDown(nil)
	l.log.Info("connected to the broker", "server", conn.ConnectedUrlRedacted())
	var running sync.WaitGroup
	for _, t := range tasks {
		running.Go(func() { l.keepTrying(ctx, t.name, func() error { return t.run(ctx, js) }) })
	}
	running.Wait()
	return context.Cause(ctx)
}

// keepTrying repeats work until ctx ends.
func (l *link) keepTrying(ctx context.Context, name string, work func() error) {
	for {
		err := work()
		if ctx.Err() != nil {
			return
		}
		l.log.Warn(name+" failed, and will be tried again", "cause", err)
		select {
		case <-ctx.Done():
			return
		case <-time.After(retryDelay/2 + rand.N(retryDelay)): // so that a plant's PCs do not all come back at once
		}
	}
}

// ensureStream creates the stream if it is missing. One that exists keeps its administrator's settings.
func ensureStream(ctx context.Context, js jetstream.JetStream) error {
	_, err := js.Stream(ctx, wire.Stream)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		_, err = js.CreateStream(ctx, jetstream.StreamConfig{
			Name: wire.Stream, Subjects: []string{wire.Pages.All()},
			MaxAge: streamAge, MaxBytes: streamBytes, Replicas: replicas(js),
		})
	}
	if errors.Is(err, nats.ErrNoResponders) {
		return errNoJetStream
	}
	return err
}

// replicas is how many servers keep a new stream or bucket.
func replicas(js jetstream.JetStream) int {
	if js.Conn().ConnectedClusterName() != "" && len(js.Conn().Servers()) > 1 {
		return 3
	}
	return 1
}

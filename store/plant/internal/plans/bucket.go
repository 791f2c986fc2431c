package plans

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

const (
	bucketName = "gaugebench-plans"
	streamName = "KV_" + bucketName
	subjects   = "$KV." + bucketName + "."

	// The broker sends a heartbeat this often. The watcher fails if it misses two.
	heartbeat = 5 * time.Second
)

// entry is what a key holds.
type entry struct {
	revision uint64
	data     []byte // empty if another program deleted the key
}

// watcher collects the bucket's entries. The library's own watcher would resume
// by revision, and so miss what a re-created bucket holds; this one fails instead.
type watcher struct {
	stop     func()
	failed   chan error
	arrived  chan struct{} // there is something to take
	caughtUp chan struct{} // closed once all that the bucket held at the start has come

	mu      sync.Mutex
	entries map[string]entry
}

func watch(ctx context.Context, stream jetstream.Stream) (*watcher, error) {
	consumer, err := stream.CreateConsumer(ctx, jetstream.ConsumerConfig{
		FilterSubject:     subjects + "*.*",
		AckPolicy:         jetstream.AckExplicitPolicy, // so that what is lost between servers comes again
		AckWait:           2 * heartbeat,
		InactiveThreshold: 4 * heartbeat, // the broker clears up, so a node needs no right to delete
		Replicas:          1,
		MemoryStorage:     true,
	})
	if err != nil {
		return nil, fmt.Errorf("watching the plans: %w", err)
	}
	w := &watcher{failed: make(chan error, 1), arrived: make(chan struct{}, 1), caughtUp: make(chan struct{}), entries: map[string]entry{}}
	catchUp := sync.OnceFunc(func() { close(w.caughtUp) })
	if consumer.CachedInfo().NumPending == 0 {
		catchUp()
	}
	consuming, err := consumer.Consume(func(msg jetstream.Msg) {
		if about, err := msg.Metadata(); err == nil {
			w.add(strings.TrimPrefix(msg.Subject(), subjects), entry{about.Sequence.Stream, msg.Data()})
			if about.NumPending == 0 {
				catchUp()
			}
		}
		_ = msg.Ack() // or else it comes again, which does no harm
	}, jetstream.PullMaxMessages(32), jetstream.PullHeartbeat(heartbeat), jetstream.ConsumeErrHandler(func(_ jetstream.ConsumeContext, err error) {
		trySend(w.failed, fmt.Errorf("watching the plans: %w", err))
	}))
	if err != nil {
		return nil, fmt.Errorf("watching the plans: %w", err)
	}
	w.stop = consuming.Stop
	return w, nil
}

func (w *watcher) add(key string, e entry) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if e.revision > w.entries[key].revision {
		w.entries[key] = e
	}
	trySend(w.arrived, struct{}{})
}

// take returns the latest entry of each key that has changed since the last call.
func (w *watcher) take() map[string]entry {
	w.mu.Lock()
	defer w.mu.Unlock()
	taken := w.entries
	w.entries = map[string]entry{}
	return taken
}

// wait returns nil when either channel is ready, or an error if the watcher has failed or ctx has ended.
func (w *watcher) wait(ctx context.Context, signal <-chan struct{}, timer <-chan time.Time) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case err := <-w.failed:
		return err
	case <-signal:
	case <-timer:
	}
	return nil
}

func trySend[T any](to chan<- T, item T) {
	select {
	case to <- item:
	default:
	}
}

// lookUp asks for one key, and returns no revision if it is not there.
func lookUp(ctx context.Context, stream jetstream.Stream, key string) (entry, error) {
	msg, err := stream.GetLastMsgForSubject(ctx, subjects+key)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return entry{}, nil
	} else if err != nil {
		return entry{}, err
	}
	return entry{msg.Sequence, msg.Data}, nil
}

// awaitBucket returns the bucket's stream once a hub has made it.
func awaitBucket(ctx context.Context, js jetstream.JetStream) (jetstream.Stream, error) {
	for {
		stream, err := js.Stream(ctx, streamName)
		if !errors.Is(err, jetstream.ErrStreamNotFound) {
			return stream, err
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(2 * time.Second):
		}
	}
}

// makeBucket leaves a bucket that exists as its administrator has set it.
func makeBucket(ctx context.Context, js jetstream.JetStream, replicas int) (jetstream.KeyValue, error) {
	bucket, err := js.KeyValue(ctx, bucketName)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		return js.CreateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: bucketName, Description: "gaugebench's part files", Replicas: replicas})
	}
	return bucket, err
}

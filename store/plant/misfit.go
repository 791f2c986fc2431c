package plant

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"gaugebench/inspect/fault"
	"gaugebench/store/plant/internal/wire"
)

// misfit returns why a broker that lets the node in would take no page, before there is one to send. It needs n.mu.
func (n *Node) misfit() error {
	if time.Since(n.deniedAt) > 3*wire.Pulse {
		return n.unfit
	}
	denied := fault.New(fault.Unavailable, "the broker's permissions do not let this user be node %s: check --node and --nats-creds", n.name)
	if n.unfit != nil {
		return fault.New(fault.Unavailable, "%w. Also, %w", n.unfit, denied)
	}
	return denied
}

// noteComplaint heeds only a refused status, which recurs while the cause lasts. A sound node may be refused other things, such as making the stream.
func (n *Node) noteComplaint(cause error) {
	if errors.Is(cause, nats.ErrPermissionViolation) && strings.Contains(cause.Error(), strconv.Quote(wire.Statuses.Of(n.name))) {
		n.mu.Lock()
		defer n.mu.Unlock()
		n.deniedAt = time.Now()
	}
}

// findJetStream fails until the broker has it. A server without may still pass requests on to one with.
func (n *Node) findJetStream(ctx context.Context, js jetstream.JetStream) (unfit error) {
	if has, _ := js.Conn().ConnectedServerJetStream(); !has {
		if _, err := js.Stream(ctx, wire.Stream); err != nil && !errors.Is(err, jetstream.ErrStreamNotFound) && ctx.Err() == nil {
			unfit = errNoJetStream
		}
	}
	n.mu.Lock()
	n.unfit = unfit
	n.mu.Unlock()
	if unfit == nil {
		<-ctx.Done()
	}
	return unfit
}

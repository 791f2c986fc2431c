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

// checkBroker returns why the broker would refuse this node's pages, so that a mistake
// in the setup shows before the first reading. The caller holds n.mu.
func (n *Node) checkBroker() error {
	if time.Since(n.deniedAt) > 3*wire.Pulse {
		return n.noJetStream
	}
	denied := fault.New(fault.Unavailable, "the broker's permissions do not let this user be node %s: check --node and --nats-creds", n.name)
	if n.noJetStream != nil {
		return fault.New(fault.Unavailable, "%w. Also, %w", n.noJetStream, denied)
	}
	return denied
}

// noteAsyncError counts only a refused status, which is refused again for as long as the cause lasts.
// A node that is set up rightly may be refused other things, such as creating the stream.
func (n *Node) noteAsyncError(cause error) {
	if errors.Is(cause, nats.ErrPermissionViolation) && strings.Contains(cause.Error(), strconv.Quote(wire.Statuses.Of(n.name))) {
		n.mu.Lock()
		defer n.mu.Unlock()
		n.deniedAt = time.Now()
	}
}

// findJetStream fails until the broker has JetStream. A server that lacks it may still pass requests on to one that has it.
func (n *Node) findJetStream(ctx context.Context, js jetstream.JetStream) (missing error) {
	if has, _ := js.Conn().ConnectedServerJetStream(); !has {
		if _, err := js.Stream(ctx, wire.Stream); err != nil && !errors.Is(err, jetstream.ErrStreamNotFound) && ctx.Err() == nil {
			missing = errNoJetStream
		}
	}
	n.mu.Lock()
	n.noJetStream = missing
	n.mu.Unlock()
	if missing == nil {
		<-ctx.Done()
	}
	return missing
}

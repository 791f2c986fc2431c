package device

import (
	"context"
	"time"

	"gaugebench/device/internal/tty"
	"gaugebench/protocol"
)

// transport is a way to reach a gauge. Each has a file of its own.
type transport interface {
	// open opens device, to which path led a moment ago. Its errors name path, which is what the user knows.
	open(ctx context.Context, path, device string, model protocol.Model) (port, error)
	// carriesKeys reports whether its bytes are key events, to which line settings and pauses mean nothing.
	carriesKeys() bool
}

// transportOf is the one place that chooses how a gauge is reached.
func transportOf(g Gauge) transport {
	switch {
	case g.Protocol == keyboardName:
		return keyboardTransport{}
	case IsAddress(g.Path):
		return tcpTransport{}
	}
	return serialTransport{tty.Open}
}

// port is an open device whose errors are faults. One goroutine may read while
// another asks, and any may close it, more than once.
type port interface {
	// read waits for bytes, using no processor time.
	read(buffer []byte) (int, error)
	// readFor passes on whatever arrives within span.
	readFor(span time.Duration, buffer []byte, take func([]byte)) error
	// ask writes a request or, if there is none, holds DTR low for the pulse.
	ask(ctx context.Context, request []byte, pulse time.Duration) error
	close()
}

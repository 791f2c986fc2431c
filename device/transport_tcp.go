package device

import (
	"context"
	"errors"
	"net"
	"os"
	"strings"
	"time"

	"gaugebench/inspect/fault"
	"gaugebench/protocol"
)

const (
	tcpScheme  = "tcp://"
	tcpTimeout = 3 * time.Second // to connect, or to send a request
)

// IsAddress reports whether a gauge's path names a serial device server, and not a port of this machine.
func IsAddress(path string) bool { return strings.HasPrefix(strings.ToLower(path), tcpScheme) }

func checkAddress(path string) error {
	host, port, err := net.SplitHostPort(path[len(tcpScheme):])
	if err != nil || host == "" || strings.ContainsAny(host, "/@ ") {
		return fault.Invalidf("the address of a device server is tcp://HOST:PORT, such as tcp://192.0.2.7:4001")
	}
	_, err = parseWhole("port", port, 1, 65535)
	return err
}

// tcpTransport reaches a gauge through a serial device server in raw mode, which passes bytes on unchanged.
type tcpTransport struct{}

func (tcpTransport) carriesKeys() bool { return false }

func (tcpTransport) open(ctx context.Context, path, _ string, _ protocol.Model) (port, error) {
	// A broken link stays half open, and a gauge with a button may be silent for hours. The probes find it in some 10 s.
	dialer := net.Dialer{
		Timeout:         tcpTimeout,
		KeepAliveConfig: net.KeepAliveConfig{Enable: true, Idle: 4 * time.Second, Interval: 2 * time.Second, Count: 3},
	}
	conn, err := dialer.DialContext(ctx, "tcp", path[len(tcpScheme):])
	if err != nil {
		return nil, unreachableError(path)
	}
	return &tcpPort{conn, path}, nil
}

// unreachableError reads alike for every cause, so that one absence is reported once.
func unreachableError(path string) error {
	return fault.New(fault.NotFound,
		"there is no link to %s: check the address and the network, and that the device server is in raw mode and has no other client", path)
}

type tcpPort struct {
	conn net.Conn
	path string
}

func (p *tcpPort) read(buffer []byte) (int, error) {
	n, err := p.conn.Read(buffer)
	if err != nil {
		return 0, unreachableError(p.path)
	}
	return n, nil
}

func (p *tcpPort) readFor(span time.Duration, buffer []byte, take func([]byte)) error {
	// A deadline fails only on a closed link, and then Read fails too.
	_ = p.conn.SetReadDeadline(time.Now().Add(span))
	defer p.conn.SetReadDeadline(time.Time{})
	for {
		n, err := p.conn.Read(buffer)
		if errors.Is(err, os.ErrDeadlineExceeded) {
			return nil
		} else if err != nil {
			return unreachableError(p.path)
		}
		take(buffer[:n])
	}
}

func (p *tcpPort) ask(_ context.Context, request []byte, _ time.Duration) error {
	_ = p.conn.SetWriteDeadline(time.Now().Add(tcpTimeout))
	if _, err := p.conn.Write(request); err != nil {
		return unreachableError(p.path)
	}
	return nil
}

func (p *tcpPort) close() { _ = p.conn.Close() }

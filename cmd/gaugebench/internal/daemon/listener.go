package daemon

import (
	"crypto/tls"
	"fmt"
	"log/slog"
	"net"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"gaugebench/inspect/fault"
	"gaugebench/store/accounts"
	"gaugebench/ui"
)

// maxConnections keeps descriptors below 1024, past which the serial library cannot read a port.
const maxConnections = 500

// endpoint is where requests come in.
type endpoint struct {
	net.Listener
	url     string
	network ui.Network
}

func resolve(address string) (*net.TCPAddr, error) {
	at, err := net.ResolveTCPAddr("tcp", address)
	if err != nil {
		return nil, fault.Invalidf("cannot listen on %q: give an address such as 127.0.0.1:8286 (%w)", address, err)
	}
	return at, nil
}

func listen(at *net.TCPAddr, config Config, users *accounts.Store, log *slog.Logger) (*endpoint, error) {
	local, proxied := at.IP.IsLoopback(), len(config.Proxies) > 0
	switch stranger, err := users.Identify(""); {
	case err != nil:
		return nil, err
	case stranger.Vacant && !local:
		return nil, fault.Invalidf("cannot listen on %s: with no accounts anyone could use the daemon, so it listens on loopback only; make one with gaugebench user add", config.Listen)
	case stranger.Vacant && proxied:
		return nil, fault.Invalidf("cannot serve a proxy: with no accounts anyone could use the daemon; make one with gaugebench user add")
	}
	secure, err := tlsConfig(config, log)
	if err != nil {
		return nil, err
	}
	listener, err := net.ListenTCP("tcp", at)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --listen", err)
	}
	e := &endpoint{&cappedListener{Listener: listener}, "http://", ui.Network{Hosts: config.Hosts, Proxies: config.Proxies, Exposed: !local || proxied}}
	if secure != nil {
		e.Listener, e.url = tls.NewListener(e.Listener, secure), "https://"
	} else if !local && !proxied {
		log.Warn("passwords and tokens cross the network in the clear: set tls_cert and tls_key, or use a proxy")
	}
	host, port, _ := net.SplitHostPort(listener.Addr().String())
	if !local {
		e.network.Hosts = slices.Concat(config.Hosts, ownNames(config.Listen))
	}
	if net.ParseIP(host).IsUnspecified() {
		host = "localhost"
	}
	e.url += net.JoinHostPort(host, port)
	return e, nil
}

// ownNames returns the name in a listening address, and the machine's as DNS and mDNS would have it.
func ownNames(address string) (names []string) {
	if host, _, _ := net.SplitHostPort(address); host != "" {
		names = append(names, strings.ToLower(host))
	}
	if name, err := os.Hostname(); err == nil {
		name = strings.ToLower(name)
		short, _, _ := strings.Cut(name, ".")
		names = append(names, name, short, short+".local")
	}
	return names
}

// cappedListener hangs up on a connection too many, where netutil's would leave it waiting.
type cappedListener struct {
	net.Listener
	open atomic.Int64
}

func (l *cappedListener) Accept() (net.Conn, error) {
	for {
		conn, err := l.Listener.Accept()
		if err != nil {
			return nil, err
		}
		if l.open.Load() < maxConnections {
			l.open.Add(1)
			return &countedConn{conn, sync.OnceFunc(func() { l.open.Add(-1) })}, nil
		}
		conn.Close()
	}
}

type countedConn struct {
	net.Conn
	release func()
}

func (c *countedConn) Close() error {
	defer c.release()
	return c.Conn.Close()
}

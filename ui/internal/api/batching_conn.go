package api

import (
	"bufio"
	"net"
	"net/http"
	"sync"
	"time"
)

// batchingConn lets many websocket messages leave in one system call, and gives every write the same timeout.
type batchingConn struct {
	net.Conn
	mu      sync.Mutex // the reader answers pings
	holding bool
	held    []byte
}

func (c *batchingConn) hold() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.holding = true
}

func (c *batchingConn) flush() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	_, err := c.send(c.held)
	c.holding, c.held = false, c.held[:0]
	if cap(c.held) > 16<<10 {
		c.held = nil // a screen that has caught up does not need it again
	}
	return err
}

func (c *batchingConn) Write(data []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.holding {
		return c.send(data)
	}
	c.held = append(c.held, data...)
	return len(data), nil
}

func (c *batchingConn) send(data []byte) (int, error) {
	if err := c.Conn.SetWriteDeadline(time.Now().Add(patience)); err != nil {
		return 0, err
	}
	return c.Conn.Write(data)
}

// SetWriteDeadline does nothing: send sets its own.
func (*batchingConn) SetWriteDeadline(time.Time) error { return nil }

// batchingHijacker gives the websocket library a batchingConn in place of the bare connection.
type batchingHijacker struct {
	http.ResponseWriter
	conn *batchingConn
}

func (h batchingHijacker) Hijack() (_ net.Conn, buffered *bufio.ReadWriter, err error) {
	h.conn.Conn, buffered, err = http.NewResponseController(h.ResponseWriter).Hijack()
	return h.conn, buffered, err
}

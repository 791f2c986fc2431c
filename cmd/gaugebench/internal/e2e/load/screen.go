//go:build linux

package main

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/gorilla/websocket"
)

// screen follows the stream, and fails at an event that is out of turn.
type screen struct {
	*websocket.Conn
	seen    int64
	message bytes.Buffer
}

func (d *daemon) follow(after int64) (*screen, error) {
	dialer := websocket.Dialer{HandshakeTimeout: patience}
	socket, _, err := dialer.Dial(fmt.Sprintf("ws%s/api/v1/stream?after=%d", strings.TrimPrefix(d.url, "http"), after), nil)
	if err != nil {
		return nil, err
	}
	return &screen{Conn: socket, seen: after}, nil
}

// next reads an event into s.message.
func (s *screen) next() error {
	s.SetReadDeadline(time.Now().Add(patience))
	for {
		_, message, err := s.NextReader()
		if err == nil {
			s.message.Reset()
			_, err = s.message.ReadFrom(message)
		}
		if err != nil {
			return fmt.Errorf("after event %d: %w", s.seen, err)
		}
		if seq := s.field(`"seq":`); seq != "" {
			s.seen++
			if seq != strconv.FormatInt(s.seen, 10) {
				return fmt.Errorf("event %s came where %d was due", seq, s.seen)
			}
			return nil
		}
	}
}

// nextReading reads on to a reading, which must have been judged, and returns its gauge.
func (s *screen) nextReading() (gauge string, err error) {
	for {
		if err := s.next(); err != nil {
			return "", err
		}
		if s.field(`"type":`) != "reading" {
			continue
		}
		if s.field(`"verdict":`) == "" {
			return "", fmt.Errorf("reading %d has no verdict: fill the folder with at least %d readings", s.seen, benches)
		}
		return s.field(`"gauge":`), nil
	}
}

// field returns a plain value of the message. Decoding JSON at every screen would take the processors from the daemon.
func (s *screen) field(key string) string {
	_, rest, _ := bytes.Cut(s.message.Bytes(), []byte(key))
	return string(bytes.Trim(rest[:max(bytes.IndexAny(rest, ",}"), 0)], `"`))
}
